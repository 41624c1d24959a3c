"""Decode the first frame of a WebP."""

from io import BytesIO

from PIL.WebPImagePlugin import WebPImageFile

from ..decoded import Decoded
from ..errors import truncated
from ..limits import Limits
from .pillow import decode_with_pillow

_PEAK_PER_PIXEL = 17  # Pillow decodes it as an animation, with two canvases and two copies.


def decode_webp(data: bytes, limits: Limits) -> Decoded:
    # Pillow sets memory aside for the whole canvas as soon as it opens the file.
    if len(data) >= 30:
        limits.check_size(*_webp_size(data[12:16], data[20:30]), peak_per_pixel=_PEAK_PER_PIXEL)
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
