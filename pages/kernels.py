"""Kernels: the curves behind the methods, and what Keys' `a` does to them."""

import streamlit as st

from ui import controls, methods
from ui.experiment import current_experiment
from ui.kernels.live import show_live_a
from ui.kernels.sweep import show_sweep
from ui.kernels.views import OF_CHOSEN_METHODS, VIEW
from ui.shell import start_page

start_page("Kernels")
view = VIEW.buttons(label_visibility="collapsed", wrap=True)

if view == "live":
    with st.sidebar:
        picture = controls.picture_controls()
        controls.size_controls()
        controls.convention_controls()
    experiment = current_experiment(picture)
    controls.show_notices(picture, experiment.notices)
    show_live_a(experiment)
    st.subheader("PSNR against *a*", anchor=False)
    show_sweep(experiment)
else:
    with st.sidebar:
        methods.method_pills(with_lesson_kernels=True)
        methods.bicubic_controls()
        methods.other_parameter_sliders()
    if chosen := methods.chosen():
        _, show = OF_CHOSEN_METHODS[view]
        show(chosen)
    else:
        st.info("Choose at least one method in the sidebar.")
