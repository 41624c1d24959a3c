"""Rasters: images that are read one window at a time, and so need not exist as a whole."""

from typing import Protocol

import numpy as np

Window = tuple[slice, slice]
WHOLE: Window = (slice(None), slice(None))


class Raster(Protocol):
    """Anything that answers `raster[top:bottom, left:right]` with pixels, as an array does."""

    @property
    def shape(self) -> tuple[int, ...]: ...

    @property
    def dtype(self) -> np.dtype: ...

    def __getitem__(self, window: Window, /) -> np.ndarray: ...


def spans(start: int, stop: int, size: int) -> list[slice]:
    """start..stop in consecutive pieces of at most `size`."""
    return [slice(low, min(low + size, stop)) for low in range(start, stop, size)]


def tiles(height: int, width: int, tile_height: int, tile_width: int) -> list[Window]:
    return [
        (rows, columns)
        for rows in spans(0, height, tile_height)
        for columns in spans(0, width, tile_width)
    ]


def strips(shape: tuple[int, ...], border: int = 0, unit: tuple[int, int] = (1, 1)) -> list[Window]:
    """Windows of about a megapixel, in whole units, that cover an image but for a border."""
    height, width = shape[:2]
    wanted = max(2**20 // max(width, 1), 128), 2**13
    down, across = (side + -side % whole for side, whole in zip(wanted, unit, strict=True))
    return [
        (rows, columns)
        for rows in spans(border, height - border, down)
        for columns in spans(border, width - border, across)
    ]


def window_around(row: int, column: int, size: tuple[int, int], shape: tuple[int, ...]) -> Window:
    """A window of this size centred on a pixel, moved or cut as needed to lie inside the image."""
    top = max(0, min(row - size[0] // 2, shape[0] - size[0]))
    left = max(0, min(column - size[1] // 2, shape[1] - size[1]))
    return slice(top, min(top + size[0], shape[0])), slice(left, min(left + size[1], shape[1]))


def with_channels(pixels: np.ndarray) -> np.ndarray:
    """A (height, width, channels) view, also of a grey image."""
    return pixels if pixels.ndim == 3 else pixels[..., None]


def words(rows: np.ndarray, size: int) -> np.ndarray:
    """A view of a contiguous array in which `[offset, row]` is the `size` bytes from there on.

    NumPy pays for each item that it moves, almost whatever its size. So larger items move faster.
    """
    length = rows.nbytes // len(rows)
    return np.ndarray((length - size + 1, len(rows)), f"V{size}", rows, strides=(1, length))
