"""Gather a TIFF's strips or tiles into one array, in the type that the file stores.

Pillow has every common compression but few sample types. tifffile has every sample type, but needs
the large imagecodecs for LZW, JPEG, packed bits and the float predictors. So Pillow decompresses
the data as if it were 8-bit grey, and NumPy reads the bytes.
"""

import math
import struct
from io import BytesIO

import numpy as np
from PIL import Image
from PIL.ExifTags import Base as Tag
from PIL.TiffImagePlugin import ImageFileDirectory_v2, TiffImageFile

from ..decoded import strips
from ..errors import ImageError, damaged, truncated
from .pillow import copy_out
from .tiff_kinds import (
    COMPRESSIONS_WITH_PREDICTOR,
    FLOAT_PREDICTORS,
    INTEGER_PREDICTOR,
    SAMPLE_KINDS,
    UNCOMPRESSED,
)

_BAND_BYTES = 2**22
_LARGE_TILE_SIDE = 2048
_MAX_TILE_PADDING = 2**26  # pixels
_MAX_BYTES_PER_PIXEL = 32  # RGBA in 64-bit floats


class Layout:
    """Where a page's segments are: its tiles, or its strips, which are tiles of full width."""

    def __init__(self, tags: ImageFileDirectory_v2, file_length: int) -> None:
        self.width, self.height = tags[Tag.ImageWidth], tags[Tag.ImageLength]
        self.samples = tags.get(Tag.SamplesPerPixel, 1)
        self.planes = self.samples if tags.get(Tag.PlanarConfiguration) == 2 else 1
        self.tiled = Tag.TileOffsets in tags
        if self.tiled:
            self.segment_width, self.segment_height = tags[Tag.TileWidth], tags[Tag.TileLength]
            self.offsets, lengths = tags[Tag.TileOffsets], tags.get(Tag.TileByteCounts)
        else:
            self.segment_width = self.width
            self.segment_height = min(tags.get(Tag.RowsPerStrip) or self.height, self.height)
            self.offsets, lengths = tags.get(Tag.StripOffsets, ()), tags.get(Tag.StripByteCounts)
        self.lengths = lengths or [file_length - offset for offset in self.offsets[:1]]
        self.across = math.ceil(self.width / self.segment_width)
        self.down = math.ceil(self.height / self.segment_height)
        if self.tiled and self._tiles_dwarf_the_image():
            raise ImageError("This TIFF file is damaged: its tiles are far larger than its image.")
        if min(len(self.offsets), len(self.lengths)) < self.planes * self.down * self.across:
            raise damaged("TIFF")
        if max(map(sum, zip(self.offsets, self.lengths, strict=False))) > file_length:
            raise truncated("TIFF")

    def _tiles_dwarf_the_image(self) -> bool:
        """Whether the parts of tiles outside the image would cost far more than the image."""
        covered = self.across * self.segment_width * self.down * self.segment_height
        return (
            self.segment_width > max(_LARGE_TILE_SIDE, 2 * self.width)
            or self.segment_height > max(_LARGE_TILE_SIDE, 2 * self.height)
            or covered - self.width * self.height > _MAX_TILE_PADDING
        )

    def segments(self, data: bytes, plane: int, top: int, bottom: int) -> list[memoryview]:
        """The stored segments that hold one plane's rows from `top` up to `bottom`."""
        first = (plane * self.down + top // self.segment_height) * self.across
        count = math.ceil((bottom - top) / self.segment_height) * self.across
        return [
            memoryview(data)[self.offsets[i] : self.offsets[i] + self.lengths[i]]
            for i in range(first, first + count)
        ]


def read_samples(
    data: bytes, tags: ImageFileDirectory_v2, layout: Layout, channels: list[int]
) -> np.ndarray:
    """Return the chosen channels as a (height, width, channels) array in native byte order."""
    kind = SAMPLE_KINDS[tags.get(Tag.SampleFormat, (1,))[0]]
    order = "<" if tags.prefix == b"II" else ">"
    stored = np.dtype(f"{order}{kind}{math.ceil(tags[Tag.BitsPerSample][0] / 8)}")
    pixel_bytes = layout.samples // layout.planes * stored.itemsize
    if pixel_bytes > _MAX_BYTES_PER_PIXEL:
        raise ImageError(f"This TIFF has {layout.samples} channels, too many for a picture.")

    pixels = np.empty((layout.height, layout.width, len(channels)), stored.newbyteorder("="))
    strips_per_band = max(1, _BAND_BYTES // (layout.width * layout.segment_height * pixel_bytes))
    band_height = layout.segment_height * (1 if layout.tiled else strips_per_band)
    for top in range(0, layout.height, band_height):
        band = pixels[top : top + band_height]
        if layout.planes == 1:
            samples = _read_band(data, tags, layout, stored, 0, top, len(band))
            band[:] = samples if len(channels) == layout.samples else samples[..., channels]
        else:
            for i, plane in enumerate(channels):
                band[..., i] = _read_band(data, tags, layout, stored, plane, top, len(band))[..., 0]
    return pixels


def _read_band(
    data: bytes,
    tags: ImageFileDirectory_v2,
    layout: Layout,
    stored: np.dtype,
    plane: int,
    top: int,
    height: int,
) -> np.ndarray:
    """Decode some whole strips, or one row of tiles, into (height, width, samples)."""
    segments = layout.segments(data, plane, top, top + height)
    samples = layout.samples // layout.planes
    row_count = len(segments) * layout.segment_height if layout.tiled else height
    bits, row_length = tags[Tag.BitsPerSample][0], layout.segment_width * samples
    shape = (row_count, math.ceil(row_length * bits / 8))
    rows = _decompress(segments, shape, layout.segment_height, tags)
    if bits % 8:
        values = _unpack(rows, bits, row_length)
    else:
        has_predictor = tags.get(Tag.Compression) in COMPRESSIONS_WITH_PREDICTOR
        values = _undo_predictor(rows, stored, samples, has_predictor and tags.get(Tag.Predictor))
    side_by_side = values.reshape(layout.across, -1, layout.segment_width, samples).swapaxes(0, 1)
    return side_by_side.reshape(len(side_by_side), -1, samples)[:height, : layout.width]


def _decompress(
    segments: list[memoryview], shape: tuple[int, int], rows_each: int, tags: ImageFileDirectory_v2
) -> np.ndarray:
    """Return the segments' bytes, by wrapping them as the strips of an 8-bit grey TIFF."""
    compression, fill_order = tags.get(Tag.Compression, UNCOMPRESSED), tags.get(Tag.FillOrder, 1)
    if compression == UNCOMPRESSED and fill_order == 1:
        parts = [segment[: rows_each * shape[1]] for segment in segments]
        joined = parts[0] if len(parts) == 1 else b"".join(parts)
        return np.frombuffer(joined, np.uint8, math.prod(shape)).reshape(shape)
    lengths = [len(segment) for segment in segments]
    if sum(lengths) > 2 * math.prod(shape) + _BAND_BYTES:
        raise damaged("TIFF")
    wrapper = ImageFileDirectory_v2()
    wrapper[Tag.ImageLength], wrapper[Tag.ImageWidth] = shape
    wrapper[Tag.BitsPerSample], wrapper[Tag.PhotometricInterpretation] = 8, 1
    wrapper[Tag.Compression], wrapper[Tag.FillOrder] = compression, fill_order
    wrapper[Tag.RowsPerStrip], wrapper[Tag.StripByteCounts] = rows_each, tuple(lengths)
    # Pillow counts these from the end of the directory when it writes them.
    wrapper[Tag.StripOffsets] = tuple(np.cumsum([0, *lengths[:-1]]).tolist())
    header = struct.pack("<2sHI", b"II", 42, 8)
    source = TiffImageFile(BytesIO(b"".join([header, wrapper.tobytes(len(header)), *segments])))
    # With its memory in place Pillow skips its size limit, which would count each byte as a pixel.
    source.im = Image.new("L", source.size).im
    return copy_out(source, "L")[..., 0]


def _unpack(rows: np.ndarray, bits: int, count: int) -> np.ndarray:
    """Take `count` values from each row of bytes, where they lie end to end, high bit first."""
    first_byte, bits_before = np.divmod(np.arange(count, dtype=np.uint32) * bits, 8)
    values = np.empty((len(rows), count), np.uint16)
    for strip in strips(values):
        # Three bytes hold a value of up to 16 bits, wherever in the first it starts.
        padded = np.pad(rows[strip], ((0, 0), (0, 2))).astype(np.uint32)
        triples = padded[:, :-2] << 16 | padded[:, 1:-1] << 8 | padded[:, 2:]
        values[strip] = triples[:, first_byte] >> (24 - bits - bits_before) & (2**bits - 1)
    return values


def _undo_predictor(
    rows: np.ndarray, stored: np.dtype, samples: int, predictor: int | None
) -> np.ndarray:
    """Turn rows of bytes into values. A predictor stored each as a change from its neighbour."""
    if predictor == INTEGER_PREDICTOR:
        changes = rows.view(f"{stored.byteorder}u{stored.itemsize}").reshape(len(rows), -1, samples)
        return changes.cumsum(axis=1, dtype=f"u{stored.itemsize}").view(stored.newbyteorder("="))
    if predictor in FLOAT_PREDICTORS:
        # A row holds every value's most significant byte, then every value's next byte, and so on.
        changes = rows.reshape(len(rows), -1, samples * FLOAT_PREDICTORS[predictor])
        sorted_bytes = changes.cumsum(axis=1, dtype=np.uint8)
        values = sorted_bytes.reshape(len(rows), stored.itemsize, -1).swapaxes(1, 2).copy()
        return values.view(stored.newbyteorder(">"))
    return rows.view(stored)
