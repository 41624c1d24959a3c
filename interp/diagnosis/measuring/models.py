"""What every model of a resizer can do: give pixels, and say how well they fit."""

from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cache, cached_property
from typing import Self

import numpy as np

from ...kernels import Floor, Kernel, Linear, Nearest
from .pair import Lines, Pair
from .rules import Rule
from .storing import Storing

LEAST_SHARE = 0.99  # of the values, that an explanation gets to within one level
CLOSE_SHARE = 0.9  # With more than this, a model that is no explanation is still worth naming.
PIXELS_PER_NUMBER = 10  # at least, for each of its free numbers
_STRIP = 200_000  # pixels predicted at once
FILLS: dict[str, Kernel | float] = {
    "black": 0,
    "white": 1,
    "copied from the pixel before": Floor(),
    "copied from the nearest pixel": Nearest(),
    "bilinear": Linear(),
}


@dataclass(frozen=True, eq=False)
class Frame:
    """Lines at the border that a separate branch of the resizer fills in."""

    fill: str
    lines: Lines


@dataclass(frozen=True, eq=False)
class Model:
    pair: Pair
    rule: Rule  # across, if the axes differ
    _: KW_ONLY
    storing: Storing = field(default_factory=Storing)
    frame: Frame | None = None

    def sums(self, lines: Lines, storing: Storing) -> np.ndarray:
        """The values at these rows and columns of the result, before they are stored."""
        raise NotImplementedError

    @property
    def free_numbers(self) -> int:
        """How many numbers were chosen to fit: each side's edge rule counts as one."""
        return self.rule.free_numbers(self.pair.sizes) + 5 + 4 * bool(self.frame)

    @property
    def misses_the_size(self) -> bool:
        """Whether no rounding of its factor gives the result's size."""
        factor = self.rule.factor
        return bool(factor and abs(self.pair.sizes[1][0] * factor - self.pair.sizes[1][1]) > 1.5)

    @property
    def oddities(self) -> float:
        return self.rule.oddities + self.storing.oddities + 2 * bool(self.frame)

    def pixels(self, lines: Lines) -> np.ndarray:
        pixels = self._stored(self.sums(lines, self.storing), self.storing)
        if self.frame:
            rows, columns = map(np.isin, lines, self.frame.lines)
            if rows.any():
                pixels[rows] = self._filled(self.frame.fill, (lines[0][rows], lines[1]))
            if columns.any():
                pixels[:, columns] = self._filled(self.frame.fill, (lines[0], lines[1][columns]))
        return pixels

    def predicted(self) -> np.ndarray:
        """Every pixel, arranged as the result is."""
        rows, columns = (np.arange(m) for _, m in self.pair.sizes)
        count = min(len(rows) * len(columns) // _STRIP + 1, len(rows))
        strips = [self.pixels((part, columns)) for part in np.array_split(rows, count)]
        return self.pair.arranged(np.concatenate(strips))

    def errors(self, lines: Lines) -> np.ndarray:
        """In levels."""
        return self._errors(self.pixels(lines), lines, self.storing)

    @cached_property
    def _probed(self) -> np.ndarray:
        return self.errors(self.pair.probes)

    @property
    def share(self) -> float:
        """Of the probed values, those within one level."""
        return float(np.mean(self._probed <= 1))

    @property
    def error(self) -> float:
        return _mean_square(self._probed)

    @property
    def cost(self) -> float:
        """An oddity must take a tenth off the error, and free numbers must earn their place."""
        # Whether a sum of 128 is truncated to 127 is up to floating-point error.
        chance = 0.05 if self.storing.rounding == "truncate" else 0.002
        height, width, channels = self.pair.result.shape
        free = self.free_numbers / (height * width)
        falls_short = self.share < LEAST_SHARE + 0.002 or free > 1 / PIXELS_PER_NUMBER
        price = 0.1 * self.oddities + 12 * free / channels + 0.6 * falls_short
        return float(np.log(self.error + chance)) + price

    def stored_best(self, ways: list[Storing], lines: Lines) -> Self:
        """The model with the plainest of these ways of storing that fits."""

        @cache
        def sums(first_axis: int | None, between: str) -> np.ndarray:
            return self.sums(lines, Storing(first_axis=first_axis, between=between))

        def cost(way: Storing) -> float:
            pixels = self._stored(sums(way.first_axis, way.between), way)
            error = _mean_square(self._errors(pixels, lines, way))
            return (error + 5e-4) * (1 + 0.2 * way.oddities)

        return replace(self, storing=min(ways, key=cost))

    def framed(self) -> Self:
        """The model with the fill that mends most of its wrong lines at the border, if any does."""
        mended: dict[str, list[np.ndarray]] = {fill: [] for fill in FILLS}
        for axis, (n, m) in enumerate(self.pair.sizes):
            depth = min(int(4 * max(m / n, 1)) + 1, m // 2 + 1)
            outer = np.unique(np.r_[:depth, m - depth : m].clip(0, m - 1))
            inner = self.pair.few_probes[1 - axis]
            lines = (inner, outer) if axis else (outer, inner)
            misses = (self.errors(lines) > 1).mean(axis=(1 - axis, 2))
            for fill, found in mended.items():
                left = self._errors(self._filled(fill, lines), lines, self.storing) > 1
                found.append(outer[left.mean(axis=(1 - axis, 2)) < np.minimum(misses / 3, 0.05)])
        frames = [Frame(fill, (rows, columns)) for fill, (rows, columns) in mended.items()]
        models = [replace(self, frame=each) for each in frames if any(map(len, each.lines))]
        return min([self, *models], key=lambda model: model.cost)

    def _filled(self, fill: str, lines: Lines) -> np.ndarray:
        way = FILLS[fill]
        if isinstance(way, Kernel):
            rule = Rule(way, self.rule.grid, factor=self.rule.factor, shift=self.rule.shift)
            return self.storing.final(self.pair.resized(rule, lines), self.pair.evidence)
        return np.full_like(self.pair.seen(lines), way * self.pair.evidence.white)

    def _stored(self, sums: np.ndarray, storing: Storing) -> np.ndarray:
        return storing.final(self.pair.encoded(sums), self.pair.evidence)

    def _errors(self, pixels: np.ndarray, lines: Lines, storing: Storing) -> np.ndarray:
        gaps = self.pair.evidence.errors(pixels, self.pair.seen(lines), storing.wraps)
        return gaps / self.pair.level


def _mean_square(errors: np.ndarray) -> float:
    """Large errors count as middling ones, so that a few of them cannot decide."""
    return float(np.mean(errors.clip(0, 6) ** 2))
