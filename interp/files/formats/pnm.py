"""Decode PBM, PGM, PPM and PFM. Pillow would cut 16-bit colour to 8 bits, one pixel at a time."""

import codecs
import math
import re
from functools import partial

import numpy as np

from ..decoded import FIRST_FRAME_NOTE, Decoded
from ..errors import ImageError, damaged, truncated
from ..limits import Limits
from ..samples import stretch_to_full_scale

_COMMENT = re.compile(rb"#[^\r\n]*+")
_FIELD = re.compile(rb"(?:\s|#[^\r\n]*+)*+([^\s#]++)(?:#[^\r\n]*+)?\s")
_NEXT_IMAGE = re.compile(rb"\s*P[1-6]\s")


def decode_pnm(data: bytes, limits: Limits) -> Decoded:
    if not data.startswith(b"P"):  # Notepad and PowerShell save text with a byte-order mark.
        encoding = "utf-8-sig" if data.startswith(codecs.BOM_UTF8) else "utf-16"
        data = data.decode(encoding, "replace").encode()
    kind = data[:2]
    fields, start = _header(data, 2 if kind in (b"P1", b"P4") else 3)
    width, height = int(fields[0]), int(fields[1])
    is_colour = kind in (b"P3", b"P6", b"PF")
    shape = (height, width, 3 if is_colour else 1)
    limits.check_size(width, height, *_bytes_per_pixel(kind, fields, shape[2], len(data)))
    body, notes = memoryview(data)[start:], list[str]()
    has_windows_line_ends = data[2:4] == data[start - 1 : start + 1] == b"\r\n"
    binary = partial(_binary, body, notes=notes, has_windows_line_ends=has_windows_line_ends)

    if kind in (b"Pf", b"PF"):
        stored = binary(shape, "<f4" if float(fields[2]) < 0 else ">f4")
        return Decoded(stored[::-1].astype(np.float32), "RGB" if is_colour else "L", notes)

    white = 1 if kind in (b"P1", b"P4") else int(fields[2])
    if not 0 < white < 2**16:
        raise damaged("PNM")
    if kind == b"P4":
        packed = binary((height, (width + 7) // 8, 1), "u1")
        stored = np.unpackbits(packed, axis=1, count=width)
    elif kind in (b"P5", b"P6"):
        stored = binary(shape, "u1" if white < 256 else ">u2")
    else:
        stored = _plain(body, shape, one_digit_each=kind == b"P1")
    if stored.max() > white:
        raise ImageError(f"This PNM file is damaged: it holds values above its maximum of {white}.")
    pixels = stored.astype(np.uint8 if white < 256 else np.uint16)
    if kind in (b"P1", b"P4"):
        pixels = 1 - pixels  # In a bitmap, 1 is black.
    image = Decoded(pixels, "RGB" if is_colour else "L", notes)
    stretch_to_full_scale(image, white)
    return image


def _bytes_per_pixel(
    kind: bytes, fields: list[bytes], channels: int, length: int
) -> tuple[int, float | None]:
    """In the result and, for a file of text, at the peak of decoding."""
    if kind in (b"Pf", b"PF"):
        return 4 * channels, None
    result = channels * (2 if fields[2:] and int(fields[2]) > 255 else 1)
    if kind in (b"P4", b"P5", b"P6"):
        return result, None
    # The text is copied twice, and read into floats.
    return result, result + 8 * channels + 2 * length / max(int(fields[0]) * int(fields[1]), 1)


def _header(data: bytes, count: int) -> tuple[list[bytes], int]:
    fields, position = [], 2
    for _ in range(count):
        if not (found := _FIELD.match(data, position)):
            raise truncated("PNM")
        fields.append(found[1])
        position = found.end()
    return fields, position


def _binary(
    body: memoryview,
    shape: tuple[int, ...],
    dtype: str,
    notes: list[str],
    has_windows_line_ends: bool,
) -> np.ndarray:
    length = math.prod(shape) * np.dtype(dtype).itemsize
    if len(body) < length:
        raise truncated("PNM")
    if has_windows_line_ends and len(body) > length:
        body = body[1:]  # the second half of the header's last line end
        # A program that wrote in text mode also turned each value 10 into 13, 10.
        if len(body) > length and len(restored := bytes(body).replace(b"\r\n", b"\n")) == length:
            body = memoryview(restored)
            notes.append("The file was written in Windows' text mode. Its bytes were restored.")
    if _NEXT_IMAGE.match(body, length):
        notes.append(FIRST_FRAME_NOTE)
    return np.frombuffer(body[:length], dtype).reshape(shape)


def _plain(body: memoryview, shape: tuple[int, ...], one_digit_each: bool) -> np.ndarray:
    text = _COMMENT.sub(b"", body)
    digits = text.translate(None, b" \t\n\v\f\r")
    if not digits:
        raise truncated("PNM")
    if not digits.isdigit():
        raise damaged("PNM")
    if one_digit_each:
        values = np.frombuffer(digits, np.uint8) - ord("0")
    else:
        # Floats hold every legal value exactly, and a huge one cannot wrap around to a legal one.
        values = np.fromstring(text, np.float32, sep=" ")
    if values.size < math.prod(shape):
        raise truncated("PNM")
    return values[: math.prod(shape)].reshape(shape)
