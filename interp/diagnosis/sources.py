"""The test images that people resize, and telling which of them a result was made from."""

import numpy as np

from ..levels import BRIGHTNESS, stored_as
from ..scoring.patterns import resizer_test_image
from .evidence import Evidence
from .measuring.pair import likeliest_pair

TELLING_SHAPE = (71, 97)  # Primes, so that no scale is special.
TELLING_RESULT = (163, 223)  # At this size no two grids agree, and few fractions repeat.


def telling_image() -> np.ndarray:
    """Noise of middling levels: every weight shows in it, and next to nothing is clipped."""
    image = np.random.default_rng(1).integers(64, 193, (*TELLING_SHAPE, 3), np.uint8)
    y, x = np.indices((10, 12))
    image[30:40, 20:32] = 255 * ((y // 3 + x // 3) % 2)[..., None]  # shows what overshoot becomes
    image[30:40, 64:76] = 200, 70, 40  # shows the order of the channels to the eye
    return image


def as_grey(image: np.ndarray) -> np.ndarray:
    """RGB as Pillow and OpenCV turn it to grey. Alpha is dropped."""
    return stored_as(image[..., :3] @ BRIGHTNESS, image.dtype)


def was_made_from_plain_test_image(result: np.ndarray) -> bool:
    """Whether a result is more like `resizer_test_image` than like `telling_image`."""
    unlikeness = []
    for source in (resizer_test_image(), telling_image()):
        try:
            pair = likeliest_pair(Evidence(source if result.ndim == 3 else as_grey(source), result))
        except ValueError:  # Neither has the result's channels.
            return False
        unlikeness.append(pair.unlikeness(pair.start))
    return unlikeness[0] < min(unlikeness[1], 0.7)
