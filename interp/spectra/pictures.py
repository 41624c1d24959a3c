"""Spectra as square pictures of one size, so that those of different images can be compared."""

import numpy as np

from ..engine.rasters import WHOLE
from ..levels import full_scale, stored_as
from ..resizing import Conventions
from ..viewing.shades import brightness
from .bands import Band

SIDE = 256
_FOLDED_COLOUR = np.array([1.0, 0.25, 0.3])  # as shares of a cell's grey


def shown_brightness(pixels: np.ndarray, alpha: bool, levels: tuple[float, float]) -> np.ndarray:
    """From 0 for black to 255 for white. A transparent image lies over grey, to show its shape."""
    black, white = levels
    plane = brightness(pixels, alpha)
    if alpha:
        plane = plane + (1 - pixels[..., -1] / full_scale(pixels.dtype)) * (black + white) / 2
    return (plane - black) * (255 / (white - black))


def as_square(shades: np.ndarray, band: Band = (1, 1)) -> np.ndarray:
    """A spectrum's picture, filling a square or only this band in the middle of a black one."""
    margins = [min(round(SIDE * (1 - share) / 2), SIDE // 2 - 1) for share in band]
    shape = tuple(SIDE - 2 * margin for margin in margins)
    inside = Conventions().resized(shades, shape, "box", shades.dtype)[WHOLE]
    return np.pad(inside, [(margin, margin) for margin in margins] + [(0, 0)] * (shades.ndim - 2))


def with_folded_in_red(shades: np.ndarray, power: np.ndarray, folded: np.ndarray) -> np.ndarray:
    """Each cell is the redder, the more of its amplitude was folded in from outside the band."""
    share = np.sqrt(np.minimum(folded / np.maximum(power, np.finfo(float).eps), 1))[..., None]
    return stored_as(shades[..., None] * (1 + share * (_FOLDED_COLOUR - 1)), shades.dtype)
