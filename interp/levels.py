"""Between the levels that an image stores and the numbers that a filter should average."""

from dataclasses import dataclass

import numpy as np

# Weights such as 1/3 are inexact, so a true half can arrive as 0.49999. Rounding adds a half and
# a little more than that error, which sends it up as it should go.
HALF: dict[type, float] = {np.float32: 0.5 + 2.0**-14, np.float64: 0.5 + 2.0**-30}


def full_scale(dtype: np.dtype) -> float:
    """The level of white: 255, 65535, or 1 for floats."""
    return 256.0**dtype.itemsize - 1 if dtype.kind == "u" else 1.0


def stored_as(values: np.ndarray, dtype: np.dtype) -> np.ndarray:
    """Floats as they are, integers clipped and rounded half up. May overwrite `values`.

    >>> stored_as(np.array([-17.9, 127.5, 272.9]), np.dtype("uint8")).tolist()
    [0, 128, 255]
    """
    if dtype.kind == "u":
        values += HALF[values.dtype.type]
        values.clip(0, full_scale(dtype), out=values)
    return values.astype(dtype, copy=False)


def srgb_to_linear(values: np.ndarray) -> np.ndarray:
    curve = ((np.maximum(values, 0.04045) + 0.055) / 1.055) ** 2.4
    return np.where(values <= 0.04045, values / 12.92, curve)


def linear_to_srgb(light: np.ndarray) -> np.ndarray:
    curve = 1.055 * np.maximum(light, 0.04045 / 12.92) ** (1 / 2.4) - 0.055
    return np.where(light <= 0.04045 / 12.92, light * 12.92, curve)


def premultiplied(pixels: np.ndarray, dtype: type = np.float64) -> np.ndarray:
    """Colour weighted by the alpha in the last channel, so hidden colour counts for nothing."""
    values: np.ndarray = pixels.astype(dtype)
    values[..., :-1] *= values[..., -1:] / full_scale(pixels.dtype)
    return values


def luma(pixels: np.ndarray, white: float) -> np.ndarray:
    """BT.601 Y of RGB pixels, unrounded: 16 for black to 235 for white on an 8-bit scale."""
    return (pixels @ np.array([65.481, 128.553, 24.966]) + 16 * white) / 255


@dataclass(frozen=True)
class Encoding:
    """What an image's levels mean. `decode` goes before the filter and `encode` after it."""

    white: float
    alpha: bool
    linear_light: bool

    def decode(self, pixels: np.ndarray, dtype: type) -> np.ndarray:
        values: np.ndarray = pixels.astype(dtype, order="C")
        colour = values[..., :-1] if self.alpha else values
        if self.linear_light:
            colour[...] = srgb_to_linear(colour / self.white)
        if self.alpha:
            colour *= values[..., -1:] / self.white
        return values

    def encode(self, values: np.ndarray) -> None:
        colour = values[..., :-1] if self.alpha else values
        if self.alpha:
            opacity = values[..., -1:] / self.white
            colour /= np.where(opacity > 1e-6, opacity, np.inf)
        if self.linear_light:
            colour[...] = linear_to_srgb(colour) * self.white
