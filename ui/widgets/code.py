"""Code for the user to read and copy."""

import streamlit as st

from ..state.address import in_browser


@st.fragment
def show_code(code: str, about: str) -> None:
    """The highlighter is loaded only for those who open the drawer."""
    drawer = st.expander("Show the code", key="code", on_change="rerun")
    if drawer.open or not in_browser():
        drawer.caption(about)
        drawer.code(code)
