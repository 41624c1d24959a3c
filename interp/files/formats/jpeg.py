"""Decode JPEG and MPO, without letting the decoder paint a missing part grey."""

import re
from io import BytesIO

from PIL.JpegImagePlugin import JpegImageFile

from ..decoded import FIRST_FRAME_NOTE, Decoded
from ..errors import ImageError, truncated
from ..limits import Limits
from .pillow import decode_with_pillow

# A marker that begins a segment or ends the image. Within a scan, 0xff is followed by other bytes.
_MARKER = re.compile(rb"\xff([\xc0-\xcf\xd9-\xfe])")
_FRAMES = set(range(0xC0, 0xD0)) - {0xC4, 0xC8, 0xCC}
_SEQUENTIAL, _PROGRESSIVE = (0xC0, 0xC1), (0xC2, 0xCA)
_END, _SCAN = 0xD9, 0xDA
_DECODER_LOOKAHEAD = bytes(16)


def decode_jpeg(data: bytes, limits: Limits) -> Decoded:
    frame, scans, end = _survey(data, limits)
    if frame in _PROGRESSIVE and not _scans_reach_full_precision(scans):
        raise truncated("JPEG")
    if frame in _SEQUENTIAL and len(scans) == 1:
        # At an early end marker the decoder invents the rest. Without one it runs dry and says so.
        data = b"".join([memoryview(data)[:end], _DECODER_LOOKAHEAD])
    source = JpegImageFile(BytesIO(data))
    try:
        image = decode_with_pillow(source, limits)
    except OSError as error:
        if "truncated" in str(error):
            raise truncated("JPEG") from error
        raise
    if "mp" in source.info:
        image.notes.append(FIRST_FRAME_NOTE)
    return image


def _survey(data: bytes, limits: Limits) -> tuple[int, list[bytes], int]:
    """Check the first image's header. Return its kind, its scans' headers and where it ends."""
    frame, scans, position = 0, list[bytes](), 2
    while found := _MARKER.search(data, position):
        marker, start = found[1][0], found.end()
        if marker == _END:
            return frame, scans, found.start()
        position = start + int.from_bytes(data[start : start + 2])
        if position > len(data):
            break
        segment = data[start + 2 : position]
        if marker == _SCAN:
            scans.append(segment)
        elif marker in _FRAMES and segment:
            frame = marker
            limits.check_size(int.from_bytes(segment[3:5]), int.from_bytes(segment[1:3]))
            if segment[0] != 8:
                raise ImageError(f"This is a {segment[0]}-bit JPEG. Only 8-bit JPEG is supported.")
    raise truncated("JPEG")


def _scans_reach_full_precision(scans: list[bytes]) -> bool:
    """Whether each coefficient that a progressive scan begins gets its last bit in some scan."""
    bits_left = {
        (component, coefficient): scan[-1] & 0x0F
        for scan in scans
        for component in scan[1:-3:2]
        for coefficient in range(scan[-3], scan[-2] + 1)
    }
    return not any(bits_left.values())
