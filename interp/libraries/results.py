"""A recipe's result, computed one window at a time, so that it need not exist as a whole."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from ..engine.rasters import Window
from ..weights import Axis
from .recipes import Recipe


@dataclass(frozen=True)
class _PartOfAxis(Axis):
    """A run of another axis's outputs, made from only the source samples that it reads."""

    whole: Axis = field(kw_only=True)
    first_output: int = field(kw_only=True)
    first_source: int = field(kw_only=True)

    @property
    def stretch(self) -> float:
        return self.whole.stretch

    @property
    def copies(self) -> bool:
        return self.whole.copies

    def real_taps(self, outputs: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        neighbours, weights = self.whole.real_taps(outputs + self.first_output)
        return neighbours - self.first_source, weights


def _part_of(axis: Axis, outputs: slice) -> tuple[Axis, slice]:
    """The axis for these outputs, and the source samples that they read."""
    start, stop, _ = outputs.indices(axis.m)
    if (start, stop) == (0, axis.m):
        return axis, slice(None)
    # No library wraps around, so the first and the last output reach furthest.
    reached = axis.real_taps(np.array([start, stop - 1]))[0]
    first, last = int(reached.min()), int(reached.max())
    part = _PartOfAxis(
        last + 1 - first,
        stop - start,
        axis.kernel,
        whole=axis,
        first_output=start,
        first_source=first,
    )
    return part, slice(first, last + 1)


class LazyResult:
    """`LazyResult(...)[top:bottom, left:right]` is that window of `recipe.apply(image, shape)`."""

    def __init__(self, recipe: Recipe, image: np.ndarray, shape: tuple[int, ...]) -> None:
        self.recipe, self.source = recipe, image
        self.shape, self.dtype = (*shape[:2], *image.shape[2:]), image.dtype
        self._axes = recipe.axes(image.shape, shape)

    @cached_property
    def _source_range(self) -> tuple[float, float]:
        if self.recipe.overshoot == "clip":  # It does not use the range, which takes time to find.
            return -np.inf, np.inf
        return float(self.source.min()), float(self.source.max())

    def __getitem__(self, window: Window) -> np.ndarray:
        (rows, down), (columns, across) = map(_part_of, self._axes, window)
        source = self.source[down, across]
        return self.recipe.along(source, rows, columns, self.dtype, self._source_range)
