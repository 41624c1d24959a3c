"""Matching recipes in words."""

from ...edges import EDGES
from ...kernels import Picker
from ...libraries.catalogue import LIBRARIES
from ...wording import listed
from .. import wording
from .spot_checks import Candidate


def recipe_words(candidate: Candidate, edge: str = "") -> str:
    """The kernel and the grid, with a place for the edge rule."""
    recipe, quirks, images = candidate.recipe, candidate.recipe.quirks, candidate.images
    picks = isinstance(recipe.kernel, Picker)
    parts = [wording.kernel_words(recipe.kernel), wording.GRID_WORDS[recipe.grid]]
    if quirks.half_shifts:
        way = "up and left" if quirks.half_shifts > 0 else "down and right"
        parts.append(f"a half-pixel shift {way}")
    if quirks.factor:
        parts.append(f"scaled by {float(quirks.factor):.4g} rather than by the ratio of the sizes")
    parts.append(edge)
    if images.shrinks and (quirks.gaussian or not picks):
        parts.append(wording.antialias_words(recipe))
    if images.swapped:
        parts.append("red and blue swapped")
    if images.transposed:
        parts.append("transposed")
    return ", ".join(filter(None, parts))


def description(alike: list[Candidate], error: float, library_errors: dict[str, float]) -> str:
    """For candidates that share a method and give the same pixels, whatever their edge rules."""
    first, recipe = alike[0], alike[0].recipe
    parts = [recipe_words(first, _border_words(alike))]
    if recipe.quirks.ties and not first.library:
        parts.append(wording.TIE_WORDS.get(recipe.quirks.ties, wording.TIE_WORDS["either"]))
    if recipe.first_axis:
        parts.append(f"rounded after each axis ({recipe.first_axis} first)")
    parts += filter(None, map(wording.STORING_WORDS.get, (recipe.rounding, recipe.overshoot)))

    in_floats, error = first.images.in_floats, max([error, *library_errors.values()])
    if "opencv" in library_errors and not (in_floats or isinstance(recipe.kernel, Picker)):
        error = max(error, 1)  # Our reproduction of its integer arithmetic is no closer than this.
    unit = "" if in_floats else " level" if error == 1 else " levels"
    verb = "otherwise matches" if library_errors and first.faults else "matches"
    names = listed([LIBRARIES[name].title for name in library_errors])
    closeness = f"to within {error:.2g}{unit}" if error else "exactly"
    return f"{', '.join(parts)}: {' '.join(filter(None, [verb, names, closeness]))}"


def _border_words(alike: list[Candidate]) -> str:
    if alike[0].unfilled:
        return "black border (never filled in)"
    if all(each.recipe.quirks.negative_indices for each in alike):
        return "top and left border wrapped round by negative indices"
    rules = {each.recipe.edge for each in alike}
    if rules == set(EDGES):
        return "any edge rule"
    return wording.edge_words([edge for edge in wording.EDGE_WORDS if edge in rules])
