"""Which part of an image the browser should get: what is visible, and a margin around it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from interp.engine.rasters import window_around

from .tiles import Region

# In pixels of the tile. A new picture comes with a narrow margin, so that it arrives soon. Once
# the user pans or zooms beyond that, they are likely to go on, and get a wide one.
NARROW_MARGIN, WIDE_MARGIN = 40, 128
MAP_PIXELS = 70_000
_WHOLE_PIXELS = 600_000  # When all of an image is visible, it is not reduced unless it is larger.
_USUAL_PANE = (330, 250)  # width and height, until the browser has reported its own
_LONGEST_CANVAS_SIDE = 8192


def whole_image(shape: tuple[int, ...], most_pixels: int = _WHOLE_PIXELS) -> Region:
    height, width = shape[:2]
    step = max((height * width / most_pixels) ** 0.5, max(height, width) / _LONGEST_CANVAS_SIDE)
    return Region(0, 0, width, height, math.ceil(step))


def asked_region(asked: Mapping[str, Any], shape: tuple[int, ...]) -> Region | None:
    """The region in a browser's request, if it lies in the image."""
    x, y, width, height, step = (int(asked[name]) for name in ("x", "y", "width", "height", "step"))
    inside = 0 <= x < x + width <= shape[1] and 0 <= y < y + height <= shape[0]
    return Region(x, y, width, height, step) if inside and step >= 1 else None


def rescaled_region(asked: dict[str, Any], shape: tuple[int, ...]) -> Region | None:
    """Where the same subject lies, now that the image has another size than in the request."""
    across, down = shape[1] / asked["size"][0], shape[0] / asked["size"][1]
    x, y = int(asked["x"] * across), int(asked["y"] * down)
    width = min(math.ceil(asked["width"] * across), shape[1] - x)
    height = min(math.ceil(asked["height"] * down), shape[0] - y)
    step = max(round(width / asked["pane"][0]), round(height / asked["pane"][1]), 1)
    return asked_region({"x": x, "y": y, "width": width, "height": height, "step": step}, shape)


def opening_region(
    focus: tuple[int, int], span: int | None, pane: list[int] | None, shape: tuple[int, ...]
) -> Region:
    """What a pane shows until the user moves it. If this is wrong, the browser asks again."""
    if span is None:
        return whole_image(shape)
    width, height = pane or _USUAL_PANE
    zoom = max(width // span, 1)
    rows, columns = window_around(*focus, (height // zoom + 1, width // zoom + 1), shape)
    return Region(columns.start, rows.start, columns.stop - columns.start, rows.stop - rows.start)


def with_margin(region: Region, margin: int, shape: tuple[int, ...]) -> Region:
    """A larger region, cut to the image. Its squares of step×step lie on a fixed grid."""
    step = region.step

    def widened(start: int, length: int, limit: int) -> tuple[int, int]:
        low = max((start // step - margin) * step, 0)
        high = min((math.ceil((start + length) / step) + margin) * step, limit)
        return low, high - low

    x, width = widened(region.x, region.width, shape[1])
    y, height = widened(region.y, region.height, shape[0])
    return replace(region, x=x, y=y, width=width, height=height)
