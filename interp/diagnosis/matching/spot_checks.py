"""Trying a candidate on a few rows and columns of the result, in a fraction of a millisecond."""

from dataclasses import dataclass, replace

import numpy as np

from ...libraries.quirks import NO_QUIRKS
from ...libraries.recipes import Recipe
from ...weights import Axis
from ..images import ImagePair, Lines

_RUN = 6  # Neighbouring outputs share their source pixels, so runs of them are cheap.


@dataclass(frozen=True)
class Candidate:
    images: ImagePair
    recipe: Recipe
    library: str | None = None
    unfilled: bool = False  # The border was left black.

    def changed(self, **changes: object) -> "Candidate":
        """The same candidate with other settings in its recipe."""
        return replace(self, recipe=replace(self.recipe, **changes))  # type: ignore[arg-type]

    @property
    def axes(self) -> tuple[Axis, Axis]:
        return self.recipe.axes(self.images.source.shape, self.images.result.shape)

    @property
    def faults(self) -> int:
        images, truncates = self.images, self.recipe.rounding == "truncate"
        return sum([images.transposed, images.swapped, self.unfilled, truncates])

    @property
    def complexity(self) -> int:
        """How many unusual things it assumes. Of two candidates that fit, the plainer one wins."""
        recipe = self.recipe
        a = getattr(recipe.kernel, "a", 0)
        unusual = [replace(recipe.quirks, factor=None) != NO_QUIRKS, bool(recipe.first_axis)]
        unusual += [a != round(a, 2), recipe.rounding == "half even", recipe.overshoot != "clip"]
        return self.faults + bool(recipe.quirks.factor) + (0 if self.library else sum(unusual))

    def errors(self, predicted: np.ndarray, seen: np.ndarray) -> np.ndarray:
        return self.images.errors(predicted, seen, self.recipe.overshoot == "wrap")


class SpotCheck:
    """Compares candidates with the result where some rows and columns cross."""

    def __init__(self, images: ImagePair, lines: Lines) -> None:
        self.images, self.lines, self.seen = images, lines, images.result_at(lines)
        self._matrices: dict[tuple[Axis, int], tuple[np.ndarray, np.ndarray]] = {}
        self._values: dict[tuple, np.ndarray] = {}

    def including(self, pixel: tuple[int, ...]) -> "SpotCheck":
        """A spot check that also looks at and around this pixel."""
        rows, columns = map(
            np.union1d, self.lines, map(_run, pixel, self.images.without_black_margins)
        )
        return SpotCheck(self.images, (rows, columns))

    def filtered(self, candidate: Candidate) -> np.ndarray:
        """The candidate's values at the checked pixels, before they are stored."""
        key = candidate.axes, candidate.recipe.first_axis
        if key not in self._values:
            self._values[key] = self._filter(candidate.recipe, key[0])
        return self._values[key]

    def errors(self, candidate: Candidate) -> np.ndarray:
        return candidate.errors(self._stored(candidate.recipe, self.filtered(candidate)), self.seen)

    def misfit(self, values: np.ndarray) -> np.ndarray:
        """A distance from the result that forgives clipping, wrapping, truncation and outliers."""
        images, values, seen = self.images, values.astype(np.float32), self.seen.astype(np.float32)
        gaps, clipped = values - seen, values.clip(0, images.white) - seen
        if not images.in_floats:
            gaps -= (images.white + 1) * np.rint(gaps / (images.white + 1))
        biases = (0,) if images.in_floats else (0, 0.5)
        squares = np.array([np.minimum((gaps - b) ** 2, (clipped - b) ** 2) for b in biases])
        return np.log1p(squares / images.tolerance**2).mean((-3, -2, -1), dtype=float).min(axis=0)

    def _filter(self, recipe: Recipe, axes: tuple[Axis, Axis]) -> np.ndarray:
        (rows, down), (columns, across) = map(self._matrix, axes, (0, 1))
        values = self.images.source[rows[:, None], columns].astype(float)
        if recipe.first_axis == "width":
            return np.tensordot(down, self._stored(recipe, across @ values), axes=1)
        values = np.tensordot(down, values, axes=1)
        return across @ (self._stored(recipe, values) if recipe.first_axis else values)

    def _stored(self, recipe: Recipe, values: np.ndarray) -> np.ndarray:
        return recipe.store(values, self.seen.dtype, self.images.source_range)

    def _matrix(self, axis: Axis, index: int) -> tuple[np.ndarray, np.ndarray]:
        """The source pixels that the checked outputs read, and a dense matrix of their weights."""
        if (axis, index) not in self._matrices:
            neighbours, weights = axis.real_taps(self.lines[index])
            sources, outputs = np.unique(neighbours), np.arange(len(weights))[:, None]
            matrix = np.zeros((len(weights), len(sources)))
            np.add.at(matrix, (outputs, sources.searchsorted(neighbours)), weights)
            self._matrices[axis, index] = sources, matrix
        return self._matrices[axis, index]


def first_spot_check(images: ImagePair, with_border: bool) -> SpotCheck:
    """A spot check on the strongest detail away from the border, and if asked on the border."""
    lines = []
    for detail, side, (n, m) in zip(
        images.line_detail, images.without_black_margins, images.sizes, strict=True
    ):
        places = np.arange(side.start, side.stop)
        thirds = np.array_split(places[len(places) // 6 : len(places) - len(places) // 6], 3)
        chosen = [_run(third[detail[third].argmax()], side) for third in thirds if len(third)]
        depths = np.r_[0, 1, 2, max(m / n, 1) * np.array([0.5, 1, 1.5, 2.5])].astype(int)
        depths = depths[depths < len(places)]
        if with_border:
            chosen += [places[depths], places[-1 - depths]]
        lines.append(np.unique(np.concatenate(chosen)))
    return SpotCheck(images, (lines[0], lines[1]))


def _run(place: int, side: slice) -> np.ndarray:
    return (place + np.arange(_RUN) - _RUN // 2).clip(side.start, side.stop - 1)
