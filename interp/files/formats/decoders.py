"""The decoder for each format. No other is ever tried."""

from collections.abc import Callable

from ..decoded import Decoded
from ..limits import Limits
from .bmp import decode_bmp
from .gif import decode_gif
from .heif import decode_avif, decode_heic
from .jpeg import decode_jpeg
from .png import decode_png
from .pnm import decode_pnm
from .tiff import decode_tiff
from .webp import decode_webp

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
