"""Convert CMYK, Lab and images with a colour profile to sRGB, with LittleCMS."""

from io import BytesIO

import numpy as np
from PIL import Image, ImageCms

from ..engine.threads import map_threads
from .decoded import Decoded, RoutineNote, strips
from .profiles import grey_profile, srgb_profile
from .samples import reduce_to_8_bits

# The sRGB profiles in use differ by rounding. One that moves no colour further than this is sRGB.
_SAME_WITHIN_LEVELS = 2


def convert_to_srgb(image: Decoded, keep_levels: bool = False) -> bool:
    """Returns whether a profile changed the levels of a grey or RGB image.

    `keep_levels` leaves those as they are stored. CMYK and Lab are converted in any case.
    """
    transform = _profile_transform(image)
    if image.model == "LAB":
        lab = ImageCms.ImageCmsProfile(ImageCms.createProfile("LAB"))
        _convert(image, _transform(lab.tobytes(), "LAB"))
        image.notes.append("The Lab image was converted to sRGB.")
    elif image.model == "CMYK":
        _convert(image, transform)
        image.notes.append(
            "The CMYK image was converted to sRGB with its colour profile."
            if transform
            else "The CMYK image was converted to RGB by a simple formula, for want of a profile."
        )
    elif transform and not keep_levels and not _changes_nothing(transform):
        if image.pixels.dtype.kind == "f":
            image.notes.append("The colour profile was not applied, to keep the float values.")
            return False
        if image.model == "L":
            _convert_grey(image, transform)
        else:
            _convert(image, transform)
        image.notes.append(RoutineNote("The image was converted from its colour profile to sRGB."))
        return True
    return False


def _profile_transform(image: Decoded) -> ImageCms.ImageCmsTransform | None:
    if image.profile is None or image.model == "LAB":
        return None
    try:
        if image.model != "L":
            return _transform(image.profile, image.model)
        # Grey pixels often come with an RGB profile. Its green curve serves for all three.
        as_grey = image.profile
        if as_grey[16:20] == b"RGB ":
            as_grey = as_grey[:16] + b"GRAY" + as_grey[20:].replace(b"gTRC", b"kTRC", 1)
        return _transform(as_grey, "I;16")
    except (ImageCms.PyCMSError, OSError, TypeError, ValueError):
        image.notes.append("The colour profile is damaged or does not fit, so it was ignored.")
        return None


def _transform(profile: bytes, mode: str) -> ImageCms.ImageCmsTransform:
    target, target_mode = (grey_profile(), mode) if mode == "I;16" else (srgb_profile(), "RGB")
    # For grey and Lab, the coarse tables that LittleCMS builds for speed are many levels off.
    flags = ImageCms.Flags.NOOPTIMIZE if mode in ("I;16", "LAB") else ImageCms.Flags.NONE
    return ImageCms.buildTransform(
        BytesIO(profile), BytesIO(target), mode, target_mode, flags=flags
    )


def _apply(transform: ImageCms.ImageCmsTransform, pixels: np.ndarray) -> np.ndarray:
    height, width = pixels.shape[:2]
    source = Image.frombytes(transform.input_mode, (width, height), pixels.tobytes())
    return np.asarray(transform.apply(source))


def _grey_table(transform: ImageCms.ImageCmsTransform) -> np.ndarray:
    return _apply(transform, np.arange(2**16, dtype="<u2")[np.newaxis])[0]


def _changes_nothing(transform: ImageCms.ImageCmsTransform) -> bool:
    if transform.input_mode == "I;16":
        change = (_grey_table(transform) - np.arange(2**16)) / 257
    else:
        colours = np.indices((18, 18, 18)).reshape(3, 1, -1).T * 15
        change = _apply(transform, colours.astype(np.uint8)) - colours
    return bool(np.abs(change).max() <= _SAME_WITHIN_LEVELS)


def _convert_grey(image: Decoded, transform: ImageCms.ImageCmsTransform) -> None:
    table = _grey_table(transform)
    if image.pixels.dtype == np.uint8:
        table = np.round(table[::257] / 257)
    table = table.astype(image.pixels.dtype)
    for rows in strips(image.pixels):
        image.colour[rows] = table[image.colour[rows]]


def _convert(image: Decoded, transform: ImageCms.ImageCmsTransform | None) -> None:
    """Convert colour to 8-bit RGB. No transform means CMYK without a profile."""
    if image.pixels.dtype == np.uint16:
        reduce_to_8_bits(image)
    colour, alpha = image.colour, image.alpha
    if image.model == "CMYK":
        image.pixels = np.empty((*alpha.shape[:2], 3 + alpha.shape[2]), np.uint8)
    image.model = "RGB"
    image.alpha[...] = alpha

    def convert(rows: slice) -> None:
        stored = colour[rows]
        image.colour[rows] = _apply(transform, stored) if transform else _cmyk_to_rgb(stored)

    map_threads(convert, list(strips(colour)))


def _cmyk_to_rgb(cmyk: np.ndarray) -> np.ndarray:
    """The light that is left when each ink, and then black, has absorbed its share."""
    left = 255 - cmyk.astype(np.uint16)
    return (left[..., :3] * left[..., 3:] + 127) // 255
