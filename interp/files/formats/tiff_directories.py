"""Read a TIFF's directories: the lists of tags that each describe one image in the file."""

import struct
from contextlib import suppress
from io import BytesIO

from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2

from ..errors import ImageError, truncated

_TAG_TYPE_BYTES = dict(enumerate([1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8], start=1))
_MOST_SUBDIRECTORIES = 8  # Cameras write up to about five.


def read_directory(data: bytes, start: int | None = None) -> ImageFileDirectory_v2:
    """The directory at byte `start`, or else the file's first."""
    is_big_tiff = b"+" in data[2:4]
    header = b"II+\0" + data[4:16] if is_big_tiff else data[:8]
    try:
        tags = ImageFileDirectory_v2(header, prefix=data[:2])
        start = tags.next if start is None else start
        _check_tags_are_whole(data, start, is_big_tiff)
    except (struct.error, OverflowError):
        raise truncated("TIFF") from None
    file = BytesIO(data)
    file.seek(start)
    tags.load(file)
    return tags


def subdirectories(data: bytes, tags: ImageFileDirectory_v2) -> list[ImageFileDirectory_v2]:
    """The other versions of an image. A camera's raw file keeps the sensor's data in one."""
    starts = tags.get(Tag.SubIFDs, ())
    found = []
    for start in (starts if isinstance(starts, tuple) else (starts,))[:_MOST_SUBDIRECTORIES]:
        # The image itself does not need them, so a damaged one is no reason to refuse it.
        with suppress(ImageError, TypeError):
            found.append(read_directory(data, start))
    return found


def _check_tags_are_whole(data: bytes, start: int, is_big_tiff: bool) -> None:
    """Pillow skips a tag that is cut off, even one that changes the picture."""
    order = "<" if data[:2] == b"II" else ">"
    layouts = ("Q", "2xHQQ", "Q") if is_big_tiff else ("H", "2xHII", "I")
    counter, entry, pointer = (struct.Struct(order + layout) for layout in layouts)
    first = start + counter.size
    end = first + counter.unpack_from(data, start)[0] * entry.size
    if end + pointer.size > len(data):
        raise truncated("TIFF")
    for tag_type, count, offset in entry.iter_unpack(data[first:end]):
        length = count * _TAG_TYPE_BYTES.get(tag_type, 0)
        if length > pointer.size and offset + length > len(data):
            raise truncated("TIFF")
