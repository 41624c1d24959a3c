"""The lessons, in order. Each module is one: a question, an experiment and an answer."""

from ..state.settings import Choice
from . import (
    aliasing,
    borders,
    cost,
    cubics,
    doubling,
    follow_edge,
    grids,
    holes,
    learn_it,
    linearity,
    not_enough,
    rotation,
    surfaces,
    undo_blur,
)

LESSONS = {
    "holes": holes.LESSON,
    "surfaces": surfaces.LESSON,
    "grids": grids.LESSON,
    "cubics": cubics.LESSON,
    "doubling": doubling.LESSON,
    "borders": borders.LESSON,
    "not-enough": not_enough.LESSON,
    "aliasing": aliasing.LESSON,
    "linearity": linearity.LESSON,
    "cost": cost.LESSON,
    "follow-edge": follow_edge.LESSON,
    "undo-blur": undo_blur.LESSON,
    "learn-it": learn_it.LESSON,
    "rotation": rotation.LESSON,
}
CURRENT = Choice(
    "lesson",
    "Lesson",
    "holes",
    "Each lesson has its own address, which you can share.",
    {name: f"{place}. {lesson.title}" for place, (name, lesson) in enumerate(LESSONS.items(), 1)},
    page="Lessons",
)
