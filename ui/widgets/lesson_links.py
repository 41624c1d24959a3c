"""A button on another page that opens a lesson. Unlike a link, it keeps the user's uploads."""

import streamlit as st

from ..state.course import CURRENT_LESSON
from .navigation import go_to


def lesson_link(title: str, name: str) -> None:
    if st.button(f"Lesson: {title}", f"lesson_link_{name}", icon=":material/school:"):
        CURRENT_LESSON.set(name)
        go_to("Lessons")
