"""The tiles of a pane that go to the browser."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from interp.engine.rasters import Window
from interp.viewing.overviews import reduced
from interp.viewing.shades import to_bytes

from ...server.cache import shared, short_id
from ...state.panes import Pane

WHOLE_PIXELS = 600_000  # An image up to this size goes to the browser whole.
OVERVIEW_PIXELS = 250_000


@dataclass(frozen=True)
class Region:
    """A rectangle of the image, with each step×step square averaged into one pixel."""

    x: int
    y: int
    width: int
    height: int
    step: int = 1

    @property
    def window(self) -> Window:
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)


def overview(shape: tuple[int, ...]) -> Region:
    pixels = shape[0] * shape[1]
    step = 1 if pixels <= WHOLE_PIXELS else math.ceil((pixels / OVERVIEW_PIXELS) ** 0.5)
    # Browsers refuse a canvas with a very long side.
    return Region(0, 0, shape[1], shape[0], max(step, math.ceil(max(shape[:2]) / 8192)))


def tile_id(pane: Pane, region: Region) -> str:
    return short_id((pane.key, pane.levels, region))


def tile(pane: Pane, region: Region) -> dict[str, Any]:
    values = shared(
        (pane.key, region),
        lambda: _own(reduced(pane.image, region.window, region.step, pane.alpha)),
    )
    shown = to_bytes(values, pane.levels, pane.alpha)
    message = vars(region) | {"columns": shown.shape[1], "rows": shown.shape[0], "bytes": shown}
    if region.step == 1 and shown is not values:
        message["values"] = values if values.dtype.kind == "u" else values.astype(np.float32)
    return message


def _own(pixels: np.ndarray) -> np.ndarray:
    """A view in the cache would keep the whole image alive, uncounted."""
    return pixels if pixels.base is None else pixels.copy()
