"""A rule: the few choices that give all the weights of an axis, away from its border."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, fields, replace

import numpy as np

from ...kernels import (
    Cubic,
    Floor,
    Gaussian,
    Hamming,
    Kernel,
    Lagrange,
    Lanczos,
    Linear,
    Mitchell,
    Nearest,
    Omoms,
    Spline,
)
from ..wording import GRID_WORDS
from . import shapes
from .bands import Band

Sizes = tuple[int, int]  # n source samples, m outputs


@dataclass(frozen=True)
class Grid:
    words: str
    formula: str  # for x, where r is n/m or one over the factor
    line: Callable[[int, int, float], tuple[float, float]] = field(repr=False)  # slope and start
    oddity: float = 1

    @property
    def takes_factor(self) -> bool:
        return "r" in self.formula


CENTRES = Grid(GRID_WORDS["centers"], "(i + ½) r − ½", lambda n, m, r: (r, r / 2 - 0.5), 0)
ORIGIN = Grid(GRID_WORDS["origin"], "i r", lambda n, m, r: (r, 0), 0.1)
CORNERS = Grid(
    GRID_WORDS["corners"], "i (n − 1)/(m − 1)", lambda n, m, r: ((n - 1) / max(m - 1, 1), 0), 0.2
)
HALF_FORGOTTEN = Grid(
    "pixel centres with a half-pixel shift up and left", "(i + ½) r", lambda n, m, r: (r, r / 2)
)
HALF_TWICE = Grid(
    "pixel centres with a half-pixel shift down and right",
    "(i + ½) r − 1",
    lambda n, m, r: (r, r / 2 - 1),
)
HALF_BACK = Grid("a grid half a pixel before the origin", "i r − ½", lambda n, m, r: (r, -0.5))
ENDS = Grid("ends aligned", "(i + 1) r − 1", lambda n, m, r: (r, r - 1), 0.7)
USUAL_GRIDS = (CENTRES, CORNERS, ORIGIN)
GRIDS = (
    *USUAL_GRIDS,
    HALF_FORGOTTEN,
    HALF_TWICE,
    HALF_BACK,
    ENDS,
    Grid("a grid half a pixel past the origin", "i r + ½", lambda n, m, r: (r, 0.5), 1.2),
    Grid("a grid one output past the origin", "(i + 1) r", lambda n, m, r: (r, r), 1.2),
    Grid("a grid one output before the origin", "(i − 1) r", lambda n, m, r: (r, -r), 1.2),
    Grid("a grid one pixel before the origin", "i r − 1", lambda n, m, r: (r, -1), 1.2),
    Grid("a grid one pixel past the origin", "i r + 1", lambda n, m, r: (r, 1), 1.2),
    Grid("origin aligned, with a short step", "i (n − 1)/m", lambda n, m, r: ((n - 1) / m, 0)),
    Grid(
        "origin aligned, with a longer source", "i (n + 1)/m", lambda n, m, r: ((n + 1) / m, 0), 1.5
    ),
    Grid("origin aligned, with a long step", "i n/(m − 1)", lambda n, m, r: (n / max(m - 1, 1), 0)),
)

# Each with its oddity. Of two rules that fit equally well, the less odd one wins.
KNOWN_KERNELS: dict[Kernel, float] = {
    Nearest(): 0,
    Floor(): 0,
    Linear(): 0.1,
    shapes.Overlap(): 0.15,
    Cubic(-0.5): 0.2,
    Cubic(-0.75): 0.2,
    Lanczos(3): 0.2,
    Cubic(-1): 0.3,
    shapes.WholePixels(): 0.4,
    shapes.Block(): 0.4,
    **dict.fromkeys([Lanczos(2), Lanczos(4), Mitchell(), Spline(), Hamming(), Lagrange()], 0.5),
    **dict.fromkeys([shapes.Touched(), Mitchell(1, 0), Cubic(-0.6), Cubic(0)], 0.6),
    **dict.fromkeys([Lanczos(5), Gaussian(), Omoms(), Hamming(3), Hamming(4)], 0.9),
    **dict.fromkeys([shapes.ShortGaussian(), shapes.Binomial()], 0.8),
    **dict.fromkeys([shapes.QuadraticSpline(), shapes.QuarticSpline(), shapes.QuinticSpline()], 1),
    **dict.fromkeys([shapes.Quadratic(), shapes.Cosine(), shapes.Ceiling()], 1),
    shapes.ReversedLinear(): 1,
}
_PICKERS = (Nearest, Floor, shapes.Ceiling)
TIES = {"up": 0, "down": 0.6, "even": 0.5, "odd": 0.3, "either": 1.1}


@dataclass(frozen=True)
class Steps:
    """Numbers cut to multiples of 1/count, as fixed-point arithmetic does."""

    count: int
    floored: bool = False
    keeps_sum: bool = False  # Rows of weights are scaled first, so that they still sum to one.

    def __call__(self, values: np.ndarray) -> np.ndarray:
        if self.keeps_sum:
            values, change = summing_to_one(values) * self.count, 0.125
            scales = np.ones((*values.shape[:-1], 1))
            for _ in range(10):  # by bisection
                scales -= change * np.sign(
                    np.rint(values * scales).sum(-1, keepdims=True) - self.count
                )
                change /= 2
            return np.rint(values * scales) / self.count
        return np.floor(values * self.count + (0 if self.floored else 0.5)) / self.count


@dataclass(frozen=True)
class Rule:
    kernel: Kernel
    grid: Grid = CENTRES
    antialias: bool = False
    factor: float | None = None  # the scale that was asked for, used in place of m/n
    shift: float = 0  # added to the grid's positions
    width: float = 1  # widens the kernel further
    ties: str = "up"  # "either" leaves each tie to floating-point error
    position_steps: Steps | None = None
    weight_steps: Steps | None = None
    missing: int = 0  # -1 without the first tap, 1 without the last
    normalized: bool = True

    @property
    def picks(self) -> bool:
        return isinstance(self.kernel, _PICKERS)

    @property
    def has_jumps(self) -> bool:
        """Whether the least change of position can change the weights a lot."""
        return self.picks or isinstance(self.kernel, shapes.WholePixels)

    @property
    def oddities(self) -> float:
        fitted = sum(map(_oddity_of_number, self.numbers.values()))
        kernel = KNOWN_KERNELS.get(self.kernel, 4 if self.is_table else 0.5 + fitted)
        extras = [self.position_steps, self.weight_steps, self.missing]
        numbers = [self.factor or 0, self.shift * 2, self.width - 1]
        is_round = self.factor is not None and _oddity_of_number(self.factor) < 1
        return (
            kernel
            + self.grid.oddity
            + TIES[self.ties]
            + 1.5 * sum(map(bool, extras))
            + sum(_oddity_of_number(each) for each in numbers if each)
            - 0.4 * is_round
            + bool(self.shift)
            + 0.2 * bool(self.shift % 1)
            + 0.7 * (self.kernel == Floor() and self.grid in (CENTRES, ENDS))
            + 1.0 * (isinstance(self.kernel, shapes.Footprint) and self.grid != CENTRES)
            + 2 * (self.width != 1)
        )

    @property
    def outline(self) -> tuple:
        """What people would call it."""
        return self.kernel, self.grid, self.antialias

    def free_numbers(self, sizes: list[Sizes]) -> int:
        """One for each choice, and for each number that was fitted."""
        extras = self.factor, self.shift, self.width != 1, self.position_steps, self.weight_steps
        count = 2 + len(self.numbers) + sum(map(bool, (*extras, self.missing)))
        if isinstance(self.kernel, shapes.Table):  # A scale such as 2 uses few of its values.
            fractions = {
                f for n, m in sizes for f in (self.positions(np.arange(m), (n, m)) % 1).round(6)
            }
            used = len(fractions) * 2 * self.kernel.reach(max(map(self.stretch, sizes)))
            count += min(sum(map(bool, self.kernel.values)), int(used))
        return count

    def plainer(self) -> Iterator["Rule"]:
        """The rule without one of its extras, for each of them."""
        plain = Rule(self.kernel, self.grid, self.antialias)
        for name, value in vars(plain).items():
            if value != getattr(self, name) and name != "normalized":
                yield replace(self, **{name: value})

    @property
    def is_table(self) -> bool:
        return isinstance(self.kernel, shapes.Table)

    @property
    def numbers(self) -> dict[str, float]:
        """The kernel's own, such as `a`."""
        named = () if self.is_table else fields(self.kernel)
        return {each.name: getattr(self.kernel, each.name) for each in named}

    def ratio(self, sizes: Sizes) -> float:
        return 1 / self.factor if self.factor else sizes[0] / sizes[1]

    def line(self, sizes: Sizes) -> tuple[float, float]:
        slope, start = self.grid.line(*sizes, self.ratio(sizes))
        return slope, start + self.shift

    def stretch(self, sizes: Sizes) -> float:
        if isinstance(self.kernel, shapes.Footprint):
            return self.ratio(sizes) * self.width
        return max(self.ratio(sizes), 1) * self.width if self.antialias else self.width

    def reach(self, sizes: Sizes) -> float:
        """In source pixels. A spline has no end, but is next to nothing after eight."""
        stretch = self.stretch(sizes)
        return min(self.kernel.reach(stretch), 8 * max(stretch, 1))

    def positions(self, outputs: np.ndarray, sizes: Sizes) -> np.ndarray:
        """A hair to one side of the grid's, which decides the ties."""
        slope, start = self.line(sizes)
        x = slope * outputs + start
        hair: np.ndarray | float = -1e-8 if self.ties == "down" else 1e-8
        if self.ties in ("even", "odd"):
            hair = np.where(np.floor(x + 1e-7) % 2 == (self.ties == "odd"), -1e-8, 1e-8)
        if isinstance(self.kernel, shapes.Ceiling):
            hair = -hair
        return (self.position_steps(x + hair) if self.position_steps else x) + hair

    def raw_weights(self, distances: np.ndarray, sizes: Sizes) -> np.ndarray:
        """The kernel's values at these distances, with no regard to their sum."""
        stretch = self.stretch(sizes)
        weights = self.kernel.stretched(distances, stretch) / max(stretch, 1)
        if self.missing:
            weights = weights * (-self.missing * distances < self.kernel.reach(stretch) - 1)
        return self.weight_steps(weights) if self.weight_steps else weights

    def taps(self, x: np.ndarray, sizes: Sizes) -> tuple[np.ndarray, np.ndarray]:
        """The neighbours of these positions, inside the image or not, and their weights."""
        reach = math.ceil(self.reach(sizes))
        neighbours = np.floor(x).astype(int)[:, None] + np.arange(-reach, reach + 2)
        weights = self.raw_weights(x[:, None] - neighbours, sizes)
        return neighbours, summing_to_one(weights) if self.normalized else weights

    def band(self, sizes: Sizes, outputs: np.ndarray) -> Band:
        """The weights of these outputs, with the edge repeated."""
        n = sizes[0]
        neighbours, weights = self.taps(self.positions(outputs, sizes), sizes)
        real = neighbours.clip(0, n - 1)
        band = Band(n, real[:, 0], np.zeros(real.shape))
        return band.holding(band.gathered(real, weights))


def summing_to_one(weights: np.ndarray) -> np.ndarray:
    sums = weights.sum(axis=-1, keepdims=True)
    return weights / np.where(np.abs(sums) < 1e-6, np.inf, sums)


def _oddity_of_number(value: float) -> float:
    """People type short numbers, or simple fractions."""
    if any(abs(each - round(each)) < 1e-9 for each in (value * 60, 1 / (value or 1))):
        return 0.8
    return 0.5 + 0.3 * next((places for places in (2, 3, 4) if value == round(value, places)), 6)
