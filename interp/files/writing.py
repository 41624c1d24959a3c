"""Write a raster as a file: PNG, TIFF for the floats that PNG cannot hold, JPEG or WebP.

PNG and TIFF are written in bands of rows, so a result that is computed on demand never exists as a
whole.
"""

import io
import struct
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING

import numpy as np

from ..engine.rasters import Raster, spans
from ..viewing.shades import to_bytes

if TYPE_CHECKING:
    from PIL import Image

QUALITY = 92  # of JPEG and lossy WebP
LONGEST_JPEG_SIDE, LONGEST_WEBP_SIDE = 65_500, 16_383
_COMPRESSION_LEVEL = 2  # Several times faster than the default, and hardly larger.
_BAND_PIXELS = 2**20
# A very wide image is read in larger bands, or each tile of a resize would be computed many times.
_READ_ROWS, _MOST_READ_PIXELS = 128, 2**23
_PNG_COLOUR_TYPES = {1: 0, 2: 4, 3: 2, 4: 6}  # by the number of channels
_PNG_PALETTE_TYPE = 3
_PNG_FILTER_UP = 2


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
    """8-bit and 16-bit images keep their exact values; others are written as displayed.

    With a `palette` of 256 colours, each displayed grey level selects one of them.
    """
    file, deflater = io.BytesIO(), zlib.compressobj(_COMPRESSION_LEVEL)

    def write_chunk(name: bytes, contents: bytes) -> None:
        checksum = zlib.crc32(contents, zlib.crc32(name))
        file.writelines([len(contents).to_bytes(4), name, contents, checksum.to_bytes(4)])

    height, width, channels = _dimensions(image)
    deep = image.dtype == np.uint16 and palette is None
    colour_type = _PNG_COLOUR_TYPES[channels] if palette is None else _PNG_PALETTE_TYPE
    file.write(b"\x89PNG\r\n\x1a\n")
    write_chunk(b"IHDR", struct.pack(">2I2B3x", width, height, 16 if deep else 8, colour_type))
    if palette is not None:
        write_chunk(b"PLTE", palette.tobytes())
    above = np.zeros((1, width * channels * (1 + deep)), np.uint8)
    for band in _bands(image):
        stored = band.astype(">u2") if deep else to_bytes(band, levels, alpha)
        rows = np.ascontiguousarray(stored).reshape(len(band), -1).view(np.uint8)
        # Each byte is stored as its change from the row above, which compresses better.
        changes, above = np.diff(rows, axis=0, prepend=above), rows[-1:].copy()
        write_chunk(b"IDAT", deflater.compress(np.insert(changes, 0, _PNG_FILTER_UP, axis=1).data))
    write_chunk(b"IDAT", deflater.flush())
    write_chunk(b"IEND", b"")
    return file.getvalue()


def jpeg_bytes(image: Raster, levels: tuple[float, float] = (0, 255), alpha: bool = False) -> bytes:
    """The image as displayed, in 8 bits, and over white where it is transparent."""
    from PIL import Image

    picture = _displayed(image, levels, alpha)
    if alpha:
        white = Image.new(picture.mode.removesuffix("A"), picture.size, "white")
        white.paste(picture, mask=picture)
        picture = white
    # Subsampling would shrink the colours once more, by a method that the user did not choose.
    picture.save(file := io.BytesIO(), "JPEG", quality=QUALITY, subsampling="4:4:4")
    return file.getvalue()


def webp_bytes(
    image: Raster,
    levels: tuple[float, float] = (0, 255),
    alpha: bool = False,
    lossless: bool = True,
) -> bytes:
    """The image as displayed, in 8 bits."""
    # Without loss, the quality is only the effort that goes into compressing.
    options = {"lossless": True, "exact": True, "quality": 20} if lossless else {"quality": QUALITY}
    _displayed(image, levels, alpha).save(file := io.BytesIO(), "WEBP", method=2, **options)
    return file.getvalue()


def _displayed(image: Raster, levels: tuple[float, float], alpha: bool) -> "Image.Image":
    from PIL import Image  # on first use, so that no page waits for it

    height, width, channels = _dimensions(image)
    picture, top = Image.new(("L", "LA", "RGB", "RGBA")[channels - 1], (width, height)), 0
    for band in _bands(image):
        picture.paste(Image.fromarray(to_bytes(band, levels, alpha)), (0, top))
        top += len(band)
    return picture


def _tiff_bytes(image: Raster) -> bytes:
    """Uncompressed, which every reader supports. Floats would hardly shrink anyway."""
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
    """Runs of whole rows, of about a megapixel each."""
    height, width = image.shape[:2]
    band_rows = max(_BAND_PIXELS // width, 1)
    for rows in spans(0, height, max(band_rows, min(_READ_ROWS, _MOST_READ_PIXELS // width))):
        pixels = image[rows, 0:width]
        for part in spans(0, len(pixels), band_rows):
            yield pixels[part]
