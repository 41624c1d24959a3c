"""The viewer on the Compare page, and the row of controls above it."""

from dataclasses import dataclass, replace

import streamlit as st

from ..state import own_results
from ..state.entries import Entry
from ..state.experiment import Experiment
from ..state.methods import MENU_TITLES
from ..state.panes import Pane
from ..state.settings import Choice
from ..state.sources import IMAGE
from ..text import in_decibels, literal, size_of
from ..widgets.heatmaps import GAIN, KIND, heatmap
from ..widgets.viewer import View, set_captions, viewer

VIEWER = "compare"
SHOW = Choice(
    "show",
    "Show",
    "pictures",
    "The results, where they go wrong, or the image that they start from.",
    {"pictures": "Pictures", "differences": "Differences", "small": "Small image"},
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
    """Every pane that the settings describe, whether or not it is on show."""

    experiment: Experiment
    entries: list[Entry]
    pictures: dict[str, Pane]  # by the entry's name, after "original" if there is one
    base: str  # the picture that differences are taken against
    heatmaps: dict[str, Pane]

    def menu_title(self, name: str) -> str:
        return self.pictures[name].label if name in own_results.NAMES else AGAINST.labels[name]


def build_stage(experiment: Experiment, entries: list[Entry]) -> Stage:
    original = experiment.reference_pane()
    pictures = {"original": original} if original else {}
    pictures |= {entry.name: entry.pane for entry in entries}
    base = AGAINST.among(pictures)
    heatmaps = {
        name: heatmap(pictures[base], pane, KIND.value == "signed", GAIN.value)
        for name, pane in pictures.items()
        if name != base
    }
    return Stage(experiment, entries, pictures, base, heatmaps)


def show_stage_controls(stage: Stage) -> None:
    experiment, picture = stage.experiment, stage.experiment.picture
    show = SHOW.buttons(_things_to_show(experiment), label_visibility="collapsed")
    if show == "differences" and stage.heatmaps:
        _difference_controls(stage)
    elif show == "differences":
        st.caption("A difference needs two pictures: add a method.")
    else:
        name = f"{literal(picture.name, 30)} " if picture is IMAGE.picture else ""
        scored = "" if experiment.reference is None else f" PSNR is for {experiment.scored_area}."
        st.caption(f"{name}{experiment.summary}, {picture.kind}.{scored}")


def show_stage(stage: Stage) -> None:
    experiment = stage.experiment
    if SHOW.value == "small" and (source := experiment.source_pane()):
        shape = source.image.shape
        view = View((experiment.picture.digest, shape, "small"))
        viewer(VIEWER, [replace(source, caption=size_of(shape))], view)
        return
    panes = list(stage.pictures.values())
    if SHOW.value == "differences":
        base = replace(stage.pictures[stage.base], caption="subtracted")
        panes = [base, *stage.heatmaps.values()]
    view = View(
        experiment.scene, experiment.focus, experiment.detail_span, experiment.magnification
    )
    viewer(VIEWER, panes, view, marked=experiment.picked, on_pick=experiment.pick)


def show_scores_in_viewer(stage: Stage) -> None:
    captions = []
    for entry in stage.entries:
        if (psnr := entry.score("psnr_db")) is not None:
            captions.append((entry.pane, in_decibels(psnr)))
            if stage.base == "original":
                captions.append((stage.heatmaps[entry.name], in_decibels(psnr)))
        elif (aliasing := entry.score("aliasing")) is not None:
            captions.append((entry.pane, f"{aliasing:.0%} aliasing"))
    set_captions(VIEWER, captions)


def _things_to_show(experiment: Experiment) -> dict[str, str]:
    labels = {**SHOW.labels, "small": experiment.source_title}
    return {name: label for name, label in labels.items() if label}


def _difference_controls(stage: Stage) -> None:
    labels = {name: f"against {stage.menu_title(name)}" for name in stage.pictures}
    AGAINST.menu(labels, label_visibility="collapsed", width=220)
    KIND.buttons(label_visibility="collapsed")
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.markdown("Gain", help=f"{GAIN.help} {KIND.help}", width="content")
        GAIN.box(label_visibility="collapsed", width=130)
