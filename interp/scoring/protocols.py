"""Protocols: how a round trip makes its small image, and which pixels it scores."""

from dataclasses import replace

import numpy as np

from ..engine.rasters import WHOLE, strips, with_channels
from ..levels import luma, premultiplied, stored_as
from ..resizing import Conventions, shrunk_shape
from .pairs import Pair

SHRINKERS = {"bicubic": "bicubic", "area": "box", "decimate": "nearest"}
PROTOCOLS = ("full", "paper")
_OVER_BLACK = "The papers' protocol has no alpha, so the image is scored as it looks over black."
_GREY = (  # 20 log10(255 / 219) is 1.32.
    "The papers' protocol takes a grey file's levels as Y unchanged. Saved as RGB, the same "
    "picture would score about 1.32 dB higher, because Y then runs only from 16 to 235."
)


def round_trip(
    image: np.ndarray,
    scale: float,
    conventions: Conventions,
    shrink: str = "bicubic",
    protocol: str = "full",
) -> Pair:
    """Shrink an image, so that it can be enlarged again and scored against itself."""
    stored, border = image.dtype, 0
    if protocol == "paper":
        if error := paper_protocol_error(image.shape, scale):
            raise ValueError(error)
        stored, border = np.dtype(np.float64), int(scale)
        height, width = (side - side % border for side in image.shape[:2])
        image = _brightness(image[:height, :width], conventions)
        conventions = replace(conventions, alpha=False)
    shape = shrunk_shape(image.shape, scale)
    small = conventions.resized(image, shape, SHRINKERS[shrink], stored)[WHOLE]
    return Pair(small, (image.shape[0], image.shape[1]), image, conventions, border)


def paper_protocol_error(shape: tuple[int, ...], scale: float) -> str | None:
    """Why the paper protocol cannot be followed, if it cannot."""
    if scale != int(scale):
        return f'scale must be a whole number for protocol "paper", not {scale:g}'
    if min(shape[:2]) < 3 * scale:
        return f'image must be at least {3 * scale:g} pixels each way for protocol "paper"'
    if len(shape) == 3 and shape[2] > 4:
        return f'image must be grey or RGB for protocol "paper", not of {shape[2]} channels'
    return None


def paper_protocol_notes(shape: tuple[int, ...], alpha: bool) -> list[str]:
    """What a user may not expect of the paper protocol for an image of this shape."""
    grey = len(shape) == 2 or shape[2] < 3
    return [note for note, applies in ((_OVER_BLACK, alpha), (_GREY, grey)) if applies]


def _brightness(image: np.ndarray, conventions: Conventions) -> np.ndarray:
    """Rounded Y of a colour image, over black where it is transparent. Grey stays as it is."""
    encoding = conventions.encoding(image.dtype)
    alpha, white, opaque = encoding.alpha, encoding.white, encoding.opaque
    result = np.empty(image.shape[:2], image.dtype)
    for window in strips(image.shape):
        pixels = with_channels(image[window])
        values = premultiplied(pixels, opaque=opaque)[..., :-1] if alpha else pixels.astype(float)
        colour = values.shape[2] >= 3
        grey = luma(values[..., :3], white) if colour else values[..., 0]
        result[window] = stored_as(grey, image.dtype)
    return result
