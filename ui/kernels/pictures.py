"""The enlarged picture, its heatmap and its scores, and their previews during a drag."""

import math
from dataclasses import replace
from typing import Any

import streamlit as st

from interp.engine.rasters import window_around
from interp.metrics import Comparison

from ..state import methods
from ..state.answers import answers_hidden
from ..state.entries import Entry
from ..state.experiments import current_pair_experiment
from ..state.inputs import rerun_if_announced
from ..state.methods import ChosenMethod
from ..state.pair_experiment import PairExperiment
from ..state.sources import current_picture
from ..text import in_decibels, size_of
from ..widgets.bridge import component, component_state
from ..widgets.heatmaps import gain_for, heatmap
from ..widgets.score_labels import SCORES_EXPLAINED, label_scores
from ..widgets.viewer import Figure, View, preview_message, send_scores, show_figure
from ..widgets.viewer.messages import PanelMessage, ScoresMessage
from . import editing
from .effects import effects_message
from .messages import EditAnswer, EditPreviewMessage

VIEWER = "kernels"


def show_pictures(experiment: PairExperiment, method: ChosenMethod) -> None:
    figure = _figure(experiment, experiment.entry(method))
    show_figure(VIEWER, figure, experiment.pick)
    send_scores(VIEWER, _scores(experiment, method, figure))


def show_score_near_spot(experiment: PairExperiment, method: ChosenMethod) -> None:
    pair, (row, column) = experiment.pair, experiment.spot
    if pair.reference is None or answers_hidden():
        return
    side = min(experiment.detail_span * 9 // 10, 128)
    window = window_around(row, column, (side, side), pair.shape)
    original, result = pair.reference[window], pair.enlarged(method.resizer)[window]
    encoding = pair.conventions.encoding(original.dtype)
    psnr = Comparison(original, result, experiment.peak, encoding).score("psnr")
    st.caption(
        f"The scores above are for {experiment.scored_area}. The {size_of(original.shape)} pixels "
        f"around x {column}, y {row} score {in_decibels(psnr)}. "
        "Click a picture to score another place."
    )


@st.fragment
def answer_previews() -> None:
    """Only this fragment runs during a drag. It changes no setting, and so not the address."""
    rerun_if_announced("kernel_editor", "edit")
    asked, answer = component_state("kernel_preview", "asked"), None
    if asked and asked["at"] != st.session_state.get("kernel_previewed_at"):
        answer = _preview(asked)
        st.session_state["kernel_previewed_at"] = asked["at"]
    with st.container(key="hidden_kernel_preview"):
        message = EditPreviewMessage(viewer=VIEWER, answer=answer)
        component("kernel_preview", "kernels/editor_previews.js", message, states=("asked",))


def _preview(edit: dict[str, Any]) -> EditAnswer:
    try:
        method = editing.method_after(edit)
    except ValueError:
        return {"at": edit["at"], "problem": editing.ZERO_SUM}
    experiment = current_pair_experiment(current_picture())
    figure = _figure(experiment, experiment.entry(method))
    pictures = preview_message(VIEWER, figure, _scores(experiment, method, figure))
    return {
        "at": edit["at"],
        "problem": "",
        "effects": effects_message(method),
        "pictures": pictures,
    }


def _figure(experiment: PairExperiment, entry: Entry) -> Figure:
    original, span = experiment.reference_pane(), experiment.detail_span * 9 // 10
    view = View(experiment.scene, experiment.spot, span, experiment.magnification)
    figure = Figure([entry.pane], view, marked=experiment.picked, overview=True)
    # The editor has the curve, so its place under the result is free for a note.
    # Its name makes each edit's message differ, so that one replaces every preview.
    name = f"note after edit {editing.last_edit().id}"
    panel = PanelMessage(name=name, title="", colour=None, note="", curve=None, sliders=[])
    if original is None:
        small, panels = experiment.source_pane(), {0: panel}
        return replace(figure, map=small, headline=experiment.summary, kernel_panels=panels)
    return replace(
        figure,
        panes=[replace(original, caption=experiment.summary), entry.pane],
        heatmaps={1: heatmap(original, entry.pane, False, gain_for(experiment), "Heatmap")},
        kernel_panels={1: panel | {"note": "" if answers_hidden() else SCORES_EXPLAINED}},
        headline=" ",  # An empty headline would hide the comparison with Lanczos too.
    )


def _scores(experiment: PairExperiment, method: ChosenMethod, figure: Figure) -> ScoresMessage:
    """For the viewer: the scores in the result's label, and how they compare with Lanczos."""
    message: ScoresMessage = {"figure": ",".join(pane.id for pane in figure.panes), "panes": {}}
    if experiment.reference is None or answers_hidden():
        return message
    entry, lanczos = experiment.entry(method), experiment.entry(methods.standard("lanczos"))
    verdict = _against_lanczos(*(each.score("psnr_db") or 0.0 for each in (entry, lanczos)))
    label = label_scores(entry)
    return message | {"panes": {entry.pane.id: label} if label else {}, "verdict": verdict}


def _against_lanczos(psnr: float, lanczos: float) -> tuple[str, str]:
    """A few words for bold type, and the rest."""
    ours, theirs = round(psnr, 2), round(lanczos, 2)
    rest = f" Lanczos a=3 ({in_decibels(lanczos)})."
    if ours == theirs:
        return "Equal to", rest
    gap = in_decibels(abs(ours - theirs)) if math.isfinite(ours - theirs) else "Far"
    return f"{gap} {'better' if ours > theirs else 'worse'} than", rest
