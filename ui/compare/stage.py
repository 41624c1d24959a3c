"""The viewer on the Compare page, and the row of controls above it."""

from dataclasses import dataclass, replace

import streamlit as st

from ..state.experiment import Experiment
from ..state.methods import MENU_TITLES, ChosenMethod
from ..state.panes import Pane
from ..state.settings import Choice
from ..state.sources import IMAGE
from ..text import in_decibels, literal, size_of
from ..widgets.heatmaps import GAIN, KIND, heatmap
from ..widgets.viewer import View, set_captions, viewer

SHOW = Choice(
    "show",
    "Show",
    "pictures",
    "The results, where they go wrong, or the small image that they start from.",
    {"pictures": "Pictures", "differences": "Differences", "small": "Small image"},
    page="Compare",
)
AGAINST = Choice(
    "against",
    "Against",
    "original",
    "What is subtracted from each result.",
    {"original": "Original"} | MENU_TITLES,
    page="Compare",
)


@dataclass(frozen=True)
class Stage:
    """Every pane that the settings describe, whether or not it is on show."""

    experiment: Experiment
    methods: list[ChosenMethod]
    pictures: dict[str, Pane]  # by method name, after "original" if there is one
    base: str  # the picture that differences are taken against
    heatmaps: dict[str, Pane]


def build_stage(experiment: Experiment, methods: list[ChosenMethod]) -> Stage:
    original = experiment.reference_pane()
    pictures = {"original": original} if original else {}
    pictures |= {method.name: experiment.method_pane(method) for method in methods}
    base = AGAINST.value if AGAINST.value in pictures else next(iter(pictures))
    heatmaps = {
        name: heatmap(pictures[base], pane, KIND.value == "signed", GAIN.value)
        for name, pane in pictures.items()
        if name != base
    }
    return Stage(experiment, methods, pictures, base, heatmaps)


def show_stage_controls(stage: Stage) -> None:
    experiment, picture = stage.experiment, stage.experiment.picture
    show = SHOW.buttons(label_visibility="collapsed")
    if show == "differences" and stage.heatmaps:
        _difference_controls(stage)
    elif show == "differences":
        st.caption("A difference needs two pictures: add a method, or the true large image.")
    else:
        name = f"{literal(picture.name, 30)} " if picture is IMAGE.picture else ""
        scored = "" if experiment.pair.reference is None else " PSNR is for the whole image."
        st.caption(f"{name}{experiment.summary}, {picture.kind}.{scored}")


def show_stage(stage: Stage) -> None:
    experiment, picture, show = stage.experiment, stage.experiment.picture, SHOW.value
    view = View(picture.digest, experiment.focus, experiment.detail_span, experiment.magnification)
    panes = list(stage.pictures.values())
    if show == "small":
        shape = experiment.pair.small.shape
        panes = [replace(experiment.small_pane(), caption=size_of(shape))]
        view = View((picture.digest, shape, "small"))
    elif show == "differences":
        panes = [
            replace(stage.pictures[stage.base], caption="subtracted"),
            *stage.heatmaps.values(),
        ]
    if show == "small":
        viewer("compare", panes, view)
    else:
        viewer("compare", panes, view, marked=experiment.picked, on_pick=experiment.pick)


def show_psnr_in_viewer(stage: Stage) -> None:
    captions = []
    for method in stage.methods:
        if (psnr := stage.experiment.psnr(method.resizer)) is not None:
            captions.append((stage.pictures[method.name], in_decibels(psnr)))
            if stage.base == "original":
                captions.append((stage.heatmaps[method.name], in_decibels(psnr)))
    set_captions("compare", captions)


def _difference_controls(stage: Stage) -> None:
    labels = {name: f"against {AGAINST.labels[name]}" for name in stage.pictures}
    AGAINST.menu(labels, label_visibility="collapsed", width=220)
    KIND.buttons(label_visibility="collapsed")
    with st.container(horizontal=True, vertical_alignment="center", width="content", gap="xsmall"):
        st.markdown("Gain", help=f"{GAIN.help} {KIND.help}", width="content")
        GAIN.box(label_visibility="collapsed", width=130)
