"""An entry: one result in a comparison, with its pane and its scores."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

from interp.metrics import Steps, decibels

from ..server.queues import summed
from .panes import Pane

Measures = Mapping[str, Callable[[], float | None]]


@dataclass(frozen=True, eq=False)
class Entry:
    name: str  # as links have it
    maker: str  # a method with its parameters, or the name of the user's file
    pane: Pane
    measures: Measures  # by CSV column. Nothing is measured until it is asked for.

    def score(self, column: str) -> float | None:
        return self.measures[column]() if column in self.measures else None


def measures_of(
    pane: Pane,
    peak: float,
    mse: Callable[[], Steps] = list,
    ssim: Callable[[], Steps] = list,
    timing: Callable[[], Steps] = list,
) -> Measures:
    """The usual scores, each the cached sum of its steps."""

    def total(score: str, steps: Callable[[], Steps], *depends_on: float) -> float | None:
        pixels = pane.image.shape[0] * pane.image.shape[1]
        return summed((pane.key, score, depends_on), steps(), pixels, f"Measuring {score}…")

    def psnr() -> float | None:
        error = total("MSE", mse)
        return None if error is None else decibels(error, peak)

    return {
        "mse": lambda: total("MSE", mse),
        "psnr_db": psnr,
        "ssim": lambda: total("SSIM", ssim, peak),
        "seconds": lambda: total("the time", timing),
    }
