"""Decode PNG. Pillow alone would drop the low byte of 16-bit colour and miss some colour keys."""

import struct
import zlib
from collections.abc import Iterator
from io import BytesIO

import numpy as np
from PIL.PngImagePlugin import PngImageFile

from ..alpha import apply_colour_key
from ..decoded import Decoded, largest_value
from ..errors import damaged, truncated, unsupported
from ..limits import Limits
from ..profiles import apply_colour_codes
from ..samples import stretch_note
from .pillow import copy_out, decode_with_pillow, peak_with_pillow
from .png_metadata import METADATA_CHUNKS, read_metadata

_GREY, _RGB, _PALETTE, _GREY_ALPHA, _RGBA = 0, 2, 3, 4, 6
_SAMPLES_PER_PIXEL = {_GREY: 1, _RGB: 3, _PALETTE: 1, _GREY_ALPHA: 2, _RGBA: 4}

# (left, top, step across, step down) of each pass over an interlaced image
_ADAM7 = [
    (0, 0, 8, 8),
    (4, 0, 8, 8),
    (0, 4, 4, 8),
    (2, 0, 4, 4),
    (0, 2, 2, 4),
    (1, 0, 2, 2),
    (0, 1, 1, 2),
]


def decode_png(data: bytes, limits: Limits) -> Decoded:
    if len(data) < 29:
        raise truncated("PNG")
    name, width, height, depth, colour_type, interlaced = struct.unpack_from(">4s2I2B2xB", data, 12)
    if name == b"CgBI":
        raise unsupported("PNG", "Apple's CgBI variant for iOS apps")
    if name != b"IHDR":
        raise damaged("PNG")
    limits.check_size(width, height, *_bytes_per_pixel(data, depth, colour_type))
    chunks = dict(_chunks(data))
    bits_per_pixel = depth * _SAMPLES_PER_PIXEL[colour_type]
    _check_all_rows_present(data, _stream_length(width, height, bits_per_pixel, interlaced))

    metadata = read_metadata(_chunks(data))
    if not chunks.keys().isdisjoint(METADATA_CHUNKS):
        data = _without_metadata(data)
    source = PngImageFile(BytesIO(data))
    source.info.update(metadata)
    image = decode_with_pillow(source, limits)
    if depth == 16 and colour_type != _GREY:
        _restore_low_bytes(image, data, colour_type)
    if depth in (2, 4) and colour_type == _GREY:
        image.notes.append(stretch_note(2**depth - 1, 255))
    if b"tRNS" in chunks and colour_type in (_GREY, _RGB):
        white = 2**depth - 1
        key = np.frombuffer(chunks[b"tRNS"], ">u2", _SAMPLES_PER_PIXEL[colour_type]) & white
        apply_colour_key(image, key * (int(largest_value(image.pixels)) // white))
    if b"cICP" in chunks:
        primaries, curve = chunks[b"cICP"][:2]
        apply_colour_codes(image, primaries, curve, override_profile=True)
    return image


def _bytes_per_pixel(data: bytes, depth: int, colour_type: int) -> tuple[int, float]:
    """In the result, and at the peak of decoding."""
    samples = 3 if colour_type == _PALETTE else _SAMPLES_PER_PIXEL.get(colour_type, 3)
    if b"tRNS" in data[: data.find(b"IDAT")]:
        samples += 1
    if depth < 16:
        return samples, peak_with_pillow(samples)
    # Pillow holds grey with alpha as RGBA, and decodes it twice.
    return 2 * samples, peak_with_pillow(8 if colour_type == _GREY_ALPHA else 2 * samples)


def _chunks(data: bytes) -> Iterator[tuple[bytes, memoryview]]:
    """Each chunk's name and contents. Pillow checks neither the pixels' checksums nor the end."""
    view, start, name = memoryview(data), 8, b""
    while name != b"IEND":
        end = start + 8 + int.from_bytes(view[start : start + 4])
        if end + 4 > len(data):
            raise truncated("PNG")
        if zlib.crc32(view[start + 4 : end]) != int.from_bytes(view[end : end + 4]):
            raise damaged("PNG")
        name = data[start + 4 : start + 8]
        yield name, view[start + 8 : end]
        start = end + 4


def _without_metadata(data: bytes) -> bytes:
    view, start, kept = memoryview(data), 8, BytesIO()
    kept.write(view[:start])
    for name, contents in _chunks(data):
        end = start + len(contents) + 12  # with its length, name and checksum
        if name not in METADATA_CHUNKS:
            kept.write(view[start:end])
        start = end
    return kept.getvalue()


def _stream_length(width: int, height: int, bits_per_pixel: int, interlaced: bool) -> int:
    """How many bytes the rows take once inflated, each after a byte that names its filter."""
    return sum(
        len(range(top, height, down)) * (1 + (columns * bits_per_pixel + 7) // 8)
        for left, top, across, down in (_ADAM7 if interlaced else [(0, 0, 1, 1)])
        if (columns := len(range(left, width, across)))
    )


def _check_all_rows_present(data: bytes, length: int) -> None:
    """Pillow leaves the remaining rows black when the compressed stream ends early."""
    inflater, step = zlib.decompressobj(), 2**14
    for name, contents in _chunks(data):
        for start in range(0, len(contents) if name == b"IDAT" else 0, step):
            length -= len(inflater.decompress(contents[start : start + step]))
            if length <= 0:
                return
    raise truncated("PNG")


def _restore_low_bytes(image: Decoded, data: bytes, colour_type: int) -> None:
    """Decode again, with Pillow told to unpack the bytes that it skipped the first time."""
    source = PngImageFile(BytesIO(data))
    unpacking = "RGBA" if colour_type == _GREY_ALPHA else f"{source.mode};16L"
    source.tile = [tile._replace(args=unpacking) for tile in source.tile]
    unpacked = copy_out(source, source.mode)
    source.close()
    if colour_type == _GREY_ALPHA:
        image.pixels, image.model = unpacked.view(">u2").astype(np.uint16), "L"
    else:
        image.pixels = np.left_shift(image.pixels, 8, dtype=np.uint16)
        image.pixels |= unpacked
