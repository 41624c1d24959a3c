"""Decode JPEG and MPO, and refuse a truncated file that the decoder would fill up with grey."""

import re
import zlib
from dataclasses import dataclass, field
from io import BytesIO

from PIL.JpegImagePlugin import JpegImageFile

from ..decoded import FIRST_FRAME_NOTE, Decoded, RoutineNote
from ..errors import ImageError, truncated, unsupported
from ..limits import Limits
from .pillow import decode_with_pillow, peak_with_pillow

# A marker that begins a segment or ends the image. Within a scan, 0xff is followed by other bytes.
_MARKER = re.compile(rb"\xff([\xc0-\xcf\xd9-\xfe])")
_NOT_IN_A_SCAN = re.compile(rb"\xff[^\0\xd0-\xd7\xff]")
_VIDEO = re.compile(rb"ftyp(?<=\0\0\0.ftyp)", re.DOTALL)
_END, _SCAN = b"\xff\xd9", 0xDA
_RESTART, _FIRST_RESTART = re.compile(rb"\xff[\xd0-\xd7]"), 0xD0

_SEQUENTIAL, _PROGRESSIVE = (0xC0, 0xC1), (0xC2, 0xCA)
_FRAMES = (*_SEQUENTIAL, *_PROGRESSIVE, 0xC3, 0xC9)  # also lossless, and arithmetic coding
_OTHER_FRAMES = {
    **dict.fromkeys((0xC5, 0xC6, 0xC7, 0xCD, 0xCE, 0xCF, 0xDE), "hierarchical coding"),
    0xCB: "lossless arithmetic coding",
    0xF7: "JPEG-LS coding",
}
_DECODER_LOOKAHEAD = bytes(16)
_FILLER_BYTES = 4096  # more than the blocks of one place in the image can take


@dataclass
class _Headers:
    """What the headers of a file's first image say."""

    frame: int = 0
    components: int = 0
    scans: int = 0
    # For each (component, coefficient) that a scan has begun, how many low bits are still to come.
    bits_left: dict[tuple[int, int], int] = field(default_factory=dict)
    end: int = 0  # where the last scan ends, at the latest

    def add_frame(self, marker: int, header: bytes, in_one_scan: bool, limits: Limits) -> None:
        self.frame, self.components = marker, header[5]
        height, width = int.from_bytes(header[1:3]), int.from_bytes(header[3:5])
        if width and not height:
            raise unsupported("JPEG", "a height that is stated only after the pixels (DNL)")
        peak = peak_with_pillow(self.components)
        if marker in _PROGRESSIVE or not in_one_scan:
            # The decoder then holds two bytes for every sample, beside Pillow's image.
            blocks = [(factors >> 4) * (factors & 0x0F) for factors in header[7::3]]
            peak = max(peak, 5 + 2 * sum(blocks) / max([*blocks, 1]))
        limits.check_size(width, height, 1 if self.components == 1 else 3, peak)
        if header[0] != 8:
            raise ImageError(f"This is a {header[0]}-bit JPEG. Only 8-bit JPEG is supported.")
        if self.components not in (1, 3, 4):
            raise unsupported("JPEG", f"{self.components} channels")

    def add_scan(self, header: bytes) -> None:
        self.scans += 1
        first, last, bits = header[-3:] if self.frame in _PROGRESSIVE else (0, 63, 0)
        for component in header[1:-3:2]:
            self.bits_left |= {(component, i): bits & 0x0F for i in range(first, last + 1)}

    @property
    def lacks_precision(self) -> bool:
        return any(self.bits_left.values())

    @property
    def has_every_scan(self) -> bool:
        return len(self.bits_left) >= 64 * self.components > 0 and not self.lacks_precision


def decode_jpeg(data: bytes, limits: Limits) -> Decoded:
    headers = _read_headers(data, limits)
    if headers.lacks_precision:
        raise truncated("JPEG")
    if not data.startswith(_END, headers.end):
        return _decode_without_end_marker(data[: headers.end], limits)
    if headers.frame in _SEQUENTIAL and headers.scans == 1:
        # At an early end marker the decoder fills in the rest. Without one it raises an error.
        data = b"".join([memoryview(data)[: headers.end], _DECODER_LOOKAHEAD])
    return _decode(data, limits)


def _decode_without_end_marker(data: bytes, limits: Limits) -> Decoded:
    """The image is whole if it comes out the same whatever follows it."""
    if data.endswith(bytes(16)):  # An interrupted copy can be filled up with zeros.
        data = data.rstrip(b"\0")
    if data.endswith(b"\xff"):
        data += b"\0"
    # A decoder that waits for the next restart marker would skip any filler before it.
    restarts = len(_RESTART.findall(data, data.rfind(bytes([0xFF, _SCAN]))))
    next_restart = bytes([0xFF, _FIRST_RESTART + restarts % 8])

    def followed_by(byte: bytes) -> Decoded:
        return _decode((byte * _FILLER_BYTES).join([data, next_restart, _END]), limits)

    checksum = zlib.crc32(followed_by(b"\0").pixels.data)
    image = followed_by(b"\xb6")
    if zlib.crc32(image.pixels.data) != checksum:
        raise truncated("JPEG")
    return image


def _decode(data: bytes, limits: Limits) -> Decoded:
    source = JpegImageFile(BytesIO(data))
    source.decodermaxblock = len(data)  # Arithmetic coding cannot be fed in pieces.
    try:
        image = decode_with_pillow(source, limits)
    except OSError as error:
        if "truncated" in str(error):
            raise truncated("JPEG") from error
        raise
    if "mp" in source.info:
        image.notes.append(RoutineNote(FIRST_FRAME_NOTE))  # Phones add a preview or a gain map.
    return image


def _read_headers(data: bytes, limits: Limits) -> _Headers:
    """Check the headers up to the last scan. Data that phones append can look like more."""
    headers, position = _Headers(), 2
    while found := _MARKER.search(data, position):
        if found[0] == _END:
            headers.end = found.start()
            return headers
        marker, start = found[1][0], found.end()
        position = start + int.from_bytes(data[start : start + 2])
        if max(position, start + 2) > len(data):
            break
        header = data[start + 2 : position]
        if headers.scans and marker in (*_FRAMES, *_OTHER_FRAMES):
            break  # Another image begins before this one is complete.
        if marker in _OTHER_FRAMES:
            raise unsupported("JPEG", _OTHER_FRAMES[marker])
        if marker in _FRAMES:
            scan = data.find(bytes([0xFF, _SCAN]), position)
            in_one_scan = data[scan + 4 : scan + 5] == header[5:6]  # Both count components.
            headers.add_frame(marker, header, in_one_scan, limits)
        elif marker == _SCAN:
            headers.add_scan(header)
            if headers.has_every_scan:
                headers.end = _end_of_scan(data, position)
                return headers
    raise truncated("JPEG")


def _end_of_scan(data: bytes, start: int) -> int:
    marker = _NOT_IN_A_SCAN.search(data, start)
    end = marker.start() if marker else len(data)
    video = _VIDEO.search(data, start, end)
    return video.start() - 4 if video else end
