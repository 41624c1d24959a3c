"""A model of a resizer that works down and across in two passes."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from .borders import Reading, completed_together
from .fitting import Fit, measure
from .models import Model
from .pair import Lines, Pair
from .reading import Reader, Sample
from .rules import Rule, summing_to_one
from .storing import Storing, double_passes, single_passes

Rules = tuple[Rule, Rule]  # down and across
FEW_NUMBERS = 16  # A model with more has a kernel with no name, or lines that stray.
_POOR = 0.15  # a misfit that calls for more than one named rule


@dataclass(frozen=True, eq=False)
class Separable(Model):
    axes: tuple[Reading, Reading]
    reader: Reader  # has the measured weights, and knows how well other rules fit them
    nearest_known: Rule  # the rule itself, unless its kernel has no name
    gain: float = 1

    @property
    def rules(self) -> Rules:
        return self.axes[0].rule, self.axes[1].rule

    @property
    def free_numbers(self) -> int:
        second = self.rules[0].free_numbers(self.pair.sizes) * (self.rules[0] != self.rule)
        strays = sum(axis.free_numbers for axis in self.axes)
        return super().free_numbers + second + strays + (self.gain != 1)

    @property
    def oddities(self) -> float:
        second = (1 + self.rules[0].oddities) * (self.rules[0] != self.rule)
        return super().oddities + second + 10 * self.stray_share + 3 * (self.gain != 1)

    @property
    def axes_agree(self) -> bool:
        """In all but their arithmetic."""
        down, across = (replace(r, position_steps=None, weight_steps=None) for r in self.rules)
        return down == across

    @property
    def stray_share(self) -> float:
        """Of the lines inside the image, those that are neither black nor follow the rule."""
        counts = [axis.fit.moments.lit[axis.strays].sum() / len(axis.band) for axis in self.axes]
        return float(np.mean(counts))

    @property
    def is_hopeless(self) -> bool:
        return _is_hopeless(self.reader.fits)

    @property
    def is_far_off(self) -> bool:
        """Whether the result is unlike even the nearest known rule's."""
        return self.pair.unlikeness(self.nearest_known) > 0.3

    def sums(self, lines: Lines, storing: Storing) -> np.ndarray:
        down, across = self.axes[0].band[lines[0]], self.axes[1].band[lines[1]]
        source, evidence = self.pair.source, self.pair.evidence
        if storing.first_axis == 1:
            samples, matrix = down.matrix()
            halfway = storing.halfway(across.apply(source[samples], 1), evidence)
            return np.tensordot(matrix, halfway, 1) * self.gain
        return across.apply(storing.halfway(down.apply(source, 0), evidence), 1) * self.gain

    def with_axis(self, axis: int, reading: Reading) -> "Separable":
        return replace(self, axes=(self.axes[0], reading) if axis else (reading, self.axes[1]))

    def following(self, rule: Rule) -> "Separable":
        """The same measurement and way of storing, with another rule."""
        other = _built(self.pair, self.reader, (rule, rule), rule)
        down, across = (
            new.without(np.setdiff1d(new.lit_strays, old.lit_strays))
            for new, old in zip(other.axes, self.axes, strict=True)
        )
        return replace(other, axes=(down, across), storing=self.storing, frame=self.frame)


def separable_model(pair: Pair, hints: list[Rule]) -> Separable:
    """Measure and read. Measuring again from that model sharpens what the first time left vague."""
    model = _read(pair, measure(pair, [pair.start] * 2), hints)
    for _ in range(2):
        if pair.unlikeness(model.nearest_known) > 0.5 or (
            model.error < 0.01 and model.oddities < 3
        ):
            break
        fits = measure(pair, model.rules, [axis.expected for axis in model.axes])
        if _is_hopeless(fits) and _is_hopeless(model.reader.fits):
            break
        again = _read(pair, fits, [model.nearest_known, *hints])
        settled = again.nearest_known == model.nearest_known or again.cost > model.cost - 0.05
        model = again if again.cost < model.cost + 0.01 else model
        if settled:
            break
    return model.framed() if 0.5 < model.share < 1 else model


def _is_hopeless(fits: list[Fit]) -> bool:
    """Whether even free weights leave far more than rounding would."""
    return all(np.median(fit.noise) > 0.8 for fit in fits)


def _read(pair: Pair, fits: list[Fit], hints: list[Rule]) -> Separable:
    """The weights say which rules are worth trying, and the pixels choose among those."""
    reader = Reader(fits)
    rule = reader.best([*hints, pair.start])
    models = [_tuned(_built(pair, reader, (rule, rule), rule))]
    if _is_hopeless(fits) and models[0].share < 0.8:
        return models[0]
    for other in reader.runners_up(rule):
        if models[0].error == 0 and other.oddities >= rule.oddities:
            continue
        if models[0].following(other).cost < models[0].cost + 0.3:
            models.append(_tuned(_built(pair, reader, (other, other), other)))

    best = min(models, key=lambda model: model.cost)
    if best.error > 0.02 and (best.share < 1 or best.free_numbers > FEW_NUMBERS):
        for rules in _freer_rules(pair, reader, best.rule):
            known = best.rule if rules[1].is_table else rules[1]
            models.append(_tuned(_built(pair, reader, rules, known)))
    return min(models, key=lambda model: model.cost)


def _freer_rules(pair: Pair, reader: Reader, rule: Rule) -> Iterator[Rules]:
    """A kernel of any shape, and a rule of its own for each axis."""
    rule = replace(rule, normalized=True)
    for radius in (2, 4):
        table = reader.tabulated(rule, radius)
        if reader.misfit(table) < reader.misfit(rule) - 0.05:
            yield table, table
    alone = [Reader([fit]) for fit in reader.fits]
    down, across = (each.with_best_arithmetic(rule) for each in alone)
    if down != across:
        yield down, across
    misfits = sorted(each.misfit(its) for each, its in zip(alone, (down, across), strict=True))
    if misfits[1] > _POOR and (pair.sizes[0] != pair.sizes[1] or np.ptp(misfits) > _POOR):
        down, across = (each.best([rule], starts=1) for each in alone)
        if down != across:
            yield down, across


def _built(pair: Pair, reader: Reader, rules: Rules, known: Rule) -> Separable:
    samples = reader.samples
    normalized = not any(map(_follows_raw_sums, samples, rules))
    rules = replace(rules[0], normalized=normalized), replace(rules[1], normalized=normalized)
    # A larger A with a smaller B gives the same image, so each is brought to its rule's scale.
    scales = [float(np.median(gains)) for gains in map(_gains, samples, rules)]
    scales = [scale if scale > 0.05 else 1 for scale in scales]
    fits = [fit.scaled(1 / scale) for fit, scale in zip(reader.fits, scales, strict=True)]
    down, across = completed_together(fits, rules)
    model = Separable(pair, rules[1], (down, across), reader, known)
    gain = scales[0] * scales[1]
    return replace(model, gain=gain) if abs(gain - 1) > 0.02 else model


def _tuned(model: Separable) -> Separable:
    """The model with the best way of storing, and only those strays that the pixels bear out.

    Clipping between the passes is not linear, so it makes good lines look like strays.
    """
    down, across = model.axes
    plain = replace(model, axes=(down.without(down.lit_strays), across.without(across.lit_strays)))
    plain = _stored(plain)
    if not (len(down.lit_strays) or len(across.lit_strays)):
        return plain
    model = replace(model, storing=plain.storing, gain=plain.gain)
    base, axes = min(plain, model, key=lambda each: each.error), []
    for axis, reading in enumerate(model.axes):
        strays, probes = reading.lit_strays, model.pair.probes[1 - axis]
        if len(strays):
            lines = (probes, strays) if axis else (strays, probes)
            own, ruled = (
                np.mean(base.with_axis(axis, each).errors(lines).clip(0, 6) ** 2, (1 - axis, 2))
                for each in (reading, plain.axes[axis])
            )
            reading = reading.without(strays[ruled < 1.2 * own + 0.25])
        axes.append(reading)
    return _stored(replace(model, axes=(axes[0], axes[1])))


def _stored(model: Separable) -> Separable:
    pair, lines = model.pair, model.pair.probes
    made, seen = pair.encoded(model.sums(lines, Storing())), pair.seen(lines)
    ways = single_passes(pair.evidence, bias=float(np.mean((seen - made).clip(-4, 4))))
    best = model.stored_best(ways, lines)
    if best.error > 0 and not pair.linear_light:
        best = model.stored_best([best.storing, *double_passes(pair.evidence)], lines)
    if best.share < 0.995:  # Fixed-point weights may sum to a little less than one.
        change = float(np.median((seen + 0.25 * pair.level) / (np.abs(made) + 1e-9)))
        if 0.002 < abs(change - 1) < 0.05:
            scaled = replace(model, gain=model.gain * change).stored_best(ways, lines)
            return min(best, scaled, key=lambda each: each.cost)
    return best


def _gains(sample: Sample, rule: Rule) -> np.ndarray:
    """How much brighter each output is than the rule makes it."""
    weights, moments = sample.weights(rule), sample.moments
    weights = summing_to_one(weights) if rule.normalized else weights
    made, seen = np.vecdot(weights, moments.mean_in), moments.mean_out - sample.bias
    products = made * seen + np.vecdot(weights, moments.covariance)
    return products / (made**2 + moments.variance_of(weights) + 1e-9)


def _follows_raw_sums(sample: Sample, rule: Rule) -> bool:
    """Whether the brightness goes up and down with the sums of the kernel's own values."""
    raw, even = (_gains(sample, replace(rule, normalized=way)) for way in (False, True))
    ripples = [np.abs(gains / (np.median(gains) or 1) - 1).mean() for gains in (raw, even)]
    level = [abs(np.median(gains) - 1) for gains in (raw, even)]
    return bool(ripples[0] + level[0] / 4 < 0.7 * (ripples[1] + level[1] / 4) - 2e-4)
