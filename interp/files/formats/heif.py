"""Decode HEIC and AVIF, which keep differently coded pictures in the same container of boxes."""

import math
import re
import struct
from collections.abc import Iterator
from io import BytesIO

import numpy as np
from PIL.AvifImagePlugin import AvifImageFile

from ..decoded import Decoded, RoutineNote
from ..errors import ImageError, truncated, unsupported
from ..limits import Limits
from ..profiles import apply_colour_codes
from ..samples import stretch_to_full_scale
from .pillow import decode_with_pillow

Box = tuple[bytes, memoryview]  # its name and its contents

_CODINGS = (b"hvcC", b"av1C")  # the properties that configure HEVC and AV1
_ALPHA = re.compile(rb"auxiliary:alpha|auxid:1")  # how the two name an image of alpha values
# The property that configures each coding, other than HEVC, that the container can hold.
_OTHER_CODINGS = {
    b"avcC": "H.264",
    b"vvcC": "H.266",
    b"jpgC": "JPEG",
    b"j2kH": "JPEG 2000",
    b"uncC": "uncompressed",
}


def decode_heic(data: bytes, limits: Limits) -> Decoded:
    all_properties, properties = _read_headers(data, "HEIC", limits)
    names = [name for name, _ in properties]
    if any(names.count(name) > 1 for name in (b"irot", b"imir", b"clap")):
        raise ImageError("This HEIC file is damaged: it turns, mirrors or crops its image twice.")
    try:
        return _decode_with_libheif(data, properties, limits)
    except (ValueError, RuntimeError) as error:
        codings = [_OTHER_CODINGS[name] for name, _ in all_properties if name in _OTHER_CODINGS]
        if codings and not isinstance(error, ImageError):
            raise unsupported("HEIF", f"{codings[0]} data") from error
        raise


def _decode_with_libheif(data: bytes, properties: list[Box], limits: Limits) -> Decoded:
    try:
        import pillow_heif  # Only now: it is large, and most users never open a HEIC.
    except ImportError as error:
        raise ImageError("Reading HEIC needs pillow-heif, which is not installed.") from error

    file = pillow_heif.open_heif(data, convert_hdr_to_8bit=False, hdr_to_16bit=False)
    source = file[file.primary_index]
    limits.check_size(*source.size)
    pixels = np.atleast_3d(np.array(source))[:, : source.size[0]]
    image = Decoded(
        pixels,
        "RGB" if pixels.shape[2] >= 3 else "L",
        profile=source.info.get("icc_profile"),
        premultiplied=source.premultiplied_alpha,
    )
    if len(file) > 1:
        image.notes.append("The file holds several images. Only the main one was read.")
    # The decoder has applied the container's orientation, of which the EXIF tag is only a copy.
    if any(name == b"imir" or (name == b"irot" and box[0] & 3) for name, box in properties):
        image.notes.append(
            RoutineNote("The image was turned or mirrored, as its orientation asks.")
        )
    stretch_to_full_scale(image, 2 ** source.info["bit_depth"] - 1)
    _read_colour_codes(image, properties)
    return image


def decode_avif(data: bytes, limits: Limits) -> Decoded:
    all_properties, properties = _read_headers(data, "AVIF", limits)
    image = decode_with_pillow(AvifImageFile(BytesIO(data)), limits)
    # A tiled image's depth is recorded with its tiles.
    flags = next((box[2] for name, box in properties + all_properties if name == b"av1C"), 0)
    if flags & 0x40:
        image.notes.append(f"The {12 if flags & 0x20 else 10}-bit image was reduced to 8 bits.")
    _read_colour_codes(image, properties)
    return image


def _read_headers(data: bytes, format_name: str, limits: Limits) -> tuple[list[Box], list[Box]]:
    """Check the file's sizes. Return the properties of all its images, and of the main one."""
    try:
        file = _children(memoryview(data))
    except EOFError:
        raise truncated(format_name) from None
    meta = _children(file[b"meta"][4:]) if b"meta" in file else {}
    if b"mdat" not in file and b"idat" not in meta:  # the two places for coded pixels
        raise truncated(format_name)
    if not meta:  # An animation need not include a still image.
        return [], []
    tables = _children(meta[b"iprp"])
    properties = list(_boxes(tables[b"ipco"]))
    numbers = _property_numbers(tables[b"ipma"], int.from_bytes(meta[b"pitm"][4:]))
    main = [properties[number - 1] for number in numbers if number]
    sizes = [struct.unpack_from(">2I", box, 4) for name, box in properties if name == b"ispe"]
    for width, height in sorted(sizes, key=math.prod, reverse=True):
        limits.check_size(width, height, *_bytes_per_pixel(properties, main))
    return properties, main


def _bytes_per_pixel(properties: list[Box], main: list[Box]) -> tuple[int, float]:
    """In the result, and at the peak of decoding. A tiled image's coding is kept with its tiles."""
    has_alpha = any(name == b"auxC" and _ALPHA.search(box) for name, box in properties)
    name, coding = next(((n, box) for n, box in main + properties if n in _CODINGS), (b"", b""))
    if name == b"av1C":
        is_deep, has_full_chroma = coding[2] & 0x40, ~coding[2] & 0x04
        planes = ((3 if has_full_chroma else 1.5) + has_alpha) * (2 if is_deep else 1)
        return 3 + has_alpha, planes + 8.5 + 2 * has_alpha
    is_deep, has_full_chroma = (coding[17] & 7, coding[16] & 2) if name else (1, 1)
    result = (3 + has_alpha) * (2 if is_deep else 1)
    return result, result * (3.3 if has_full_chroma or has_alpha else 2.5)


def _children(contents: memoryview) -> dict[bytes, memoryview]:
    return dict(_boxes(contents))


def _boxes(contents: memoryview) -> Iterator[Box]:
    while len(contents) >= 8:
        length, name = struct.unpack_from(">I4s", contents)
        start = 16 if length == 1 else 8
        length = int.from_bytes(contents[8:16]) if length == 1 else length or len(contents)
        if not start <= length <= len(contents):
            if name in (b"ftyp", b"meta", b"moov", b"mdat"):
                raise EOFError
            return  # Some phones append data of their own.
        yield name, contents[start:length]
        contents = contents[length:]


def _property_numbers(table: memoryview, wanted_item: int) -> list[int]:
    """Look an image up in the table that ties images to properties, which count from 1."""
    item_bytes, number_bytes = (4 if table[0] else 2), (2 if table[3] & 1 else 1)
    position = 8
    while position < len(table):
        item = int.from_bytes(table[position : position + item_bytes])
        start = position + item_bytes + 1
        position = start + table[start - 1] * number_bytes
        if item == wanted_item:
            numbers = np.frombuffer(table[start:position], f">u{number_bytes}")
            return (numbers % 2 ** (8 * number_bytes - 1)).tolist()  # The top bit is a flag.
    return []


def _read_colour_codes(image: Decoded, properties: list[Box]) -> None:
    for name, box in properties:
        if name == b"colr" and box[:4] == b"nclx":
            apply_colour_codes(image, *struct.unpack_from(">2H", box, 4))
