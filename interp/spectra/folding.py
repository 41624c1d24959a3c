"""Folding, or aliasing: stripes that are too fine for a shrunk image reappear as coarser ones."""

from dataclasses import replace

import numpy as np

from ..engine.lazy import LazyResize
from ..engine.rasters import WHOLE
from ..weights import Axis

_OUTPUTS = 32  # enough to average over the positions of a new pixel between the old ones


def folded(
    fine_detail: np.ndarray, rows: Axis, columns: Axis, shape: tuple[int, ...]
) -> np.ndarray:
    """What a shrink to this shape makes of the detail outside its band. Ideally nothing is left.

    A kernel is linear, so this is exactly the part of its result that comes from that detail.
    """
    rows, columns = (
        replace(axis, n=fine_detail.shape[side], m=shape[side])
        for side, axis in enumerate((rows, columns))
    )
    return LazyResize(fine_detail, rows, columns)[WHOLE]


def shrink_response(axis: Axis, frequencies: np.ndarray) -> np.ndarray:
    """The share of a wave's contrast that a shrink keeps, by its cycles per pixel of the result.

    It comes from the actual weights, so it also holds for a kernel that is not widened.

    >>> from interp.kernels import as_kernel
    >>> shrink_response(Axis(8, 4, as_kernel("box")), np.array([0, 0.5, 1])).round(3).tolist()
    [1.0, 0.707, 0.0]
    """
    weights = replace(axis, edge="edge").taps(np.arange(min(axis.m, _OUTPUTS)))[1]
    distances = np.arange(weights.shape[1]) * axis.m / axis.n
    gains = weights @ np.exp(-2j * np.pi * np.outer(distances, frequencies))
    return np.sqrt(np.mean(np.abs(gains) ** 2, axis=0))
