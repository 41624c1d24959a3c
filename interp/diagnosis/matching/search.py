"""Which guesses to try: first the kernel and the grid, then the border and the rounding."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from ...edges import EDGES
from ...grids import GRIDS
from ...kernels import (
    KERNELS,
    Box,
    Cubic,
    Floor,
    Kernel,
    Lanczos,
    Linear,
    Mitchell,
    Nearest,
    Picker,
)
from ...libraries.catalogue import LIBRARIES
from ...libraries.quirks import Quirks
from ...libraries.recipes import Recipe
from ..evidence import Evidence, Guess, arrangements
from .spot_checks import SpotCheck

_TIES: dict[tuple[Kernel, str], tuple[str, ...]] = {
    (Nearest(), "centers"): ("down", "even", "centre times ratio", "centre over scale"),
    (Nearest(), "corners"): ("down", "even"),
    (Nearest(), "origin"): ("down", "even"),
    (Floor(), "origin"): ("times ratio", "over scale"),
}
_A_VALUES = np.arange(-3.5, 1.6, 0.25)


def promising_guesses(inner: SpotCheck, with_border: SpotCheck) -> list[Guess]:
    """Every library, and the variants of the outlines that fit best."""
    evidence = inner.evidence
    # In a tiny source every pixel is near the border, so its rule cannot be left for later.
    tiny = min(evidence.source.shape[:2]) < 16
    edges = ("edge", "constant", "wrap") if tiny else ("edge",)
    misfits = {}
    for outline in _outlines(evidence, arrangements(evidence) if tiny else _likely_ways(inner)):
        tried = (_fitted(outline.but(edge=edge), inner, refinements=2) for edge in edges)
        misfits[outline] = min(_misfit(inner.filtered(guess), inner) for guess in tried)
    best = sorted(misfits, key=lambda guess: (misfits[guess], guess.oddities))[: 24 if tiny else 10]
    return [
        *_libraries(evidence),
        *(v for outline in best for v in _variants(outline, with_border)),
    ]


def _likely_ways(inner: SpotCheck) -> list[tuple[bool, bool]]:
    """The arrangements in which a few rough resizes fit about as well as in the best."""
    rough = [
        Recipe(Linear(), grid, "edge", antialias, Quirks(half_shifts=shift))
        for grid, antialias, shift in product(GRIDS, (False, True), (0, 1, -1))
    ]
    misfits = {
        way: min(_misfit(inner.filtered(Guess(recipe, None, *way)), inner) for recipe in rough)
        for way in arrangements(inner.evidence)
    }
    return [way for way, misfit in misfits.items() if misfit < min(misfits.values()) + 0.7]


def _libraries(evidence: Evidence) -> Iterator[Guess]:
    for (name, library), (transposed, swapped) in product(
        LIBRARIES.items(), arrangements(evidence)
    ):
        # The library may have been handed floats, and its result rounded afterwards.
        dtypes = dict.fromkeys([evidence.result.dtype, np.dtype(np.float32)])
        for method, dtype in product(library.methods, dtypes):
            like = np.broadcast_to(np.zeros((), dtype), evidence.source.shape)
            recipe = library.recipe(method, like, evidence.shape(transposed))
            recipe = replace(
                recipe, premultiplies=recipe.premultiplies and evidence.source.dtype == dtype
            )
            guess = Guess(recipe, name, transposed, swapped)
            own_type = dtype == evidence.result.dtype
            if own_type or name == "pytorch":
                yield guess
            factor = evidence.round_factor(transposed)
            if own_type and factor and name in ("matlab", "opencv", "pytorch"):
                yield guess.but(quirks=replace(recipe.quirks, factor=factor, ties=None))
            if own_type and name == "pillow" and recipe.first_axis == "height":
                yield guess.but(first_axis="width")  # as before Pillow 13
            if own_type and name == "skimage" and method != "nearest" and not evidence.in_floats:
                yield guess.but(rounding="truncate")  # its floats, through astype()


def _outlines(evidence: Evidence, ways: list[tuple[bool, bool]]) -> Iterator[Guess]:
    kernels = [kernel() for kernel in KERNELS.values() if not kernel.for_lessons]
    kernels += [Lanczos(2), Lanczos(4), Mitchell(b=1, c=0)]
    for kernel, grid, (transposed, swapped) in product(kernels, GRIDS, ways):
        shrinks = np.less(evidence.shape(transposed), evidence.source.shape[:2]).any()
        filters = [False, True] if shrinks and not isinstance(kernel, Picker) else [False]
        if isinstance(kernel, Box):  # Unstretched, it is nearest.
            filters.remove(False)
        quirks = [Quirks(half_shifts=shift) for shift in (0, 1, -1)]
        quirks += [Quirks(ties=ties) for ties in _TIES.get((kernel, grid), ())]
        if grid != "corners" and (factor := evidence.round_factor(transposed)):
            quirks += [Quirks(factor=factor)]
        for antialias, quirk in product(filters, quirks):
            yield Guess(Recipe(kernel, grid, "edge", antialias, quirk), None, transposed, swapped)


def _variants(outline: Guess, spot_check: SpotCheck) -> Iterator[Guess]:
    borders = [outline.but(edge=edge) for edge in EDGES]
    borders.append(
        outline.but(edge="wrap", quirks=replace(outline.recipe.quirks, negative_indices=True))
    )
    for border in borders:
        fitted = _fitted(border, spot_check, refinements=6)
        guesses = [fitted]
        if isinstance(kernel := fitted.recipe.kernel, Cubic):
            nearby = {round(kernel.a + step, 2) + 0.0 for step in (-0.01, 0, 0.01)}
            nearby.add(round(kernel.a * 4) / 4)
            guesses += [fitted.but(kernel=Cubic(a)) for a in sorted(nearby)]
        for guess, storing in product(
            dict.fromkeys(guesses), _ways_to_store(spot_check.evidence, kernel)
        ):
            yield guess.but(**storing)


def _ways_to_store(evidence: Evidence, kernel: Kernel) -> list[dict[str, str]]:
    if isinstance(kernel, Picker):
        return [{}]
    if evidence.in_floats:
        return [{}, {"overshoot": "source"}, {"overshoot": "white"}]
    return [
        {},
        {"rounding": "half even"},
        {"rounding": "truncate"},
        {"overshoot": "wrap"},
        {"overshoot": "wrap", "rounding": "truncate"},
        {"first_axis": "height"},
        {"first_axis": "width"},
    ]


def _fitted(guess: Guess, spot_check: SpotCheck, refinements: int) -> Guess:
    """The guess with the `a` that fits best, if it is a bicubic.

    Keys' kernel is linear in `a`, so after two passes each pixel is quadratic in it: three resizes
    predict all the others. Normalizing bends that a little, so a close fit starts again nearby.
    """
    if not isinstance(guess.recipe.kernel, Cubic):
        return guess
    a, candidates, spread = -0.5, _A_VALUES, 1.0
    for level in range(refinements + 1):
        if level in (0, 3):
            centre = a
            low, middle, high = (
                spot_check.filtered(guess.but(kernel=Cubic(centre + side * spread)))
                for side in (-1, 0, 1)
            )
            width, spread = spread, 0.05
        t = ((candidates - centre) / width)[:, None, None, None]
        predicted = middle + t * ((high - low) / 2 + t * ((high + low) / 2 - middle))
        # Where `a` makes no difference, prefer the usual value.
        a = candidates[(_misfit(predicted, spot_check) + 1e-12 * np.abs(candidates + 0.5)).argmin()]
        candidates = a + np.arange(-4, 5) * 0.05 / 5**level
    return guess.but(kernel=Cubic(round(float(a), 5) + 0.0))


def _misfit(values: np.ndarray, spot_check: SpotCheck) -> np.ndarray:
    """A distance from the seen pixels that forgives clipping, wrapping, truncation and outliers."""
    evidence = spot_check.evidence
    values, seen = values.astype(np.float32), spot_check.seen.astype(np.float32)
    gaps = values - seen
    clipped = values.clip(0, evidence.white) - seen
    if not evidence.in_floats:
        gaps -= (evidence.white + 1) * np.rint(gaps / (evidence.white + 1))
    axes = (-3, -2, -1)
    squares = (
        np.minimum((gaps - bias) ** 2, (clipped - bias) ** 2)
        for bias in ((0,) if evidence.in_floats else (0, 0.5))
    )
    losses = [
        np.log1p(each / evidence.tolerance**2).mean(axis=axes, dtype=float) for each in squares
    ]
    return np.min(losses, axis=0)
