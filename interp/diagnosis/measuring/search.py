"""Which models to try, and in what order."""

from dataclasses import replace

import numpy as np

from ...kernels import Box
from ..evidence import Evidence, Guess
from . import shapes
from .inseparable import inseparable_model
from .models import CLOSE_SHARE, Model
from .pair import Pair, likeliest_pair
from .rules import CENTRES, CORNERS, ORIGIN, Rule
from .separable import Separable, separable_model

_GRIDS = {"centers": CENTRES, "corners": CORNERS, "origin": ORIGIN}


def best_models(evidence: Evidence, guesses: list[Guess]) -> tuple[Model, Separable]:
    """The best model, and the best separable one. `guesses` are known to fit."""
    hints = [_as_rule(guess) for guess in guesses]
    pair = likeliest_pair(evidence)
    if guesses and not guesses[0].recipe.quirks.gaussian:
        first = guesses[0]
        pair = Pair(evidence, first.transposed, first.swapped, start=hints[0])
        pair = replace(pair, premultiplied=first.recipe.premultiplies)
    separable = separable_model(pair, hints)
    if separable.share < 0.995:
        known = separable.nearest_known
        other = min(_other_encodings(pair), key=lambda each: each.unlikeness(known))
        if other.unlikeness(known) < 0.8 * pair.unlikeness(known):
            again = separable_model(replace(other, start=known), [])
            separable = min(separable, again, key=lambda model: model.cost)

    # On a smooth photo a radial filter passes for a separable one with an odd kernel.
    if separable.error > 0.03 and (separable.share < 1 or separable.rule.oddities > 1):
        tangled = inseparable_model(separable.pair, separable.nearest_known)
        if tangled.share > CLOSE_SHARE and tangled.cost < separable.cost - 0.2:
            return tangled, separable
    return separable, separable


def _other_encodings(pair: Pair) -> list[Pair]:
    source = pair.evidence.source
    has_alpha = source.shape[2] in (2, 4) and bool(np.ptp(source[..., -1]))
    ways = [(True, False)] + [(False, True), (True, True)] * has_alpha
    return [replace(pair, linear_light=light, premultiplied=alpha) for light, alpha in ways]


def _as_rule(guess: Guess) -> Rule:
    recipe, quirks = guess.recipe, guess.recipe.quirks
    factor = float(quirks.factor) if quirks.factor else None
    rule = Rule(recipe.kernel, _GRIDS[recipe.grid], factor=factor, shift=quirks.half_shifts / 2)
    if isinstance(recipe.kernel, Box):
        return replace(rule, kernel=shapes.Overlap())
    return replace(rule, antialias=recipe.antialias and not rule.picks)
