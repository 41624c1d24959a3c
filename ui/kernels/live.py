"""The view "Shape and draw": the editor on the left, and what its kernel does on the right."""

import streamlit as st

from ..state import methods
from ..state.answers import answers_hidden, show_reveal_button
from ..state.experiment_settings import MODE, PAIR_MODES
from ..state.experiments import current_pair_experiment
from ..state.pair_experiment import PairExperiment
from ..widgets import sidebar
from ..widgets.bridge import source
from ..widgets.notices import offer_fitting_peak
from . import editing, ladder, pictures
from .editor import show_editor
from .effects import show_effects
from .plots import explain_frequency_response, formulas
from .sweep import show_sweep
from .views import VIEW


def show_live_view() -> None:
    experiment, method = _experiment_from_sidebar(), editing.edited()
    st.html(f"<style>{source('kernels/live.css')}</style>")
    with st.container(horizontal=True, vertical_alignment="center"):
        editing.show_controls()
        st.space("stretch")
        ladder.show_fit_button(experiment)
        show_reveal_button()
    left, right = st.container(key="kernel_columns").columns(2, gap="small")
    with left:
        show_editor(method)
        below_editor = st.container(key="below_editor")
    with below_editor:
        show_effects(method)
    with right:
        pictures.show_pictures(experiment, method)
        pictures.show_score_near_spot(experiment, method)
    pictures.answer_previews()
    formulas([method, *editing.others()])
    explain_frequency_response()

    if answers_hidden():
        return
    with below_editor:
        if objection := ladder.why_no_fit(experiment):
            st.info(objection)
            return
        if wanted := ladder.ladder_is_wanted(experiment):
            ladder.show_ladder(experiment)
        ladder.show_caveats(experiment, with_network=wanted)
    if wanted:
        show_sweep(experiment)


def _experiment_from_sidebar() -> PairExperiment:
    with st.sidebar:
        picture = sidebar.picture_controls()
        MODE.buttons(PAIR_MODES, width="stretch")
        sidebar.size_controls()
        if VIEW.value == "curves":
            sidebar.method_pills(with_lesson_kernels=True, with_upscalers=False)
            methods.SECOND.toggle()
        with st.expander("More settings"):
            sidebar.convention_controls()
    experiment = current_pair_experiment(picture)
    with sidebar.show_notices(picture, experiment.notices):
        if MODE.value not in PAIR_MODES:
            st.info(
                f"Compare is set to **{MODE.labels[MODE.value]}**. This page shows a round trip "
                "instead: the image is shrunk, and then enlarged again."
            )
        offer_fitting_peak(experiment)
    return experiment
