"""What a lesson consists of."""

from collections.abc import Callable
from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """The texts are Markdown. A class sees all but the answer before it makes its prediction."""

    title: str
    background: str  # one or two sentences that define the terms of the question
    question: str  # also shown in the contents, so it must make sense alone
    experiment: Callable[[], None]  # draws the controls, pictures and charts
    answer: str
    calculation: Callable[[], None] | None = None  # draws a worked example above the answer
    builds_on: tuple[str, ...] = ()  # earlier lessons whose terms the answer uses, by name
    uses_picture: bool = False  # whether the sidebar offers a choice of image
