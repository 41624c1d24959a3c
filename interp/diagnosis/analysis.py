"""Choosing the one model of a resizer: a known recipe, measured weights, or a faulty sum."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ..kernels import Box
from ..libraries.quirks import TIE_RULES
from .images import ImagePair, Lines
from .matching.matches import Match, matching_recipes, predicted_by
from .matching.spot_checks import Candidate
from .measuring.agreement import Agreement
from .measuring.borders import EDGE_RULES, SIDES, Border
from .measuring.faulty_sums import best_faulty_sum
from .measuring.models import Model
from .measuring.other_kernels import Overlap
from .measuring.rules import CENTRES, CORNERS, ORIGIN, Rule
from .measuring.separable import Separable, separable_model
from .measuring.starting import initial_guess, usual_placements
from .measuring.storing import Storing
from .sources import NOISE_SIZES

_GRIDS = {"centers": CENTRES, "corners": CORNERS, "origin": ORIGIN}
_MOST_ALTERNATIVES = 3  # More would not be read.


@dataclass(frozen=True, eq=False)
class KnownRecipe(Model):
    """A match of `identify`, as a model."""

    candidates: list[Candidate]

    @classmethod
    def of(cls, match: Match) -> "KnownRecipe":
        first = match.candidates[0]
        recipe, quirks = first.recipe, first.recipe.quirks
        kernel = Overlap() if isinstance(recipe.kernel, Box) else recipe.kernel
        factor = float(quirks.factor) if quirks.factor else None
        ties = "up" if quirks.ties in (None, *TIE_RULES) else str(quirks.ties)
        antialias = recipe.antialias or quirks.gaussian
        rule = Rule(kernel, _GRIDS[recipe.grid], antialias, factor, quirks.half_shifts / 2, ties)
        storing = Storing(recipe.rounding, recipe.overshoot)
        if recipe.first_axis:
            storing = replace(storing, first_axis=recipe.first_axis == "width", between="half up")
        return cls(first.images, rule, match.candidates, storing=storing)

    @property
    def sides(self) -> dict[str, Border]:
        first, edges = self.candidates[0], {each.recipe.edge for each in self.candidates}
        rules = [tuple(edge for edge in EDGE_RULES if edge in edges)] * 4
        if all(each.recipe.quirks.negative_indices for each in self.candidates):
            rules[1] = rules[3] = ("edge",)
        windows = zip(self.images.without_black_margins, self.images.sizes, strict=True)
        black = [
            first.unfilled * k for side, (_, m) in windows for k in (side.start, m - side.stop)
        ]
        return dict(zip(SIDES, map(Border, rules, black), strict=True))

    @cached_property
    def _all_pixels(self) -> np.ndarray:
        return predicted_by(self.candidates[0])

    def pixels(self, lines: Lines) -> np.ndarray:
        return self._all_pixels[np.ix_(*lines)]


@dataclass(frozen=True, eq=False)
class Analysis:
    model: Model
    agreement: Agreement
    measured: Separable  # the best model of measured weights, which is often `model` itself
    matches: list[Match]

    @property
    def is_plain(self) -> bool:
        """Whether a model with few numbers gives the result, at least away from the border."""
        return self.agreement.is_plain or isinstance(self.model, KnownRecipe)

    @property
    def explains(self) -> bool:
        return self.agreement.explains or isinstance(self.model, KnownRecipe)

    @cached_property
    def alternatives(self) -> list[Model]:
        """Other likely models that this pair of images cannot tell from the chosen one."""
        model, measured = self.model, self.measured
        if isinstance(model, KnownRecipe) and (model.images.is_tiny or measured.share < 1):
            return [KnownRecipe.of(match) for match in self.matches[1:] if match.tied]
        found: list[Model] = []
        if isinstance(model, KnownRecipe | Separable):
            for rule in measured.search.as_good_as(model.rule, usual_placements(model.images)):
                is_new = all(_can_differ(rule, each.rule) for each in (model, *found))
                if is_new and len(found) < _MOST_ALTERNATIVES:
                    other = measured.following(rule)  # A tenth more error is within chance.
                    if other.error <= 1.1 * model.error + 0.003:
                        found.append(other)
        return found

    @cached_property
    def proven_rule(self) -> Rule:
        """The model's rule, less any detail without which the result is reproduced too."""
        model, rule = self.model, self.model.rule
        # Deciding each tie by itself fits many rules, so any one fixed rule is the simpler account.
        if rule.ties == "either" and any(each.rule.ties != "either" for each in self.alternatives):
            rule = replace(rule, ties="up")
        # Truncation turns floating-point error into whole levels, which fixed point can imitate.
        if rule.fixed_point and isinstance(model, Separable):
            simpler = Agreement(model.following(replace(model.rule, fixed_point=None)))
            if not self.agreement.is_exact or (
                simpler.is_exact and simpler.share >= self.agreement.share
            ):
                rule = replace(rule, fixed_point=None)
        return rule


def analyse(source: np.ndarray, result: np.ndarray) -> Analysis:
    images = ImagePair.of(source, result)
    matches = matching_recipes(images)
    recipes = [KnownRecipe.of(match) for match in matches[:4] if match.tied]
    if recipes:
        premultiplied = recipes[0].candidates[0].recipe.premultiplies
        pair = replace(recipes[0].images, premultiplied=premultiplied)
        measured = separable_model(pair, [each.rule for each in recipes])
    else:
        images = images.with_integer_result()
        measured = _measured_model(images)

    model: Model = measured
    if recipes and _is_better(recipes[0], measured):
        model = recipes[0]
    if model.error > 0.03:  # Less is floating-point error.
        # A faulty sum can be so unlike the source that the arrangement was chosen by chance.
        is_rearranged = measured.images.transposed or measured.images.swapped
        pairs = [images, measured.images] if is_rearranged else [images]
        faulty = min(map(best_faulty_sum, pairs), key=lambda each: each.cost)
        is_plainer = faulty.cost < model.cost or not Agreement(model).is_exact
        if is_plainer and (agreement := Agreement(faulty)).is_exact:
            return Analysis(faulty, agreement, measured, matches)
    return Analysis(model, Agreement(model), measured, matches)


def _measured_model(images: ImagePair) -> Separable:
    images, start = initial_guess(images)
    model = separable_model(images, [start])
    if model.share == 1:
        return model
    has_alpha = images.source.shape[2] in (2, 4) and bool(np.ptp(images.source[..., -1]))
    ways = [(True, False), (False, True), (True, True)] if has_alpha else [(True, False)]
    encodings = [replace(images, linear_light=light, premultiplied=alpha) for light, alpha in ways]
    other = min(encodings, key=model.rule.dissimilarity)
    if model.rule.dissimilarity(other) > 0.8 * model.rule.dissimilarity(images):
        return model  # A second measurement is only worth its time after a clear gain.
    return min(model, separable_model(other, [model.rule]), key=lambda each: each.cost)


def _is_better(recipe: KnownRecipe, measured: Separable) -> bool:
    """A library wins a draw. Other recipes lose one, since they treat all four sides alike."""
    if recipe.images.is_tiny or measured.share < 1 or not Agreement(measured).explains:
        return True
    if recipe.candidates[0].library and recipe.error <= 1.01 * measured.error:
        return True
    return recipe.cost < measured.cost - 0.2  # a fifth less error


def _can_differ(first: Rule, second: Rule) -> bool:
    """Whether two rules differ on the test image. Floor on one grid is nearest on another."""
    n, m = NOISE_SIZES[1]
    noise = np.random.default_rng(0).standard_normal((n, 4, 1))
    for sizes in ((n, m), (n, n * 3 // 7)):
        outputs = np.arange(sizes[1] // 5, sizes[1] * 4 // 5)
        bands = (Rule(r.kernel, r.grid, r.antialias).band(sizes, outputs) for r in (first, second))
        one, other = (band.apply(noise, 0) for band in bands)
        if not np.allclose(one, other, atol=0.01):
            return True
    return False
