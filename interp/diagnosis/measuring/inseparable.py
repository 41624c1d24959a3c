"""Resizers that no two passes can imitate. Each is a sum over a square of neighbours."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from ...edges import stand_ins
from ...kernels import Cubic, Linear, Mitchell
from . import shapes
from .models import Model
from .pair import Lines, Pair
from .rules import ENDS, HALF_FORGOTTEN, USUAL_GRIDS, Rule
from .storing import Storing, single_passes

_EDGES = ("edge", "symmetric", "renormalize", "reflect", "constant", "line", "held", "wrap")
_MOST_STRETCH = 4  # beyond which a radial filter has too many neighbours to try


@dataclass(frozen=True)
class Tap:
    """One neighbour of every output: the one `down` and `across` from the pixel before it."""

    down: int
    across: int
    fy: np.ndarray  # how far the outputs lie past that pixel
    fx: np.ndarray
    values: np.ndarray
    inside: np.ndarray | float  # 0 where the edge rule leaves it out


@dataclass(frozen=True, eq=False)
class Inseparable(Model):
    edge: str = "edge"

    @property
    def reach(self) -> int:
        return math.ceil(self.rule.kernel.radius)

    @property
    def oddities(self) -> float:
        return super().oddities + 2 + 0.05 * _EDGES.index(self.edge)

    def weights(self, tap: Tap) -> np.ndarray:
        return self.rule.kernel(tap.fy - tap.down) * self.rule.kernel(tap.fx - tap.across)

    def term(self, weights: np.ndarray, tap: Tap) -> np.ndarray:
        return weights[..., None] * tap.values

    def sums(self, lines: Lines, storing: Storing) -> np.ndarray:
        sums = np.zeros((*map(len, lines), self.pair.source.shape[2]))
        total = np.zeros(sums.shape[:2])
        for tap in self.taps(lines):
            weights = self.weights(tap)
            if weights.any():
                sums += self.term(weights * tap.inside, tap)
                total += weights * tap.inside if self.edge == "renormalize" else weights
        if self.rule.normalized:
            sums /= np.where(np.abs(total) > 1e-9, total, np.inf)[..., None]
        return sums

    def taps(self, lines: Lines) -> Iterator[Tap]:
        (fy, rows), (fx, columns) = map(self._along, self.pair.sizes, lines)
        for down, (row, row_inside) in rows.items():
            strip = self.pair.source[row]
            for across, (column, column_inside) in columns.items():
                whole = row_inside.all() and column_inside.all()
                inside = 1.0 if whole else np.outer(row_inside, column_inside)
                yield Tap(down, across, fy[:, None], fx[None], strip.take(column, 1), inside)

    def _along(self, sizes: tuple[int, int], outputs: np.ndarray) -> tuple[np.ndarray, dict]:
        """The outputs' fractions, and for each offset the real samples and whether they count."""
        x = self.rule.positions(outputs, sizes)
        x = x.clip(0, sizes[0] - 1) if self.edge == "held" else x
        before = np.floor(x).astype(int)
        before = before.clip(0, max(sizes[0] - 2, 0)) if self.edge == "line" else before
        offsets = range(1 - self.reach, self.reach + 1)
        edge = "edge" if self.edge in ("line", "held") else self.edge
        found = {k: stand_ins(before + k, sizes[0], edge) for k in offsets}
        return x - before, {k: (real[:, 0], share[:, 0]) for k, (real, share) in found.items()}

    def stacked(self, lines: Lines) -> tuple[list[Tap], np.ndarray, np.ndarray]:
        """For fitting: the taps, what they made, and where that was not clipped."""
        seen = self.pair.seen(lines).astype(float)
        return list(self.taps(lines)), seen, (seen != 0) & (seen != self.pair.evidence.white)


class Crossed(Inseparable):
    """The rows are weighted by the x fraction, and the columns by the y fraction."""

    def weights(self, tap: Tap) -> np.ndarray:
        return self.rule.kernel(tap.fx - tap.down) * self.rule.kernel(tap.fy - tap.across)


class TruncatedTerms(Inseparable):
    """Each product is cut to a whole number before it is added."""

    def term(self, weights: np.ndarray, tap: Tap) -> np.ndarray:
        return np.trunc(super().term(weights, tap) + 1e-4)


@dataclass(frozen=True, eq=False)
class WrappedDifferences(Inseparable):
    """Bilinear as a + t (b − a), where b − a is unsigned and so is never negative."""

    first_axis: int = 1

    def sums(self, lines: Lines, storing: Storing) -> np.ndarray:
        taps = list(self.taps(lines))
        a, b, c, d = (tap.values.astype(float) for tap in taps)
        t, u = taps[0].fx[..., None], taps[0].fy[..., None]
        if self.first_axis == 0:
            b, c, t, u = c, b, u, t
        levels = self.pair.evidence.white + 1
        return (1 - u) * (a + t * ((b - a) % levels)) + u * (c + t * ((d - c) % levels))


@dataclass(frozen=True, eq=False)
class Corners(Inseparable):
    """Bilinear's four weights, dealt out to the four neighbours in any way."""

    table: tuple[float, ...] = ()  # for each neighbour, how much it gets of each weight

    @property
    def free_numbers(self) -> int:
        return super().free_numbers + int(np.count_nonzero(self.table))

    @property
    def oddities(self) -> float:
        return super().oddities + sum(share not in (0, 1) for share in self.table) / 2

    @property
    def is_crossed(self) -> bool:
        return np.array_equal(self.table, np.eye(4)[[0, 2, 1, 3]].ravel())

    @property
    def is_plain(self) -> bool:
        return np.allclose(self.table, np.eye(4).ravel(), atol=0.15)

    def weights(self, tap: Tap) -> np.ndarray:
        return _four_weights(tap) @ np.reshape(self.table, (4, 4))[2 * tap.down + tap.across]

    def fitted(self, lines: Lines) -> "Corners":
        taps, seen, usable = self.stacked(lines)
        terms = [tap.values[..., None] * _four_weights(tap)[:, :, None] for tap in taps]
        table = np.linalg.lstsq(np.concatenate(terms, -1)[usable], seen[usable])[0]
        whole = np.abs(table - table.round()).max() < 0.15
        return replace(self, table=tuple(table.round(0 if whole else 3) + 0.0))


class Radial(Inseparable):
    """A neighbour's weight depends on its straight-line distance alone."""

    @property
    def reach(self) -> int:
        return math.ceil(self.rule.kernel.radius * max(map(self.rule.stretch, self.pair.sizes)))

    def distances(self, tap: Tap) -> np.ndarray:
        down, across = map(self.rule.stretch, self.pair.sizes)
        return np.sqrt(((tap.fy - tap.down) / down) ** 2 + ((tap.fx - tap.across) / across) ** 2)

    def weights(self, tap: Tap) -> np.ndarray:
        # Most scales repeat a few fractions, and the kernel is needed only at those.
        (fy, rows), (fx, columns) = (
            np.unique(each.ravel().round(9), return_inverse=True) for each in (tap.fy, tap.fx)
        )
        distances = self.distances(replace(tap, fy=fy[:, None], fx=fx[None]))
        return self.rule.kernel(distances)[rows].take(columns, 1)

    def fitted(self, lines: Lines, basis: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """The mix of some kernels for which Σ weight × (neighbour − output) is nearest to zero."""
        taps, seen, usable = self.stacked(lines)
        distances = np.stack([self.distances(tap) for tap in taps], -1)
        gaps = np.stack([tap.values - seen for tap in taps], -1) / self.pair.level
        weights = basis(distances)
        terms = (gaps @ weights)[usable]
        terms = terms - terms.sum(axis=0) / max(len(terms), 1)  # Truncation adds a constant.
        matrix = terms.T @ terms + 1e-3 * np.eye(terms.shape[1])
        return np.linalg.solve(matrix, weights.sum(axis=2).mean(axis=(0, 1)))

    def with_kernels(self, lines: Lines) -> Iterator["Radial"]:
        """With the best cubic of Mitchell's family, and with the best kernel of any shape."""
        cubics = Mitchell(0, 0), Mitchell(1, 0), Mitchell(0, 1)
        mix = self.fitted(lines, lambda s: np.stack([cubic(s) for cubic in cubics], -1))
        b, c = (mix[1:] / (mix.sum() or 1)).clip(-9, 9).round(3)
        yield replace(self, rule=replace(self.rule, kernel=Mitchell(b, c)))
        half = shapes.Table.size(3.5) // 2  # No distance is negative.
        empty = shapes.Table((0,) * 2 * half)
        wide = replace(self, rule=replace(self.rule, kernel=empty))
        values = wide.fitted(lines, lambda s: empty.basis(s)[..., half:])
        table = shapes.Table((0,) * half + tuple(values / (np.abs(values).max() or 1)))
        yield replace(self, rule=replace(self.rule, kernel=table))


def inseparable_model(pair: Pair, nearest: Rule) -> Inseparable:
    """The best of them. `nearest` is the best separable rule."""
    lines, ways = pair.few_probes, single_passes(pair.evidence)

    def roughly(model: Inseparable) -> float:
        gaps = model.sums(lines, Storing()).clip(0, pair.evidence.white) - pair.seen(lines)
        if isinstance(model, WrappedDifferences):
            gaps = replace(model, storing=Storing(overshoot="wrap")).errors(lines)
        return float(np.log1p((gaps / pair.level) ** 2).mean()) + 0.004 * model.oddities

    best = min(_candidates(pair, nearest), key=roughly).stored_best(ways, lines)
    if np.mean(best.errors(lines) <= 1) < 0.8:
        return best
    outer = pair.busiest(12)
    rim = tuple(
        np.union1d(each, [0, m - 1]) for each, (_, m) in zip(outer, pair.sizes, strict=True)
    )
    edges = [replace(best, edge=edge) for edge in _EDGES]
    return min(edges, key=lambda model: model.errors((rim[0], rim[1])).clip(0, 4).mean()).framed()


def _candidates(pair: Pair, nearest: Rule) -> Iterator[Inseparable]:
    lines = pair.few_probes
    grids = dict.fromkeys([*USUAL_GRIDS, HALF_FORGOTTEN, ENDS, nearest.grid])
    factors = dict.fromkeys([None, pair.round_factor, nearest.factor])
    for grid, factor in product(grids, factors):
        if factor and not grid.takes_factor:
            continue
        rule = Rule(Linear(), grid, factor=factor, normalized=False)
        corners = Corners(pair, rule).fitted(lines)
        if not corners.is_plain:
            yield corners
        if grid in USUAL_GRIDS:
            yield from (Crossed(pair, replace(rule, kernel=Cubic(a))) for a in (-0.5, -0.75, -1))
            if pair.source.dtype.kind == "u":
                yield from (WrappedDifferences(pair, rule, first_axis=axis) for axis in (1, 0))

    rule = Rule(Mitchell(), nearest.grid, nearest.antialias, nearest.factor)
    if not (pair.evidence.in_floats or nearest.antialias or nearest.has_jumps):
        yield TruncatedTerms(pair, replace(rule, kernel=nearest.kernel, normalized=False))
    if pair.stretch <= _MOST_STRETCH:
        yield from Radial(pair, replace(rule, antialias=pair.shrinks)).with_kernels(
            pair.busiest(16, 4)
        )


def _four_weights(tap: Tap) -> np.ndarray:
    return np.stack([y * x for y in (1 - tap.fy, tap.fy) for x in (1 - tap.fx, tap.fx)], -1)
