"""Reading measured weights: the plainest rule that fits them, away from the border."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, product

import numpy as np

from ...grids import positions
from ...kernels import Cubic, Floor, Gaussian, Kernel, Lanczos, Linear, Mitchell, Nearest
from . import shapes
from .fitting import Fit, Moments
from .rules import (
    CENTRES,
    ENDS,
    GRIDS,
    KNOWN_KERNELS,
    ORIGIN,
    TIES,
    USUAL_GRIDS,
    Grid,
    Rule,
    Sizes,
    Steps,
)

_MOST_TAPS = 700  # in the outputs of one axis that rules are tried on
_STEPS = [Steps(2**bits, floored) for bits in range(2, 9) for floored in (False, True)]
_WEIGHT_STEPS = _STEPS[4:] + [Steps(2**bits, keeps_sum=True) for bits in (5, 6, 7)]
_CLOSE = 0.08  # a misfit that needs no further search


@dataclass(frozen=True, eq=False)
class Sample:
    """Some outputs of one axis, too far from the border for its rule to matter."""

    sizes: Sizes
    outputs: np.ndarray
    neighbours: np.ndarray
    centroids: np.ndarray
    moments: Moments
    noise: np.ndarray
    bias: float

    @classmethod
    def of(cls, fit: Fit) -> "Sample":
        n, m = fit.sizes
        x = positions(n, m, "centers")
        depth = np.minimum(x, n - 1 - x)
        usable = fit.moments.count > 1
        usable &= fit.moments.lit
        depth = np.where(usable, depth, -1) if usable.any() else depth
        least = min(3.5 * max(n / m, 1), np.median(depth[depth >= min(0, depth.max())]))
        inner = np.flatnonzero(depth >= least - 1e-9)
        # At random, since every k-th output might have the same fraction.
        most = max(_MOST_TAPS // fit.band.weights.shape[1], 16)
        at = np.sort(np.random.default_rng(0).permutation(inner)[:most])
        neighbours = fit.band[at].neighbours
        return cls(
            fit.sizes, at, neighbours, fit.centroids[at], fit.moments[at], fit.noise[at], fit.bias
        )

    @cached_property
    def line(self) -> tuple[float, float]:
        """Slope and start of the line through most of the centroids."""
        known = np.isfinite(self.centroids)
        i, x = self.outputs[known], self.centroids[known]
        usual = Rule(Linear()).line(self.sizes)
        if len(i) < 3:
            return usual
        trust = np.ones(len(i))
        for _ in range(4):
            slope, start = np.linalg.lstsq(np.vander(i, 2) * trust[:, None], x * trust)[0]
            misses = np.abs(slope * i + start - x)
            trust = 1 / (1 + (misses / (4 * np.median(misses) + 1e-3)) ** 2)
        return (float(slope), float(start)) if slope > usual[0] / 3 else usual

    def distances(self, rule: Rule) -> np.ndarray:
        return rule.positions(self.outputs, self.sizes)[:, None] - self.neighbours

    def weights(self, rule: Rule) -> np.ndarray:
        return rule.raw_weights(self.distances(rule), self.sizes)

    def errors(self, rule: Rule) -> np.ndarray:
        if rule.ties == "either":
            return np.minimum(*(self.errors(replace(rule, ties=way)) for way in ("up", "down")))
        return self.moments.shape_errors(self.weights(rule))

    def best_weights(self, rule: Rule) -> np.ndarray:
        weights = self.weights(rule)
        return weights * self.moments.gains(weights)[:, None]


class Reader:
    """Tries rules on one axis, or on both at once."""

    def __init__(self, fits: list[Fit]) -> None:
        self.fits = fits
        self.samples = [Sample.of(fit) for fit in fits]
        self.shrinks = any(n > m for n, m in (fit.sizes for fit in fits))
        self.misfits: dict[Rule, float] = {}
        # What an oddity must gain to be believed. With few values, chance gains more.
        values = sum(sample.moments.count.sum() for sample in self.samples)
        self.price = 0.012 + 6 / max(values, 1)
        self._noise = np.concatenate([sample.noise for sample in self.samples])

    def misfit(self, rule: Rule) -> float:
        """About 0 for the right rule. The logarithm keeps a few stray outputs from deciding."""
        if rule not in self.misfits:
            errors = np.concatenate([sample.errors(rule) for sample in self.samples])
            self.misfits[rule] = float(np.log((errors + 0.02) / self._noise).mean())
        return self.misfits[rule]

    def cost(self, rule: Rule) -> float:
        return self.misfit(rule) + self.price * rule.oddities

    def best(self, hints: Iterable[Rule] = (), starts: int = 3) -> Rule:
        """Start from the likeliest few, and change one thing at a time while that helps."""
        places = [*({"grid": grid} for grid in USUAL_GRIDS), *self._measured_grids]
        outlines = self._outlines(places)
        hints = [replace(hint, antialias=hint.antialias and self.shrinks) for hint in hints]
        ranked = sorted([*hints, *outlines], key=self.cost)
        different = {(rule.kernel, rule.antialias): rule for rule in reversed(ranked)}
        found = []
        for rule in sorted(different.values(), key=self.cost)[:starts]:
            found.append(self._improved(rule))
            if self.misfit(found[-1]) < _CLOSE and found[-1].oddities < 2:
                break
        return min(found, key=self.cost)

    def _outlines(self, places: list[dict]) -> list[Rule]:
        plain = [kernel for kernel, oddity in KNOWN_KERNELS.items() if oddity <= 0.4]
        return [replace(rule, **at) for at in places for rule in self._with(Rule(Linear()), plain)]

    def with_best_arithmetic(self, rule: Rule) -> Rule:
        for _ in range(2):
            rule = min([rule, *self._arithmetic(rule)], key=self.cost)
        return rule

    def runners_up(self, rule: Rule) -> list[Rule]:
        """The next best rules, and those that do without one of this one's extras."""
        close = [r for r in self.misfits if r != rule and self.cost(r) < self.cost(rule) + 0.1]
        return list(dict.fromkeys([*rule.plainer(), *sorted(close, key=self.cost)[:4]]))

    def as_good_as(self, rule: Rule, factor: float | None) -> list[Rule]:
        """Rules of other names that fit as well, and are not much odder. Plainest first.

        `factor` is a round one that gives the sizes.
        """
        rule = replace(rule, normalized=True)
        places: list[dict] = [{"grid": ENDS}]
        places += [{"grid": grid, "factor": factor} for grid in (CENTRES, ORIGIN) if factor]
        changes = self._grids(rule), self._kernels(rule), self._factors(rule)
        for other in chain(self._outlines(places), *changes):
            self.misfit(other)
        close = [
            other
            for other, misfit in self.misfits.items()
            if misfit < self.misfit(rule) + 0.04 and other.oddities < rule.oddities + 1
        ]
        named = {other.outline: other for other in sorted(close, key=self.cost, reverse=True)}
        named.pop(rule.outline, None)
        return sorted(named.values(), key=lambda other: other.oddities)[:12]

    def _improved(self, rule: Rule) -> Rule:
        changes = [self._grids, self._kernels, self._arithmetic, self._factors, self._fitted]
        for _ in range(4):
            before = rule
            for change in changes:
                rule = min([rule, *change(rule)], key=self.cost)
            if rule == before:
                break
        return rule

    def _with(self, rule: Rule, kernels: Iterable[Kernel]) -> Iterator[Rule]:
        for kernel in kernels:
            other = replace(rule, kernel=kernel, antialias=False, width=1)
            other = other if other.has_jumps else replace(other, ties="up")
            if not isinstance(kernel, shapes.WholePixels):
                yield other
            if self.shrinks and not (other.picks or isinstance(kernel, shapes.Footprint)):
                yield replace(other, antialias=True)

    def _kernels(self, rule: Rule) -> Iterator[Rule]:
        yield from self._with(rule, KNOWN_KERNELS)
        if not rule.has_jumps:  # A lost tap changes which kernel is nearest.
            cubics = [each for each in KNOWN_KERNELS if isinstance(each, Cubic | Lanczos)]
            for kernel, missing in product([rule.kernel, *cubics], (-1, 0, 1)):
                if kernel != Linear():
                    yield replace(rule, kernel=kernel, missing=missing)

    def _grids(self, rule: Rule) -> Iterator[Rule]:
        # Nearest on one grid is floor on another, so those change together.
        pickers = [each for each in KNOWN_KERNELS if Rule(each).picks]
        kernels = pickers if rule.picks else [rule.kernel]
        ties = TIES if rule.has_jumps else ["up"]
        for kernel, grid, tie in product(kernels, GRIDS, ties):
            if _is_plausible(kernel, grid, tie):
                for factor in {None, rule.factor if grid.takes_factor else None}:
                    yield replace(rule, kernel=kernel, grid=grid, ties=tie, factor=factor, shift=0)

    def _arithmetic(self, rule: Rule) -> Iterator[Rule]:
        if rule.has_jumps or self.misfit(rule) < 0:
            return
        yield from (replace(rule, weight_steps=steps) for steps in (None, *_WEIGHT_STEPS))
        # Positions that were cut short look like a shift, so the two change together.
        unshifted = [replace(rule, grid=g, shift=0, factor=None) for g in GRIDS[:7] if rule.shift]
        for start in [rule, *sorted(unshifted, key=self.cost)[:1]]:
            yield from (replace(start, position_steps=steps) for steps in (None, *_STEPS))

    def _factors(self, rule: Rule) -> Iterator[Rule]:
        """The factors that give these sizes once rounded, in thousandths and simple fractions."""
        sizes = [sample.sizes for sample in self.samples]
        low, high = max((m - 1) / n for n, m in sizes), min((m + 1) / n for n, m in sizes)
        scale = 1000 if rule.has_jumps and high - low < 0.06 else 100 if high - low < 0.6 else 10
        factors = {each / scale for each in range(int(low * scale), int(high * scale) + 1)}
        factors |= {round(high * 3 - 0.5) / 3, 1 / max(round(1 / high + 0.49), 1)}
        measured = self._measured_grids[-1]["factor"] or 0
        factors |= {round(measured, places) for places in (3, 4, 5)}
        grids = [rule.grid] if rule.grid in GRIDS[3:] and rule.grid.takes_factor else []
        for factor, grid in product(sorted(factors), [CENTRES, ORIGIN, *grids]):
            if low < factor < high and any(abs(n * factor - m) > 1e-9 for n, m in sizes):
                yield replace(rule, grid=grid, factor=factor, shift=0)

    @cached_property
    def _measured_grids(self) -> list[dict]:
        """The changes to a rule that put its positions on the line through the centroids."""
        lines = np.array([sample.line for sample in self.samples])
        middles = np.array([sample.outputs.mean() for sample in self.samples])
        changes: list[dict] = []
        for grid in (CENTRES, ORIGIN):
            own = [Rule(Linear(), grid).line(sample.sizes) for sample in self.samples]
            slopes, starts = (lines - own).T
            shift = round(float(np.mean(slopes * middles + starts)), 2)
            changes.append({"grid": grid, "factor": None, "shift": shift})
        slope, start = map(float, lines.mean(axis=0))
        if np.ptp(lines[:, 0]) < 0.004 * slope:
            changes.append({"grid": ORIGIN, "factor": 1 / slope, "shift": start})
        return changes

    def _fitted(self, rule: Rule) -> Iterator[Rule]:
        """Rules with numbers of their own, and with those numbers rounded as people type them."""
        if self.misfit(rule) < self.price * (1.3 - rule.oddities) - 0.05:
            return
        if rule.has_jumps:
            for grid, shift in product(USUAL_GRIDS, (-3, -2, -1, 1, 2, 3)):
                for kernel in (Floor(), Nearest()) if rule.picks else (rule.kernel,):
                    yield replace(rule, kernel=kernel, grid=grid, shift=shift, factor=None)
            measured = replace(rule, **self._measured_grids[-1])
            yield from (replace(measured, shift=measured.shift + d / 20) for d in range(-12, 13))
            return
        tries = [
            (replace(rule, kernel=kernel, width=1, missing=0), list(Rule(kernel).numbers))
            for kernel in (Cubic(), Mitchell(), Gaussian())
        ]
        tries += [(rule, ["width"]), (rule, ["shift"])]
        if rule.grid.takes_factor:
            scaled = replace(rule, factor=1 / rule.ratio(self.samples[0].sizes))
            tries += [(scaled, ["factor"]), (scaled, ["factor", "shift"])]
        for start, names in tries:
            values = self._refined(start, names)
            for places in (1, 2, 3, 5):
                yield _set(start, names, values.round(places))

    def _refined(self, rule: Rule, names: list[str]) -> np.ndarray:
        """The best values for these numbers of a rule, by Gauss and Newton's method."""
        values = np.array([(vars(rule) | rule.numbers)[name] for name in names], float)
        rule = replace(rule, position_steps=None, weight_steps=None)
        for _ in range(4):
            here = _set(rule, names, values)
            moved = [_set(rule, names, values + step) for step in 1e-5 * np.eye(len(names))]
            slopes = [
                (np.stack([s.best_weights(r) for r in moved], -1) - s.best_weights(here)[..., None])
                / 1e-5
                for s in self.samples
            ]
            step = self._step(here, slopes).clip(-0.5, 0.5)
            values += step
            if np.abs(step).max() < 2e-4:
                break
        return values

    def _step(self, rule: Rule, slopes: list[np.ndarray]) -> np.ndarray:
        """The least-squares change in some numbers, given how the weights depend on them."""
        matrix, target = 1e-6 * np.eye(slopes[0].shape[-1]), 0
        for sample, slope in zip(self.samples, slopes, strict=True):
            moments, weights = sample.moments, sample.best_weights(rule)
            trusted = slope / (moments.shape_errors(weights) + sample.noise)[:, None, None]
            left = moments.covariance - (moments.variance_in @ weights[..., None])[..., 0]
            matrix += np.tensordot(trusted, moments.variance_in @ slope, ((0, 1), (0, 1)))
            target += np.tensordot(left, trusted)
        return np.linalg.solve(matrix, target)

    def tabulated(self, rule: Rule, radius: int) -> Rule:
        """The rule with the kernel that the weights trace, whatever its shape."""
        stretched = self.shrinks and (rule.antialias or isinstance(rule.kernel, shapes.Footprint))
        table = shapes.Table((0,) * shapes.Table.size(radius))
        # The table can hold a shift, so the grid's slope is all that matters.
        plain = Rule(table, rule.grid, stretched, rule.factor, position_steps=rule.position_steps)
        # Where the weights say nothing, it stays with the known kernel.
        x = np.linspace(-radius, radius, 400)
        start = np.linalg.lstsq(table.basis(x), rule.kernel(x))[0]
        matrix, target = np.eye(len(start)), start.copy()
        for sample in self.samples:
            moments, stretch = sample.moments, plain.stretch(sample.sizes)
            basis = table.basis(sample.distances(plain) / stretch) / stretch
            trusted = basis / sample.noise[:, None, None]
            second, mixed = moments.variance_in, moments.covariance
            if not stretched:  # Then the sums of the weights may be the kernel's own.
                second = second + moments.mean_in[:, :, None] * moments.mean_in[:, None]
                mixed = mixed + moments.mean_in * (moments.mean_out - sample.bias)[:, None]
            matrix += np.tensordot(trusted, second @ basis, ((0, 1), (0, 1)))
            target += np.tensordot(mixed, trusted)
        return replace(plain, kernel=shapes.Table(tuple(np.linalg.solve(matrix, target))))


def _is_plausible(kernel: Kernel, grid: Grid, ties: str) -> bool:
    if ties == "even":  # Python's `round` does that, whatever the grid.
        return kernel == Nearest()
    if ties == "odd":  # The same, in code that counts from 1 and subtracts 1 afterwards.
        return kernel == Nearest() and grid == ENDS
    return ties == "up" or grid in USUAL_GRIDS


def _set(rule: Rule, names: list[str], values: np.ndarray) -> Rule:
    lowest = {"sigma": 0.2, "width": 0.3, "factor": 1e-4}
    changes: dict = {
        name: min(max(float(value) + 0.0, lowest.get(name, -20)), 20 if name != "factor" else 1e6)
        for name, value in zip(names, values, strict=True)
    }
    if abs(changes.get("shift", 1)) < 0.004:
        changes["shift"] = 0
    if names[0] in rule.numbers:
        return replace(rule, kernel=replace(rule.kernel, **changes))
    return replace(rule, **changes)
