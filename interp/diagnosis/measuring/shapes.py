"""Kernels that other resizers use and we do not offer, and one for whatever was measured."""

from dataclasses import dataclass
from functools import cache
from typing import ClassVar

import numpy as np
from numpy.polynomial.legendre import legvander
from numpy.typing import ArrayLike

from ...kernels import Gaussian, Kernel


@dataclass(frozen=True)
class Unlisted(Kernel):
    """A kernel whose name does not make it one of the app's methods."""

    def __init_subclass__(cls) -> None:
        pass


@dataclass(frozen=True)
class Ceiling(Unlisted):
    name = "nearest by ceiling"

    def __call__(self, x: ArrayLike) -> np.ndarray:
        return np.asarray(np.ceil(x) == 0, float)


@dataclass(frozen=True)
class ReversedLinear(Unlisted):
    name = "bilinear with t and 1 − t swapped"

    def profile(self, s: np.ndarray) -> np.ndarray:
        return s * (s < 1)


@dataclass(frozen=True)
class Cosine(Unlisted):
    name = "cosine"

    def profile(self, s: np.ndarray) -> np.ndarray:
        return (1 + np.cos(np.pi * np.minimum(s, 1))) / 2


@dataclass(frozen=True)
class Quadratic(Unlisted):
    name = "quadratic B-spline"

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.where(s < 0.5, 0.75 - s**2, (1.5 - s).clip(0) ** 2 / 2)


@dataclass(frozen=True)
class QuadraticSpline(Unlisted):
    """An interpolating spline: a B-spline, after the filter that undoes its blur."""

    name = "spline of degree 2"
    degree: ClassVar[int] = 2

    @property
    def radius(self) -> float:
        return 8

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.interp(s, *_spline_curve(self.degree))


class QuarticSpline(QuadraticSpline):
    name = "spline of degree 4"
    degree = 4


class QuinticSpline(QuadraticSpline):
    name = "spline of degree 5"
    degree = 5


@cache
def _spline_curve(
    degree: int, per_pixel: int = 256, period: int = 64
) -> tuple[np.ndarray, np.ndarray]:
    """By its spectrum: the B-spline's, over that of the B-spline's values at whole pixels."""
    spectrum = np.sinc(np.fft.fftfreq(period * per_pixel, 1 / per_pixel)) ** (degree + 1)
    aliased = np.tile(spectrum.reshape(per_pixel, period).sum(axis=0), per_pixel)
    curve = np.fft.ifft(spectrum / aliased).real * per_pixel
    return np.arange(8 * per_pixel) / per_pixel, curve[: 8 * per_pixel]


@dataclass(frozen=True)
class ShortGaussian(Unlisted):
    name = "gaussian, sigma = 0.5, cut off at 1.5"

    def profile(self, s: np.ndarray) -> np.ndarray:
        return Gaussian(0.5)(s) * (s < 1.5)


@dataclass(frozen=True)
class Binomial(Unlisted):
    """The filter of image pyramids, which halve or double."""

    name = "binomial (1 4 6 4 1)"

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.interp(2 * s, [0, 1, 2, 3], [6 / 8, 4 / 8, 1 / 8, 0])


@dataclass(frozen=True)
class Footprint(Unlisted):
    """An average over an output pixel's footprint, which is narrow when enlarging."""

    def reach(self, stretch: float) -> float:
        return stretch / 2 + 1

    def __call__(self, x: ArrayLike) -> np.ndarray:
        return self.stretched(np.asarray(x, float), 1)


@dataclass(frozen=True)
class Overlap(Footprint):
    name = "box (area average, by exact overlap)"

    def stretched(self, x: np.ndarray, stretch: float) -> np.ndarray:
        return ((stretch + 1) / 2 - np.abs(x)).clip(0, min(stretch, 1)) / min(stretch, 1)


@dataclass(frozen=True)
class Touched(Footprint):
    name = "box (area average of every pixel touched)"

    def stretched(self, x: np.ndarray, stretch: float) -> np.ndarray:
        return np.asarray(np.abs(x) < (stretch + 1) / 2 - 1e-5, float)


@dataclass(frozen=True)
class WholePixels(Unlisted):
    """The pixels whose centres lie in the footprint."""

    name = "box (area average of whole pixels)"
    lead: ClassVar[float] = 0

    def reach(self, stretch: float) -> float:
        return stretch / 2 + 1

    def __call__(self, x: ArrayLike) -> np.ndarray:
        return self.stretched(np.asarray(x, float), 1)

    def stretched(self, x: np.ndarray, stretch: float) -> np.ndarray:
        return np.asarray(np.abs(x - self.lead) < stretch / 2, float)


@dataclass(frozen=True)
class Block(WholePixels):
    """The slice [int(i r) : int((i + 1) r)]."""

    name = "box (area average of a block with its bounds rounded down)"
    lead = 0.5


@dataclass(frozen=True)
class Table(Unlisted):
    """Any kernel: a cubic of its own on each half pixel, so it may jump and be lopsided."""

    name = "a kernel with no name"
    values: tuple[float, ...] = ()  # four Legendre coefficients for each piece, from the left

    def __post_init__(self) -> None:
        pass

    @staticmethod
    def size(radius: float) -> int:
        return int(16 * radius)

    @property
    def radius(self) -> float:
        return len(self.values) / 16

    def terms(self, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The four values that count at each distance, by their places, and how much each does."""
        pieces, within = np.divmod(2 * (x + self.radius), 1)
        inside = np.abs(x) < self.radius
        places = 4 * (pieces * inside).astype(int)[..., None] + np.arange(4)
        return places, legvander(2 * within - 1, 3).reshape(places.shape) * inside[..., None]

    def basis(self, x: np.ndarray) -> np.ndarray:
        """How the kernel at these distances depends on each of its values."""
        basis = np.zeros((*x.shape, len(self.values)))
        np.put_along_axis(basis, *self.terms(x), axis=-1)
        return basis

    def __call__(self, x: ArrayLike) -> np.ndarray:
        places, shares = self.terms(np.asarray(x, float))
        return np.vecdot(np.take(self.values, places), shares)
