"""Code for the user to read and copy."""

from collections.abc import Callable

import streamlit as st

from ..server.fragments import fragment
from ..state.address import in_browser


@fragment
def show_code(code: str, about: str, show_more: Callable[[], None] | None = None) -> None:
    """The code is sent only when the expander is open, since its highlighter is slow to load."""
    expander = st.expander("Show the code", key="code", on_change="rerun")
    with expander:
        if expander.open or not in_browser():
            st.caption(about)
            st.code(code)
        if expander.open and show_more:
            show_more()
