"""A rule: the few choices that give all the weights of an axis, away from its border.

Each choice has a complexity, from 0 for the most usual to about 1 for a rare one. Of two rules that
fit equally well, the one with the lower sum wins.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from ... import kernels
from ...kernels import Cubic, Floor, Kernel, Lanczos, Linear, Mitchell, Nearest
from ..images import ImagePair, Lines, Sizes
from ..wording import GRID_WORDS
from .bands import WeightBand
from .other_kernels import Block, Ceiling, Overlap, Touched, WholePixels


@dataclass(frozen=True)
class Grid:
    words: str
    formula: str  # for x, where r is n/m or one over the factor
    line: Callable[[int, int, float], tuple[float, float]] = field(repr=False)  # slope and start
    complexity: float = 1

    @property
    def takes_factor(self) -> bool:
        return "r" in self.formula


CENTRES = Grid(GRID_WORDS["centers"], "(i + ½) r − ½", lambda n, m, r: (r, r / 2 - 0.5), 0)
ORIGIN = Grid(GRID_WORDS["origin"], "i r", lambda n, m, r: (r, 0), 0.1)
CORNERS = Grid(
    GRID_WORDS["corners"], "i (n − 1)/(m − 1)", lambda n, m, r: ((n - 1) / max(m - 1, 1), 0), 0.2
)
ENDS = Grid("ends aligned", "(i + 1) r − 1", lambda n, m, r: (r, r - 1), 0.7)
HALF_BACK = Grid("a grid half a pixel before the origin", "i r − ½", lambda n, m, r: (r, -0.5))
USUAL_GRIDS = (CENTRES, CORNERS, ORIGIN)
MIXED_STEPS = (
    Grid("origin aligned, with a short step", "i (n − 1)/m", lambda n, m, r: ((n - 1) / m, 0)),
    Grid("origin aligned, with a long step", "i n/(m − 1)", lambda n, m, r: (n / max(m - 1, 1), 0)),
)
KNOWN_GRIDS = (
    *USUAL_GRIDS,
    ENDS,
    HALF_BACK,
    Grid("a half-pixel shift up and left", "(i + ½) r", lambda n, m, r: (r, r / 2)),
    Grid("a half-pixel shift down and right", "(i + ½) r − 1", lambda n, m, r: (r, r / 2 - 1)),
    Grid("a grid half a pixel past the origin", "i r + ½", lambda n, m, r: (r, 0.5), 1.2),
    Grid("a grid one output past the origin", "(i + 1) r", lambda n, m, r: (r, r), 1.2),
    Grid("a grid one output before the origin", "(i − 1) r", lambda n, m, r: (r, -r), 1.2),
    Grid("a grid one pixel before the origin", "i r − 1", lambda n, m, r: (r, -1), 1.2),
    Grid("a grid one pixel past the origin", "i r + 1", lambda n, m, r: (r, 1), 1.2),
    *MIXED_STEPS,
)

COMMON_KERNELS: dict[Kernel, float] = {
    **dict.fromkeys([Nearest(), Floor()], 0),
    Linear(): 0.1,
    Overlap(): 0.15,
    **dict.fromkeys([Cubic(-0.5), Cubic(-0.75), Lanczos(3)], 0.2),
    Cubic(-1): 0.3,
    **dict.fromkeys([WholePixels(), Block()], 0.4),
}
KNOWN_KERNELS = COMMON_KERNELS | {
    **dict.fromkeys([Lanczos(2), Lanczos(4), Mitchell(), kernels.Spline()], 0.5),
    **dict.fromkeys([kernels.Hamming(), kernels.Lagrange()], 0.5),
    **dict.fromkeys([Touched(), Mitchell(1, 0), Cubic(-0.6), Cubic(0)], 0.6),
    **dict.fromkeys([Lanczos(5), kernels.Gaussian(), kernels.Omoms(), Ceiling()], 1),
}
UNRELATED = 0.5  # Any resize of the source has a lower `dissimilarity`, even that of noise.
TIES = {"up": 0, "down": 0.6, "even": 0.5, "odd": 0.3, "either": 1.1}


@dataclass(frozen=True)
class FixedPoint:
    """Positions that are rounded to multiples of 1/steps."""

    steps: int
    floored: bool = False

    def __call__(self, x: np.ndarray) -> np.ndarray:
        return np.floor(x * self.steps + (0 if self.floored else 0.5)) / self.steps


@dataclass(frozen=True)
class Rule:
    kernel: Kernel
    grid: Grid = CENTRES
    antialias: bool = False
    factor: float | None = None  # the scale that was asked for, used in place of m/n
    shift: float = 0  # added to the grid's positions
    ties: str = "up"  # "either" leaves each tie to floating-point error
    fixed_point: FixedPoint | None = None
    missing: int = 0  # -1 without the first neighbour, 1 without the last
    normalized: bool = True

    @property
    def picks(self) -> bool:
        return isinstance(self.kernel, Nearest | Floor | Ceiling)

    @property
    def lag(self) -> float:
        """How far Floor's pixel lies before the position, on average. Other kernels give 0."""
        return 0.5 if self.kernel == Floor() else 0

    @property
    def has_jumps(self) -> bool:
        """Whether the least change of position can change the weights a lot."""
        return self.picks or isinstance(self.kernel, WholePixels)

    @property
    def complexity(self) -> float:
        fitted = sum(map(_complexity_of_number, vars(self.kernel).values()))
        total = KNOWN_KERNELS.get(self.kernel, 0.5 + fitted) + self.grid.complexity
        total += TIES[self.ties] + 1.5 * (bool(self.fixed_point) + bool(self.missing))
        if self.factor:  # Many resizers take a factor, and most factors are short numbers.
            digits = _complexity_of_number(self.factor)
            total += digits if digits > 1 else digits / 2
        if self.shift:
            total += 1 + _complexity_of_number(2 * self.shift) + (0.2 if self.shift % 1 else 0)
        # These pairs of kernel and grid are rarer than their parts.
        if self.kernel == Floor() and self.grid in (CENTRES, ENDS):
            total += 0.7
        return total + (isinstance(self.kernel, Overlap | Touched) and self.grid != CENTRES)

    def plainer(self) -> Iterator["Rule"]:
        """The rule without one of its extras, for each of them."""
        for name, value in vars(Rule(self.kernel, self.grid, self.antialias)).items():
            if value != getattr(self, name) and name != "normalized":
                yield replace(self, **{name: value})

    def ratio(self, sizes: Sizes) -> float:
        return 1 / self.factor if self.factor else sizes[0] / sizes[1]

    def line(self, sizes: Sizes) -> tuple[float, float]:
        slope, start = self.grid.line(*sizes, self.ratio(sizes))
        return slope, start + self.shift

    def stretch(self, sizes: Sizes) -> float:
        if isinstance(self.kernel, Overlap | Touched):  # These also narrow when enlarging.
            return self.ratio(sizes)
        return max(self.ratio(sizes), 1) if self.antialias else 1

    def reach(self, sizes: Sizes) -> float:
        """In source pixels. A spline has no end, but is next to nothing after eight."""
        stretch = self.stretch(sizes)
        return min(self.kernel.reach(stretch), 8 * max(stretch, 1))

    def positions(self, outputs: np.ndarray, sizes: Sizes) -> np.ndarray:
        """The grid's positions, moved by 1e-8 to the side that ties go to."""
        slope, start = self.line(sizes)
        x = slope * outputs + start
        nudge: np.ndarray | float = -1e-8 if self.ties == "down" else 1e-8
        if self.ties in ("even", "odd"):
            nudge = np.where(np.floor(x + 1e-7) % 2 == (self.ties == "odd"), -1e-8, 1e-8)
        if isinstance(self.kernel, Ceiling):
            nudge = -nudge
        return (self.fixed_point(x + nudge) if self.fixed_point else x) + nudge

    def raw_weights(self, distances: np.ndarray, sizes: Sizes) -> np.ndarray:
        """The kernel's values at these distances, with no regard to their sum."""
        stretch = self.stretch(sizes)
        weights = self.kernel.stretched(distances, stretch) / max(stretch, 1)
        if self.missing:
            return weights * (-self.missing * distances < self.kernel.reach(stretch) - 1)
        return weights

    def taps(self, x: np.ndarray, sizes: Sizes) -> tuple[np.ndarray, np.ndarray]:
        """The neighbours of these positions, inside the image or not, and their weights."""
        reach = math.ceil(self.reach(sizes))
        neighbours = np.floor(x).astype(int)[:, None] + np.arange(1 - reach, reach + 1)
        weights = self.raw_weights(x[:, None] - neighbours, sizes)
        return neighbours, summing_to_one(weights) if self.normalized else weights

    def band(self, sizes: Sizes, outputs: np.ndarray) -> WeightBand:
        """The weights of these outputs, with the edge repeated."""
        neighbours, weights = self.taps(self.positions(outputs, sizes), sizes)
        real = neighbours.clip(0, sizes[0] - 1)
        band = WeightBand(sizes[0], real[:, 0], np.zeros(real.shape))
        return band.with_weights(band.placed(real, weights))

    def resized(self, images: ImagePair, lines: Lines) -> np.ndarray:
        """The values at these lines, with the edge repeated and nothing rounded."""
        down, across = map(self.band, images.sizes, lines)
        columns, matrix = across.matrix()
        return images.encoded(matrix @ down.apply(images.decoded_source, 0).take(columns, 1))

    def dissimilarity(self, images: ImagePair) -> float:
        """One minus the correlation between the result and what this rule gives."""
        lines = images.inner_lines
        seen, made = images.result_at(lines).astype(float), self.resized(images, lines)
        seen, made = seen - seen.mean(), made - made.mean()
        norms = np.linalg.norm(seen) * np.linalg.norm(made)
        return float(1 - np.vdot(seen, made) / (norms + 1e-30))


def summing_to_one(weights: np.ndarray) -> np.ndarray:
    sums = weights.sum(axis=-1, keepdims=True)
    return weights / np.where(np.abs(sums) < 1e-6, np.inf, sums)


def _complexity_of_number(value: float) -> float:
    """People type short numbers, or simple fractions."""
    if any(abs(each - round(each)) < 1e-9 for each in (value * 60, 1 / (value or 1))):
        return 0.8
    return 0.5 + 0.3 * next((places for places in (2, 3, 4) if value == round(value, places)), 6)
