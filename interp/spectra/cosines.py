"""The discrete cosine transform (the orthonormal DCT-II), computed with NumPy's FFT.

Coefficient k of n samples belongs to the cosine with k half periods across them, whose frequency is
k / 2n cycles per sample. Unlike the Fourier transform, it mirrors the image at its borders, so a
border does not count as an edge.
"""

import numpy as np


def cosine_transform(image: np.ndarray, count: tuple[int, int] | None = None) -> np.ndarray:
    """The first `count` = (rows, columns) coefficients of each channel, or all of them.

    >>> cosine_transform(np.full((2, 2), 3.0)).round(9).tolist()[0]
    [6.0, 0.0]
    """
    rows, columns = count or image.shape[:2]
    return _forward(_forward(image, columns, axis=1), rows, axis=0)


def inverse_cosine_transform(coefficients: np.ndarray, shape: tuple[int, ...]) -> np.ndarray:
    """The image of this height and width that has these first coefficients, and no others."""
    return _inverse(_inverse(coefficients, shape[0], axis=0), shape[1], axis=1)


def _forward(samples: np.ndarray, count: int, axis: int) -> np.ndarray:
    lines, length = np.asarray(np.moveaxis(samples, axis, -1), float, "C"), samples.shape[axis]
    waves = np.fft.rfft(lines, 2 * length)[..., :count]
    scale = np.where(np.arange(count) == 0, 1, 2**0.5) / length**0.5
    return np.moveaxis((waves * (scale * _half_sample_shift(count, length))).real, -1, axis)


def _inverse(coefficients: np.ndarray, length: int, axis: int) -> np.ndarray:
    lines, count = np.moveaxis(coefficients, axis, -1), coefficients.shape[axis]
    scale = np.where(np.arange(count) == 0, 2, 2**0.5) * length**0.5
    waves = lines * (scale / _half_sample_shift(count, length))
    return np.moveaxis(np.fft.irfft(waves, 2 * length)[..., :length], -1, axis)


def _half_sample_shift(count: int, length: int) -> np.ndarray:
    """The cosines start at the image's border, half a sample before the FFT's waves do."""
    return np.exp(-0.5j * np.pi * np.arange(count) / length)
