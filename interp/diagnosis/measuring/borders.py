"""From a rule to every weight of an axis: each side's edge rule, and the outputs that stray."""

from dataclasses import dataclass, replace

import numpy as np

from ...edges import stand_ins
from .bands import Band
from .fitting import Fit
from .rules import Rule, Sizes, summing_to_one

# Plainest first. "held" clamps the position itself, "line" continues the last slope, and
# "continued" keeps the polynomial of the outermost pair of pixels.
EDGE_RULES = (
    "edge", "symmetric", "renormalize", "reflect", "constant",
    "line", "held", "wrap", "keys", "continued",
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Side:
    rules: tuple[str, ...]  # all that fit. All of EDGE_RULES if the kernel never reaches outside.
    strays: np.ndarray  # the outputs at this side that follow none


@dataclass(frozen=True, eq=False)
class Reading:
    """All that is known about one axis."""

    fit: Fit
    rule: Rule
    band: Band  # the model's weights
    expected: Band  # those of the rule and the edge rules, and none for black lines
    sides: tuple[Side, Side]
    strays: np.ndarray  # the outputs between the sides that do not follow the rule

    @property
    def positions(self) -> np.ndarray:
        return self.rule.positions(np.arange(len(self.band)), self.fit.sizes)

    @property
    def lit_strays(self) -> np.ndarray:
        """The outputs that have measured weights of their own, at the sides or between them."""
        strays = np.concatenate([self.strays, *(side.strays for side in self.sides)])
        return strays[self.fit.moments.lit[strays]]

    def without(self, strays: np.ndarray) -> "Reading":
        """The reading in which these outputs follow the rule after all."""
        weights = self.band.weights.copy()
        weights[strays] = self.expected.weights[strays]
        first, last = (Side(side.rules, np.setdiff1d(side.strays, strays)) for side in self.sides)
        band, inner = self.band.holding(weights), np.setdiff1d(self.strays, strays)
        return replace(self, band=band, sides=(first, last), strays=inner)

    @property
    def free_numbers(self) -> int:
        """The strays' weights. A black margin is one choice, as is black at whole positions."""
        lit = self.fit.moments.lit
        inside = 1 if self.is_black_where_whole else np.count_nonzero(~lit[self.strays])
        margins = sum(not lit[side.strays].all() for side in self.sides)
        return int(np.count_nonzero(self.band.weights[self.lit_strays]) + inside + margins)

    @property
    def is_black_where_whole(self) -> bool:
        """Whether most whole positions are black, and no others before the last pixel."""
        x, black = self.positions, ~self.fit.moments.lit
        inside = (x > -1e-6) & (x < self.band.n - 1 - 1e-6)
        whole = np.abs(x - x.round()) < 1e-6
        is_most = np.count_nonzero(black & inside & whole) > np.count_nonzero(inside & whole) / 2
        return bool(is_most and not (black & inside & ~whole).any())


def completed_together(fits: list[Fit], rules: tuple[Rule, Rule]) -> list[Reading]:
    """Both axes. An edge rule that fits all four sides is likelier than a plainer one for each."""
    readings = list(map(completed, fits, rules))
    sides = [side for axis in readings for side in axis.sides if side.rules != EDGE_RULES]
    shared = next((edge for edge in EDGE_RULES if all(edge in s.rules for s in sides)), "")
    if shared and any(side.rules[0] != shared for side in sides):
        return [completed(fit, rule, shared) for fit, rule in zip(fits, rules, strict=True)]
    return readings


def completed(fit: Fit, rule: Rule, preferred_edge: str = "") -> Reading:
    n, m = fit.sizes
    x = rule.positions(np.arange(m), fit.sizes)
    weights = with_edge(rule, "edge", fit.band, x)
    if rule.ties == "either":
        down = replace(rule, ties="down").positions(np.arange(m), fit.sizes)
        lower = fit.excess(with_edge(rule, "edge", fit.band, down)) < fit.excess(weights)
        x = np.where(lower, down, x)
        weights = with_edge(rule, "edge", fit.band, x)

    margin = 4 * max(rule.stretch(fit.sizes), 1) + 1
    near, far = x < min(margin, (n - 1) / 2), x >= max(n - 1 - margin, (n - 1) / 2)
    edge_rules, reached = [], np.zeros(m, bool)
    for outputs in map(np.flatnonzero, (near, far)):
        names, weights[outputs], reached[outputs] = _edge_rules(
            fit[outputs], rule, x[outputs], m, preferred_edge
        )
        edge_rules.append(names)

    strays = fit.excess(weights) > 1
    strays |= ~fit.moments.lit & (np.vecdot(weights, fit.moments.mean_in) > 1)
    outer = reached | (x < 1e-6) | (x > n - 1 - 1e-6)
    unbroken = np.minimum.accumulate(strays), np.minimum.accumulate(strays[::-1])[::-1]
    black = ~fit.moments.lit
    margins = np.minimum.accumulate(black), np.minimum.accumulate(black[::-1])[::-1]
    at_side = [
        strays & ((side & (outer | run)) | margin)
        for side, run, margin in zip((near, far), unbroken, margins, strict=True)
    ]
    first, last = map(Side, edge_rules, map(np.flatnonzero, at_side))
    model = weights.copy()
    model[strays] = _tidied(fit[np.flatnonzero(strays)])
    expected = fit.band.holding(weights * (fit.moments.lit | ~strays)[:, None])
    inner = np.flatnonzero(strays & ~at_side[0] & ~at_side[1])
    return Reading(fit, rule, fit.band.holding(model), expected, (first, last), inner)


def with_edge(rule: Rule, edge: str, band: Band, x: np.ndarray, m: int = 0) -> np.ndarray:
    """The weights of outputs at positions x, in the band's places. `m` is the axis's length."""
    n = band.n
    sizes: Sizes = n, m or len(band)
    neighbours, weights = rule.taps(x.clip(1e-8, n - 1 + 1e-8) if edge == "held" else x, sizes)
    if edge == "continued" and not rule.has_jumps and rule.stretch(sizes) == 1:
        neighbours, weights = _continued(rule, x, sizes)
    nearest = neighbours.clip(0, n - 1)
    if edge == "line":
        beyond, inward = np.abs(neighbours - nearest), np.sign(nearest - neighbours)
        real = np.stack([nearest, (nearest + inward).clip(0, n - 1)], -1)
        shares = np.stack([beyond + 1, -beyond], -1)
    else:
        real, shares = stand_ins(neighbours, n, "edge" if edge in ("held", "continued") else edge)
    flat = len(x), real.shape[1] * real.shape[2]
    folded = band.gathered(real.reshape(flat), (weights[..., None] * shares).reshape(flat))
    if edge != "renormalize":
        return folded
    # With no weight left inside there is nothing to rescale, so the edge sample stands in.
    stranded = np.abs(folded.sum(axis=1, keepdims=True)) < 1e-6
    return np.where(stranded, band.gathered(nearest, weights), summing_to_one(folded))


def _continued(rule: Rule, x: np.ndarray, sizes: Sizes) -> tuple[np.ndarray, np.ndarray]:
    """Weights as cubics in the fraction, which runs below 0 and past 1 beyond the outer pixels."""
    before = np.floor(x).clip(0, max(sizes[0] - 2, 0))
    knots = np.linspace(0.1, 0.9, 4)
    offsets, weights = replace(rule, position_steps=None).taps(knots, sizes)
    cubics = np.linalg.solve(np.vander(knots), weights)
    return before.astype(int)[:, None] + offsets[0], np.vander(x - before, 4) @ cubics


def _edge_rules(
    fit: Fit, rule: Rule, x: np.ndarray, m: int, preferred: str
) -> tuple[tuple[str, ...], np.ndarray, np.ndarray]:
    """The edge rules that fit one side best, their weights, and the outputs that they affect."""
    tried = {edge: with_edge(rule, edge, fit.band, x, m) for edge in EDGE_RULES}
    reached = np.abs(tried["edge"] - tried["constant"]).sum(axis=1) > 1e-4
    lit = fit.moments.lit
    costs = {
        edge: np.log1p(fit.excess(weights).clip(0))[lit].sum() + _black_misses(fit, weights)
        for edge, weights in tried.items()
    }
    names = tuple(edge for edge in EDGE_RULES if costs[edge] <= min(costs.values()) + 0.2)
    if names != EDGE_RULES:
        names = tuple(sorted(names, key=lambda edge: edge != preferred))
    return names, tried[names[0]], reached


def _black_misses(fit: Fit, weights: np.ndarray) -> float:
    """A black line favours a rule only if that makes it quite black."""
    return float(np.count_nonzero(fit.excess(weights)[~fit.moments.lit] > 1))


def _tidied(fit: Fit) -> np.ndarray:
    """Measured weights, without those that are only noise."""
    weights = fit.band.weights
    sizes = np.abs(weights)
    tidy = weights
    for share in (0.002, 0.01, 0.04, 0.15):
        dropped = sizes < share * sizes.max(axis=1, keepdims=True)
        pull = np.where(dropped, 1e12, 1e-3)
        fewer = fit.moments.solved(weights * ~dropped, pull, fit.bias) * ~dropped
        tidy = np.where((fit.excess(fewer) < 0.25)[:, None], fewer, tidy)
    whole = np.rint(tidy)
    tidy = np.where((fit.excess(whole) < 0.25)[:, None], whole, tidy)
    return tidy * fit.moments.lit[:, None]
