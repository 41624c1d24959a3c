"""How the result of `read_image` shows at a prompt and in a notebook."""

import math
from html import escape

import numpy as np

from ..engine.rasters import WHOLE
from ..viewing.data_uris import png_data_uri
from ..viewing.overviews import reduced
from ..viewing.shades import to_bytes

_THUMBNAIL_SIDE = 320


class Summarized:
    """Shows an image's size, kind and notes in place of its array, with a thumbnail if it can."""

    pixels: np.ndarray
    notes: list[str]
    alpha: bool
    display_range: tuple[float, float]
    peak: float

    def __repr__(self) -> str:
        return "\n".join([f"<Image: {self._description()}>", *self.notes])

    def _repr_html_(self) -> str:
        """Jupyter calls this for a cell's last line."""
        height, width = self.pixels.shape[:2]
        step = math.ceil(max(height, width) / _THUMBNAIL_SIDE)
        small = reduced(self.pixels, WHOLE, step, self.alpha)
        source = png_data_uri(to_bytes(small, self.display_range, self.alpha))
        zoom = max(_THUMBNAIL_SIDE // 2 // max(height, width), 1)  # A tiny image is magnified.
        style = "image-rendering: pixelated; " if zoom > 1 else ""
        lines = "<br>".join(map(escape, [f"{self._description()}.", *self.notes]))
        return (
            f'<img src="{source}" alt="The image" width="{zoom * small.shape[1]}" '
            f'style="{style}background: #8a93a344"><p>{lines}</p>'
        )

    def _description(self) -> str:
        pixels = self.pixels
        depth = "float" if pixels.dtype.kind == "f" else f"{8 * pixels.itemsize}-bit"
        colour = "RGB" if pixels.ndim == 3 and pixels.shape[2] >= 3 else "grey"
        kind = f"{depth} {colour} with alpha" if self.alpha else f"{depth} {colour}"
        return (
            f"{pixels.shape[1]}×{pixels.shape[0]}, {kind}, peak value {self.peak:g}. "
            f"Its .pixels have the shape {pixels.shape}"
        )
