"""The power spectrum: how strong the stripes of each frequency and direction are in an image."""

import math

import numpy as np

from ..engine.rasters import WHOLE
from ..resizing import Conventions
from ..viewing.shades import to_bytes

SHOWN_DECIBELS = 58  # from black to white in a picture of a spectrum
_MOST_CELLS = 256  # each way


def stripes(shape: tuple[int, int], down: float, across: float) -> np.ndarray:
    """What one point of a spectrum stands for: a cosine of these frequencies, in cycles per pixel.

    >>> stripes((1, 4), 0, 0.5).tolist()
    [[1.0, -1.0, 1.0, -1.0]]
    """
    rows, columns = np.ogrid[: shape[0], : shape[1]]
    return np.cos(2 * np.pi * (down * rows + across * columns))


def power_spectrum(plane: np.ndarray) -> np.ndarray:
    """Each frequency's part of the variance of a grey image, with frequency 0 in the middle.

    The image first fades out towards its borders (a Hann window). The Fourier transform repeats
    the image, and would otherwise take the jump at each border for an edge.
    """
    window = np.outer(_hann(plane.shape[0]), _hann(plane.shape[1]))
    waves = np.fft.fft2((plane - np.average(plane, weights=window)) * window)
    return np.fft.fftshift(waves.real**2 + waves.imag**2) / (plane.size * np.square(window).sum())


def averaged_spectrum(plane: np.ndarray) -> np.ndarray:
    """The power spectrum with neighbours averaged, which reduces its grain.

    It has at most 256 cells each way. They cover −0.5 to 0.5 cycles per pixel exactly.
    """
    power = power_spectrum(plane)
    for axis, side in enumerate(plane.shape):
        # Each mean moves frequency 0 by half a cell. On an even side, it then lies in the middle.
        for shift in (-1, 1) if side % 2 else (-1,):
            power = (power + np.roll(power, shift, axis)) / 2
    cells = min(plane.shape[0], _MOST_CELLS), min(plane.shape[1], _MOST_CELLS)
    return Conventions().resized(power, cells, "box", power.dtype)[WHOLE]


def shades_of(power: np.ndarray, pixels: int, white: float = 255) -> np.ndarray:
    """Power as 8-bit shades, on a scale in decibels that does not depend on the image's content.

    Black is the power that rounding to 8 bits adds to an image with this number of pixels.
    """
    rounding = (white / 255) ** 2 / 12 / pixels
    decibels = 10 * np.log10(np.clip(power / rounding, 1, 10 ** (SHOWN_DECIBELS / 10)))
    return to_bytes(decibels, (0, SHOWN_DECIBELS))


def spectrum_picture(plane: np.ndarray, white: float = 255) -> np.ndarray:
    """The spectrum of a grey image, as an 8-bit picture. Those of equal sizes share one scale."""
    return shades_of(averaged_spectrum(plane), math.prod(plane.shape), white)


def _hann(length: int) -> np.ndarray:
    return np.sin(np.pi * (np.arange(length) + 0.5) / length) ** 2
