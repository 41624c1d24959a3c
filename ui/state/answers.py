"""The link parameter `quiz`, which hides scores and answers so that a class can predict them."""

from collections.abc import Callable

import streamlit as st

from .settings import Switch

QUIZ = Switch(
    "quiz",
    "Predict first",
    False,
    "Hides scores and answers until you click, so that a class can predict them.",
)


def answers_hidden() -> bool:
    return QUIZ.value


def was_revealed_by(key: str) -> bool:
    """Whether the answers are shown because the button with this key was clicked."""
    return st.session_state.get("revealed_by") == key and not answers_hidden()


def show_reveal_button(
    label: str = "Show the scores", key: str = "reveal", on_click: Callable[[], None] | None = None
) -> None:
    """A button that shows what is hidden. It is drawn only while the answers are hidden."""
    if not answers_hidden():
        return
    st.session_state["revealed_by"] = None
    if st.button(label, key, type="primary", icon=":material/visibility:"):
        st.session_state["revealed_by"] = key
        QUIZ.reset()
        if on_click:
            on_click()
        st.rerun()  # The page above the button has already been drawn without the answers.
