"""Nearest and floor need no arithmetic: each output pixel is a copy of one source pixel."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from .raster import spans
from .shuffles import Shuffle, quickest_shuffle
from .threads import THREADS, map_threads
from .weights import Axis

STRIP_BYTES = 500_000
LONGEST_SIDE = 2**14  # Ask for a longer side in parts, or its list of sources could outweigh it.


@dataclass(frozen=True)
class Strip:
    """Picking within a row is the slow part, so a row that repeats is picked only once."""

    rows: slice
    distinct: np.ndarray  # the source rows that they show
    repeats: np.ndarray  # for each row, which of those it is
    one_to_one: bool


def picked(
    image: np.ndarray, rows: Axis, columns: Axis, corner: tuple[int, int], result: np.ndarray
) -> None:
    """Fill `result` with the window of the output that has its top left pixel at `corner`."""
    height, width, channels = result.shape
    pixel_bytes = channels * result.itemsize
    used, shuffle = across(columns, corner[1], width, pixel_bytes)

    def fill(strip: Strip) -> None:
        # Copying the rows first pays: it fetches them in order, which a shuffle would not.
        source, target = np.ascontiguousarray(image[strip.distinct, used]), result[strip.rows]
        if strip.one_to_one and target.flags.c_contiguous:
            shuffle(_as_bytes(source), _as_bytes(target))
        else:
            wide = np.empty((len(source), width, channels), result.dtype)
            shuffle(_as_bytes(source), _as_bytes(wide))
            # With its default mode, `take` would write to a copy of the target first.
            wide.take(strip.repeats, axis=0, out=target, mode="wrap")

    row_bytes = max(width, used.stop - used.start) * pixel_bytes
    map_threads(fill, down(rows, corner[0], height, row_bytes))


@lru_cache(maxsize=16)
def across(axis: Axis, start: int, count: int, pixel_bytes: int) -> tuple[slice, Shuffle]:
    """The source columns that these outputs span, and how to pick from those."""
    sources = _sources(axis, start, count)
    used = slice(int(sources.min()), int(sources.max()) + 1)
    return used, quickest_shuffle(sources - used.start, pixel_bytes)


@lru_cache(maxsize=16)
def down(axis: Axis, start: int, count: int, row_bytes: int) -> list[Strip]:
    """These outputs in strips that stay in the cache, and as many for each thread."""
    sources = _sources(axis, start, count)
    parts = -(-len(np.unique(sources)) * row_bytes // STRIP_BYTES)
    if parts > 1:
        parts += -parts % THREADS
    strips = []
    for rows in spans(0, count, -(-count // parts)):
        distinct, repeats = np.unique(sources[rows], return_inverse=True)
        one_to_one = np.array_equal(distinct, sources[rows])
        strips.append(Strip(rows, distinct, repeats, one_to_one))
    return strips


def _sources(axis: Axis, start: int, count: int) -> np.ndarray:
    return axis.real_taps(start + np.arange(count))[0].ravel()


def _as_bytes(pixels: np.ndarray) -> np.ndarray:
    return pixels.reshape(len(pixels), -1).view(np.uint8)
