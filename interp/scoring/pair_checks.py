"""Checks of a given pair: whether its two images show the same scene, and on which grid."""

from dataclasses import replace
from itertools import product

import numpy as np

from ..engine.rasters import WHOLE, window_around
from ..grids import GRIDS
from ..resizing import Conventions
from ..viewing.shades import brightness
from .pairs import Pair

_THUMBNAIL_SIDE, _LEAST_SIDE = 48, 12
_LEAST_LIKENESS = 0.4  # A true pair has nearly 1, and two unrelated photos have nearly 0.
_CLEARLY_LOWER = 0.8  # of the squared error, which is about 1 dB
_PROBE_SIDE = 128


def are_unrelated(first: np.ndarray, second: np.ndarray, alpha: bool = False) -> bool:
    """Whether two images, of any sizes, have their edges in different places.

    Their levels would not tell: any two landscapes are bright above and dark below.
    """
    height, width = (min(first.shape[axis], second.shape[axis], _THUMBNAIL_SIDE) for axis in (0, 1))
    if min(height, width) < _LEAST_SIDE:
        return False
    one, other = (_slopes(image, (height, width), alpha) for image in (first, second))
    return bool(one @ other < _LEAST_LIKENESS * np.linalg.norm(one) * np.linalg.norm(other))


def pair_on_better_grid(pair: Pair, truth: np.ndarray) -> Pair | None:
    """The pair on the grid where bicubic comes closest to the whole true image.

    None unless that is clearly closer than on the pair's own grid.
    """
    shape = truth.shape[0], truth.shape[1]
    candidates = (
        replace(
            pair, shape=shape, reference=truth, conventions=replace(pair.conventions, grid=grid)
        )
        for grid in GRIDS
    )
    errors = {candidate: _probed_error(candidate) for candidate in candidates}
    best = min(errors, key=errors.__getitem__)
    return best if errors[best] < _CLEARLY_LOWER * _probed_error(pair) else None


def _slopes(image: np.ndarray, shape: tuple[int, int], alpha: bool) -> np.ndarray:
    """The differences between neighbours in a thumbnail. They are exactly 0 for a flat image."""
    thumbnail = Conventions(alpha=alpha).resized(image, shape, "bilinear", image.dtype)[WHOLE]
    levels = brightness(thumbnail, alpha)
    return np.concatenate([np.diff(levels, axis=axis).ravel() for axis in (0, 1)])


def _probed_error(pair: Pair) -> float:
    """Bicubic's mean squared error in nine windows, which is enough to rank the grids."""
    assert pair.reference is not None
    result, errors = pair.enlarged("bicubic"), []
    for down, across in product((1, 3, 5), repeat=2):
        row, column = pair.shape[0] * down // 6, pair.shape[1] * across // 6
        window = window_around(row, column, (_PROBE_SIDE, _PROBE_SIDE), pair.shape)
        comparison = replace(pair, reference=pair.reference[window]).comparison(result[window], 1)
        assert comparison
        errors.append(comparison.score("mse"))
    return float(np.mean(errors))
