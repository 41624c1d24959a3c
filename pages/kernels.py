"""Kernels: the curves behind the methods, and what Keys' `a` does to them."""

import streamlit as st

from ui.kernels.live import crop_controls, show_live_a
from ui.kernels.sweep import show_sweep
from ui.kernels.views import OF_CHOSEN_METHODS, VIEW
from ui.shell import start_page
from ui.state import methods
from ui.state.enlarging import current_enlarging
from ui.state.experiment_settings import ENLARGING_MODES, MODE
from ui.widgets import sidebar
from ui.widgets.notices import offer_fitting_peak

start_page("Kernels")
view = VIEW.buttons(label_visibility="collapsed", wrap=True)

if view == "live":
    with st.sidebar:
        picture = sidebar.picture_controls()
        MODE.buttons(ENLARGING_MODES, width="stretch")
        sidebar.size_controls()
        crop = st.container(horizontal=True, wrap=False)
        with st.expander("More settings"):
            sidebar.convention_controls()
    experiment = current_enlarging(picture)
    with sidebar.show_notices(picture, experiment.notices):
        offer_fitting_peak(experiment)
    show_live_a(experiment)
    with crop:
        crop_controls(experiment)
    st.subheader("PSNR against *a*", anchor=False)
    show_sweep(experiment)
else:
    with st.sidebar:
        sidebar.method_pills(with_lesson_kernels=True, with_upscalers=False)
        methods.bicubic_controls()
        methods.other_parameter_sliders()
    chosen = methods.chosen()
    for notice in methods.left_out(chosen, "there is no one kernel to draw. See the Lessons page."):
        st.info(notice)
    if kernels := [method for method in chosen if method.is_kernel]:
        _, show = OF_CHOSEN_METHODS[view]
        show(kernels)
    else:
        st.info("Choose at least one kernel in the sidebar.")
