"""Kernels: shape or draw the curve behind a method, and measure what it does."""

import streamlit as st

from ui.kernels.editing import view_buttons
from ui.kernels.live import show_live_view
from ui.kernels.views import OF_CHOSEN_METHODS
from ui.shell import start_page
from ui.state import methods
from ui.widgets import sidebar

start_page("Kernels")
view = view_buttons()

if view == "live":
    show_live_view()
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
