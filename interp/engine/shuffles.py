"""Three ways to copy pixels along rows: `target[:, i] = source[:, sources[i]]` for every i.

NumPy pays for each item that it moves, almost whatever its size, and twice as much if it has to
look up where the item is. So slices are best, then long items, and then the plain lookup.
"""

import math
from collections.abc import Callable

import numpy as np

from .raster import words

Shuffle = Callable[[np.ndarray, np.ndarray], None]  # takes source and target as rows of bytes

LONGEST_ITEM = 8  # Only items of 1, 2, 4 or 8 bytes move quickly, so RGB moves as three.
LONGEST_WORD = 16
LONGEST_PERIOD = 8


def quickest_shuffle(sources: np.ndarray, pixel_bytes: int) -> Shuffle:
    item_bytes = math.gcd(pixel_bytes, LONGEST_ITEM)
    item, per_pixel = np.dtype(f"u{item_bytes}"), pixel_bytes // item_bytes
    items = (per_pixel * sources[:, None] + np.arange(per_pixel)).ravel()

    for period in range(1, min(LONGEST_PERIOD + 1, len(sources))):
        steps = sources[period:] - sources[:-period]
        if steps[0] > 0 and (steps == steps[0]).all():
            return _by_slices(items, item, period * per_pixel)

    run_starts = np.flatnonzero(np.diff(sources, prepend=-2) != 1)
    if 4 * len(run_starts) < len(items):  # A run is about two words, each read and then written.
        return _by_runs(sources, run_starts, pixel_bytes)
    return _by_lookup(items, item)


def _by_lookup(items: np.ndarray, item: np.dtype) -> Shuffle:
    def shuffle(source: np.ndarray, target: np.ndarray) -> None:
        # mode="wrap" changes nothing here, but lets `take` write straight into the target.
        source.view(item).take(items, axis=1, out=target.view(item), mode="wrap")

    return shuffle


def _by_slices(items: np.ndarray, item: np.dtype, period: int) -> Shuffle:
    """For factors such as 4 or 3/2, where every so many items are evenly spaced in the source."""
    step = items[period] - items[0]
    slices = [slice(items[i], items[i::period][-1] + 1, step) for i in range(period)]

    def shuffle(source: np.ndarray, target: np.ndarray) -> None:
        source, target = source.view(item), target.view(item)
        for first, evenly_spaced in enumerate(slices):
            target[:, first::period] = source[:, evenly_spaced]

    return shuffle


def _by_runs(sources: np.ndarray, run_starts: np.ndarray, pixel_bytes: int) -> Shuffle:
    """For factors near 1, where runs of neighbours stay together and can move as long words.

    A run's last word is pulled back to end with the run: 15 bytes move as 0..7 and 7..14. So words
    agree wherever they overlap, and it does not matter in which order NumPy writes them.
    """
    lengths = pixel_bytes * np.diff(run_starts, append=len(sources))
    sizes = 2 ** np.log2(np.minimum(lengths, LONGEST_WORD)).astype(int)
    moves = []
    for size in np.unique(sizes).tolist():
        starts, spare = run_starts[sizes == size], lengths[sizes == size] - size
        offsets = np.arange(0, spare.max() + size, size)
        run, word = np.nonzero(offsets < spare[:, None] + size)
        within = np.minimum(offsets[word], spare[run])
        origins, places = np.array([sources[starts[run]], starts[run]]) * pixel_bytes + within
        moves.append((size, origins, places))

    def shuffle(source: np.ndarray, target: np.ndarray) -> None:
        for size, origins, places in moves:
            words(target, size)[places] = words(source, size)[origins]

    return shuffle
