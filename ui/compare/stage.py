"""The panes that Compare's settings describe, and the controls that choose which are shown."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import streamlit as st

from ..state import methods, own_results
from ..state.answers import answers_hidden
from ..state.entries import Entry
from ..state.experiment import Experiment
from ..state.methods import MENU_TITLES, ChosenMethod, best_for_photos
from ..state.pair_experiment import PairExperiment
from ..state.panes import Pane
from ..state.resizing import Resizing
from ..state.settings import Choice
from ..text import size_of
from ..widgets.heatmaps import GAIN, KIND, gain_for, heatmap
from .result_method import method_to_save


class _Show(Choice):
    def default_in_link(self, parameters: Mapping[str, str]) -> str:
        """A link that names a layout means the pictures, since the Overview has only one."""
        return "pictures" if "layout" in parameters else self.default


SHOW = _Show(
    "show",
    "Show",
    "overview",
    "Everything at once, the results alone, where and why they go wrong, or what they start from.",
    {
        "overview": "Overview",
        "result": "Result",
        "pictures": "Pictures",
        "differences": "Differences",
        "spectrum": "Spectrum",
        "small": "Small image",
    },
    page="Compare",
)
AGAINST = Choice(
    "against",
    "Against",
    "original",
    "What is subtracted from each result.",
    {"original": "Original"} | MENU_TITLES | dict.fromkeys(own_results.NAMES, "Your result"),
    page="Compare",
)


@dataclass(frozen=True)
class Stage:
    """Every pane that the settings describe, whether or not it is shown."""

    experiment: Experiment
    entries: list[Entry]
    show: str
    pictures: dict[str, Pane]  # by the entry's name, after "original" if there is one
    base: str  # the picture that differences are taken against
    heatmaps: dict[str, Pane]
    result: Entry  # the one that is offered for saving
    hides_scores: bool  # Downloads are made outside the session, where no setting can be read.

    @property
    def shown_panes(self) -> list[Pane]:
        """Those that have a label. The Overview also shows heatmaps under them."""
        if self.show == "small" and (source := self.experiment.source_pane()):
            return [replace(source, caption=size_of(source.image.shape))]
        if self.show == "result":
            return [replace(self.result.pane, caption=size_of(self.experiment.shape))]
        if self.show == "differences":
            base = replace(self.pictures[self.base], caption="subtracted")
            return [base, *self.heatmaps.values()]
        return list(self.pictures.values())

    def menu_title(self, name: str) -> str:
        return self.pictures[name].label if name in own_results.NAMES else AGAINST.labels[name]


def build_stage(experiment: Experiment, entries: list[Entry]) -> Stage:
    original, show = experiment.reference_pane(), SHOW.among(_things_to_show(experiment))
    by_name = {entry.name: entry for entry in entries}
    if isinstance(experiment, Resizing):
        method = method_to_save(experiment)  # It need not be among those that are compared.
        result = by_name.get(method.name) or experiment.entry(method)
    else:
        result = by_name[best_for_photos(by_name)]
    if show == "result":
        by_name[result.name] = result

    pictures = {"original": original} if original else {}
    pictures |= {name: entry.pane for name, entry in by_name.items()}
    base = "original" if original and show == "overview" else AGAINST.among(pictures)
    heatmaps = {}
    # Unasked for, a difference from the first method would make the better ones look wrong.
    if original or show == "differences" or AGAINST.value in pictures:
        signed, gain = KIND.value == "signed", gain_for(experiment)
        others = {name: pane for name, pane in pictures.items() if name != base}
        heatmaps = {
            name: heatmap(pictures[base], pane, signed, gain) for name, pane in others.items()
        }
    entries = list(by_name.values())
    return Stage(experiment, entries, show, pictures, base, heatmaps, result, answers_hidden())


def methods_shown(experiment: Experiment) -> list[ChosenMethod]:
    """The methods that the current view is meant to show."""
    show = SHOW.among(_things_to_show(experiment))
    if show == "result" and isinstance(experiment, Resizing):
        return [method_to_save(experiment)]
    return [] if show == "small" else methods.chosen()


def show_view_buttons(stage: Stage) -> None:
    SHOW.buttons(_things_to_show(stage.experiment), label_visibility="collapsed", wrap=True)


def _things_to_show(experiment: Experiment) -> dict[str, str]:
    labels = {**SHOW.labels, "small": experiment.source_title}
    if not isinstance(experiment, Resizing):
        del labels["result"]
    if not isinstance(experiment, PairExperiment):
        del labels["spectrum"]
    return {name: label for name, label in labels.items() if label}


def show_difference_controls(stage: Stage) -> None:
    if stage.show != "differences":
        return
    if not stage.heatmaps:
        st.caption("A difference needs two pictures: add a method.")
        return
    labels = {name: f"against {stage.menu_title(name)}" for name in stage.pictures}
    AGAINST.menu(labels, label_visibility="collapsed", width=200)
    KIND.buttons(label_visibility="collapsed")
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.markdown("Gain", help=f"{GAIN.help} {KIND.help}", width="content")
        GAIN.box(shown=gain_for(stage.experiment), label_visibility="collapsed", width=130)
