"""An image's levels as the shades that a screen or a chart shows."""

import numpy as np

from ..engine.rasters import with_channels
from ..levels import full_scale, luma, premultiplied, stored_as


def to_bytes(pixels: np.ndarray, levels: tuple[float, float], alpha: bool = False) -> np.ndarray:
    """8-bit levels, with `levels` = (low, high) spread over 0..255. Alpha keeps its own range.

    >>> to_bytes(np.uint16([[0, 257, 32896, 65535]]), (0, 65535)).tolist()
    [[0, 1, 128, 255]]
    """
    low, high = levels
    if pixels.dtype == np.uint8 and (low, high) == (0, 255):
        return pixels
    values = (pixels.astype(float) - low) * (255 / (high - low))
    if alpha:
        values[..., -1] = pixels[..., -1] * (255 / full_scale(pixels.dtype))
    return stored_as(values, np.dtype(np.uint8))


def brightness(pixels: np.ndarray, alpha: bool = False) -> np.ndarray:
    """One number per pixel, on the image's own scale: BT.601 weights, over black."""
    values = premultiplied(pixels)[..., :-1] if alpha else with_channels(pixels).astype(float)
    return luma(values, 0) * 255 / 219 if values.shape[2] == 3 else values[..., 0]
