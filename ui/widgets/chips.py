"""A row of chips, one for each hidden setting that has been changed. A click removes the change."""

from collections.abc import Callable

import streamlit as st

from ..state.hidden_settings import hidden_changes
from ..state.settings import Choice, Number, Setting, Switch
from ..text import literal, number


def show_chips(page: str) -> None:
    # The row is there even when empty, so that the viewer keeps its place and is not rebuilt.
    with st.container(key="chips", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if changed := hidden_changes(page):
            st.caption("Changed settings", width="content")
        for setting in changed:
            _chip(setting.name, _describe(setting), setting.reset)


def _chip(name: str, text: str, remove: Callable[[], None]) -> None:
    st.button(text, f"chip_{name}", on_click=remove, icon=":material/close:", icon_position="right")


def _describe(setting: Setting) -> str:
    """Such as "Shrink by: Plain decimation". Explanations in brackets or after a colon are cut."""
    label = setting.label.partition(" (")[0]
    if isinstance(setting, Switch):
        return label if setting.value else f"{label}: off"
    if isinstance(setting, Number):
        return f"{label}: {number(setting.value)}"
    if isinstance(setting, Choice):
        return f"{label}: {setting.labels[setting.value].partition(':')[0]}"
    return f"{label}: {literal(setting.in_url(setting.value), 26)}"
