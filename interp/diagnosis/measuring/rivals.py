"""Other rules that fit this pair just as well, and a size at which they would not."""

from dataclasses import dataclass, replace

import numpy as np

from .rules import Rule, Sizes
from .separable import Separable

_MOST_RIVALS = 5
_FACTORS = {False: (1.7, 2.3, 1.3, 2.9), True: (0.7, 0.3, 0.43, 0.61)}  # by whether it shrinks


@dataclass(frozen=True)
class Doubt:
    rivals: list[Rule]
    fractions: int  # how many different ones the positions have
    by_size: bool  # They have the very same weights here. Otherwise the source is too smooth.
    factor: float  # of the source that was asked about, to tell them apart
    shape: tuple[int, int]


def doubt_about(model: Separable, telling_shape: tuple[int, ...]) -> Doubt | None:
    """`telling_shape` is that of a source with detail enough, in case this one has too little."""
    pair, rule = model.pair, model.rule
    if not model.axes_agree or rule.is_table:
        return None
    own = [n for n, _ in pair.sizes]
    rivals: list[Rule] = []
    for other in model.reader.as_good_as(rule, pair.round_factor):
        # Floor on one grid is nearest on another at every size, which is no doubt at all.
        if not all(
            _telling_factors([each, other], telling_shape, pair.shrinks) for each in (rule, *rivals)
        ):
            continue
        rival = model.following(other)
        if (
            rival.error <= 1.1 * model.error + 0.003
            and rival.stray_share <= model.stray_share + 0.03
        ):
            rivals.append(other)
        if len(rivals) == _MOST_RIVALS:
            break
    fractions = len({round(x, 3) % 1 for axis in model.axes for x in axis.positions})
    if not rivals:
        if fractions > (1 if rule.has_jumps else 2):
            return None
        factor = _FACTORS[pair.shrinks][0]
        return Doubt([], fractions, False, factor, _scaled(telling_shape, factor))
    by_size = all(_gap(rule, other, sizes) < 0.004 for other in rivals for sizes in pair.sizes)
    sides = tuple(own) if by_size else telling_shape
    factors = _telling_factors([rule, *rivals], sides, pair.shrinks)
    if not factors:
        by_size, sides = False, telling_shape
        factors = _telling_factors([rule, rivals[0]], sides, pair.shrinks)
    return Doubt(rivals, fractions, by_size, factors[0], _scaled(sides, factors[0]))


def _scaled(sides: tuple[int, ...], factor: float) -> tuple[int, int]:
    return int(sides[0] * factor), int(sides[1] * factor)


def _telling_factors(rules: list[Rule], sides: tuple[int, ...], shrinks: bool) -> list[float]:
    """The first factor at which the first rule differs from all the others, if there is one."""
    for factor in _FACTORS[shrinks] + _FACTORS[not shrinks]:
        first, *others = (replace(rule, factor=rule.factor and factor) for rule in rules)
        sizes = [(n, int(n * factor)) for n in sides[:2]]
        if min(m for _, m in sizes) > 1 and all(
            max(_gap(first, other, each) for each in sizes) > 0.01 for other in others
        ):
            return [factor]
    return []


def _gap(first: Rule, second: Rule, sizes: Sizes) -> float:
    """How far apart two rules' results are on noise of unit size, away from the border."""
    n, m = sizes
    outputs = np.arange(m // 5, m - m // 5)[:200]
    noise = np.random.default_rng(0).standard_normal((n, 4, 1))
    one, other = (rule.band(sizes, outputs).apply(noise, 0) for rule in (first, second))
    return float(np.sqrt(np.mean((one - other) ** 2)))
