"""How each method of a batch is named and coloured on the page."""

from itertools import cycle
from typing import NamedTuple

from ..state.own_results import COLOURS
from ..state.remembered import remembered
from .batch import Batch


class MethodStyle(NamedTuple):
    name: str  # in the URL, which never holds a file's name
    title: str
    colour: str


def method_styles(batch: Batch) -> dict[str, MethodStyle]:
    """By label."""
    styles = {
        label: MethodStyle(each.name, each.title, each.colour)
        for label, each in batch.methods.items()
    }
    labels = dict.fromkeys(job.label for jobs in batch.images for job in jobs)
    numbers = _numbers([label for label in labels if label not in styles])
    return styles | {
        label: MethodStyle(f"yours{numbers[label]}", label, colour)
        for label, colour in zip(numbers, cycle(COLOURS))
    }


def _numbers(labels: list[str]) -> dict[str, int]:
    """No number is used twice in a session, so the baseline cannot pass to another method."""
    given: dict[str, int] = remembered().setdefault("own_method_numbers", {})
    for label in labels:
        given.setdefault(label, len(given) + 1)
    return {label: number for label, number in given.items() if label in labels}
