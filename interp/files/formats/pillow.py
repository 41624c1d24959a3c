"""Copy pixels and metadata out of an image that one of Pillow's decoders has opened.

Callers name the decoder's class and never use `Image.open`, which would try other decoders and
apply Pillow's own size limit before ours.
"""

import numpy as np
from PIL import ExifTags, Image

from ..decoded import FIRST_FRAME_NOTE, ColourModel, Decoded, RoutineNote, strips
from ..limits import Limits

# Pillow's mode: (the mode to copy out, its colour model)
_MODES: dict[str, tuple[str, ColourModel]] = {
    "1": ("L", "L"),
    "L": ("L", "L"),
    "LA": ("LA", "L"),
    "I;16": ("I;16", "L"),
    "P": ("RGB", "RGB"),
    "PA": ("RGBA", "RGB"),
    "RGB": ("RGB", "RGB"),
    "RGBA": ("RGBA", "RGB"),
    "YCbCr": ("RGB", "RGB"),
    "CMYK": ("CMYK", "CMYK"),
    "LAB": ("LAB", "LAB"),
}


def peak_with_pillow(result_bytes: int) -> float:
    """The bytes for each pixel while `copy_out` runs. Pillow pads colour to four bytes a pixel."""
    return result_bytes + (1 if result_bytes == 1 else max(result_bytes, 4)) + 0.2


def decode_with_pillow(source: Image.Image, limits: Limits) -> Decoded:
    limits.check_size(*source.size)
    notes = [FIRST_FRAME_NOTE] if getattr(source, "is_animated", False) else []
    source.load()
    mode, model = _MODES[source.mode]
    if source.mode == "P" and source.has_transparency_data:
        mode = "RGBA"
    image = Decoded(copy_out(source, mode), model, notes, orientation=_orientation(source))
    if "icc_profile" in source.info:
        # Pillow gives None for a profile that it could not unpack.
        image.profile = source.info["icc_profile"] or b""
    if source.mode == "1":
        notes.append("The 1-bit image was converted to grey, with the values 0 and 255.")
    elif source.mode in ("P", "PA"):
        finish_palette_image(image)
    source.close()
    return image


def copy_out(source: Image.Image, mode: str) -> np.ndarray:
    """Copy strip by strip: `np.asarray(source)` would hold two more copies of the whole image."""
    shape = (source.height, source.width, Image.getmodebands(mode))
    pixels = np.empty(shape, np.uint16 if mode == "I;16" else np.uint8)
    for rows in strips(pixels):
        strip = source.crop((0, rows.start, source.width, rows.stop))
        pixels[rows] = np.atleast_3d(
            np.asarray(strip if strip.mode == mode else strip.convert(mode))
        )
    return pixels


def finish_palette_image(image: Decoded) -> None:
    """Make it grey if it shows only greys, and note the conversion."""
    red, green, blue = np.moveaxis(image.colour, 2, 0)
    if np.array_equal(red, green) and np.array_equal(red, blue):
        image.pixels, image.model = image.pixels[..., 2:].copy(), "L"
    kind = "grey" if image.model == "L" else "RGB"
    image.notes.append(RoutineNote(f"The palette image was converted to {kind}."))


def _orientation(source: Image.Image) -> int:
    try:
        return int(source.getexif().get(ExifTags.Base.Orientation, 1))
    except Exception:  # Broken EXIF data is common, and no reason to refuse the picture.
        return 1
