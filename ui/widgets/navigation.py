"""The tabs, and the message from which history.js writes the address bar."""

from html import escape
from typing import NoReturn

import streamlit as st

from ..state.address import current_visit, in_browser, link_to, parameters
from .bridge import component
from .messages import AddressMessage

PAGES = {
    "Compare": "app.py",
    "Kernels": "pages/kernels.py",
    "Pixel": "pages/pixel.py",
    "Lessons": "pages/lessons.py",
    "Libraries": "pages/libraries.py",
    "Benchmark": "pages/benchmark.py",
}


def go_to(page: str) -> NoReturn:
    """Open another page with the settings as they are now. Do not call this from a callback."""
    if not in_browser():
        st.switch_page(PAGES[page], query_params=parameters(page))
    st.session_state["going"] = current_visit(), page
    st.rerun()


def show_navigation(page: str) -> None:
    visit = current_visit()
    requested_in, destination = st.session_state.get("going", (None, page))
    going = requested_in is visit
    message: AddressMessage = {
        "visit": visit.token,
        "link": link_to(destination if going else page),
        "previousLink": visit.previous_link,
        "view": visit.view,
        "go": going,
    }
    with st.container(key="hidden_address"):
        component("address", "widgets/navigation.js", message)
    marks = {page: " aria-current=page"}
    tabs = "".join(
        f'<a href="{escape(link_to(name))}"{marks.get(name, "")}>{name}</a>' for name in PAGES
    )
    st.html(f'<nav class="lab-tabs"><span class="lab-name">Interp Lab</span>{tabs}</nav>')
    if going:
        st.stop()
