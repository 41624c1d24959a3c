"""Stand-ins for large photos."""

import io

import numpy as np
from PIL import Image
from skimage import data


def photo(height: int, width: int, seed: int = 0) -> np.ndarray:
    """A real photo at this size, with sensor-like noise so that no two are alike."""
    pixels = np.asarray(Image.fromarray(data.coffee()).resize((width, height)))
    noise = np.random.default_rng(seed).integers(0, 8, pixels.shape, np.uint8)
    return np.minimum(pixels, 248) + noise


def jpeg(height: int, width: int, seed: int = 0) -> bytes:
    file = io.BytesIO()
    Image.fromarray(photo(height, width, seed)).save(file, "JPEG", quality=92)
    return file.getvalue()
