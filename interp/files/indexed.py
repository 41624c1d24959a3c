"""Palette images as they are stored: an index for each pixel, and a colour for each index.

`read_image` gives their colours. In a label mask the indices are the data, and two of them may even
have the same colour, so a resize that only copies pixels works on the indices instead.
"""

from collections.abc import Callable
from io import BytesIO

import numpy as np
from PIL import BmpImagePlugin, GifImagePlugin, Image, ImageOps, PngImagePlugin, TiffImagePlugin

from .signatures import identify_format

_OPENERS: dict[str, Callable[[BytesIO], Image.Image]] = {
    "PNG": PngImagePlugin.PngImageFile,
    "GIF": GifImagePlugin.GifImageFile,
    "BMP": BmpImagePlugin.BmpImageFile,
    "TIFF": TiffImagePlugin.TiffImageFile,
}


def has_palette(content: bytes) -> bool:
    """Whether a file that `read_image` accepts stores indices. Only its header is read."""
    opener = _OPENERS.get(identify_format(content))
    try:
        return opener is not None and opener(BytesIO(content)).mode == "P"
    except Exception:  # `read_image` has decoders for files that Pillow refuses.
        return False


def indexed_png(content: bytes, change: Callable[[np.ndarray], np.ndarray]) -> bytes:
    """A PNG with the palette of this file, and with `change` applied to its upright indices."""
    source = ImageOps.exif_transpose(_OPENERS[identify_format(content)](BytesIO(content)))
    result = Image.fromarray(change(np.asarray(source)))
    result.putpalette(source.getpalette() or [])
    kept = {key: source.info[key] for key in ("transparency", "icc_profile") if key in source.info}
    result.save(file := BytesIO(), "PNG", compress_level=2, **kept)
    return file.getvalue()
