"""Decode a TIFF's first page, and work out what its samples mean."""

from io import BytesIO

import numpy as np
from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2, TiffImageFile

from interp.reading.decoded import CHANNELS, FIRST_FRAME_NOTE, ColourModel, Decoded, full_scale
from interp.reading.errors import ImageError, damaged, truncated
from interp.reading.limits import Limits
from interp.reading.orientation import orientation_notes
from interp.reading.pillow import decode_with_pillow
from interp.reading.samples import reduce_to_8_bits, stretch_note, stretch_to_full_scale
from interp.reading.tiff_samples import Layout, has_plain_samples, read_samples

_WHITE_IS_ZERO, _BLACK_IS_ZERO = 0, 1
_MODELS: dict[int, ColourModel] = {0: "L", 1: "L", 2: "RGB", 5: "CMYK", 8: "LAB"}
_PREMULTIPLIED_ALPHA, _STRAIGHT_ALPHA = 1, 2
_INVERTED_NOTE = "The file stores white as zero, so its values were inverted."


class _Directory(BytesIO):
    """A file that says when a read goes past its end, where Pillow would warn and carry on."""

    def read(self, size: int | None = -1) -> bytes:
        data = super().read(size)
        if len(data) < (size or 0):
            raise truncated("TIFF")
        return data


def decode_tiff(data: bytes, limits: Limits) -> Decoded:
    tags = _first_directory(data)
    if Tag.DNGVersion in tags:
        raise ImageError("This file is in a camera's raw format, which is not supported.")
    limits.check_size(tags[Tag.ImageWidth], tags[Tag.ImageLength])
    layout = Layout(tags, len(data))
    photometric = tags.get(Tag.PhotometricInterpretation, _BLACK_IS_ZERO)
    if photometric in _MODELS and has_plain_samples(tags):
        image = _decode_plain(data, tags, layout, photometric)
    else:
        image = _decode_packed(data, tags, photometric, limits)
    if tags.get(Tag.NewSubfileType, 0) & 1:
        image.notes.append("The file marks the page that was read as a preview of a larger image.")
    return image


def _first_directory(data: bytes) -> ImageFileDirectory_v2:
    file = _Directory(data)
    header = b"II+\0" + file.read(16)[4:] if b"+" in data[2:4] else file.read(8)
    tags = ImageFileDirectory_v2(header, prefix=data[:2])
    file.seek(tags.next)
    tags.load(file)
    return tags


def _decode_plain(
    data: bytes, tags: ImageFileDirectory_v2, layout: Layout, photometric: int
) -> Decoded:
    """Decode whole-byte samples, many kinds of which Pillow refuses or cuts to 8 bits."""
    model = _MODELS[photometric]
    colours = CHANNELS[model]
    if layout.samples < colours:
        raise damaged("TIFF")
    # Old files with an alpha channel do not always say what it is.
    extras = tags.get(Tag.ExtraSamples, (_STRAIGHT_ALPHA,) * (layout.samples == colours + 1))
    alphas = [i for i, kind in enumerate(extras[: layout.samples - colours]) if kind][:1]
    channels = [*range(colours), *(colours + i for i in alphas)]
    image = Decoded(
        read_samples(data, tags, layout, channels),
        model,
        [FIRST_FRAME_NOTE] if tags.next else [],
        profile=tags.get(Tag.InterColorProfile),
        orientation=tags.get(Tag.Orientation, 1),
        premultiplied=any(extras[i] == _PREMULTIPLIED_ALPHA for i in alphas),
    )
    if model in ("CMYK", "LAB") and image.pixels.dtype not in (np.uint8, np.uint16):
        raise ImageError("CMYK and Lab images are supported only with 8 or 16 unsigned bits.")
    if model == "LAB":
        _lab_to_8_bits(image)
    if len(channels) < layout.samples:
        image.notes.append("Channels that are neither colour nor alpha were left out.")
    if photometric == _WHITE_IS_ZERO:
        _invert(image)
    return image


def _lab_to_8_bits(image: Decoded) -> None:
    """Reduce Lab here, because a* and b* are signed and must not be rounded like lightness."""
    if image.pixels.dtype == np.uint16:
        signed = image.colour[..., 1:].view(np.int16)
        chroma = (np.minimum(signed, 127 * 256) + 128) >> 8
        reduce_to_8_bits(image)
        image.colour[..., 1:] = chroma


def _invert(image: Decoded) -> None:
    if image.premultiplied:
        np.subtract(image.alpha, np.minimum(image.colour, image.alpha), out=image.colour)
    elif image.pixels.dtype.kind == "f":
        with np.errstate(invalid="ignore"):
            np.subtract(full_scale(image.pixels), image.colour, out=image.colour)
    else:
        np.invert(image.colour, out=image.colour)
    image.notes.append(_INVERTED_NOTE)


def _decode_packed(
    data: bytes, tags: ImageFileDirectory_v2, photometric: int, limits: Limits
) -> Decoded:
    """Leave palettes, odd bit depths, and fax, JPEG and YCbCr coding to Pillow."""
    source = TiffImageFile(BytesIO(data))
    image = decode_with_pillow(source, limits)
    # Pillow has turned the page already.
    image.orientation = 1
    image.notes += orientation_notes(tags.get(Tag.Orientation, 1))
    bits = tags.get(Tag.BitsPerSample, (1,))[0]
    if bits == 12:
        stretch_to_full_scale(image, 2**bits - 1)
    elif bits in (2, 4) and photometric in (_WHITE_IS_ZERO, _BLACK_IS_ZERO):
        image.notes.append(stretch_note(2**bits - 1, 255))
    if photometric == _WHITE_IS_ZERO and bits > 1:
        image.notes.append(_INVERTED_NOTE)
    return image
