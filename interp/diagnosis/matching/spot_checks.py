"""Trying a guess on a few rows and columns of the result, in a fraction of a millisecond."""

import numpy as np

from ...libraries.recipes import Recipe
from ...weights import Axis
from ..evidence import Evidence, Guess, arranged

_RUN = 6  # Neighbouring outputs share their source pixels, so runs of them are cheap.


class SpotCheck:
    def __init__(self, evidence: Evidence, rows: np.ndarray, columns: np.ndarray) -> None:
        self.evidence, self.rows, self.columns = evidence, rows, columns
        self.seen = evidence.result[np.ix_(rows, columns)]
        self._matrices: dict[tuple[Axis, bool], tuple[np.ndarray, np.ndarray]] = {}
        self._values: dict[tuple, np.ndarray] = {}

    def including(self, row: int, column: int) -> "SpotCheck":
        """A spot check that also looks at and around this pixel."""
        rows, columns = (
            np.union1d(places, _run(place, side))
            for places, place, side in zip(
                (self.rows, self.columns), (row, column), self.evidence.interior, strict=True
            )
        )
        return SpotCheck(self.evidence, rows, columns)

    def filtered(self, guess: Guess) -> np.ndarray:
        """The guess's values at the checked pixels, before they are stored."""
        recipe = guess.recipe
        axes = recipe.axes(self.evidence.source.shape, self.evidence.shape(guess.transposed))
        key = (axes, guess.transposed, recipe.first_axis)
        if key not in self._values:
            self._values[key] = self._filter(recipe, axes, guess.transposed)
        return arranged(self._values[key], guess.transposed, guess.swapped)

    def errors(self, guess: Guess) -> np.ndarray:
        stored = self._stored(guess.recipe, self.filtered(guess))
        return self.evidence.errors(stored, self.seen, guess.wraps)

    def _filter(self, recipe: Recipe, axes: tuple[Axis, Axis], transposed: bool) -> np.ndarray:
        rows, down = self._matrix(axes[0], along_result_rows=not transposed)
        columns, across = self._matrix(axes[1], along_result_rows=transposed)
        values = self.evidence.source[rows[:, None], columns].astype(float)
        if recipe.first_axis == "width":
            return np.tensordot(down, self._stored(recipe, across @ values), axes=1)
        values = np.tensordot(down, values, axes=1)
        return across @ (self._stored(recipe, values) if recipe.first_axis else values)

    def _stored(self, recipe: Recipe, values: np.ndarray) -> np.ndarray:
        return recipe.store(values, self.evidence.result.dtype, self.evidence.source_range)

    def _matrix(self, axis: Axis, along_result_rows: bool) -> tuple[np.ndarray, np.ndarray]:
        """The source samples that the checked outputs read, and a dense matrix of their weights."""
        if (axis, along_result_rows) not in self._matrices:
            neighbours, weights = axis.real_taps(self.rows if along_result_rows else self.columns)
            sources = np.unique(neighbours)
            matrix = np.zeros((len(weights), len(sources)))
            np.add.at(
                matrix,
                (np.arange(len(weights))[:, None], sources.searchsorted(neighbours)),
                weights,
            )
            self._matrices[axis, along_result_rows] = sources, matrix
        return self._matrices[axis, along_result_rows]


def first_spot_checks(evidence: Evidence) -> tuple[SpotCheck, SpotCheck]:
    """One spot check on the strongest detail away from the border, and one that adds the border."""
    inner, with_border = [], []
    for axis, side in enumerate(evidence.interior):
        busyness = evidence.line_activity[axis][0]
        places = np.arange(side.start, side.stop)
        margin = len(places) // 6
        thirds = np.array_split(places[margin : len(places) - margin], 3)
        busy = [_run(third[busyness[third].argmax()], side) for third in thirds if len(third)]
        inner.append(np.unique(np.concatenate(busy)))
        # An edge rule shows up to four source pixels in.
        reach = max(len(busyness) / evidence.source.shape[axis], 1)
        depths = np.unique([0, 1, 2, *(reach * np.array([0.5, 1, 1.5, 2.5]))]).astype(int)
        depths = depths[depths < len(places)]
        with_border.append(np.union1d(inner[-1], [places[depths], places[-1 - depths]]))
    return SpotCheck(evidence, inner[0], inner[1]), SpotCheck(
        evidence, with_border[0], with_border[1]
    )


def _run(place: int, side: slice) -> np.ndarray:
    return (place + np.arange(_RUN) - _RUN // 2).clip(side.start, side.stop - 1)
