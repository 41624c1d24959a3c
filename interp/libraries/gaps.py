"""How far results are apart: `abs(a - b).max()` and `abs(a - b).mean()` of their stored values."""

import math
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from ..engine.rasters import Raster, Window, spans, window_around

Name = TypeVar("Name", bound=Hashable)
Progress = Callable[[float], None]

MOST_MEASURED_PIXELS = 4096 * 3072  # A larger result is measured on a part, to save time.
_PART = (2048, 2048)
_PIECE_PIXELS = 2**20


@dataclass(frozen=True)
class Gap:
    largest: float
    mean: float

    def written(self, dtype: np.dtype) -> tuple[str, str]:
        """Both numbers as text, for images of this type. A mean that is not 0 never looks so."""
        if dtype.kind == "f":
            return f"{self.largest:.3g}", f"{self.mean:.3g}"
        return f"{self.largest:.0f}", format(self.mean, ".2f" if self.mean >= 0.01 else ".2g")


def same_place(
    pixel: tuple[int, int], source_shape: tuple[int, ...], shape: tuple[int, ...]
) -> tuple[int, int]:
    """The pixel of a result that shows this pixel of its source."""
    return pixel[0] * shape[0] // source_shape[0], pixel[1] * shape[1] // source_shape[1]


def measured_window(shape: tuple[int, ...], centre: tuple[int, int]) -> Window:
    """The whole of a result, or if it is very large, the part around this pixel."""
    is_whole = shape[0] * shape[1] <= MOST_MEASURED_PIXELS
    return window_around(*centre, (shape[0], shape[1]) if is_whole else _PART, shape)


def part_in_code(window: Window, shape: tuple[int, ...]) -> str | None:
    """For example "result[0:2048, 512:2560]", or None if the window is the whole result."""
    rows, columns = window
    if (rows.stop - rows.start, columns.stop - columns.start) == shape[:2]:
        return None
    return f"result[{rows.start}:{rows.stop}, {columns.start}:{columns.stop}]"


def pieces_of(
    window: Window, source_shape: tuple[int, ...], shape: tuple[int, ...]
) -> list[Window]:
    """A window of a result in pieces, each with at most a few megapixels of source or result."""
    down, across = window
    shrink = max(math.prod(source_shape[:2]) / math.prod(shape[:2]), 1)
    width = min(across.stop - across.start, 2**13)
    height = max(int(_PIECE_PIXELS / max(shrink / 4, 1) / width), 16)
    return [
        (rows, columns)
        for rows in spans(down.start, down.stop, height)
        for columns in spans(across.start, across.stop, width)
    ]


def gaps_between(
    results: Mapping[Name, Raster],
    pairs: Iterable[tuple[Name, Name]],
    pieces: Sequence[Window],
    on_progress: Progress | None = None,
) -> dict[tuple[Name, Name], Gap]:
    """The gap of each pair of results over these pieces. Every channel counts, alpha too."""
    largest = dict.fromkeys(pairs, 0.0)
    total, count = dict(largest), 0
    names = dict.fromkeys(name for pair in largest for name in pair)
    for done, piece in enumerate(pieces):
        pixels: dict[Name, np.ndarray] = {}
        for name in names:
            if on_progress:
                on_progress((done + len(pixels) / len(names)) / len(pieces))
            pixels[name] = results[name][piece]
        for pair in largest:
            distances = _distances(pixels[pair[0]], pixels[pair[1]])
            largest[pair] = max(largest[pair], float(distances.max()))
            total[pair] += float(distances.sum(dtype=float))
        count += max((each.size for each in pixels.values()), default=0)
    return {pair: Gap(largest[pair], total[pair] / count) for pair in largest}


def _distances(first: np.ndarray, second: np.ndarray) -> np.ndarray:
    if first.dtype.kind == second.dtype.kind == "u":  # This cannot wrap, and needs no wider type.
        return np.maximum(first, second) - np.minimum(first, second)
    return np.abs(np.subtract(first, second, dtype=float))
