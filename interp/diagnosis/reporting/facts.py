"""What a model does and how well it fits, in words."""

from dataclasses import replace

import numpy as np

from ...wording import listed
from ..analysis import Analysis
from ..images import ImagePair
from ..measuring.agreement import Agreement
from ..measuring.borders import EDGE_RULES, Border
from ..measuring.models import Model
from ..measuring.other_kernels import AreaAverage
from ..measuring.rules import Rule
from ..measuring.separable import Separable
from ..wording import STORING_WORDS, TIE_WORDS, edge_words, kernel_words


def method_words(model: Model) -> str:
    """The kernel and the grid."""
    rule = model.rule
    words = f"{kernel_words(rule.kernel)}, {rule.grid.words}"
    if rule.factor:
        words += f" with a factor of {rule.factor:.5g}"
    if rule.shift:
        words += f", shifted by {rule.shift:+.2g} px"
    if model.images.shrinks and not (rule.picks or isinstance(rule.kernel, AreaAverage)):
        words += ", antialiased" if rule.antialias else ", no antialiasing"
    return words


def facts_of(analysis: Analysis) -> dict[str, str]:
    """Only the parts of the model that the result proves."""
    model, rule, agreement = analysis.model, analysis.proven_rule, analysis.agreement
    facts = {
        "Kernel": _kernel(rule, model.images),
        "Grid": _grid(rule),
        "Edges": _edges(model, agreement.unexplained_sides),
        "Rounding": _rounding(model, agreement.is_exact),
    }
    return {name: words for name, words in facts.items() if words}


def fit_words(agreement: Agreement) -> str:
    model, words = agreement.model, _share_words(agreement)
    if isinstance(model, Separable) and model.irregular_lines:
        return f"with measured weights for the rows and columns that follow no rule, {words}"
    return words


def _share_words(agreement: Agreement) -> str:
    images = agreement.model.images
    unit = "one level" if images.tolerance == 1 else f"{images.tolerance:.2g}"
    if agreement.max_error == 0:
        return "every value of the result is reproduced exactly"
    if agreement.share == 1:
        return f"every value of the result is reproduced to within {unit}"
    percent = np.floor(agreement.share * 1000) / 10  # A miss must never read as a pass.
    row, column = agreement.worst_pixel[:: -1 if images.transposed else 1]
    return (
        f"{percent:g}% of the values are reproduced to within {unit}. The largest difference is "
        f"{agreement.max_error:.4g}, at row {row}, column {column}"
    )


def side_names(names: list[str]) -> str:
    return "on all sides" if len(names) == 4 else f"at the {listed(names)}"


def _side_words(side: Border, is_unexplained: bool) -> str:
    if side.black_lines:
        return f"the outer {side.black_lines} px are black"
    if side.irregular_lines or is_unexplained:
        return "some pixels near the border follow no known edge rule"
    if len(side.edge_rules) >= len(EDGE_RULES) / 2:
        return "the result does not show the edge rule"
    return edge_words(list(side.edge_rules))


def formula_words(rule: Rule) -> str:
    shift = f" {'+' if rule.shift > 0 else '−'} {abs(rule.shift):.3g}" if rule.shift else ""
    ratio = f"/{rule.factor:.5g}" if rule.factor else " n/m"
    return f"x = {rule.grid.formula.replace(' r', ratio)}{shift}"


def range_of_sums(model: Separable) -> tuple[float, float]:
    """The least and the most that the weights of one output sum to, away from the border."""
    down, across = (model.rule.taps(a.positions, a.fit.sizes)[1].sum(axis=1) for a in model.axes)
    return down.min() * across.min() * model.gain, down.max() * across.max() * model.gain


def _kernel(rule: Rule, images: ImagePair) -> str:
    parts = [kernel_words(rule.kernel)]
    if images.shrinks and not (rule.picks or isinstance(rule.kernel, AreaAverage)):
        parts.append(f"{'widened' if rule.antialias else 'not widened'} by the shrink factor")
    if rule.missing:
        parts.append(f"without its {'last' if rule.missing > 0 else 'first'} neighbour")
    if rule.ties == "either":  # Each tie was fitted, so nothing is known about their cause.
        parts.append("some ties go up and some down")
    elif rule.ties in TIE_WORDS:
        parts.append(TIE_WORDS[rule.ties])
    return ", ".join(parts)


def _grid(rule: Rule) -> str:
    words = (
        f"{rule.grid.words}. When n pixels become m, output number i reads the source at "
        f"{formula_words(rule)}"
    )
    if fixed := rule.fixed_point:
        words += f", {'rounded down' if fixed.floored else 'rounded'} to 1/{fixed.steps}"
    return words


def _edges(model: Model, unexplained_sides: list[str]) -> str:
    """One rule that fits all sides is likelier than one for each. A fault must show at its side."""
    sides = [s for s in model.sides.values() if not (s.black_lines or s.irregular_lines)]
    harmless = (edge for edge in EDGE_RULES if edge not in ("constant", "wrap", "linear"))
    shared = tuple(edge for edge in harmless if all(edge in side.edge_rules for side in sides))
    groups: dict[str, list[str]] = {}
    for name, side in model.sides.items():
        likeliest = replace(side, edge_rules=shared or side.edge_rules)
        words = _side_words(likeliest, name in unexplained_sides)
        groups.setdefault(words, []).append(name)
    return "; ".join(f"{side_names(names)}, {words}" for words, names in groups.items())


def _rounding(model: Model, is_exact: bool) -> str:
    storing, images = model.storing, model.images
    encodings = {"in linear light": images.linear_light, "weighted by alpha": images.premultiplied}
    parts = [words for words, applies in encodings.items() if applies]
    if not is_exact:  # Values that are right only to one level say nothing about rounding.
        return ", ".join(parts)
    if storing.between:
        done = {"half up": "rounded", "truncate": "truncated"}.get(storing.between, "clipped")
        parts.append(f"{done} after the {'width' if storing.first_axis else 'height'} was resized")
    # Where halves are the only misses, floating-point error may as well have decided them.
    rounding = "half up" if storing.rounding == "half even" and model.error else storing.rounding
    if images.in_floats or model.rule.picks:
        parts.append("kept in floating point" if images.in_floats else "none, as pixels are copied")
    else:
        parts.append(STORING_WORDS.get(rounding, "rounded to the nearest level"))
    return ", ".join(filter(None, [*parts, STORING_WORDS.get(storing.overshoot)]))
