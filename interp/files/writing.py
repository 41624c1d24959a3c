"""Writing a raster as a PNG file."""

import io

import numpy as np
from PIL import Image

from ..engine.rasters import Raster, strips
from ..viewing.shades import to_bytes


def png_bytes(
    image: Raster,
    levels: tuple[float, float] = (0, 255),
    alpha: bool = False,
    palette: np.ndarray | None = None,
) -> bytes:
    """8-bit images and 16-bit grey keep their exact values; others are written as displayed."""
    exact = image.dtype == np.uint16 and len(image.shape) == 2
    pixels = np.empty(image.shape, np.uint16 if exact else np.uint8)
    for window in strips(image.shape):
        pixels[window] = image[window] if exact else to_bytes(image[window], levels, alpha)
    picture = Image.fromarray(pixels)
    if palette is not None:
        picture.putpalette(palette.tobytes())
    return encoded(picture)


def encoded(picture: Image.Image) -> bytes:
    file = io.BytesIO()
    picture.save(file, "PNG", compress_level=2)  # Several times faster, and hardly larger.
    return file.getvalue()
