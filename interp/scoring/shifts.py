"""How far a result lies from where its small image says that it should.

Both images are blurred until the choice of kernel hardly shows. What differs then is the shift
times the slope, and least squares finds the shift (the method of Lucas and Kanade).
"""

from dataclasses import dataclass

import numpy as np

from ..engine.rasters import Raster
from ..grids import GRIDS, positions
from ..viewing.shades import brightness
from .pairs import Pair

_BANDS, _PROBES = 6, 20  # A large image is probed in this many bands each way, of this many points.
_LEAST_PROBES = 8
_STEPS = 6
# A shift must account for this share of the difference, and a simpler one may miss that much of it.
_EXPLAINED, _MISSED = 0.7, 0.03

Ends = tuple[float, float]


@dataclass(frozen=True)
class Shift:
    """How far the picture has moved, in the result's pixels, at the first and at the last one."""

    down: Ends
    right: Ends
    grid: str | None = None  # the grid whose use would move it so

    @property
    def largest(self) -> float:
        return max(map(abs, (*self.down, *self.right)))


class _Side:
    """One axis, measured in pixels of the small image."""

    def __init__(self, n: int, m: int, grid: str) -> None:
        self.n, self.m, self.places = n, m, positions(n, m, grid)
        self.step = float(np.ptp(self.places)) / max(m - 1, 1)
        self.sigma = max(self.step, 1)
        # No edge rule shows this far inside.
        probes = np.arange(4 * self.sigma, n - 1 - 4 * self.sigma, self.sigma)
        if len(probes) > _BANDS * _PROBES:
            starts = (np.arange(_BANDS) + 0.5) * len(probes) / _BANDS - _PROBES / 2
            probes = probes[starts.astype(int)[:, None] + np.arange(_PROBES)].ravel()
        self.probes = probes

    def ramps(self) -> np.ndarray:
        """What a shift of one result pixel, at the first or the last pixel, does at each probe."""
        along = (self.probes - self.places[0]) / np.ptp(self.places)
        return -self.step * np.stack([1 - along, along])

    def ends_on(self, grid: str) -> np.ndarray:
        return (self.places - positions(self.n, self.m, grid))[[0, -1]] / self.step

    def near_probes(self, places: np.ndarray, sigmas: float) -> np.ndarray:
        """The indices of those places that lie within so many sigmas of a probe."""
        first, last = (
            np.searchsorted(self.probes, places + way * sigmas * self.sigma) for way in (-1, 1)
        )
        return np.flatnonzero(first < last)

    def blur(self, places: np.ndarray, moved: np.ndarray | float = 0) -> np.ndarray:
        """Weights from places to probes: a Gaussian's, then its first and second derivative's."""
        x = (places - (self.probes + moved)[:, None]) / self.sigma
        weights = np.exp(-0.5 * np.minimum(x * x, 100))
        weights /= weights.sum(axis=1, keepdims=True)
        orders = weights * np.stack([x / self.sigma, x * x])
        return np.stack([weights, *(orders - weights * orders.sum(axis=2, keepdims=True))])


def find_shift(result: Raster, pair: Pair) -> Shift | None:
    """The simplest shift that explains how the result differs from the small image, if one does."""
    rows, columns = sides = [
        _Side(pair.small.shape[axis], pair.shape[axis], pair.conventions.grid) for axis in (0, 1)
    ]
    if min(len(side.probes) for side in sides) < _LEAST_PROBES:
        return None
    fit = _Fit(result, pair, rows, columns)
    free = fit.best(np.eye(4))
    unmoved, least = fit.error(np.zeros(4)), fit.error(free)
    if least >= (1 - _EXPLAINED) * unmoved:
        return None

    simpler: list[tuple[np.ndarray, str | None]] = [
        (np.concatenate([side.ends_on(grid) for side in sides]), grid) for grid in GRIDS
    ]
    simpler.append((fit.best(np.array([[1, 1, 0, 0], [0, 0, 1, 1]])), None))
    enough = least + _MISSED * unmoved
    ends, grid = next((each for each in simpler if fit.error(each[0]) <= enough), (free, None))
    top, bottom, left, right = ends.tolist()
    return Shift((top, bottom), (left, right), grid)


class _Fit:
    """The result at the probes, against the small image moved by four ends: as in `Shift`."""

    def __init__(self, result: Raster, pair: Pair, rows: _Side, columns: _Side) -> None:
        self.rows, self.columns = rows, columns
        alpha, sides = pair.conventions.alpha, (rows, columns)
        self.down, self.across = (side.near_probes(np.arange(side.n), 7) for side in sides)
        self.small = _grey_at(pair.small, self.down, self.across, alpha)
        down, across = (side.near_probes(side.places, 4.5) for side in sides)
        grey = _grey_at(result, down, across, alpha)
        blurred = rows.blur(rows.places[down])[0] @ grey @ columns.blur(columns.places[across])[0].T
        self.target = blurred.ravel()

    def error(self, ends: np.ndarray) -> float:
        return float(np.square(self._linearized(ends)[0]).sum())

    def best(self, freedoms: np.ndarray) -> np.ndarray:
        """The mix of these rows of ends that fits best, by Gauss-Newton steps."""
        ends = np.zeros(4)
        for _ in range(_STEPS):
            gaps, slopes = self._linearized(ends)
            # A direction that the picture hardly shows, such as along stripes, stays at zero.
            step = np.linalg.lstsq(slopes @ freedoms.T, gaps, rcond=0.05)[0] @ freedoms
            ends += step
            if np.abs(step).max() < 0.01:
                break
        return ends

    def _linearized(self, ends: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """What is left to explain, and how each of the ends would change the picture."""
        down, across = self.rows.ramps(), self.columns.ramps()
        mixed = self.rows.blur(self.down, ends[:2] @ down) @ self.small
        columns = self.columns.blur(self.across, ends[2:] @ across).transpose(0, 2, 1)
        value, slope_down, curve_down = mixed @ columns[0]
        slope_across, curve_across = mixed[0] @ columns[1:]
        # Brightness, contrast and sharpness are the result's own affair, so they are fitted away.
        harmless = np.stack([np.ones_like(value), value, curve_down, curve_across]).reshape(4, -1).T
        slopes = np.concatenate([down[:, :, None] * slope_down, across[:, None] * slope_across])
        wanted = np.vstack([self.target, slopes.reshape(4, -1)]).T
        wanted -= harmless @ np.linalg.lstsq(harmless, wanted, rcond=1e-9)[0]
        return wanted[:, 0], wanted[:, 1:]


def _grey_at(image: Raster, rows: np.ndarray, columns: np.ndarray, alpha: bool) -> np.ndarray:
    def runs(indices: np.ndarray) -> list[slice]:
        parts = np.split(indices, np.flatnonzero(np.diff(indices) > 1) + 1)
        return [slice(int(part[0]), int(part[-1]) + 1) for part in parts]

    return np.block(
        [
            [brightness(image[down, across], alpha) for across in runs(columns)]
            for down in runs(rows)
        ]
    )
