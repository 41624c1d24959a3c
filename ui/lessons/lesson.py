"""What a lesson consists of."""

from collections.abc import Callable
from dataclasses import dataclass

from ..state.settings import Choice


@dataclass(frozen=True, kw_only=True)
class Lesson:
    """The texts are Markdown. A class sees all but the answer before it makes its prediction."""

    title: str
    background: str  # one or two sentences that define the terms of the question
    question: str  # also shown in the contents, so it must make sense alone
    experiment: Callable[[], None]  # draws the controls, pictures and charts
    answer: str
    calculation: Callable[[], None] | None = None  # draws a worked example above the answer
    steps: Choice | None = None  # if the experiment has steps, of which the last gets the answer
    builds_on: tuple[str, ...] = ()  # earlier lessons whose terms the answer uses, by name
    uses_picture: bool = False  # whether the sidebar offers a choice of image

    @property
    def remaining_steps(self) -> list[str]:
        """The names of the steps after the one that is shown."""
        if not self.steps:
            return []
        names = list(self.steps.labels)
        return names[names.index(self.steps.value) + 1 :]

    def go_to_last_step(self) -> None:
        if self.steps:
            self.steps.set(list(self.steps.labels)[-1])
