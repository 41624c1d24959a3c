"""The decoder for each format."""

from io import BytesIO

import numpy as np
from PIL import Image

from interp.reading.decoded import Decoded
from interp.reading.limits import Limits


def _decode(data: bytes, limits: Limits) -> Decoded:
    image = Image.open(BytesIO(data), formats=["PNG", "JPEG", "AVIF", "WEBP", "GIF", "BMP", "TIFF", "PPM"])
    limits.check_size(*image.size)
    grey = image.mode in ("L", "I;16", "F")
    pixels = np.atleast_3d(np.array(image if grey else image.convert("RGBA")))
    return Decoded(pixels, "L" if grey else "RGB", orientation=image.getexif().get(274, 1))


DECODERS = dict.fromkeys(["PNG", "JPEG", "AVIF", "WebP", "GIF", "BMP", "TIFF", "PNM"], _decode)
