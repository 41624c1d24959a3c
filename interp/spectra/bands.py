"""The band of frequencies that a small image can hold, and what lies inside and outside it.

A band is given as the share of the large image's frequencies that it holds, down and across. An
image that is shrunk 4× has the band (0.25, 0.25).
"""

from dataclasses import dataclass

import numpy as np

from ..engine.rasters import with_channels
from ..engine.threads import map_threads
from .cosines import cosine_transform, inverse_cosine_transform

Band = tuple[float, float]


@dataclass(frozen=True)
class Split:
    """A mean square, such as the MSE, in two parts that add up to it."""

    inside: float
    outside: float

    @property
    def total(self) -> float:
        return self.inside + self.outside


def band_of(small: tuple[int, ...], large: tuple[int, ...]) -> Band:
    """The band that an image of the first shape can hold of one of the second.

    >>> band_of((128, 256), (512, 512))
    (0.25, 0.5)
    """
    return min(small[0] / large[0], 1.0), min(small[1] / large[1], 1.0)


def keep_band(image: np.ndarray, band: Band) -> np.ndarray:
    """The image without any stripes that are too fine for the band: same size, unrounded floats."""
    inside = cosine_transform(image, _coefficients_in(band, image.shape))
    return inverse_cosine_transform(inside, image.shape)


def split_by_band(values: np.ndarray, band: Band) -> Split:
    """Split the mean square of `values`. For a result minus its original, that is the MSE.

    By Parseval's theorem, the squares of all coefficients add up to the squares of all values. So
    only the coefficients inside the band need to be computed.

    >>> flat_error, finest_stripes = np.full((8, 8), 2.0), np.cos(np.pi * 7 / 8 * np.r_[0.5:8])
    >>> split = split_by_band(flat_error + finest_stripes, (0.5, 0.5))
    >>> round(split.inside, 9), round(split.outside, 9)
    (4.0, 0.5)
    """
    count = _coefficients_in(band, values.shape)

    def squares(channel: int) -> tuple[float, float]:
        plane = with_channels(values)[..., channel].astype(float)
        return np.square(plane).sum(), np.square(cosine_transform(plane, count)).sum()

    channels = range(with_channels(values).shape[2])
    total, inside = (np.sum(map_threads(squares, channels), axis=0) / values.size).tolist()
    # What is left of two equal sums is only their rounding error.
    outside = total - inside if total - inside > 1e-12 * total else 0.0
    return Split(total - outside, outside)


def _coefficients_in(band: Band, shape: tuple[int, ...]) -> tuple[int, int]:
    """Always at least the first, which is the mean."""
    return max(round(band[0] * shape[0]), 1), max(round(band[1] * shape[1]), 1)
