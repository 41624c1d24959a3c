"""A pair: a small image to enlarge, and the large image that the result should resemble."""

import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..engine.lazy import LazyResize
from ..engine.rasters import WHOLE, Raster, Window, strips
from ..metrics import Comparison, Steps, total
from ..resizing import Conventions
from ..upscalers import AnyMethod

# A result up to this size is made once for all metrics. A larger one is made for each, in strips.
_HELD_PIXELS = 4_000_000


def scored_part(truth: np.ndarray, shape: tuple[int, ...]) -> np.ndarray | None:
    """The part of a true image that a result of this shape is scored against. None if none is.

    Doubling makes 2n − 1 pixels from n. They line up with the first 2n − 1 of a true image of 2n,
    so its last row and column are left out.

    >>> truth = np.zeros((384, 512))
    >>> scored_part(truth, (383, 511)).shape, scored_part(truth, (383, 512))
    ((383, 511), None)
    """
    height, width = shape[:2]
    if truth.shape[:2] == (height, width):
        return truth
    is_doubled = height % 2 == width % 2 == 1 and truth.shape[:2] == (height + 1, width + 1)
    return truth[:height, :width] if is_doubled else None


@dataclass(frozen=True, eq=False)
class Pair:
    small: np.ndarray
    shape: tuple[int, int]
    reference: np.ndarray | None
    conventions: Conventions
    border: int = 0  # pixels on each side that the scores leave out
    antialias: bool = True  # matters only along an axis on which the result is the smaller

    def enlarged(self, method: AnyMethod) -> LazyResize:
        # The paper protocol keeps the small image in floats and rounds only the result.
        like = self.small if self.reference is None else self.reference
        return self.conventions.resized(self.small, self.shape, method, like.dtype, self.antialias)

    def comparison(self, result: Raster, peak: float) -> Comparison | None:
        """How any enlargement of the small image is scored. None if there is no reference."""
        if self.reference is None:
            return None
        encoding = self.conventions.encoding(self.reference.dtype)
        return Comparison(self.reference, result, peak, encoding, self.border)

    def scores(
        self, result: Raster, peak: float, add_up: Callable[[Steps], float] = total
    ) -> dict[str, float]:
        """Every metric's score for an enlargement. Empty if there is no reference."""
        if math.prod(self.shape) <= _HELD_PIXELS:
            result = result[WHOLE]
        comparison = self.comparison(result, peak)
        return comparison.scores(add_up) if comparison else {}

    def timing_steps(self, method: AnyMethod) -> Steps:
        return timing_steps(self.enlarged(method))


def timing_steps(resized: LazyResize) -> Steps:
    """Steps that add up to the seconds it takes to compute the whole image."""
    windows = strips(resized.shape, unit=resized.tile_size())  # so that no tile is timed twice
    tries = 3 if len(windows) == 1 else 1  # One short timing would be mostly noise.

    def seconds(window: Window) -> float:
        start = time.perf_counter()
        resized[window]
        return time.perf_counter() - start

    def best(window: Window) -> float:
        return min(seconds(window) for _ in range(tries))

    return [partial(best, window) for window in windows]
