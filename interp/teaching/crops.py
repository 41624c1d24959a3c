"""Any image as the small, plain square that a lesson works on."""

import numpy as np

from ..engine.rasters import window_around, with_channels
from ..levels import premultiplied, stored_as
from ..viewing.shades import to_bytes


def square_crop(
    image: np.ndarray, centre: tuple[int, int], side: int, levels: tuple[float, float], alpha: bool
) -> np.ndarray:
    """An opaque 8-bit RGB square as displayed, filled up by mirroring if the image is smaller."""
    crop = with_channels(
        to_bytes(image[window_around(*centre, (side, side), image.shape)], levels, alpha)
    )
    if alpha:
        crop = stored_as(premultiplied(crop)[..., :-1], crop.dtype)
    missing = [(0, wanted - has) for wanted, has in zip((side, side, 3), crop.shape, strict=True)]
    return np.pad(crop, missing, "symmetric")
