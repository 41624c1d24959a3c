"""The colour bar of a heatmap that is saved in a ZIP."""

from dataclasses import dataclass

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from interp.engine.rasters import Window
from interp.viewing.shades import to_bytes

from ..state.panes import Pane

_LENGTH, _MARGIN, _HEIGHT = 400, 12, 84  # in pixels, for a heatmap of about 1000 pixels a side
_SPARE_PIXELS = 1_000_000


def colour_bar(heatmap: Pane) -> np.ndarray:
    """The palette with its title and three labelled levels, at a size that suits the heatmap."""
    (height, width), (low, high), palette = heatmap.image.shape, heatmap.levels, heatmap.palette
    assert palette is not None
    unit = max(min(width, 2 * height) // 1000, 1)
    left, top, length = _MARGIN * unit, 34 * unit, _LENGTH * unit
    bar = Image.new("RGB", (length + 2 * left, _HEIGHT * unit), "white")
    shades = palette[np.arange(length) * len(palette) // length]
    bar.paste(Image.fromarray(np.tile(shades, (20 * unit, 1, 1))), (left, top))
    pen, font = ImageDraw.Draw(bar), ImageFont.load_default(17 * unit)
    pen.text((left, top - 6 * unit), "Difference in grey levels", "black", font, "ld")
    for share, anchor in ((0, "la"), (0.5, "ma"), (1, "ra")):
        level = f"{low + share * (high - low):.4g}" + ("+" if share == 1 else "")
        pen.text((left + share * length, top + 23 * unit), level, "black", font, anchor)
    return np.asarray(bar)


@dataclass(frozen=True, eq=False)
class HeatmapWithBar:
    """A white sheet with the heatmap at its top left and the bar below, computed on demand."""

    heatmap: Pane
    bar: np.ndarray
    dtype = np.dtype(np.uint8)

    @property
    def shape(self) -> tuple[int, int, int]:
        height, width = self.heatmap.image.shape
        return height + len(self.bar), max(width, self.bar.shape[1]), 3

    @property
    def is_mostly_blank(self) -> bool:
        """True for a very wide or very tall heatmap, whose bar is better saved separately."""
        height, width = self.heatmap.image.shape
        return self.shape[0] * self.shape[1] > 2 * height * width + _SPARE_PIXELS

    def __getitem__(self, window: Window) -> np.ndarray:
        (height, width), palette = self.heatmap.image.shape, self.heatmap.palette
        assert palette is not None
        top, bottom, _ = window[0].indices(self.shape[0])
        rows = np.full((bottom - top, *self.shape[1:]), 255, np.uint8)
        if top < height:
            values = self.heatmap.image[top : min(bottom, height), 0:width]
            rows[: len(values), :width] = palette[to_bytes(values, self.heatmap.levels)]
        bar = self.bar[max(top - height, 0) : max(bottom - height, 0)]
        rows[len(rows) - len(bar) :, : bar.shape[1]] = bar
        return rows[:, window[1]]
