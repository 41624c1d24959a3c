"""A pair: a small image to enlarge, and the large image that the result should resemble."""

import time
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

import numpy as np

from ..engine.lazy import LazyResize
from ..engine.rasters import Window, strips
from ..levels import opaque_level
from ..metrics import Steps, mse_steps, ssim_steps
from ..resizing import Conventions
from ..upscalers import AnyMethod


@dataclass(frozen=True, eq=False)
class Pair:
    small: np.ndarray
    shape: tuple[int, int]
    reference: np.ndarray | None
    conventions: Conventions
    border: int = 0  # pixels on each side that the scores leave out

    def enlarged(self, method: AnyMethod) -> LazyResize:
        # The paper protocol keeps the small image in floats and rounds only the result.
        like = self.small if self.reference is None else self.reference
        return self.conventions.resized(self.small, self.shape, method, like.dtype)

    def mse_steps(self, method: AnyMethod) -> Steps:
        if self.reference is None:
            return []
        return mse_steps(self.reference, self.enlarged(method), **self.scoring)

    def ssim_steps(self, method: AnyMethod, peak: float) -> Steps:
        if self.reference is None:
            return []
        return ssim_steps(self.reference, self.enlarged(method), peak, **self.scoring)

    @cached_property
    def scoring(self) -> dict[str, Any]:
        """The options of `mse_steps` and `ssim_steps`, for any result."""
        alpha, white = self.conventions.alpha, self.conventions.white
        opaque = opaque_level(self.small, white) if alpha else None
        return {"alpha": alpha, "opaque": opaque, "border": self.border}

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
