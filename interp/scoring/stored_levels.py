"""Results that another program made from a file with a colour profile.

We convert such a file to sRGB. Other programs resize the levels that it stores, and most save them
without the profile. Such a result needs the same conversion before it can be compared.
"""

import numpy as np

from ..engine.rasters import WHOLE
from ..files.decoded import Decoded
from ..levels import full_scale, stored_as
from ..resizing import Conventions
from .external_results import colour_of, has_alpha
from .pairs import Pair

_THUMBNAIL = (12, 12)  # So small that the result's blur and ringing leave no trace.

_CONVERTED = (
    "It has the levels that the original stores, without the original's colour profile. That "
    "profile was applied, so it is scored in sRGB like the other methods, not on its stored levels."
)


def with_profile_of_original(
    result: np.ndarray, pair: Pair, original: np.ndarray, profile: bytes | None
) -> tuple[np.ndarray, tuple[str, ...]]:
    """The result in sRGB, and a note if it had to be converted.

    `original` is the image that the pair was made from, after `profile` has converted it.
    """
    if pair.border:  # The paper protocol crops the original.
        original = original[: pair.shape[0], : pair.shape[1]]
    if profile and _holds_stored_levels(result, original, profile):
        return _in_srgb(result, profile), (_CONVERTED,)
    return result, ()


def _holds_stored_levels(result: np.ndarray, original: np.ndarray, profile: bytes) -> bool:
    """Whether the profile removes most of the difference between the two images."""
    expected, as_given = _thumbnail(colour_of(original)), _thumbnail(colour_of(result))
    converted = _in_srgb(as_given, profile)
    counts = np.ones(_THUMBNAIL, bool)
    if has_alpha(original):  # Programs differ in the colour that they leave in transparent pixels.
        opacity = _thumbnail(original[..., -1:])[..., 0]
        counts = opacity >= 0.9 * opacity.max()

    def error(thumbnail: np.ndarray) -> float:
        difference = thumbnail / full_scale(thumbnail.dtype) - expected / full_scale(expected.dtype)
        return float(np.square(difference[counts]).mean())

    return error(converted) < error(as_given) / 2


def _in_srgb(result: np.ndarray, profile: bytes) -> np.ndarray:
    """The result as it would have been read if it had this profile."""
    from ..files.colour import convert_to_srgb  # on first use, as in `read_image`

    pixels = _as_integers(np.atleast_3d(result))
    if profile[16:20] == b"GRAY" and pixels.shape[2] >= 3:  # Many programs save grey as RGB.
        pixels = pixels[..., 1::2]  # green, and any alpha
    image = Decoded(pixels.copy(), "RGB" if pixels.shape[2] >= 3 else "L", profile=profile)
    convert_to_srgb(image)
    return image.pixels[..., 0] if result.ndim == 2 else image.pixels


def _as_integers(pixels: np.ndarray) -> np.ndarray:
    """A profile cannot be applied to floats. White is 1 or 255 in those."""
    if pixels.dtype.kind != "f":
        return pixels
    white = 255 if pixels.max() > 2 else 1
    return stored_as(pixels * (65535 / white), np.dtype(np.uint16))


def _thumbnail(pixels: np.ndarray) -> np.ndarray:
    return _as_integers(Conventions().resized(pixels, _THUMBNAIL, "box", pixels.dtype)[WHOLE])
