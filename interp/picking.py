"""Nearest and floor need no arithmetic: each output pixel is a copy of one source pixel."""

from functools import lru_cache

import numpy as np

from .raster import spans
from .threads import map_threads
from .weights import Axis

STRIP_SAMPLES = 1_500_000


def picked(
    image: np.ndarray, rows: Axis, columns: Axis, corner: tuple[int, int], result: np.ndarray
) -> None:
    """Fill `result` with the window of the output that has its top left pixel at `corner`."""
    height, width, channels = result.shape
    from_rows = _sources(rows, corner[0], height)
    from_columns = _sources(columns, corner[1], width)
    # NumPy copies items of 1, 2, 4 or 8 bytes inline, but calls a function for each item of 3.
    # So RGB is picked a sample at a time.
    items = 3 if channels == 3 else 1
    from_items = (items * from_columns[:, None] + np.arange(items)).ravel()

    def as_items(pixels: np.ndarray) -> np.ndarray:
        return pixels.reshape(len(pixels), pixels.shape[1] * items, channels // items)

    def fill(strip: slice) -> None:
        # mode="clip" changes nothing here, but lets `take` write straight into the result.
        wanted, target = from_rows[strip], as_items(result[strip])
        if rows.m <= rows.n:
            as_items(image[wanted]).take(from_items, axis=1, out=target, mode="clip")
        else:  # Picking within a row is the slow part, so a row that repeats is picked only once.
            distinct, repeats = np.unique(wanted, return_inverse=True)
            wide = as_items(image[distinct]).take(from_items, axis=1, mode="clip")
            wide.take(repeats, axis=0, out=target, mode="clip")

    strip_height = STRIP_SAMPLES // (max(width, columns.n) * channels)
    map_threads(fill, spans(0, height, max(strip_height, 1)))


@lru_cache(maxsize=16)
def _sources(axis: Axis, start: int, count: int) -> np.ndarray:
    return axis.real_taps(start + np.arange(count))[0].ravel()
