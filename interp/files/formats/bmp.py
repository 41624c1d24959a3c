"""Decode BMP."""

import struct
from io import BytesIO

import numpy as np
from PIL import ImagePalette
from PIL.BmpImagePlugin import BmpImageFile

from ..decoded import Decoded, largest_value, strips
from ..errors import ImageError, damaged, truncated, unsupported
from ..limits import Limits
from .pillow import decode_with_pillow

_MASKS, _MASKS_WITH_ALPHA = 3, 6  # in place of a compression
_OTHER_COMPRESSIONS = {4: "JPEG compression", 5: "PNG compression"} | dict.fromkeys(
    (11, 12, 13), "CMYK"
)
_OS2_COMPRESSIONS = {3: "Huffman compression", 4: "24-bit run-length compression"}
_OLDEST_HEADER, _SHORT_OS2_HEADER, _OS2_HEADER = 12, 16, 64  # A header is identified by its length.


class _BmpFile(BmpImageFile):
    """Pillow takes a black and white palette to mean 1 bit a pixel, and a grey ramp to mean 8."""

    def _open(self) -> None:
        super()._open()
        assert self.fp is not None
        self.fp.seek(14)
        header = self.fp.read(16)
        bits = header[10 if header[0] == _OLDEST_HEADER else 14]
        (tile,) = self.tile
        if bits != {"1": 1, "L": 8}.get(self.mode, bits) and isinstance(tile.args, tuple):
            greys = (0, 255) if self.mode == "1" else range(256)
            self.palette = ImagePalette.raw("RGB", bytes(grey for grey in greys for _ in "RGB"))
            self._mode = "P"
            self.tile = [tile._replace(args=("P" if bits == 8 else f"P;{bits}", *tile.args[1:]))]


def decode_bmp(data: bytes, limits: Limits) -> Decoded:
    try:
        image = _decode_pixels(data, limits)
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


def _decode_pixels(data: bytes, limits: Limits) -> Decoded:
    header_length = data[14]
    if header_length == _SHORT_OS2_HEADER:
        raise unsupported("BMP", "the short header of OS/2")
    if header_length != _OLDEST_HEADER:
        bits, compression = struct.unpack_from("<HI", data, 28)
        others = _OS2_COMPRESSIONS if header_length == _OS2_HEADER else _OTHER_COMPRESSIONS
        if compression in others:
            raise unsupported("BMP", others[compression])
        if bits in (2, 64):
            raise unsupported("BMP", f"{bits} bits a pixel")
        if compression in (_MASKS, _MASKS_WITH_ALPHA) and bits in (16, 32):
            has_alpha_mask = header_length >= 56 or compression == _MASKS_WITH_ALPHA
            masks = struct.unpack_from("<4I" if has_alpha_mask else "<3I", data, 54)
            if any(masks):
                return _decode_masked(data, bits, masks if masks[-1] else masks[:3], limits)
    return decode_with_pillow(_BmpFile(BytesIO(data)), limits)


def _decode_masked(data: bytes, bits: int, masks: tuple[int, ...], limits: Limits) -> Decoded:
    """Each channel is a run of bits within the pixel. Pillow knows only the commonest runs."""
    start, width, height = struct.unpack_from("<I4x2i", data, 10)
    limits.check_size(width, abs(height), bits // 4)  # A channel of over 8 bits makes all 16.
    shifts = [max((mask & -mask).bit_length() - 1, 0) for mask in masks]
    whites = [mask >> shift for mask, shift in zip(masks, shifts, strict=True)]
    if max(masks) >> bits:
        raise damaged("BMP")
    if any(white & (white + 1) or white >> 16 for white in whites):
        raise unsupported("BMP", "a channel mask with gaps or of more than 16 bits")
    row_bytes = (width * bits + 31) // 32 * 4
    if start + (abs(height) - 1) * row_bytes + width * bits // 8 > len(data):
        raise truncated("BMP")
    stored = np.ndarray((abs(height), width), f"<u{bits // 8}", data, start, (row_bytes, bits // 8))
    stored = stored[::-1] if height > 0 else stored

    pixels = np.empty((*stored.shape, len(masks)), np.uint16 if max(whites) > 255 else np.uint8)
    top = int(largest_value(pixels))
    for channel, (shift, white) in enumerate(zip(shifts, whites, strict=True)):
        # Rounded down, as Pillow does for the 16-bit files that have no masks.
        table = (np.arange(white + 1) * top // max(white, 1)).astype(pixels.dtype)
        for rows in strips(pixels):
            pixels[rows, :, channel] = table[stored[rows] >> shift & white]
    image = Decoded(pixels, "RGB")
    if set(whites) != {top}:
        depths = "-".join(str(white.bit_length()) for white in whites)
        image.notes.append(f"Channels of {depths} bits were rescaled to run from 0 to {top}.")
    return image
