"""The tiles of a pane that go to the browser."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from interp.engine.rasters import Window
from interp.viewing.overviews import reduced
from interp.viewing.shades import to_bytes

from ...server.cache import shared, short_id
from ...state.panes import Pane

WHOLE_PIXELS = 600_000  # An image up to this size goes to the browser whole.
OVERVIEW_PIXELS = 250_000
# Over all panes. Together they stay under Streamlit's limit of 200 MB for one message.
MOST_OVERVIEW_BYTES, MOST_WINDOW_BYTES = 60e6, 120e6


@dataclass(frozen=True)
class Region:
    """A rectangle of the image, with each step×step square averaged into one pixel."""

    x: int
    y: int
    width: int
    height: int
    step: int = 1
    with_values: bool = True  # Deep pixels take up to five times the bytes that show them.
    draft: bool = False  # made from the pane's draft, and so never shown as finished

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
    pane = pane.draft if region.draft and pane.draft else pane
    values = shared(
        (pane.key, replace(region, with_values=True, draft=False)),
        lambda: _own(reduced(pane.image, region.window, region.step, pane.alpha)),
    )
    shown = to_bytes(values, pane.levels, pane.alpha)
    exact = region.step == 1 and (region.with_values or shown is values)
    message = vars(region) | {"columns": shown.shape[1], "rows": shown.shape[0], "exact": exact}
    if exact and shown is not values:
        message["values"] = values if values.dtype.kind == "u" else values.astype(np.float32)
    return message | {"bytes": shown}


def fitted(region: Region, panes: Sequence[Pane], most_bytes: float) -> Region | None:
    """The region, without its values if only then its tiles fit, or None if they never do."""
    for attempt in (region, replace(region, with_values=False)):
        if sum(_tile_bytes(pane, attempt) for pane in panes) <= most_bytes:
            return attempt
    return None


def _tile_bytes(pane: Pane, region: Region) -> int:
    dtype = pane.image.dtype
    as_shown = dtype == np.uint8 and pane.levels == (0, 255)
    extra = region.with_values and region.step == 1 and not as_shown
    pixels = -(-region.width // region.step) * -(-region.height // region.step)
    value_bytes = dtype.itemsize if dtype.kind == "u" else 4
    return pixels * math.prod(pane.image.shape[2:]) * (1 + extra * value_bytes)


def described(pane: Pane, tile_ids: list[str]) -> dict[str, Any]:
    shown = ("id", "label", "caption", "colour", "alpha", "levels", "palette")
    return {name: getattr(pane, name) for name in shown} | {"tiles": tile_ids}


def asked_region(asked: dict[str, Any], shape: tuple[int, ...]) -> Region | None:
    """The region in a browser's request, if it lies in the image."""
    x, y, width, height, step = (int(asked[name]) for name in ("x", "y", "width", "height", "step"))
    inside = 0 <= x < x + width <= shape[1] and 0 <= y < y + height <= shape[0]
    return Region(x, y, width, height, step) if inside and step >= 1 else None


def _own(pixels: np.ndarray) -> np.ndarray:
    """A view in the cache would keep the whole image alive, uncounted."""
    return pixels if pixels.base is None else pixels.copy()
