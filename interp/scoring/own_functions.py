"""A caller's own function as a method: calling it, and checking what it returns."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..inputs import Input, accept
from ..levels import stored_as
from ..metrics.structural_similarity import LARGEST_FOR_SSIM
from .pairs import Pair

ResizeFunction = Callable[[np.ndarray, tuple[int, int]], Any]

# No overshoot or blur changes the largest value this much. 0 to 1 in place of 0 to 255 does.
_OTHER_SCALE = 16


@dataclass(frozen=True)
class OwnFunction:
    function: ResizeFunction

    @property
    def name(self) -> str:
        function = self.function
        while isinstance(function, partial) and not hasattr(function, "__name__"):
            function = function.func
        return str(getattr(function, "__name__", type(function).__name__))

    def enlarged(self, pair: Pair, source: Input) -> np.ndarray:
        """Its result for the pair's small image, stored as the built-in methods store theirs."""
        assert pair.reference is not None
        expected = _laid_out(pair.reference, source).shape
        small = _laid_out(pair.small, source).copy()  # The function may write into it.
        try:
            returned = self.function(small, pair.shape)
        except Exception as error:
            raise ValueError(
                f"{self.name}(small, {pair.shape}) raised {type(error).__name__}: {error}"
            ) from error
        if returned is None:
            raise ValueError(f"{self.name} returned None. It must return the enlarged image")

        axis = 2 if source.channel_axis == -1 else source.channel_axis
        result = accept(returned, f"the result of {self.name}", channel_axis=axis)
        found = _laid_out(result.pixels, source).shape
        if _without_single_channel(result.pixels) != _without_single_channel(pair.reference):
            raise ValueError(self._wrong_shape(found, expected))
        result.check_below(LARGEST_FOR_SSIM, "SSIM")
        self._check_scale(result, pair.small)
        pixels, dtype = result.pixels.reshape(pair.reference.shape), pair.reference.dtype
        return pixels if pixels.dtype == dtype else stored_as(pixels.astype(float), dtype)

    def _wrong_shape(self, found: tuple[int, ...], expected: tuple[int, ...]) -> str:
        message = f"{self.name} returned the shape {found}, but {expected} was expected"
        if found == (expected[1], expected[0], *expected[2:]):
            return f"{message}. Its second argument is (height, width), not (width, height)"
        return message

    def _check_scale(self, result: Input, small: np.ndarray) -> None:
        """A result of another type must still be on the scale of the image."""
        if result.pixels.dtype == small.dtype:
            return
        low, high = float(small.min()), float(small.max())
        lesser, greater = sorted([max(map(abs, result.extremes)), max(-low, high)])
        if 0 < lesser * _OTHER_SCALE < greater:
            raise ValueError(
                f"{self.name} returned {result.pixels.dtype} from {result.extremes[0]:.4g} to "
                f"{result.extremes[1]:.4g}, but was given {small.dtype} from {low:.4g} to "
                f"{high:.4g}. It must return values on the scale that it was given"
            )


def _laid_out(pixels: np.ndarray, source: Input) -> np.ndarray:
    """A view with the channels where the caller has them. The papers' Y has none."""
    return np.moveaxis(pixels, -1, source.channel_axis) if pixels.ndim == 3 else pixels


def _without_single_channel(pixels: np.ndarray) -> tuple[int, ...]:
    """OpenCV and Pillow return one channel as an array of two axes."""
    return pixels.shape[:2] if pixels.shape[2:] == (1,) else pixels.shape
