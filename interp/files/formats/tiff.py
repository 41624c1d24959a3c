"""Decode a TIFF's first page, and work out what its samples mean."""

from io import BytesIO

import numpy as np
from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2, TiffImageFile

from ..decoded import CHANNELS, FIRST_FRAME_NOTE, ColourModel, Decoded, largest_value, strips
from ..errors import ImageError, TooManyPixels, damaged, unsupported
from ..limits import Limits
from ..missing import find_no_data
from ..orientation import orientation_notes
from ..samples import reduce_to_8_bits, stretch_to_full_scale
from ..signatures import CAMERA_RAW, DICOM, is_dicom, other_format
from .pillow import decode_with_pillow, finish_palette_image
from .tiff_directories import read_directory, subdirectories
from .tiff_kinds import check_supported, describe, has_plain_samples, is_camera_raw
from .tiff_samples import Layout, read_samples

_WHITE_IS_ZERO, _BLACK_IS_ZERO, _PALETTE, _YCBCR = 0, 1, 3, 6
# A palette's indices are read as one channel, like grey.
_MODELS: dict[int, ColourModel] = {0: "L", 1: "L", 2: "RGB", 3: "L", 5: "CMYK", 6: "RGB", 8: "LAB"}
_PREMULTIPLIED_ALPHA, _STRAIGHT_ALPHA = 1, 2
_INVERTED_NOTE = "The file stores white as zero, so its values were inverted."
_NO_DATA_TAG = 42113  # GDAL's


def decode_tiff(data: bytes, limits: Limits) -> Decoded:
    try:
        return _decode_first_page(data, limits)
    except (TooManyPixels, MemoryError):
        raise
    except Exception:
        # Some DICOM files are also complete TIFFs, so the TIFF is tried first.
        if is_dicom(data):
            raise other_format(DICOM) from None
        raise


def _decode_first_page(data: bytes, limits: Limits) -> Decoded:
    tags = read_directory(data)
    if any(map(is_camera_raw, [tags, *subdirectories(data, tags)])):
        raise other_format(CAMERA_RAW)
    limits.check_size(tags[Tag.ImageWidth], tags[Tag.ImageLength], _bytes_per_pixel(tags))
    check_supported(tags)
    layout = Layout(tags, len(data))
    photometric = tags.get(Tag.PhotometricInterpretation, _BLACK_IS_ZERO)
    if has_plain_samples(tags):
        image = _decode_plain(data, tags, layout, photometric)
    else:
        image = _decode_with_pillow(data, tags, photometric, limits)
    if tags.get(Tag.NewSubfileType, 0) & 1:
        image.notes.append("The file marks the page that was read as a preview of a larger image.")
    return image


def _bytes_per_pixel(tags: ImageFileDirectory_v2) -> int:
    """An estimate. Further channels are left out, and a palette's index becomes three samples."""
    samples = 3 if Tag.ColorMap in tags else min(tags.get(Tag.SamplesPerPixel, 1), 5)
    bits = max(tags.get(Tag.BitsPerSample, (1,)))
    becomes_float = max(tags.get(Tag.SampleFormat, (1,))) > 1
    return samples * max(-(-bits // 8), 4 if becomes_float else 1)


def _decode_plain(
    data: bytes, tags: ImageFileDirectory_v2, layout: Layout, photometric: int
) -> Decoded:
    """Decode plain samples, many kinds of which Pillow refuses or cuts to 8 bits."""
    model = _MODELS[photometric]
    colours = CHANNELS[model]
    if layout.samples < colours:
        raise damaged("TIFF")
    # Old files with an alpha channel do not always say what it is.
    usual_extras = (_STRAIGHT_ALPHA,) if layout.samples == colours + 1 else ()
    extras = tags.get(Tag.ExtraSamples, usual_extras)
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
    stored, bits = image.colour, tags.get(Tag.BitsPerSample, (1,))[0]
    if photometric == _PALETTE:
        _look_up_palette(image, tags[Tag.ColorMap], bits)
    _find_no_data(image, stored, tags)
    if bits % 8 and photometric != _PALETTE:
        stretch_to_full_scale(image, 2**bits - 1)
    if photometric == _YCBCR:
        _ycbcr_to_rgb(image, tags)
    if model in ("CMYK", "LAB") and image.pixels.dtype not in (np.uint8, np.uint16):
        raise ImageError("CMYK and Lab images are supported only with 8 or 16 unsigned bits.")
    if model == "LAB":
        _lab_to_8_bits(image)
    if len(channels) < layout.samples:
        image.notes.append("Channels that are neither colour nor alpha were left out.")
    if photometric == _WHITE_IS_ZERO:
        _invert(image)
    return image


def _look_up_palette(image: Decoded, colour_map: tuple[int, ...], bits: int) -> None:
    """The map lists every red, then every green and then every blue, in 16 bits."""
    listed = np.reshape(colour_map, (3, -1)).T[: 2**bits] >> 8
    palette = np.pad(listed, ((0, 2**bits - len(listed)), (0, 0))).astype(np.uint8)
    opacities = np.linspace(0, 255, 2**bits).round().astype(np.uint8)
    indices, alpha = image.pixels[..., 0], image.alpha
    image.pixels, image.model = np.empty((*indices.shape, 3 + alpha.shape[2]), np.uint8), "RGB"
    for rows in strips(indices):
        image.colour[rows], image.alpha[rows] = palette[indices[rows]], opacities[alpha[rows]]
    finish_palette_image(image)


def _find_no_data(image: Decoded, stored: np.ndarray, tags: ImageFileDirectory_v2) -> None:
    if _NO_DATA_TAG in tags:
        image.no_data = find_no_data(
            stored, str(tags[_NO_DATA_TAG]).strip("\0 "), image.colour.shape
        )


def _ycbcr_to_rgb(image: Decoded, tags: ImageFileDirectory_v2) -> None:
    red, green, blue = map(float, tags.get(Tag.YCbCrCoefficients, (0.299, 0.587, 0.114)))
    ranges = tags.get(Tag.ReferenceBlackWhite, (0, 255, 128, 255, 128, 255))
    zero, full = np.array(ranges, float).reshape(3, 2).T
    luma = np.array([red, green, blue])
    from_rgb = np.array(
        [luma, ([0, 0, 1] - luma) / (2 - 2 * blue), ([1, 0, 0] - luma) / (2 - 2 * red)]
    )
    to_rgb = np.linalg.inv(from_rgb) * [255, 127, 127] / (full - zero)
    for rows in strips(image.pixels):
        image.colour[rows] = ((image.colour[rows] - zero) @ to_rgb.T + 0.5).clip(0, 255)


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
            np.subtract(largest_value(image.pixels), image.colour, out=image.colour)
    else:
        np.invert(image.colour, out=image.colour)
    image.notes.append(_INVERTED_NOTE)


def _decode_with_pillow(
    data: bytes, tags: ImageFileDirectory_v2, photometric: int, limits: Limits
) -> Decoded:
    """Leave bitmaps, compressed YCbCr, and fax and JPEG coding to Pillow."""
    try:
        source = TiffImageFile(BytesIO(data))
    except SyntaxError as error:
        raise unsupported("TIFF", describe(tags)) from error
    image = decode_with_pillow(source, limits)
    # Pillow has turned the page already.
    image.orientation = 1
    image.notes += orientation_notes(tags.get(Tag.Orientation, 1))
    if tags.get(Tag.BitsPerSample, (1,))[0] > 1 and photometric != _PALETTE:
        is_inverted = photometric == _WHITE_IS_ZERO
        _find_no_data(image, ~image.colour if is_inverted else image.colour, tags)
        if is_inverted:
            image.notes.append(_INVERTED_NOTE)
    return image
