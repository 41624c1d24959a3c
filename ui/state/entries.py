"""An entry is one result in a comparison, with its pane and its scores."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from interp.engine.lazy import LazyResize
from interp.metrics import METRICS, Comparison, Metric
from interp.scoring.pairs import timing_steps

from ..server.queues import summed
from .panes import Pane

Measures = dict[str, Callable[[], float | None]]


@dataclass(frozen=True, eq=False)
class Entry:
    name: str  # as links have it
    maker: str  # a method with its parameters, or the name of the user's file
    pane: Pane
    measures: Measures  # by CSV column. Nothing is measured until it is asked for.

    def score(self, column: str) -> float | None:
        return self.measures[column]() if column in self.measures else None


def column_of(metric: Metric) -> str:
    """Its name in the CSV, which ends in its unit: "mse", "psnr_db"."""
    return "_".join(filter(None, [metric.name, metric.unit.lower()]))


def measures_of(pane: Pane, comparison: Comparison | None) -> Measures:
    """A measure for every metric. Each mean is computed once."""
    if comparison is None:
        return {}

    def mean(name: str) -> float:
        key, doing = (pane.key, name, comparison.peak), f"Measuring {METRICS[name].title}…"
        return summed(key, comparison.steps(name), _pixels(pane), doing) or 0.0

    def score(name: str) -> float | None:
        value = comparison.score(name, mean)
        return None if math.isnan(value) else value

    return {column_of(metric): partial(score, name) for name, metric in METRICS.items()}


def timing_of(pane: Pane, image: LazyResize) -> Measures:
    """The seconds that the whole image takes to compute. Only the CSV asks for them."""

    def seconds() -> float | None:
        return summed((pane.key, "seconds"), timing_steps(image), _pixels(pane), "Timing…")

    return {"seconds": seconds}


def _pixels(pane: Pane) -> int:
    return pane.image.shape[0] * pane.image.shape[1]
