"""What a model does, in plain words."""

import numpy as np

from ...kernels import Floor
from ..measuring import inseparable, shapes
from ..measuring.borders import EDGE_RULES, Reading, Side
from ..measuring.models import Model
from ..measuring.pair import Pair
from ..measuring.rivals import Doubt
from ..measuring.rules import CENTRES, Rule, Steps
from ..measuring.separable import Separable
from ..wording import EDGE_WORDS, STORING_WORDS, kernel_words, listed

SIDES = ("top", "bottom"), ("left", "right")  # of each axis
_EDGE_WORDS = EDGE_WORDS | {
    "constant": "zeros outside",
    "line": "extrapolated in a straight line",
    "held": "position clamped",
    "continued": "extrapolated by the outermost cubic",
}
_TIE_WORDS = {
    "down": "ties go down",
    "even": "ties go to even",
    "odd": "ties go to odd, as when `round` counts from 1",
    "either": "ties decided by floating-point error",
}


def outline(model: Model) -> str:
    """The method and the grid."""
    if isinstance(model, Separable) and not model.axes_agree:
        down, across = (rule_outline(rule, model.pair) for rule in model.rules)
        words = down if down == across else f"{across} along one axis, and {down} along the other"
    else:
        words = rule_outline(model.rule, model.pair)
    if isinstance(model, Separable) and model.stray_share > 0.5:
        return f"a separable filter that follows no one rule, nearest to {words}"
    if isinstance(model, Separable) and model.rule.is_table:
        return f"{words} (the nearest known kernel is {kernel_words(model.nearest_known.kernel)})"
    if isinstance(model, inseparable.Radial):
        return f"a radial filter, which is not separable: {words}"
    if isinstance(model, inseparable.Crossed | inseparable.Corners):
        crossed = isinstance(model, inseparable.Crossed) or model.is_crossed
        fault = "the x and y fractions swapped" if crossed else "its four weights mixed up"
        return f"{words}, not separable, with {fault}"
    return words


def rule_outline(rule: Rule, pair: Pair) -> str:
    parts = [kernel_words(rule.kernel) if not rule.is_table else rule.kernel.name, _grid_name(rule)]
    if pair.shrinks and not (rule.has_jumps or isinstance(rule.kernel, shapes.Footprint)):
        parts.append("antialiased" if rule.antialias else "no antialiasing")
    return ", ".join(parts)


def facts_of(model: Model) -> dict[str, str]:
    facts = {"Kernel": _kernel(model), "Grid": _grid(model), "Edges": _edges(model)}
    return facts | {"Arithmetic": _arithmetic(model)}


def doubt_words(doubt: Doubt, model: Model) -> str:
    pair = model.pair
    rivals = "; ".join(rule_outline(rule, pair) for rule in doubt.rivals)
    size = f"{doubt.shape[1]}×{doubt.shape[0]} (a factor of {doubt.factor:g})"
    if doubt.fractions == 1 and model.rule.picks:
        grids = dict.fromkeys(rule.grid.words for rule in (model.rule, *doubt.rivals))
        source = "same source" if doubt.by_size else "test image"
        return (
            "These sizes cannot tell: at a whole position, nearest, nearest by floor, bilinear, "
            f"bicubic and lanczos all copy one pixel. The grid is {listed(list(grids), 'or')}. "
            f"Resizing the {source} to {size} tells them apart."
        )
    if not doubt.rivals:
        return (
            "This scale shows the kernel at only a few distances, so any kernel that agrees there "
            f"would fit too. Resizing the test image to {size} shows all of it."
        )
    if doubt.by_size:
        return (
            f"These sizes cannot tell it from: {rivals}. "
            f"Resizing the same source to {size} tells them apart."
        )
    return (
        f"This source has too little detail to tell it from: {rivals}. "
        f"Resizing the test image to {size} tells them apart."
    )


def named_sides(model: Separable) -> dict[str, tuple[Reading, Side]]:
    """Named as they lie in the source."""
    return {
        name: (axis, side)
        for axis, names in zip(model.axes, SIDES, strict=True)
        for name, side in zip(names, axis.sides, strict=True)
    }


def side_words(model: Separable, name: str, alike: bool = False) -> str:
    """One side's edge rule, and if asked the others that give the same pixels."""
    axis, side = named_sides(model)[name]
    if model.frame:
        lines = model.frame.lines[name in SIDES[1]]
        count = np.count_nonzero((lines < len(axis.band) / 2) == (name in ("top", "left")))
        if count:
            return f"outer {count} px {model.frame.fill}"
    if len(side.strays):
        black = np.count_nonzero(~axis.fit.moments.lit[side.strays])
        if black:
            return f"outer {black} px black"
        return f"outer {len(side.strays)} px by a rule of its own"
    if side.rules == EDGE_RULES:
        return "no edge rule shows"
    first, *others = (
        _EDGE_WORDS[rule] for rule in side.rules if rule != "continued" or len(side.rules) == 1
    )
    same = listed([words.removeprefix("edge ") for words in others[:3]], "or")
    return f"{first} (here the same as {same})" if alike and others else first


def _grid_name(rule: Rule) -> str:
    words = rule.grid.words
    if rule.factor:
        words += f" with a factor of {rule.factor:.5g}"
    return words + f", shifted by {rule.shift:+.2g} px" * bool(rule.shift)


def _kernel(model: Model) -> str:
    rule, parts = (
        model.rule,
        [kernel_words(model.rule.kernel) if not model.rule.is_table else "measured piece by piece"],
    )
    if rule.antialias and not rule.has_jumps:
        parts.append("stretched to filter out what the smaller image cannot hold")
    elif model.pair.shrinks and not isinstance(rule.kernel, shapes.Footprint | shapes.WholePixels):
        parts.append("not stretched, so fine detail aliases")
    if rule.width != 1:
        parts.append(f"{rule.width:.3g} times its usual width")
    if rule.missing:
        parts.append(f"without its {'last' if rule.missing > 0 else 'first'} tap")
    if rule.ties in _TIE_WORDS:
        parts.append(_TIE_WORDS[rule.ties])
    if isinstance(model, Separable):
        low, high = weight_sums(model)
        if max(1 - low, high - 1) > 0.002:
            parts.append(f"with weights that sum to between {low:.3f} and {high:.3f} on each axis")
        strays = sum(np.count_nonzero(axis.fit.moments.lit[axis.strays]) for axis in model.axes)
        if strays:
            parts.append(f"except in {strays} of the rows and columns, where the weights differ")
    return ", ".join(parts)


def weight_sums(model: Separable) -> tuple[float, float]:
    """The least and the most that a rule's weights sum to."""
    sums = np.concatenate(
        [axis.rule.taps(axis.positions, axis.fit.sizes)[1].sum(axis=1) for axis in model.axes]
    )
    return float(sums.min()), float(sums.max())


def _grid(model: Model) -> str:
    rule, sizes = model.rule, model.pair.sizes[1]
    formula = rule.grid.formula + f" {'+' if rule.shift > 0 else '−'} {abs(rule.shift):.3g}" * bool(
        rule.shift
    )
    ratio = f"1/{rule.factor:.5g}, not n/m" if rule.factor else "n/m"
    slope, start = rule.line(sizes)
    words = (
        f"{rule.grid.words}: output i of m reads the n source pixels at x = {formula}"
        + f", where r = {ratio}" * rule.grid.takes_factor
        + f". Across, that is x = {slope:.4f} i {'−' if start < 0 else '+'} {abs(start):.3f}"
    )
    middle = (sizes[1] - 1) / 2
    lag = slope * middle + start - (sizes[0] - 1) / 2 - 0.5 * isinstance(rule.kernel, Floor)
    if abs(lag) >= 0.05 and rule.grid != CENTRES:
        way = "left" if lag > 0 else "right"
        words += f", which moves the middle of the picture {abs(lag):.2f} source px to the {way}"
    return words


def _edges(model: Model) -> str:
    if isinstance(model, inseparable.Inseparable):
        frame = f", and some outer lines {model.frame.fill}" if model.frame else ""
        return f"best fitted as {_EDGE_WORDS[model.edge]}{frame}"
    assert isinstance(model, Separable)
    plain = {side_words(model, name) for name in named_sides(model)}
    groups: dict[str, list[str]] = {}
    for name in named_sides(model):
        groups.setdefault(side_words(model, name, alike=True), []).append(name)
    if len(groups) == 1:
        return f"on all sides, {next(iter(groups))}"
    if len(plain) == 1:  # Some side rules out what the others leave open.
        return f"on all sides, {plain.pop()}"
    return "; ".join(f"{listed(names, 'and')}: {words}" for words, names in groups.items())


def _arithmetic(model: Model) -> str:
    rule, storing, pair = model.rule, model.storing, model.pair
    parts = ["in linear light"] * pair.linear_light + ["weighted by alpha"] * pair.premultiplied
    down = model.rules[0] if isinstance(model, Separable) else rule
    parts += _steps("positions", down.position_steps, rule.position_steps)
    parts += _steps("weights", down.weight_steps, rule.weight_steps)
    if storing.between:
        done = {"half up": "rounded", "truncate": "truncated"}.get(storing.between, "clipped")
        parts.append(
            f"{done} between the passes ({'width' if storing.first_axis else 'height'} first)"
        )
    if isinstance(model, Separable) and model.gain != 1:
        parts.append(f"every value multiplied by {model.gain:.3f}")
    if storing.bias:
        parts.append(f"{storing.bias:+g} added to every value")
    # Where halves are the only misses, floating-point error may as well have decided them.
    rounding = "half up" if storing.rounding == "half even" and model.error else storing.rounding
    if pair.evidence.in_floats:
        parts.append("kept in floating point")
    elif rule.picks and not parts:
        parts.append("none: pixels are copied")
    else:
        parts.append(STORING_WORDS.get(rounding, "rounded to the nearest level"))
    parts += [STORING_WORDS[storing.overshoot]] if storing.overshoot != "clip" else []
    return ", ".join(
        parts + ["red and blue swapped"] * pair.swapped + ["transposed"] * pair.transposed
    )


def _steps(what: str, down: Steps | None, across: Steps | None) -> list[str]:
    axes = {"": down} if down == across else {"vertical ": down, "horizontal ": across}
    return [
        f"{axis}{what} rounded {'down ' * steps.floored}to 1/{steps.count}"
        for axis, steps in axes.items()
        if steps
    ]
