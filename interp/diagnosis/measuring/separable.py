"""A model of a resizer that works in two passes, one down and one across."""

from dataclasses import dataclass, replace

import numpy as np

from ..images import BORDER, ImagePair, Lines
from .borders import SIDES, AxisModel, Border, axis_model
from .fitting import AxisFit, fit_weights
from .models import LEAST_SHARE, Model
from .rule_search import InnerOutputs, RuleSearch
from .rules import UNRELATED, Rule, summing_to_one
from .storing import Storing, storing_once, storing_twice


@dataclass(frozen=True, eq=False)
class Separable(Model):
    axes: list[AxisModel]
    search: RuleSearch  # has the measured weights, and knows how well other rules fit them
    gain: float = 1

    @property
    def sides(self) -> dict[str, Border]:
        return dict(zip(SIDES, self.axes[0].sides + self.axes[1].sides, strict=True))

    @property
    def black_positions(self) -> np.ndarray:
        return np.concatenate([axis.positions[axis.black & axis.inside] for axis in self.axes])

    def free_numbers(self, inside_only: bool = False) -> int:
        """The weights of irregular lines count too. Black lines are seen, not fitted."""
        counted = (a.measured[a.irregular & (a.inside | (not inside_only))] for a in self.axes)
        own = sum(map(np.count_nonzero, counted)) + any(a.black.any() for a in self.axes)
        return super().free_numbers(inside_only) + int(own) + (self.gain != 1)

    @property
    def irregular_share(self) -> float:
        return float(np.mean([np.mean(axis.irregular & axis.inside) for axis in self.axes]))

    @property
    def irregular_lines(self) -> int:
        """How many rows and columns have measured weights instead of the rule's."""
        return sum(int(axis.irregular.sum()) for axis in self.axes)

    @property
    def is_irregular_inside(self) -> bool:
        """Whether any such line is too far from the border to be a fault of the border."""
        for axis in self.axes:
            n, m = axis.fit.sizes
            depths = np.minimum(axis.positions, n - 1 - axis.positions)[axis.irregular]
            if (depths > min(BORDER * max(n / m, 1), n / 4)).any():
                return True
        return False

    @property
    def complexity(self) -> float:
        return super().complexity + 10 * self.irregular_share + (0 if self.gain == 1 else 3)

    def sums(self, lines: Lines, storing: Storing) -> np.ndarray:
        down, across = self.axes[0].band[lines[0]], self.axes[1].band[lines[1]]
        source, images = self.images.decoded_source, self.images
        if storing.first_axis == 1:
            rows, matrix = down.matrix()
            halfway = storing.halfway(across.apply(source[rows], 1), images)
            return np.tensordot(matrix, halfway, 1) * self.gain
        return across.apply(storing.halfway(down.apply(source, 0), images), 1) * self.gain

    def following(self, rule: Rule) -> "Separable":
        """The same measurement and way of storing, with another rule."""
        other = _built(self.images, self.search, rule)
        pairs = zip(other.axes, self.axes, strict=True)
        axes = [new.irregular_only(old.irregular) for new, old in pairs]
        return replace(other, axes=axes, storing=self.storing)


def separable_model(images: ImagePair, hints: list[Rule]) -> Separable:
    """Measure from the first hint. Measuring again from the rule makes vague weights precise."""
    model = _best_model(images, fit_weights(images, hints[0]), hints)
    if (model.share == 1 and model.complexity < 3) or model.rule.dissimilarity(images) > UNRELATED:
        return model
    fits = fit_weights(images, model.rule, is_close=True)
    again = _best_model(images, fits, [model.rule, *hints])
    return min(again, model, key=lambda each: (each.share < LEAST_SHARE, each.cost))


def _best_model(images: ImagePair, fits: list[AxisFit], hints: list[Rule]) -> Separable:
    """The weights say which rules are worth trying, and the pixels choose among those."""
    search = RuleSearch(fits)
    rule = search.best(hints)
    models = [first := _tuned(_built(images, search, rule))]
    # If even free weights leave ten times the error of rounding, 1/12, no rule can fit.
    if any(np.median(fit.noise) < 10 / 12 for fit in fits) or first.share > 0.8:
        for other in search.runners_up(rule):
            could_win = first.error > 0 or other.complexity < rule.complexity
            # Tuning is slow, and seldom takes more than 0.3 off the cost.
            if could_win and first.following(other).cost < first.cost + 0.3:
                models.append(_tuned(_built(images, search, other)))
    return min(models, key=lambda model: model.cost)


def _built(images: ImagePair, search: RuleSearch, rule: Rule) -> Separable:
    rule = replace(rule, normalized=not any(_follows_raw_sums(a, rule) for a in search.axes))
    # A larger A with a smaller B gives the same image, so each is brought to the rule's scale.
    scales = [float(np.median(_gains(axis, rule))) for axis in search.axes]
    scales = [scale if scale > 0.05 else 1 for scale in scales]  # Black has no scale.
    fits = [fit.scaled(1 / scale) for fit, scale in zip(search.fits, scales, strict=True)]
    gain = scales[0] * scales[1]  # Truncation alone takes up to 2% off a dark image.
    axes = [axis_model(fit, rule) for fit in fits]
    return Separable(images, rule, axes, search, gain if abs(gain - 1) > 0.02 else 1)


def _tuned(model: Separable) -> Separable:
    """The model with the best way of storing, and with irregular lines only if they fit better.

    Clipping between the passes is not linear, so it makes good lines look irregular.
    """
    options = [_stored(replace(model, axes=[axis.irregular_only(False) for axis in model.axes]))]
    at_sides = [axis.irregular_only(~axis.inside) for axis in model.axes]
    # The sampled lines may miss a lone irregular line, so the first few are looked at too.
    odd = (np.flatnonzero(axis.irregular)[:16] for axis in model.axes)
    rows, columns = map(np.union1d, model.images.sampled_lines, odd)

    def share(option: Separable) -> float:
        return float(np.mean(option.errors((rows, columns)) <= 1))

    for axes in (at_sides, model.axes):
        other = replace(model, axes=axes)
        if other.free_numbers() > options[-1].free_numbers() and share(options[-1]) < 1:
            options.append(_stored(other))
    return min(options, key=lambda each: (share(each) < LEAST_SHARE, each.cost))


def _stored(model: Separable) -> Separable:
    images = model.images
    best = model.with_best_storing(storing_once(images), images.sampled_lines)
    if best.error == 0 or images.linear_light:
        return best
    return model.with_best_storing([best.storing, *storing_twice(images)], images.sampled_lines)


def _gains(axis: InnerOutputs, rule: Rule) -> np.ndarray:
    """How much brighter each output is than the rule makes it."""
    weights, moments = axis.weights(rule), axis.moments
    weights = summing_to_one(weights) if rule.normalized else weights
    made, seen = np.vecdot(weights, moments.mean_in), moments.mean_out - axis.fit.bias
    products = made * seen + np.vecdot(weights, moments.covariance)
    return products / (made**2 + moments.variance_of(weights) + 1e-9)


def _follows_raw_sums(axis: InnerOutputs, rule: Rule) -> bool:
    """Whether the brightness clearly goes up and down with the sums of the kernel's own values."""
    misses = []
    for normalized in (False, True):
        gains = _gains(axis, replace(rule, normalized=normalized))
        ripple = np.abs(gains / (np.median(gains) or 1) - 1).mean()
        misses.append(ripple + abs(np.median(gains) - 1) / 4)
    return bool(misses[0] < 0.7 * misses[1] - 2e-4)  # 2e-4 is what rounding leaves in a gain.
