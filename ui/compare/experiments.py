"""Choosing one of the three experiments, and setting it up."""

import streamlit as st

from ..state import methods
from ..state.experiment import Experiment
from ..state.experiment_settings import LINEAR, MODE, PEAK, TURNS
from ..state.experiments import current_pair_experiment
from ..state.pictures import Picture
from ..state.size import only_shrinks, requested_size
from ..state.sources import current_picture
from ..widgets import sidebar
from .turning import current_circle


def current_experiment(picture: Picture) -> Experiment:
    return current_circle(picture) if MODE.value == "turn" else current_pair_experiment(picture)


def experiment_controls() -> None:
    with st.container(key="modes"):
        mode = MODE.buttons(width="stretch", wrap=True)
    if mode == "roundtrip":
        sidebar.scale_controls()
    elif mode == "resize":
        sidebar.resize_controls()
    else:
        TURNS.slider()
    source = current_picture().shape
    shrinks = mode == "resize" and only_shrinks(source, requested_size().shape_for(source))
    sidebar.method_pills(with_upscalers=mode != "turn" and not shrinks)
    with st.expander("More settings"):
        if "bicubic" in methods.METHODS.value:
            methods.SECOND.toggle()
        if mode == "turn":
            LINEAR.toggle()
            PEAK.box()
        else:
            sidebar.convention_controls()
    if mode == "roundtrip":
        about = "Enlarge a given small image, and score each method against the true large one."
        label, icon = "Score a small and large pair", ":material/arrow_forward:"
        if st.button(label, "score_pair", about, type="tertiary", icon=icon):
            MODE.set("resize")
            st.rerun()
