"""A rough resize for the least-squares fit to start from."""

from dataclasses import replace
from itertools import product

from ...kernels import Cubic, Floor, Linear, Nearest
from ..images import ImagePair
from .rules import CENTRES, ENDS, ORIGIN, USUAL_GRIDS, Rule

_PLAIN = Rule(Linear(), antialias=True)


def initial_guess(images: ImagePair) -> tuple[ImagePair, Rule]:
    """The arrangement of the images and the rule that correlate best with the result."""
    as_given, *others = images.arrangements()
    options = [(as_given, rule) for rule in _placements(images)]
    options += product(others, [_PLAIN, replace(_PLAIN, grid=ORIGIN)])

    def cost(option: tuple[ImagePair, Rule]) -> float:
        pair, rule = option  # An unusual choice must fit 10% better, to exclude chance matches.
        unusual = pair.transposed + pair.swapped + (rule != _PLAIN)
        return (rule.dissimilarity(pair) + 1e-4) * 1.1**unusual

    images, rule = min(options, key=cost)
    return images, min([rule, *_refinements(images, rule)], key=lambda r: r.dissimilarity(images))


def _placements(images: ImagePair) -> list[Rule]:
    """Bilinear at several shifts and factors. In noise, a guess must be right to a pixel."""
    places = product((CENTRES, ORIGIN, ENDS), (0, -1, 1, -2, 2))
    rules = [replace(_PLAIN, grid=grid, shift=shift) for grid, shift in places]
    # One side's ratio may have been used for both, or cut to a whole number.
    factors = {each for n, m in images.sizes for each in (m / n, m // n or 1 / (n // m))}
    return rules + [replace(_PLAIN, grid=ORIGIN, factor=factor) for factor in sorted(factors)]


def usual_placements(images: ImagePair) -> list[Rule]:
    """Bilinear on the usual grids, also with a round factor if one gives the sizes."""
    rules, factor = [Rule(Linear(), grid) for grid in (*USUAL_GRIDS, ENDS)], images.round_factor
    return rules + [Rule(Linear(), g, factor=float(factor)) for g in (CENTRES, ORIGIN) if factor]


def _refinements(images: ImagePair, rule: Rule) -> list[Rule]:
    """Common kernels on the usual grids. A closer guess needs less detail in the source."""
    kernels = [(Floor(), False), (Nearest(), False), (Linear(), False), (Cubic(), False)]
    if images.shrinks:
        kernels += [(Linear(), True), (Cubic(), True)]
    places = [rule, *usual_placements(images)]
    return [replace(at, kernel=kernel, antialias=way) for at in places for kernel, way in kernels]
