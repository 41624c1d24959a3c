"""A recipe is the set of settings with which our engine gives another resizer's pixels."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ..engine.lazy import LazyResize
from ..engine.rasters import WHOLE, Window, tiles
from ..engine.threads import map_threads
from ..kernels import Kernel, Nearest
from ..levels import HALF, full_scale, stored_as
from ..weights import Axis
from .quirks import NO_QUIRKS, Quirks, QuirkyAxis


@dataclass(frozen=True)
class Recipe:
    kernel: Kernel
    grid: str = "centers"
    edge: str = "symmetric"
    antialias: bool = False
    quirks: Quirks = NO_QUIRKS
    first_axis: str | None = None  # if integers are stored between the passes: "height" or "width"
    rounding: str = "half up"  # or "half even", or "truncate"
    overshoot: str = "clip"  # or "wrap"; or clip floats too, to the "source" range or to "white"
    premultiplies: bool = False  # 8-bit colour by the last channel, rounding as Pillow does
    widens: bool = False  # between the passes, integers are rounded but not clipped

    def axes(self, source: tuple[int, ...], shape: tuple[int, ...]) -> tuple[Axis, Axis]:
        rows, columns = (
            QuirkyAxis(n, m, self.kernel, self.grid, self.edge, self.antialias, quirks=self.quirks)
            for n, m in zip(source[:2], shape[:2], strict=True)
        )
        return rows, columns

    def apply(
        self, image: np.ndarray, shape: tuple[int, ...], dtype: np.dtype | None = None
    ) -> np.ndarray:
        stored = image.dtype if dtype is None else dtype
        limits = float(image.min()), float(image.max())
        return self.along(image, *self.axes(image.shape, shape), stored, limits)

    def along(
        self,
        image: np.ndarray,
        rows: Axis,
        columns: Axis,
        stored: np.dtype,
        source_range: tuple[float, float],
    ) -> np.ndarray:
        """Resize along these axes, which may be parts of those that `axes` gives."""
        keeps_labels = stored == image.dtype and stored.kind != "f" and not self.premultiplies
        if keeps_labels and rows.copies and columns.copies:
            return LazyResize(image, rows, columns)[WHOLE]  # Doubles cannot hold every label.
        if self.premultiplies:
            image = _with_colour(image, (image[..., :-1] * _alpha(image) + 127) // 255)

        store = partial(self.store, source_range=source_range)
        between = np.dtype(np.int64) if self.widens and stored != np.uint64 else stored
        if self.first_axis == "height":
            image = one_pass(image, rows, None, store, between)
            image = one_pass(image, None, columns, store, stored)
        elif self.first_axis == "width":
            image = one_pass(image, None, columns, store, between)
            image = one_pass(image, rows, None, store, stored)
        else:
            image = one_pass(image, rows, columns, store, stored)
        if self.premultiplies:
            divisor = np.where(_alpha(image) == 0, 255, _alpha(image))
            image = _with_colour(image, image[..., :-1] * np.uint16(255) // divisor)
        return image

    def store(
        self, values: np.ndarray, dtype: np.dtype, source_range: tuple[float, float]
    ) -> np.ndarray:
        """Filtered values as this resizer would store them."""
        if self.overshoot == "source":
            values = values.clip(*source_range)
        if self.overshoot == "white":
            values = values.clip(0, 1 if source_range[1] <= 1 else 255)
        if dtype.kind == "f":
            return stored_as(values, dtype)
        if self.rounding == "truncate":
            values = np.trunc(values + 1e-9)
        elif self.rounding == "half even":
            values = values.round(9).round()
        if self.overshoot == "wrap":
            values = np.floor(values + HALF[np.float64]) % (full_scale(dtype) + 1)
        return stored_as(values.astype(float), dtype)


def one_pass(
    image: np.ndarray,
    rows: Axis | None,
    columns: Axis | None,
    store: Callable[[np.ndarray, np.dtype], np.ndarray],
    dtype: np.dtype,
) -> np.ndarray:
    """Resize along the axes that are given, in double precision, storing tile by tile."""
    height, width = (Axis(side, side, Nearest()) for side in image.shape[:2])
    exact = LazyResize(image, rows or height, columns or width, dtype=np.dtype(np.float64))
    result = np.empty(exact.shape, dtype)

    def fill(tile: Window) -> None:
        result[tile] = store(exact[tile], dtype)

    map_threads(fill, tiles(exact.shape[0], exact.shape[1], *exact.tile_size()))
    return result


def _alpha(image: np.ndarray) -> np.ndarray:
    return image[..., -1:].astype(np.uint16)


def _with_colour(image: np.ndarray, colour: np.ndarray) -> np.ndarray:
    return np.dstack([np.minimum(colour, 255).astype(np.uint8), image[..., -1]])
