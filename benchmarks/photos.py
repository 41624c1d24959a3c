"""Stand-ins for large photos."""

import io
import struct
import zlib
from functools import cache

import numpy as np
import pillow_heif
from PIL import ExifTags, Image
from skimage import data


def photo(height: int, width: int, seed: int = 0, noise: int = 8) -> np.ndarray:
    """A real photo at this size, with sensor-like noise so that no two are alike."""
    pixels = np.asarray(Image.fromarray(data.coffee()).resize((width, height)))
    grain = np.random.default_rng(seed).integers(0, noise, pixels.shape, np.uint8)
    return np.minimum(pixels, 256 - noise) + grain


def jpeg(height: int, width: int, seed: int = 0, noise: int = 8) -> bytes:
    file = io.BytesIO()
    Image.fromarray(photo(height, width, seed, noise)).save(file, "JPEG", quality=92)
    return file.getvalue()


def upright_jpeg(height: int, width: int, seed: int = 0) -> bytes:
    """A photo that must be turned on reading. It repeats a small one, which is quick to make."""
    pixels = np.tile(photo(height // 8, width // 8, seed, noise=20), (8, 8, 1))
    file, exif = io.BytesIO(), Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    Image.fromarray(pixels).save(file, "JPEG", quality=90, exif=exif)
    return file.getvalue()


def deep_png(height: int, width: int) -> bytes:
    """16-bit RGBA in a small file: all its rows are the same."""

    def chunk(name: bytes, content: bytes) -> bytes:
        return len(content).to_bytes(4) + name + content + zlib.crc32(name + content).to_bytes(4)

    first = b"\0" + np.linspace(0, 65535, 4 * width).astype(">u2").tobytes()
    same_as_above, packer = b"\2" + bytes(8 * width), zlib.compressobj(1)
    rows = b"".join(map(packer.compress, [first, *[same_as_above] * (height - 1)]))
    header = chunk(b"IHDR", struct.pack(">2I2B3x", width, height, 16, 6))
    return (
        b"\x89PNG\r\n\x1a\n" + header + chunk(b"IDAT", rows + packer.flush()) + chunk(b"IEND", b"")
    )


def phone_photo(seed: int) -> tuple[bytes, str]:
    """A 12 MP file and its name: a JPEG of 4 MB for an even seed, a HEIC of 2 MB for an odd one."""
    if seed % 2 == 0:
        return jpeg(3000, 4000, seed, noise=27), "photo.jpg"
    # Encoding a HEIC is slow. A padding box makes each copy a different file to the server.
    return _heic() + (12).to_bytes(4) + b"free" + seed.to_bytes(4), "photo.heic"


@cache
def _heic() -> bytes:
    """As an iPhone writes it: in tiles, in Display P3, and turned by a quarter."""
    file, exif = io.BytesIO(), Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    pillow_heif.from_bytes("RGB", (4000, 3000), photo(3000, 4000, noise=20).tobytes()).save(
        file,
        quality=54,
        tile_size=512,
        exif=exif.tobytes(),
        color_primaries=12,
        transfer_characteristics=13,
        enc_params={"preset": "ultrafast"},
    )
    return file.getvalue()
