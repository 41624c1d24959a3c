"""The Benchmark page's sidebar."""

import streamlit as st

from ..server.internals import Container
from ..state import methods
from ..state.experiment_settings import EDGE, GRID, LINEAR, PEAK, PROTOCOL, SHRINK
from ..widgets.file_list import show_file_list
from ..widgets.sidebar import method_pills
from .batch import ORIGINALS, RESULTS, SCALES


def show_controls() -> Container:
    """Returns the place for the small images' button, which needs the batch."""
    ORIGINALS.widget()
    show_file_list(ORIGINALS)
    SCALES.pills()
    PROTOCOL.menu()
    method_pills()
    with st.expander("Add your own results", expanded=bool(RESULTS.files)):
        st.caption(
            "Enlarge the small images with anything, keep their names, and upload them here."
        )
        for_small_images = st.container()
        RESULTS.widget()
        show_file_list(RESULTS)
    _more_settings()
    return for_small_images


def _more_settings() -> None:
    with st.expander("More settings"):
        methods.bicubic_controls()
        methods.other_parameter_sliders()
        SHRINK.menu()
        GRID.menu()
        EDGE.menu()
        LINEAR.toggle()
        PEAK.box()
