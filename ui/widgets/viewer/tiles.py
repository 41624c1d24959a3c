"""A tile is a rectangle of a pane's pixels, compressed for the browser."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from interp.engine.rasters import Window
from interp.viewing.compression import compressed
from interp.viewing.overviews import reduced
from interp.viewing.shades import to_bytes

from ...server import cache
from ...state.panes import Pane
from .messages import PaneMessage, RegionMessage, TileMessage

# For all panes together, before compression. Streamlit's limit for one message is 200 MB.
MOST_WINDOW_BYTES = 120e6


@dataclass(frozen=True)
class Region:
    """A rectangle of the image, with each step×step square averaged into one pixel."""

    x: int
    y: int
    width: int
    height: int
    step: int = 1
    with_values: bool = True  # 16-bit and float values are larger than the bytes that show them.

    @property
    def window(self) -> Window:
        return slice(self.y, self.y + self.height), slice(self.x, self.x + self.width)

    @property
    def message(self) -> RegionMessage:
        return RegionMessage(
            x=self.x, y=self.y, width=self.width, height=self.height, step=self.step
        )

    def covers(self, other: "Region") -> bool:
        """Whether it holds all of `other`, in at least as much detail."""
        return (
            self.step <= other.step
            and self.with_values >= other.with_values
            and self.x <= other.x <= other.x + other.width <= self.x + self.width
            and self.y <= other.y <= other.y + other.height <= self.y + self.height
        )


def shades_id(pane: Pane) -> str:
    """It is the same for two panes if they look the same."""
    return cache.short_id((pane.key, pane.levels))


def tile_id(pane: Pane, region: Region) -> str:
    return cache.short_id((pane.key, pane.levels, region))


def tile(pane: Pane, region: Region) -> TileMessage:
    """What `decodeTile` in tiles.js reads."""
    return cache.shared(("tile", pane.key, pane.levels, region), lambda: _encoded(pane, region))


def fitted(region: Region, panes: Sequence[Pane], most_bytes: float) -> Region | None:
    """The region, without its values if only then its tiles fit, or None if they never do."""
    for attempt in (region, replace(region, with_values=False)):
        if sum(_tile_bytes(pane, attempt) for pane in panes) <= most_bytes:
            return attempt
    return None


def described(pane: Pane, tile_ids: list[str], under: int | None = None) -> PaneMessage:
    return {
        "id": pane.id,
        "label": pane.label,
        "caption": pane.caption,
        "colour": pane.colour,
        "alpha": pane.alpha,
        "levels": pane.levels,
        "palette": pane.palette,
        "band": pane.band and pane.band[::-1],
        "showsValues": pane.band is None,
        "shades": shades_id(pane),
        "tileIds": tile_ids,
        "under": under,
    }


def _encoded(pane: Pane, region: Region) -> TileMessage:
    values = reduced(pane.image, region.window, region.step, pane.alpha)
    exact = region.step == 1 and (region.with_values or _is_shown_as_stored(pane))
    rows, columns = values.shape[:2]
    message: TileMessage = {**region.message, "rows": rows, "columns": columns, "exact": exact}
    if not exact or _is_shown_as_stored(pane):
        return message | {"shades": _packed(to_bytes(values, pane.levels, pane.alpha))}

    values = values if values.dtype.kind == "u" else values.astype(np.float32)
    lowest = values.min()
    if not pane.alpha and float(values.max()) - float(lowest) < 256:
        # The heatmap of an 8-bit image needs only one byte for both its value and its shade.
        indices = (values - lowest).astype(np.uint8)
        table = lowest + np.arange(int(indices.max()) + 1, dtype=values.dtype)
        if np.array_equal(table[indices], values):
            shades = to_bytes(table, pane.levels)
            return message | {
                "valueTable": table,
                "shadeTable": shades,
                "indices": _packed(indices),
            }
    return message | {
        "shades": _packed(to_bytes(values, pane.levels, pane.alpha)),
        "values": _packed(values),
        "type": values.dtype.name,
    }


def _packed(pixels: np.ndarray) -> np.ndarray:
    return np.frombuffer(compressed(pixels), np.uint8)


def _is_shown_as_stored(pane: Pane) -> bool:
    return pane.image.dtype == np.uint8 and pane.levels == (0, 255)


def _tile_bytes(pane: Pane, region: Region) -> int:
    dtype = pane.image.dtype
    extra = region.with_values and region.step == 1 and not _is_shown_as_stored(pane)
    pixels = -(-region.width // region.step) * -(-region.height // region.step)
    value_bytes = dtype.itemsize if dtype.kind == "u" else 4
    return pixels * math.prod(pane.image.shape[2:]) * (1 + extra * value_bytes)
