"""Nearest and floor need no arithmetic: each output pixel is a copy of one source pixel."""

import numpy as np

from .raster import spans
from .threads import map_threads
from .weights import Axis

STRIP_SAMPLES = 600_000


def picked(
    image: np.ndarray, rows: Axis, columns: Axis, corner: tuple[int, int], result: np.ndarray
) -> None:
    """Fill `result` with the window of the output that has its top left pixel at `corner`."""
    height, width, channels = result.shape
    from_rows = rows.real_taps(corner[0] + np.arange(height))[0].ravel()
    from_columns = columns.real_taps(corner[1] + np.arange(width))[0].ravel()

    def fill(strip: slice) -> None:
        # Picking within a row is the slow part, so a row that repeats is picked only once.
        distinct, repeats = np.unique(from_rows[strip], return_inverse=True)
        narrow = image[distinct].take(from_columns, axis=1, mode="clip")
        narrow.take(repeats, axis=0, out=result[strip], mode="clip")

    strip_height = STRIP_SAMPLES // (max(width, columns.n) * channels)
    map_threads(fill, spans(0, height, max(strip_height, 1)))
