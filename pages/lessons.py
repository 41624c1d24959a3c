"""Lessons: a question, an experiment, and an answer to reveal."""

import streamlit as st

from ui.lessons import CURRENT, LESSONS
from ui.shell import start_page
from ui.state.sources import current_picture
from ui.widgets import sidebar

start_page("Lessons")

with st.sidebar:
    name = CURRENT.radio()
    lesson = LESSONS[name]
    if lesson.uses_picture:
        sidebar.picture_controls()

sidebar.show_notices(current_picture() if lesson.uses_picture else None)
st.header(CURRENT.labels[name], anchor=False)
with st.container(key="lecture"):
    st.markdown(lesson.question)
    with st.container(key=f"experiment_{name}"):
        lesson.experiment()
    with st.expander("Show the answer", key=f"answer_{name}"):
        st.markdown(lesson.answer)

names = list(LESSONS)
place = names.index(name)
with st.container(horizontal=True, horizontal_alignment="distribute"):
    for label, other in (("Previous lesson", place - 1), ("Next lesson", place + 1)):
        exists = 0 <= other < len(names)
        st.button(
            label, label, on_click=CURRENT.set, args=(names[other * exists],), disabled=not exists
        )
