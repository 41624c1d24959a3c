"""A sine wave and its samples, and an image as a sum of striped patterns."""

from dataclasses import dataclass

import numpy as np

from ..fitting import fit_kernel
from ..kernels import Method
from ..resizing import resize
from ..spectra.bands import Split, band_of, split_by_band
from .best_kernels import BEST

NYQUIST_LIMIT = 0.5  # cycles per pixel


def wave(frequency: float, x: np.ndarray) -> np.ndarray:
    """The levels of a sine wave between black and white, which is white at x = 0."""
    return 127.5 + 127.5 * np.cos(2 * np.pi * frequency * x)


def slowest_fit(frequency: float) -> float:
    """The lowest frequency whose wave has the same level at every whole x.

    >>> slowest_fit(0.25), slowest_fit(0.75)
    (0.25, 0.25)
    """
    return abs(frequency - round(frequency))


@dataclass(frozen=True)
class StripeSum:
    total: np.ndarray  # the image's mean, with the patterns added to it
    last: np.ndarray  # the finest of those patterns
    frequency: tuple[float, float]  # of that pattern, in cycles per pixel down and across


def pattern_count(shape: tuple[int, int]) -> int:
    """How many striped patterns make up an image, besides its mean.

    >>> pattern_count((3, 3)), pattern_count((4, 4))
    (4, 9)
    """
    return len(_broadest_first(shape)) - 1


def broadest_stripes(plane: np.ndarray, count: int) -> StripeSum:
    """Add up the `count` broadest patterns of a grey image's Fourier transform."""
    waves, order = np.fft.fft2(plane), _broadest_first(plane.shape)

    def added_up(places: np.ndarray) -> np.ndarray:
        rows, columns = places.T
        chosen = np.zeros(plane.shape, bool)
        chosen[rows, columns] = chosen[-rows, -columns] = True
        return np.fft.ifft2(waves * chosen).real

    down, across = (np.fft.fftfreq(plane.shape[axis])[order[count, axis]] for axis in (0, 1))
    return StripeSum(added_up(order[: count + 1]), added_up(order[[count]]), (down, across))


def _broadest_first(shape: tuple[int, ...]) -> np.ndarray:
    """Each pattern's row and column in the transform, the mean's first.

    A frequency and its negative are one pattern, so only one of the two is listed.
    """
    rows, columns = np.indices(shape).reshape(2, -1)
    opposite = np.ravel_multi_index((-rows, -columns), shape, mode="wrap")
    places = np.c_[rows, columns][np.arange(len(rows)) <= opposite]
    down, across = (np.fft.fftfreq(shape[axis])[places[:, axis]] for axis in (0, 1))
    return places[np.argsort(np.hypot(down, across).round(12), kind="stable")]


def errors_by_band(original: np.ndarray, scale: float) -> dict[str, Split]:
    """The MSE of ever better kernels after a round trip, inside and outside the band."""
    small = resize(original, scale=1 / scale)
    band = band_of(small.shape, original.shape)
    methods: dict[str, Method] = {name: name for name in ("nearest", "bicubic", "lanczos")}
    methods[BEST] = fit_kernel(small, original, radius=4)
    return {
        name: split_by_band(
            resize(small, original.shape[:2], method) - original.astype(float), band
        )
        for name, method in methods.items()
    }


def with_rings(
    spectrum: np.ndarray, frequency: tuple[float, float], colour: tuple[int, int, int]
) -> np.ndarray:
    """A grey picture of a spectrum as RGB, with a ring around both points of one pattern."""
    size = np.reshape(spectrum.shape, (2, 1, 1))
    from_middle = np.indices(spectrum.shape) + 0.5 - size / 2
    point = np.reshape(frequency, (2, 1, 1)) * size
    distances = np.hypot(*(from_middle - point)), np.hypot(*(from_middle + point))
    on_ring = (np.abs(np.array(distances) - 5) < 1.1).any(axis=0)
    return np.where(on_ring[..., None], colour, spectrum[..., None]).astype(np.uint8)
