"""Pixels as a PNG inside a URI, which a notebook or a figure can hold as text."""

from base64 import b64encode
from io import BytesIO

import numpy as np


def png_data_uri(pixels: np.ndarray) -> str:
    """For 8-bit grey or RGB, with or without alpha."""
    from PIL import Image  # on first use, so that `import interp` does not wait for it

    Image.fromarray(pixels).save(file := BytesIO(), "PNG", compress_level=4)
    return "data:image/png;base64," + b64encode(file.getvalue()).decode("ascii")
