"""Forward warping: the obvious way to enlarge, and the wrong one."""

import numpy as np

from ..kernels import Nearest
from ..weights import Axis


def forward_warp(
    image: np.ndarray, size: int, hole: tuple[int, int, int]
) -> tuple[np.ndarray, float]:
    """Send each RGB pixel to where it belongs in a larger square.

    Returns the result, with unreached pixels in the colour `hole`, and their share of it.
    """
    rows, columns = (
        Axis(size, n, Nearest()).taps(np.arange(n))[0].ravel() for n in image.shape[:2]
    )
    result = np.full((size, size, 3), hole, image.dtype)
    reached = np.zeros((size, size), bool)
    result[np.ix_(rows, columns)] = image
    reached[np.ix_(rows, columns)] = True
    return result, 1 - float(reached.mean())
