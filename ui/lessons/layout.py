"""The layout that all lessons share: heading, question, experiment, answer and navigation."""

from typing import Literal

import streamlit as st

from ..state.answers import answers_hidden, show_reveal_button
from ..state.course import CONTENTS, LESSON_NAMES, answer_key, answer_was_revealed, reveal_key
from ..widgets.bridge import component, source
from ..widgets.messages import LessonMessage
from . import LESSONS
from .contents import lesson_button, numbered_title
from .lesson import Lesson


def prepare_page(name: str) -> None:
    """Add the lessons' styles, and scroll to the top if another lesson has been opened."""
    with st.container(key="hidden_lesson_setup"):
        st.html(f"<style>{source('lessons/lessons.css')}</style>")
        component("lesson_scroll", "lessons/scrolling.js", LessonMessage(lesson=name))


def show_lesson(name: str) -> None:
    lesson, index = LESSONS[name], LESSON_NAMES.index(name)
    previous, _, following = [CONTENTS, *LESSON_NAMES, CONTENTS][index : index + 3]

    with st.container(horizontal=True, vertical_alignment="center", key="lesson_heading"):
        st.header(numbered_title(name), anchor=False)
        show_reveal_button("Show the results", reveal_key(), lesson.go_to_last_step)
        with st.container(horizontal=True, gap="xsmall", width="content"):
            lesson_button("Contents", CONTENTS, "contents")
            lesson_button("Previous", previous, "previous", disabled=previous == CONTENTS)
            lesson_button("Next lesson", following, "next", disabled=following == CONTENTS)

    with st.container(key="lecture", gap="xsmall"):
        st.markdown(f"{lesson.background} **{lesson.question}**")
        with st.container(key=f"experiment_{name}", gap="xsmall"):
            lesson.experiment()
        if not answers_hidden() and not lesson.remaining_steps:
            _show_answer(lesson)

    is_last = following == CONTENTS
    label = "Back to the contents" if is_last else f"Next: {numbered_title(following)}"
    with st.container(horizontal=True, horizontal_alignment="right"):
        if lesson.steps and lesson.remaining_steps:
            step = lesson.remaining_steps[0]
            st.button("Next step", "continue", on_click=lesson.steps.set, args=(step,))
        else:
            lesson_button(label, following, "continue")


def _show_answer(lesson: Lesson) -> None:
    # Opening a worked example runs the page, so that the experiment can fill in its result.
    on_change: Literal["rerun", "ignore"] = "rerun" if lesson.calculation else "ignore"
    is_open = answer_was_revealed()
    with st.expander("Show the answer", is_open, key=answer_key(), on_change=on_change):
        if lesson.calculation:
            lesson.calculation()
        st.markdown(lesson.answer)
        if lesson.builds_on:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.markdown("This builds on:", width="content")
                for name in lesson.builds_on:
                    lesson_button(numbered_title(name), name, f"builds_on_{name}")
