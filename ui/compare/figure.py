"""The viewer on the Compare page, and its previews while a kernel's slider is held."""

from dataclasses import replace

import streamlit as st

from ..state import methods
from ..state.inputs import rerun_if_announced
from ..state.sources import IMAGE, current_picture
from ..text import literal, size_of
from ..widgets.bridge import component, component_state
from ..widgets.lesson_links import lesson_link
from ..widgets.viewer import Figure, View, preview_message, send_scores, show_figure
from ..widgets.viewer.messages import ScoresMessage, ViewerMessage
from .experiments import current_experiment
from .headline import scores_message, what_the_scores_mean, what_was_done
from .kernel_panels import ABOUT_KERNELS, kernel_panel, parameter_named, set_parameter
from .messages import PreviewAnswer, PreviewMessage
from .own_results import OwnResults
from .spectrum import spectrum_figure, spectrum_scores
from .stage import Stage, build_stage

VIEWER = "compare"
_OVERVIEW_SPAN = 0.8  # Its panes are narrow, so they show less, to keep the pixels large.


def show_viewer(stage: Stage) -> None:
    on_pick = None if stage.show in ("small", "spectrum") else stage.experiment.pick
    show_figure(VIEWER, _figure(stage), on_pick, set_parameter)


def show_scores_in_viewer(stage: Stage) -> None:
    send_scores(VIEWER, _scores(stage))


def show_image_details(stage: Stage) -> None:
    experiment, picture = stage.experiment, stage.experiment.picture
    name = f"{literal(picture.name, 30)} " if picture is IMAGE.picture else ""
    # The Spectrum view says itself what its numbers cover.
    is_scored = experiment.reference is not None and stage.show != "spectrum"
    scored = f" Scores are for {experiment.scored_area}." if is_scored else ""
    details = [*picture.details]
    if experiment.truth:
        details += [f"True image: {detail}" for detail in experiment.truth.details]
    st.caption(" ".join([f"{name}{experiment.summary}, {picture.kind}.{scored}", *details]))
    if stage.show == "spectrum":
        lesson_link("An image as a sum of stripes", "stripes")


@st.fragment
def answer_previews() -> None:
    """Only this fragment runs during a drag. It changes no setting, and so not the address."""
    rerun_if_announced(VIEWER, "parameter")
    asked, answer = component_state("preview", "asked"), None
    if asked and asked["at"] != st.session_state.get("previewed_at"):
        answer = PreviewAnswer(at=asked["at"], message=_preview(asked["name"], asked["value"]))
        st.session_state["previewed_at"] = asked["at"]
    message = PreviewMessage(viewer=VIEWER, answer=answer)
    with st.container(key="hidden_preview"):
        component("preview", "compare/preview.js", message, states=("asked",))


def _preview(name: str, value: float) -> ViewerMessage:
    setting = parameter_named(name)
    with setting.previewed(setting.parse(str(value))):
        experiment = current_experiment(current_picture())
        own = [result.entry for result in OwnResults.of(experiment).shown]
        stage = build_stage(experiment, experiment.entries(methods.chosen()) + own)
        return preview_message(VIEWER, _figure(stage), _scores(stage))


def _scores(stage: Stage) -> ScoresMessage:
    return spectrum_scores(stage) if stage.show == "spectrum" else scores_message(stage)


def _figure(stage: Stage) -> Figure:
    if stage.show == "spectrum":
        return spectrum_figure(stage)

    experiment, panes = stage.experiment, stage.shown_panes
    if stage.show == "small":
        view = View((experiment.picture.digest, panes[0].image.shape, "small"))
        return Figure(panes, view, headline="This is the image that each method starts from.")

    if stage.show == "result":
        view = View((experiment.scene, "result"), magnification=experiment.magnification)
        headline = "This is the image that you download."
        return Figure(panes, view, map=experiment.source_pane(), headline=headline)

    overview, original = stage.show == "overview", stage.pictures.get("original")
    # Few panes are wide, and would otherwise magnify a handful of pixels.
    widening = max(3 / len(panes), _OVERVIEW_SPAN if overview else 1)
    span = round(experiment.detail_span * widening)
    columns = {name: index for index, name in enumerate(stage.pictures)}
    chosen = {method.name: method for method in methods.chosen()}
    figure = Figure(
        panes,
        View(experiment.scene, experiment.focus, span, experiment.magnification),
        marked=experiment.picked,
        map=original or experiment.source_pane(),
        headline=what_was_done(experiment, overview),
        explanation=what_the_scores_mean(experiment),
        about_curves=ABOUT_KERNELS,
        overview=overview,
        kernel_panels={
            columns[entry.name]: kernel_panel(entry, chosen.get(entry.name))
            for entry in stage.entries
        },
    )
    if not (overview and original):
        return figure
    heatmaps = {
        columns[name]: replace(pane, label=f"{pane.label} heatmap")
        for name, pane in stage.heatmaps.items()
    }
    sized = replace(original, caption=size_of(experiment.shape))
    return replace(figure, panes=[sized, *panes[1:]], heatmaps=heatmaps)
