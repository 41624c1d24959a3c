"""The two images as the measurement needs them, and a rough resize to start from."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from ...kernels import Cubic, Floor, Linear, Nearest
from ...levels import Encoding
from ..evidence import Evidence, arranged, arrangements
from .rules import CENTRES, ENDS, ORIGIN, USUAL_GRIDS, Rule, Sizes

Lines = tuple[np.ndarray, np.ndarray]  # some rows and some columns of the result
_PLAIN = Rule(Linear(), antialias=True)


@dataclass(frozen=True, eq=False)
class Pair:
    """The result is turned back, and its channels put back, to lie as the source does."""

    evidence: Evidence
    transposed: bool = False
    swapped: bool = False  # red and blue
    linear_light: bool = False
    premultiplied: bool = False
    start: Rule = _PLAIN

    @cached_property
    def source(self) -> np.ndarray:
        return self.decoded(self.evidence.source)

    @cached_property
    def result(self) -> np.ndarray:
        return self.arranged(self.evidence.result)

    @property
    def level(self) -> float:
        return self.evidence.tolerance

    @property
    def sizes(self) -> list[Sizes]:
        """(n, m) down and across."""
        return [(self.evidence.source.shape[axis], self.result.shape[axis]) for axis in (0, 1)]

    @property
    def shrinks(self) -> bool:
        return any(n > m for n, m in self.sizes)

    @property
    def stretch(self) -> float:
        return max(1, *(n / m for n, m in self.sizes))

    @property
    def round_factor(self) -> float | None:
        factor = self.evidence.round_factor(self.transposed)
        return float(factor) if factor else None

    def arranged(self, pixels: np.ndarray) -> np.ndarray:
        """From the source's arrangement to the result's, or back."""
        return arranged(pixels, self.transposed, self.swapped)

    def decoded(self, pixels: np.ndarray) -> np.ndarray:
        """The numbers that the resizer averaged, on the scale of the levels."""
        if not (self.linear_light or self.premultiplied):
            return pixels
        return self._encoding.decode(pixels, np.float32) * self._unit

    def encoded(self, values: np.ndarray) -> np.ndarray:
        if self.linear_light or self.premultiplied:
            values = values / self._unit
            self._encoding.encode(values)
        return values

    @property
    def _encoding(self) -> Encoding:
        white = self.evidence.white
        return Encoding(white, white, self.premultiplied, self.linear_light)

    @property
    def _unit(self) -> float:
        return self.evidence.white if self.linear_light else 1

    def busiest(self, count: int, margin: float = 0) -> Lines:
        """Lines that stand for all: the busiest of each stretch, `margin` source pixels in."""
        lines = []
        for axis, (n, m) in enumerate(self.sizes):
            busy, lit = self.evidence.line_activity[axis ^ self.transposed]
            depth = min(int(margin * max(m / n, 1)), m // 4)
            usable = depth + np.flatnonzero(lit[depth : m - depth])
            usable = usable if len(usable) else np.arange(m)
            parts = np.array_split(usable, min(len(usable), count))
            picks = np.array([part[busy[part].argmax()] for part in parts])
            # Where the weights jump, the busiest lines all share a fraction. So half move on a bit.
            picks[1::2] += np.arange(len(picks) // 2) % math.ceil(m / n)
            lines.append(
                np.unique(usable[np.searchsorted(usable, picks).clip(max=len(usable) - 1)])
            )
        return lines[0], lines[1]

    @cached_property
    def probes(self) -> Lines:
        """Enough lines to outnumber the weights of one output several times."""
        return self.busiest(int(np.clip(40 * self.stretch, 160, 800) / self.result.shape[2]))

    @cached_property
    def few_probes(self) -> Lines:
        return self.busiest(24, margin=4)

    def seen(self, lines: Lines) -> np.ndarray:
        return self.result[np.ix_(*lines)]

    def resized(self, rule: Rule, lines: Lines) -> np.ndarray:
        """What a rule gives at these lines, with the edge repeated and nothing rounded."""
        down, across = (rule.band(*each) for each in zip(self.sizes, lines, strict=True))
        samples, matrix = across.matrix()
        return self.encoded(matrix @ down.apply(self.source, 0).take(samples, 1))

    def unlikeness(self, rule: Rule) -> float:
        """One less the correlation between the result and what a rule gives."""
        seen, made = self.seen(self.few_probes).astype(float), self.resized(rule, self.few_probes)
        seen, made = seen - seen.mean(), made - made.mean()
        return float(
            1 - np.vdot(seen, made) / (np.linalg.norm(seen) * np.linalg.norm(made) + 1e-30)
        )


def likeliest_pair(evidence: Evidence) -> Pair:
    """The plain arrangement and start, unless others are clearly more like the result."""
    pairs = [Pair(evidence, *way) for way in arrangements(evidence)]
    costs = {
        (pair, rule): (pair.unlikeness(rule) + 1e-4)
        * 1.1 ** (pair.transposed + pair.swapped + (rule != _PLAIN))
        for pair in pairs
        for rule in (_starts(pair) if pair is pairs[0] else [_PLAIN, replace(_PLAIN, grid=ORIGIN)])
    }
    pair, rule = min(costs, key=costs.__getitem__)
    return replace(pair, start=min([rule, *_closer_starts(pair, rule)], key=pair.unlikeness))


def _closer_starts(pair: Pair, rule: Rule) -> list[Rule]:
    """The nearer the start, the less detail the source needs for the fit to settle."""
    factor = pair.round_factor
    places = [rule, *(Rule(Linear(), grid) for grid in USUAL_GRIDS)]
    places += [Rule(Linear(), grid, factor=factor) for grid in (CENTRES, ORIGIN) if factor]
    kernels = [(Floor(), False), (Nearest(), False), (Linear(), False), (Cubic(), False)]
    kernels += [(Linear(), True), (Cubic(), True)] * pair.shrinks
    return [replace(at, kernel=kernel, antialias=way) for at in places for kernel, way in kernels]


def _starts(pair: Pair) -> list[Rule]:
    """In noise, a start that is two pixels off has nothing in common with the result."""
    places = product((CENTRES, ORIGIN, ENDS), (0, -1, 1, -2, 2))
    starts = [replace(_PLAIN, grid=grid, shift=shift) for grid, shift in places]
    # One side's ratio may have been used for both, or cut to a whole number.
    factors = {each for n, m in pair.sizes for each in (m / n, m // n or 1 / (n // m))}
    return starts + [replace(_PLAIN, grid=ORIGIN, factor=factor) for factor in sorted(factors)]
