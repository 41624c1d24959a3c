"""The decoder for each format. GIF, BMP and WebP need only a look at the header, then Pillow."""

import re
import struct
from collections.abc import Callable
from io import BytesIO

from PIL.BmpImagePlugin import BmpImageFile
from PIL.GifImagePlugin import GifImageFile
from PIL.WebPImagePlugin import WebPImageFile

from interp.reading.alpha import apply_colour_key
from interp.reading.decoded import Decoded
from interp.reading.errors import ImageError, truncated
from interp.reading.heif import decode_avif, decode_heic
from interp.reading.jpeg import decode_jpeg
from interp.reading.limits import Limits
from interp.reading.pillow import decode_with_pillow
from interp.reading.png import decode_png
from interp.reading.pnm import decode_pnm
from interp.reading.tiff import decode_tiff

_GIF_BLOCK = re.compile(rb"[,!;]")  # a frame, an extension, the end


def decode_gif(data: bytes, limits: Limits) -> Decoded:
    try:
        frames = _count_gif_frames(data, limits)
    except (IndexError, struct.error):
        frames = 0
    if not frames:
        raise truncated("GIF")
    source = GifImageFile(BytesIO(data))
    image = decode_with_pillow(source, limits)
    if source.mode == "L" and "transparency" in source.info:
        apply_colour_key(image, source.info["transparency"])
    return image


def _count_gif_frames(data: bytes, limits: Limits) -> int:
    """Walk the blocks, to check that they are whole and that no frame outgrows the limits."""

    def palette_length(flags: int) -> int:
        return 6 << (flags & 7) if flags & 0x80 else 0

    width, height, flags = struct.unpack_from("<2HB", data, 6)
    limits.check_size(width or 1, height or 1)
    position, frames = 13 + palette_length(flags), 0
    # Some writers leave out the block that marks the end.
    while (block := _GIF_BLOCK.search(data, position)) and block[0] != b";":
        position = block.end()
        if block[0] == b",":
            left, top, across, down, flags = struct.unpack_from("<4HB", data, position)
            limits.check_size(max(width, left + across), max(height, top + down))
            position, frames = position + 9 + palette_length(flags), frames + 1
        position += 1
        while length := data[position]:
            position += 1 + length
        position += 1
    return frames


def decode_bmp(data: bytes, limits: Limits) -> Decoded:
    try:
        image = decode_with_pillow(BmpImageFile(BytesIO(data)), limits)
    except ImageError:
        raise
    except Exception:
        # Writers often get the stated length wrong, so it only explains a failure.
        if len(data) < int.from_bytes(data[2:6], "little"):
            raise truncated("BMP") from None
        raise
    header = data[14:138]
    if header[0] == 124 and header[56:60] == b"DEBM":  # Pillow overlooks an embedded profile.
        start, length = struct.unpack_from("<2I", header, 112)
        image.profile = data[14 + start : 14 + start + length]
    return image


def decode_webp(data: bytes, limits: Limits) -> Decoded:
    # Pillow sets memory aside for the whole canvas as soon as it opens the file.
    if len(data) >= 30:
        limits.check_size(*_webp_size(data[12:16], data[20:30]))
    if len(data) < 8 + int.from_bytes(data[4:8], "little"):
        raise truncated("WebP")
    return decode_with_pillow(WebPImageFile(BytesIO(data)), limits)


def _webp_size(coding: bytes, header: bytes) -> tuple[int, int]:
    first_bit, bits, spacing, added = {
        b"VP8 ": (48, 14, 16, 0),
        b"VP8L": (8, 14, 14, 1),
        b"VP8X": (32, 24, 24, 1),
    }[coding]
    fields = int.from_bytes(header, "little") >> first_bit
    return fields % 2**bits + added, (fields >> spacing) % 2**bits + added


DECODERS: dict[str, Callable[[bytes, Limits], Decoded]] = {
    "PNG": decode_png,
    "JPEG": decode_jpeg,
    "AVIF": decode_avif,
    "HEIC": decode_heic,
    "WebP": decode_webp,
    "GIF": decode_gif,
    "BMP": decode_bmp,
    "TIFF": decode_tiff,
    "PNM": decode_pnm,
}
