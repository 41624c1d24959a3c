"""Lessons: a question, an experiment, and an answer to reveal."""

import streamlit as st

from ui import controls
from ui.lessons import CURRENT, LESSONS
from ui.shell import start_page

start_page("Lessons")

with st.sidebar:
    name = CURRENT.radio()
    lesson = LESSONS[name]
    if lesson.uses_picture:
        controls.picture_controls()

controls.show_notices(controls.current_picture() if lesson.uses_picture else None)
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
