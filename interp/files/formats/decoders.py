"""The decoder for each format. No other is ever tried."""

from collections.abc import Callable

from interp.reading.bmp import decode_bmp
from interp.reading.decoded import Decoded
from interp.reading.gif import decode_gif
from interp.reading.heif import decode_avif, decode_heic
from interp.reading.jpeg import decode_jpeg
from interp.reading.limits import Limits
from interp.reading.png import decode_png
from interp.reading.pnm import decode_pnm
from interp.reading.tiff import decode_tiff
from interp.reading.webp import decode_webp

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
