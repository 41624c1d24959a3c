"""Choosing a lesson: the contents view and the sidebar's menu."""

from typing import Any

import streamlit as st

from ..state.answers import QUIZ
from ..state.course import CHAPTERS, CURRENT_LESSON, LESSON_NAMES, Chapter, answer_was_revealed
from ..state.inputs import widget_key
from . import LESSONS


def numbered_title(name: str) -> str:
    return f"{LESSON_NAMES.index(name) + 1}. {LESSONS[name].title}"


def open_lesson(name: str) -> None:
    """A class that predicted the last answer also gets to predict the next one."""
    if answer_was_revealed():
        QUIZ.set(True)
    CURRENT_LESSON.set(name)


def lesson_button(label: str, name: str, key: str, **options: Any) -> None:
    # The backslash keeps Markdown from reading a lesson's number as the start of a list.
    st.button(label.replace(".", r"\.", 1), key, on_click=open_lesson, args=(name,), **options)


def show_lesson_menu() -> None:
    """One group of radio buttons for each chapter. Only one button of them all is selected."""
    with st.container(key="lesson_menu", gap="xsmall"):
        for number, chapter in enumerate(CHAPTERS):
            selected = CURRENT_LESSON.value if CURRENT_LESSON.value in chapter.lessons else None
            st.radio(
                f"**{chapter.title}**",
                chapter.lessons,
                chapter.lessons.index(selected) if selected else None,
                numbered_title,
                key=widget_key(f"chapter_{number}", selected, open_lesson),
            )


def show_contents() -> None:
    with st.container(horizontal=True, vertical_alignment="center", key="lesson_heading"):
        st.header("A course in image interpolation", anchor=False)
        lesson_button("Start with lesson 1", LESSON_NAMES[0], "start", type="primary")
    st.markdown(
        "You need no knowledge of the subject. Each lesson asks one question, lets you try it out "
        "and then gives the answer. To make your own guess before you see any result, turn on "
        f"**{QUIZ.label}** in the sidebar."
    )
    with st.container(key="chapters"):
        for chapter in CHAPTERS:
            _show_chapter(chapter)


def _show_chapter(chapter: Chapter) -> None:
    with st.container(border=True, gap=None, height="stretch"):
        st.subheader(chapter.title, anchor=False)
        st.markdown(chapter.summary)
        for name in chapter.lessons:
            lesson_button(numbered_title(name), name, f"open_{name}", type="tertiary")
            st.caption(LESSONS[name].question)
