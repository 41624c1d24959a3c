"""Decode BMP."""

import struct
from io import BytesIO

from PIL import ImagePalette
from PIL.BmpImagePlugin import BmpImageFile

from ..decoded import Decoded
from ..errors import ImageError, truncated
from ..limits import Limits
from .pillow import decode_with_pillow


class _BmpFile(BmpImageFile):
    """Pillow takes a black and white palette to mean 1 bit a pixel, and a grey ramp to mean 8."""

    def _open(self) -> None:
        super()._open()
        assert self.fp is not None
        self.fp.seek(14)
        header = self.fp.read(16)
        bits = header[10 if header[0] == 12 else 14]
        (tile,) = self.tile
        if bits != {"1": 1, "L": 8}.get(self.mode, bits) and isinstance(tile.args, tuple):
            greys = (0, 255) if self.mode == "1" else range(256)
            self.palette = ImagePalette.raw("RGB", bytes(grey for grey in greys for _ in "RGB"))
            self._mode = "P"
            self.tile = [tile._replace(args=("P" if bits == 8 else f"P;{bits}", *tile.args[1:]))]


def decode_bmp(data: bytes, limits: Limits) -> Decoded:
    try:
        image = decode_with_pillow(_BmpFile(BytesIO(data)), limits)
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
