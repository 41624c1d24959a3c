"""Write a raster as a file: PNG, or TIFF for the floats that PNG cannot hold."""

import io
import struct
import zlib
from collections.abc import Iterator

import numpy as np
from PIL import Image

from ..engine.rasters import Raster, spans, strips
from ..viewing.shades import to_bytes

_COMPRESSION_LEVEL = 2  # Several times faster than the default, and hardly larger.
_BAND_PIXELS = 2**20
_PNG_COLOUR_TYPES = {1: 0, 2: 4, 3: 2, 4: 6}  # by the number of channels
_PNG_FILTER_LEFT = 1


def exact_file(image: Raster) -> tuple[bytes, str]:
    """A file that keeps every value, and its extension. A second or fourth channel is alpha.

    >>> exact_file(np.uint16([[0, 4095]]))[1], exact_file(np.float32([[-3.5, 1e6]]))[1]
    ('png', 'tif')
    """
    if image.dtype in (np.uint8, np.uint16):
        return png_bytes(image), "png"
    return _tiff_bytes(image), "tif"


def png_bytes(
    image: Raster,
    levels: tuple[float, float] = (0, 255),
    alpha: bool = False,
    palette: np.ndarray | None = None,
) -> bytes:
    """8-bit and 16-bit images keep their exact values; others are written as displayed."""
    if image.dtype == np.uint16:
        return _deep_png_bytes(image)
    pixels = np.empty(image.shape, np.uint8)
    for window in strips(image.shape):
        pixels[window] = to_bytes(image[window], levels, alpha)
    picture = Image.fromarray(pixels)
    if palette is not None:
        picture.putpalette(palette.tobytes())
    return encoded(picture)


def encoded(picture: Image.Image) -> bytes:
    file = io.BytesIO()
    picture.save(file, "PNG", compress_level=_COMPRESSION_LEVEL)
    return file.getvalue()


def _deep_png_bytes(image: Raster) -> bytes:
    """Pillow writes 16 bits only for grey without alpha."""
    file, deflater = io.BytesIO(), zlib.compressobj(_COMPRESSION_LEVEL)

    def write_chunk(name: bytes, contents: bytes) -> None:
        checksum = zlib.crc32(contents, zlib.crc32(name))
        file.writelines([len(contents).to_bytes(4), name, contents, checksum.to_bytes(4)])

    height, width, channels = _dimensions(image)
    file.write(b"\x89PNG\r\n\x1a\n")
    write_chunk(b"IHDR", struct.pack(">2I2B3x", width, height, 16, _PNG_COLOUR_TYPES[channels]))
    for band in _bands(image):
        # Each byte is stored as its change from the pixel to the left, which compresses better.
        stored = band.astype(">u2", order="C").reshape(len(band), width, channels).view(np.uint8)
        changes = np.diff(stored, axis=1, prepend=np.uint8(0)).reshape(len(band), -1)
        write_chunk(
            b"IDAT", deflater.compress(np.insert(changes, 0, _PNG_FILTER_LEFT, axis=1).data)
        )
    write_chunk(b"IDAT", deflater.flush())
    write_chunk(b"IEND", b"")
    return file.getvalue()


def _tiff_bytes(image: Raster) -> bytes:
    """Uncompressed, which every reader knows. Floats would hardly shrink anyway."""
    import tifffile  # on first use, so that no page waits for it

    *_, channels = _dimensions(image)
    file = io.BytesIO()
    tifffile.imwrite(
        file,
        _bands(image),
        shape=image.shape if channels > 1 else image.shape[:2],
        dtype=image.dtype,
        photometric="rgb" if channels >= 3 else "minisblack",
        planarconfig="contig" if channels > 1 else None,
        extrasamples=["unassalpha"] if channels in (2, 4) else None,
        metadata=None,
    )
    return file.getvalue()


def _dimensions(image: Raster) -> tuple[int, ...]:
    """Height, width and channels, also of a grey image."""
    return (*image.shape, 1)[:3]


def _bands(image: Raster) -> Iterator[np.ndarray]:
    """Runs of whole rows, so that a result that is computed on demand never exists as a whole."""
    height, width = image.shape[:2]
    for rows in spans(0, height, max(1, _BAND_PIXELS // width)):
        yield image[rows, 0:width]
