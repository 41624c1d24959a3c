"""What every page starts with. A deep link runs a page without app.py, so each calls this."""

import streamlit as st

from .server.queues import reserve_status_line

# Their settings must be known before the URL is read.
from .state import experiment_settings, methods  # noqa: F401
from .state.settings import sync_with_url
from .widgets.bridge import source

PAGES = {
    "Compare": "app.py",
    "Kernels": "pages/kernels.py",
    "Pixel": "pages/pixel.py",
    "Lessons": "pages/lessons.py",
    "Libraries": "pages/libraries.py",
}


def start_page(title: str) -> None:
    st.set_page_config(f"{title} · Interp Lab", layout="wide", initial_sidebar_state="auto")
    st.html(f"<style>{source('style.css')}</style>")
    complaints = sync_with_url(title)
    reserve_status_line()
    with st.container(key="navigation", horizontal=True, vertical_alignment="center", gap="xsmall"):
        st.html('<span class="lab-name">Interp Lab</span>', width="content")
        for name, script in PAGES.items():
            with st.container(key=f"{'here' if name == title else 'link'}_{name}", width="content"):
                st.page_link(script, label=name)
    with st.container(key="complaints"):
        for complaint in complaints:
            st.warning(complaint)
