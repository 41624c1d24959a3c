"""From pixels to what a screen shows: differences, reduced views and 8-bit levels."""

from dataclasses import dataclass

import numpy as np

from .levels import full_scale, luma, premultiplied, stored_as
from .raster import WHOLE, Raster, Window, spans, window_around, with_channels
from .trial import Conventions


@dataclass(frozen=True, eq=False)
class Difference:
    """`test - reference` as a one-channel raster.

    Each pixel reports the channel that is furthest off, so errors of opposite sign cannot cancel.
    """

    reference: Raster
    test: Raster
    signed: bool = False
    alpha: bool = False

    @property
    def shape(self) -> tuple[int, ...]:
        return self.reference.shape[:2]

    @property
    def dtype(self) -> np.dtype:
        return np.dtype(np.float32)

    def __getitem__(self, window: Window) -> np.ndarray:
        x, y = self.reference[window], self.test[window]
        if self.alpha:
            x, y = premultiplied(x, np.float32), premultiplied(y, np.float32)
        exact = np.result_type(x.dtype, y.dtype, np.int16)
        gaps = np.ascontiguousarray(
            np.moveaxis(with_channels(np.subtract(y, x, dtype=exact)), 2, 0)
        )
        if not self.signed:
            return np.abs(gaps).max(axis=0).astype(np.float32)
        highest, lowest = gaps.max(axis=0), gaps.min(axis=0)
        return (lowest + (highest - lowest) * (highest >= -lowest)).astype(np.float32)


def reduced(image: Raster, window: Window, step: int, alpha: bool = False) -> np.ndarray:
    """A window with each step×step square averaged into one pixel."""
    if step == 1:
        return image[window]
    top, bottom, _ = window[0].indices(image.shape[0])
    left, right, _ = window[1].indices(image.shape[1])
    averaging, parts = Conventions(alpha=alpha), []
    for rows in spans(top, bottom, step * max(2**21 // (right - left) // step, 1)):
        strip = image[rows, slice(left, right)]
        # An axis shorter than the step becomes one pixel; any other is filled up to whole squares.
        missing = [(0, -side % step if side > step else 0) for side in strip.shape[:2]]
        if any(after for _, after in missing):
            strip = np.pad(strip, missing + [(0, 0)] * (strip.ndim - 2), "edge")
        shape = tuple(max(side // step, 1) for side in strip.shape[:2])
        parts.append(averaging.resized(strip, shape, "box", strip.dtype)[WHOLE])
    return np.concatenate(parts)


def to_bytes(pixels: np.ndarray, levels: tuple[float, float], alpha: bool = False) -> np.ndarray:
    """8-bit levels, with `levels` = (low, high) spread over 0..255. Alpha keeps its own range.

    >>> to_bytes(np.uint16([[0, 257, 32896, 65535]]), (0, 65535)).tolist()
    [[0, 1, 128, 255]]
    """
    low, high = levels
    if pixels.dtype == np.uint8 and (low, high) == (0, 255):
        return pixels
    values = (pixels.astype(float) - low) * (255 / (high - low))
    if alpha:
        values[..., -1] = pixels[..., -1] * (255 / full_scale(pixels.dtype))
    return stored_as(values, np.dtype(np.uint8))


def brightness(pixels: np.ndarray, alpha: bool = False) -> np.ndarray:
    """One number per pixel, on the image's own scale: BT.601 weights, over black."""
    values = premultiplied(pixels)[..., :-1] if alpha else with_channels(pixels).astype(float)
    return luma(values, 0) * 255 / 219 if values.shape[2] == 3 else values[..., 0]


def busiest_point(image: np.ndarray, alpha: bool = False) -> tuple[int, int]:
    """The (row, column) amid the strongest edges, which is where methods differ most."""
    step = max(round((image.shape[0] * image.shape[1]) ** 0.5 / 256), 1)
    grey = brightness(image[::step, ::step], alpha)
    if min(grey.shape) < 32:
        return image.shape[0] // 2, image.shape[1] // 2
    energy = np.abs(np.diff(grey, axis=0))[:, 1:] + np.abs(np.diff(grey, axis=1))[1:]
    regions = Conventions(edge="constant").resized(energy, (12, 12), "bilinear", energy.dtype)[
        WHOLE
    ]
    row, column = np.unravel_index(regions.argmax(), regions.shape)
    return int((row + 0.5) / 12 * image.shape[0]), int((column + 0.5) / 12 * image.shape[1])


def square_crop(
    image: np.ndarray, centre: tuple[int, int], side: int, levels: tuple[float, float], alpha: bool
) -> np.ndarray:
    """An opaque 8-bit RGB square as displayed, filled up by mirroring if the image is smaller."""
    crop = with_channels(
        to_bytes(image[window_around(*centre, (side, side), image.shape)], levels, alpha)
    )
    if alpha:
        crop = stored_as(premultiplied(crop)[..., :-1], crop.dtype)
    missing = [(0, wanted - has) for wanted, has in zip((side, side, 3), crop.shape, strict=True)]
    return np.pad(crop, missing, "symmetric")


def largest_and_mean_gap(first: Raster, second: Raster, alpha: bool = False) -> tuple[float, float]:
    gaps = Difference(first, second, alpha=alpha)[WHOLE]
    return float(gaps.max()), float(gaps.mean(dtype=float))


def border_depth(difference: np.ndarray) -> int:
    """How many pixels in from the border the last nonzero difference lies."""
    down, across = (
        np.minimum(np.arange(side), np.arange(side)[::-1]).astype(np.int32) + 1
        for side in difference.shape
    )
    return int(np.minimum(down[:, None], across).max(where=difference != 0, initial=0))
