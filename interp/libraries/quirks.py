"""The small differences between other programs' weights and those of `interp.weights`."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ..grids import exact_positions
from ..weights import Axis
from .areas import AREA_RULES

# The source index for outputs i, of m from n. In exact arithmetic each is `nearest` or
# `floor`. They differ in the order of their floating-point steps, which decides ties.
TIE_RULES: dict[str, Callable[[np.ndarray, int, int], np.ndarray]] = {
    "pillow": lambda i, n, m: np.cumsum(np.r_[n / m / 2, np.full(m - 1, n / m)])[i],
    "centre times ratio": lambda i, n, m: (i + 0.5) * (n / m),
    "centre over scale": lambda i, n, m: (i + 0.5) / (m / n),
    "skimage": lambda i, n, m: (i + 0.5) * (n / m) - 0.5 + 0.5,
    "times ratio": lambda i, n, m: i * (n / m),
    "over scale": lambda i, n, m: i / (m / n),
    "opencv": lambda i, n, m: i * (1 / (m / n)),
    "pytorch": lambda i, n, m: i.astype(np.float32) * (np.float32(n) / np.float32(m)),
    "pytorch, double": lambda i, n, m: (i * (n / m)).astype(np.float32),
    "pytorch exact": lambda i, n, m: _single((i + 0.5) * _single(n / m)),
    "pytorch exact, double": lambda i, n, m: _single((i + 0.5) * (n / m)),
}


def _single(values: np.ndarray | float) -> np.ndarray:
    return np.asarray(values, np.float32).astype(float)


# The `centers` grid with steps in single precision, which moves far pixels by up to 1e-4.
FLOAT32_POSITIONS: dict[str, Callable[[np.ndarray, float], np.ndarray]] = {
    "position": lambda centres, ratio: _single(centres * ratio - 0.5),
    "ratio and position": lambda centres, ratio: _single(centres * _single(ratio) - 0.5),
    "ratio and centre": lambda centres, ratio: _single(centres * _single(ratio)) - 0.5,
}


@dataclass(frozen=True)
class Quirks:
    ties: str | None = None  # for a picker: "down", "even", or a name in TIE_RULES
    factor: Fraction | None = None  # the scale that was asked for, used in place of m/n
    half_shifts: int = 0  # positions are off by this many half source pixels
    fixed_point: str | None = None  # weights have "11 bits" or "22 bits", or fill an "int16"
    float32: str | None = None  # a name in FLOAT32_POSITIONS
    gaussian: bool = False  # shrinking starts with a Gaussian blur of σ = (n/m - 1)/2
    negative_indices: bool = False  # only the near border wraps, as Python's image[-1] does
    area: str | None = None  # a name in AREA_RULES, which replaces the kernel


NO_QUIRKS = Quirks()


@dataclass(frozen=True)
class QuirkyAxis(Axis):
    quirks: Quirks = NO_QUIRKS

    @property
    def stretch(self) -> float:
        factor = self.quirks.factor
        return max(float(1 / factor), 1) if factor and self.antialias else super().stretch

    @property
    def blurs(self) -> bool:
        return self.quirks.gaussian and self.n > self.m

    @property
    def copies(self) -> bool:
        return super().copies and not self.blurs

    def positions(self, outputs: np.ndarray) -> tuple[np.ndarray, int]:
        m, n = self.quirks.factor.as_integer_ratio() if self.quirks.factor else (self.m, self.n)
        numerators, denominator = exact_positions(outputs, n, m, self.grid)
        if self.quirks.float32:
            return FLOAT32_POSITIONS[self.quirks.float32](outputs + 0.5, n / m), 1
        return 2 * numerators + self.quirks.half_shifts * denominator, 2 * denominator

    def taps(self, outputs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        quirks = self.quirks
        if quirks.area:
            neighbours, weights = AREA_RULES[quirks.area](outputs[:, None], self.n, self.m)
        else:
            neighbours, weights = super().taps(outputs)
        if quirks.ties:
            neighbours = self._picked(outputs, quirks.ties)[:, None]
        if quirks.negative_indices:
            neighbours = np.minimum(neighbours, self.n - 1)
        if quirks.fixed_point == "int16":
            weights = _to_bits(_merged(neighbours, weights, self.n), self._int16_bits)
        elif quirks.fixed_point == "11 bits":
            weights = np.round(_single(weights) * 2**11) / 2**11
        elif quirks.fixed_point:
            weights = _to_bits(weights, 22)
        if self.blurs:
            return _blurred(neighbours, weights, sigma=(self.n / self.m - 1) / 2)
        return neighbours, weights

    @cached_property
    def _int16_bits(self) -> int:
        """As many binary places as leave the axis's largest weight within an int16."""
        largest = _merged(*super().taps(np.arange(self.m)), self.n).max()
        return min(math.ceil(math.log2((2**15 - 0.5) / largest)) - 1, 22)

    def _picked(self, outputs: np.ndarray, ties: str) -> np.ndarray:
        if ties in TIE_RULES:
            chosen = np.floor(TIE_RULES[ties](outputs, self.n, self.m))
        else:
            x = np.divide(*self.positions(outputs))
            chosen = np.round(x) if ties == "even" else np.ceil(x - 0.5)
        return chosen.astype(np.int64).clip(0, self.n - 1)


def _to_bits(weights: np.ndarray, bits: int) -> np.ndarray:
    return np.sign(weights) * np.floor(np.abs(weights) * 2**bits + 0.5) / 2**bits


def _merged(neighbours: np.ndarray, weights: np.ndarray, n: int) -> np.ndarray:
    """The weights of outside neighbours, added to that of the edge sample which they repeat."""
    targets = (neighbours.clip(0, n - 1) - neighbours[:, :1]).clip(0, weights.shape[1] - 1)
    merged = np.zeros_like(weights)
    np.add.at(merged, (np.arange(len(weights))[:, None], targets), weights)
    return merged


def _blurred(
    neighbours: np.ndarray, weights: np.ndarray, sigma: float
) -> tuple[np.ndarray, np.ndarray]:
    """Blurring and then interpolating is one filter: the convolution of the two."""
    radius = int(4 * sigma + 0.5)
    bell = np.exp(-0.5 * (np.arange(-radius, radius + 1) / sigma) ** 2)
    count = weights.shape[1]
    shifted_bells = [np.pad(bell, (tap, count - 1 - tap)) for tap in range(count)]
    combined = np.einsum("ot,tw->ow", weights, shifted_bells) / bell.sum()
    return neighbours[:, :1] - radius + np.arange(count + 2 * radius), combined
