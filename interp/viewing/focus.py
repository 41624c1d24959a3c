"""Where in an image to look first."""

import numpy as np

from ..engine.rasters import WHOLE
from ..resizing import Conventions
from .shades import brightness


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
