"""What every page starts with. A deep link runs a page without app.py, so each calls this."""

import streamlit as st

from .server.progress import reserve_status_line
from .server.queues import wait_for_page_turn
from .state import answers, course, methods  # noqa: F401  The address may name their settings.
from .state.address import follow_address
from .state.inputs import take_inputs
from .widgets.bridge import source
from .widgets.chips import show_chips
from .widgets.modules import send_modules
from .widgets.navigation import show_navigation
from .widgets.session import keep_session, restore_session
from .widgets.viewer import LINKED_VIEWER


def start_page(title: str) -> None:
    wait_for_page_turn()
    st.set_page_config(f"{title} · Interp Lab", layout="wide", initial_sidebar_state="auto")
    st.html(f"<style>{source('style.css', 'widgets/chips.css', 'widgets/contrast.css')}</style>")
    reserve_status_line()
    send_modules()
    take_inputs()
    hidden_places = restore_session(title)
    link_warnings = follow_address(title)
    st.session_state.pop(LINKED_VIEWER, None)
    show_navigation(title)
    with st.container(key="link_warnings"):
        for warning in link_warnings:
            st.warning(warning)
    show_chips(title)
    keep_session(hidden_places)
