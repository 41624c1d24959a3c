"""Reduced views of an image that has more pixels than the screen."""

import numpy as np

from ..engine.rasters import WHOLE, Raster, Window, spans
from ..resizing import Conventions


def reduced(image: Raster, window: Window, step: int, alpha: bool = False) -> np.ndarray:
    """A window with each step×step square averaged into one pixel."""
    if step == 1:
        return image[window]
    top, bottom, _ = window[0].indices(image.shape[0])
    left, right, _ = window[1].indices(image.shape[1])
    averaging, parts = Conventions(alpha=alpha), []
    for rows in spans(top, bottom, step * max(2**21 // (right - left) // step, 1)):
        strip = image[rows, slice(left, right)]
        # An axis shorter than the step becomes one pixel; any other is filled up to whole squares.
        missing = [(0, -side % step if side > step else 0) for side in strip.shape[:2]]
        if any(after for _, after in missing):
            strip = np.pad(strip, missing + [(0, 0)] * (strip.ndim - 2), "edge")
        shape = tuple(max(side // step, 1) for side in strip.shape[:2])
        parts.append(averaging.resized(strip, shape, "box", strip.dtype)[WHOLE])
    return np.concatenate(parts)
