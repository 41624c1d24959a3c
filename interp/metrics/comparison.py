"""Applying metrics to two images. Every score is computed here.

A mean is the sum of steps, one for each strip of the image. A caller can therefore show progress,
or stop and carry on later.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache, partial

import numpy as np

from ..engine.rasters import Raster, Window, strips, tiles, with_channels
from ..engine.threads import map_threads
from ..levels import Encoding, premultiplied
from .base import METRICS, Metric

Steps = list[Callable[[], float]]
Scores = Mapping[str, float]  # by the metric's name

_TILE = (64, 512)  # for a metric with a window, whose temporary arrays should stay in the cache
_VALUES_IN_A_PART = 400_000  # for a metric without one


def total(steps: Steps) -> float:
    return math.fsum(step() for step in steps)


@dataclass(frozen=True, eq=False)
class Comparison:
    """Two images of one shape, with what their levels mean and which pixels count."""

    reference: Raster
    test: Raster
    peak: float
    encoding: Encoding | None = None  # needed only for images with alpha
    border: int = 0  # the pixels on each side that are left out
    mask: np.ndarray | None = None  # If given, a window counts only if all of it is True here.

    def scores(self, add_up: Callable[[Steps], float] = total) -> dict[str, float]:
        """Every metric's score. Metrics that are derived from one mean compute it once."""
        mean = cache(lambda name: add_up(self.steps(name)))
        return {name: self.score(name, mean) for name in METRICS}

    def score(self, name: str, mean: Callable[[str], float] | None = None) -> float:
        """One metric's score, or NaN if its window does not fit in the scored area.

        A caller that caches or queues the work passes `mean`, which must give the sum of
        `steps(name)` for the name that it is called with.
        """
        metric = METRICS[name]
        averaged = metric.derived_from or name
        if not self.fits(averaged):
            return math.nan
        value = mean(averaged) if mean else total(self.steps(averaged))
        return metric.from_mean(value, self.peak)

    def fits(self, name: str) -> bool:
        """Whether the scored area has room for this metric's window."""
        return self._positions(METRICS[name].window)[0] > 0

    def steps(self, name: str) -> Steps:
        """Steps that add up to the mean of a metric's local values."""
        metric = METRICS[name]
        count, counted = self._positions(metric.window)
        values = count * math.prod(self.reference.shape[2:])
        shape = tuple(side - metric.window + 1 for side in self.reference.shape[:2])

        def step(strip: Window) -> float:
            return self._sum(metric, strip, counted) / values

        return [partial(step, strip) for strip in strips(shape, self.border)] if count else []

    def errors(self, window: Window) -> np.ndarray:
        """Test minus reference in a window, for each channel, as the MSE squares them."""
        test, reference = (self.scored_values(each, window) for each in (self.test, self.reference))
        return np.subtract(test, reference, dtype=np.float64)

    def scored_values(self, image: Raster, window: Window) -> np.ndarray:
        """A window of either image, with the values that the metrics compare."""
        return self._weighted(with_channels(image[window]))

    def _positions(self, window: int) -> tuple[int, np.ndarray | None]:
        """How many positions of a window count and, if there is a mask, which."""
        height, width = (side - 2 * self.border - window + 1 for side in self.reference.shape[:2])
        if min(height, width) < 1:
            return 0, None
        if self.mask is None:
            return height * width, None
        counted = self.mask
        for _ in range(window - 1):  # Each round makes the window one pixel larger.
            counted = counted[:-1, :-1] & counted[1:, :-1] & counted[:-1, 1:] & counted[1:, 1:]
        inside_border = counted[self.border :, self.border :][:height, :width]
        return int(np.count_nonzero(inside_border)), counted

    def _sum(self, metric: Metric, strip: Window, counted: np.ndarray | None) -> float:
        margin = metric.window - 1
        window = _widened(strip, margin)
        x, y = with_channels(self.reference[window]), with_channels(self.test[window])
        if counted is not None and not margin:  # Single pixels can be gathered into one column.
            inside, counted = np.flatnonzero(counted[strip]), None
            x, y = (each.reshape(-1, 1, each.shape[2]).take(inside, 0) for each in (x, y))

        def part_sum(part: Window) -> float:
            reference, test = (self._weighted(each[_widened(part, margin)]) for each in (x, y))
            if counted is None:
                return metric.local_sum(reference, test, self.peak)
            values = metric.checked_values(reference, test, self.peak)
            return float(values[counted[strip][part]].sum())

        size = _TILE if margin else (max(_VALUES_IN_A_PART // x[0].size, 1), x.shape[1])
        parts = tiles(x.shape[0] - margin, x.shape[1] - margin, *size)
        # Waking a thread takes about as long as one part of a metric without a window does.
        in_threads = margin or len(parts) > 3
        return math.fsum(map_threads(part_sum, parts) if in_threads else map(part_sum, parts))

    def _weighted(self, pixels: np.ndarray) -> np.ndarray:
        """Colour weighted by alpha, and alpha on the scale of the colours."""
        if not (self.encoding and self.encoding.alpha):
            return pixels
        values = premultiplied(pixels, opaque=self.encoding.opaque)
        values[..., -1] *= self.encoding.white / self.encoding.opaque
        return values


def _widened(window: Window, margin: int) -> Window:
    rows, columns = window
    return slice(rows.start, rows.stop + margin), slice(columns.start, columns.stop + margin)
