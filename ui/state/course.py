"""The chapters of the course, the order of their lessons, and which lesson is open."""

from collections.abc import Mapping
from dataclasses import dataclass

import streamlit as st

from .answers import answers_hidden, was_revealed_by
from .settings import Choice

CONTENTS = "contents"


@dataclass(frozen=True)
class Chapter:
    title: str
    summary: str
    lessons: tuple[str, ...]  # Each name is an address, and a module in ui/lessons with _ for -.


CHAPTERS = (
    Chapter(
        "First steps",
        "What interpolation is, and how its results are scored.",
        ("new-pixels", "scores", "holes"),
    ),
    Chapter(
        "From lines to curves",
        "How bicubic works, and what a good kernel must do.",
        ("surfaces", "doubling", "cubics", "not-enough"),
    ),
    Chapter(
        "Common mistakes",
        "What can go wrong even with a good kernel.",
        ("grids", "borders"),
    ),
    Chapter(
        "Waves and stripes",
        "Which detail pixels can hold, and what happens to the rest.",
        ("sampling", "stripes", "aliasing", "rotation"),
    ),
    Chapter(
        "The limits of kernels",
        "What a linear method is, and how far the best kernel gets.",
        ("linearity", "undo-blur", "best-kernel"),
    ),
    Chapter(
        "Beyond kernels",
        "Methods that adapt to the picture, and what they cost.",
        ("follow-edge", "learn-it", "cost"),
    ),
)
LESSON_NAMES = [name for chapter in CHAPTERS for name in chapter.lessons]


class _LessonChoice(Choice):
    def default_in_link(self, parameters: Mapping[str, str]) -> str:
        """Released links to the lesson on forward warping do not name it."""
        return "holes"


CURRENT_LESSON = _LessonChoice(
    "lesson",
    "Lesson",
    CONTENTS,
    "Each lesson has its own address, which you can share.",
    {name: name for name in (CONTENTS, *LESSON_NAMES)},
    page="Lessons",
)


def reveal_key() -> str:
    """The key of the open lesson's button that ends a prediction."""
    return f"reveal_{CURRENT_LESSON.value}"


def answer_key() -> str:
    """The key of the box with the open lesson's answer. A prediction ends with a new, open box."""
    return f"answer_{CURRENT_LESSON.value}_{answer_was_revealed()}"


def answer_is_open() -> bool:
    return not answers_hidden() and st.session_state.get(answer_key(), answer_was_revealed())


def answer_was_revealed() -> bool:
    """Whether the user has predicted the open lesson's answer and then asked to see it."""
    return was_revealed_by(reveal_key())
