"""Three libraries have a method that averages an area, and each weighs the pixels differently.

Each function gives the neighbours and weights of outputs `i`, a column, of `m` from `n` samples.
"""

import math
from collections.abc import Callable

import numpy as np

Taps = tuple[np.ndarray, np.ndarray]


def _covered_parts(i: np.ndarray, n: int, m: int) -> Taps:
    """Each pixel counts for the part that the output covers, unless that is under a thousandth."""
    start, stop = i * (n / m), (i + 1) * (n / m)
    neighbours = i * n // m + np.arange(math.ceil(n / m) + 1)
    covered = np.minimum(neighbours + 1, stop) - np.maximum(neighbours, start)
    return neighbours, np.where(covered > 1e-3, covered, 0) / (n / m)


def _two_pixels(i: np.ndarray, n: int, m: int) -> Taps:
    """An output mixes two pixels if it lies across their border, and otherwise copies one."""
    first = np.floor(i * (1 / (m / n))).astype(np.int64)
    beyond = (i + 1 - (first + 1) * (m / n)).astype(np.float32).clip(0) % 1
    return first + np.arange(2), np.hstack([1 - beyond, beyond]).astype(float)


def _covered_centres(i: np.ndarray, n: int, m: int) -> Taps:
    """The pixels whose centres the output covers count equally."""
    centre, width = (i + 0.5) * (n / m), max(n / m, 1)
    first, stop = (np.floor(centre + side * width + 0.5).astype(np.int64) for side in (-0.5, 0.5))
    neighbours = first + np.arange(math.ceil(width) + 1)
    distance = (neighbours - centre + 0.5) * (1 / width)
    inside = (distance > -0.5) & (distance <= 0.5) & (neighbours < np.minimum(stop, n))
    return neighbours, inside / np.maximum(inside.sum(axis=1, keepdims=True), 1)


def _touched_pixels(i: np.ndarray, n: int, m: int) -> Taps:
    """The pixels that the output overlaps at all count equally."""
    neighbours = i * n // m + np.arange(math.ceil(n / m) + 1)
    inside = neighbours * m < (i + 1) * n
    return neighbours, inside / inside.sum(axis=1, keepdims=True)


AREA_RULES: dict[str, Callable[[np.ndarray, int, int], Taps]] = {
    "covered parts": _covered_parts,
    "two pixels": _two_pixels,
    "covered centres": _covered_centres,
    "touched pixels": _touched_pixels,
}
