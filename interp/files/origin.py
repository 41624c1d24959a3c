"""The facts about a file that decide how a resized copy of it is best made and saved."""

import re
from dataclasses import dataclass, field

from .signatures import identify_format

_LOSSLESS_WEBP = re.compile(rb"VP8L.{4}\x2f", re.DOTALL)


@dataclass(frozen=True)
class Origin:
    format: str = ""  # such as "JPEG", and empty for an image that came from no file
    is_lossy: bool = False  # whether its compression changes pixels
    palette_file: bytes | None = field(default=None, repr=False)  # its content, if it has a palette


def origin_of(content: bytes) -> Origin:
    """For a file that `read_image` has accepted.

    >>> origin_of(b"P2 2 1 255  0 255 ")
    Origin(format='PNM', is_lossy=False)
    """
    from .indexed import has_palette  # on first use, so that no page waits for Pillow's decoders

    name = identify_format(content)
    is_lossy_webp = name == "WebP" and not _LOSSLESS_WEBP.search(content)
    is_lossy = name in ("JPEG", "HEIC", "AVIF") or is_lossy_webp
    return Origin(name, is_lossy, content if has_palette(content) else None)
