"""Files that are not images, are cut short, are damaged or are too large."""

import struct
import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from PIL import Image

from interp.files import ImageError, read_image
from interp.files.errors import TooManyPixels

from .test_depths import bmp, masked_bmp, png, tiff
from .test_heif import TURNED, overwrite
from .test_jpeg import TRAILERS
from .test_reading import NOISE, encode
from .test_tiff import RGB, tiff_by_hand

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:PIL")  # about damaged metadata

FILES = {
    **{name: encode(NOISE, name) for name in ["PNG", "JPEG", "AVIF", "WEBP", "GIF", "BMP", "PPM"]},
    "HEIC": TURNED,
    "progressive JPEG": encode(NOISE, "JPEG", progressive=True),
    "lossless WEBP": encode(NOISE, "WEBP", lossless=True),
    "alpha WEBP": encode(np.dstack([NOISE, NOISE[..., 0]]), "WEBP"),
    "TIFF": encode(NOISE, "TIFF"),
    "BMP with masks": masked_bmp([1, 2, 3], 32, 0x3FF00000, 0xFFC00, 0x3FF),
    "LZW TIFF": encode(NOISE, "TIFF", compression="tiff_lzw"),
    "JPEG TIFF": encode(NOISE, "TIFF", compression="jpeg"),
    "fax TIFF": encode(NOISE[..., 0] > 127, "TIFF", compression="group4"),
    "tiled float TIFF": tiff(NOISE / 255, photometric="rgb", tile=(16, 16), compression="zlib"),
    "plain PGM": b"P2 2 2 9\n1 2\n3 4\n",
}


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"%PDF-1.7\n\xe2\xe3", "PDF"),
        (b'<?xml version="1.0"?>\n<!-- art -->\n<svg width="1"/>', "SVG"),
        (b"<html><body><svg/></body></html>", "text"),
        ("BMW’s P1 results, in a text file".encode(), "text"),
        (b"P1 results\n", "text"),
        ("notes".encode("utf-16"), "text"),
        ("\ufeffP5\r\n1 1 255\r\nx".encode("utf-16-le"), "saved as text"),
        (b"%!PS-Adobe-3.0 EPSF-3.0\n", "PostScript"),
        (b"\0\0\0\x14ftypqt  \0\0\0\0qt  ", "video"),
        (encode(NOISE, "JPEG2000"), "JPEG 2000"),
        (encode(NOISE, "TGA"), "not supported"),
        (encode(NOISE, "PCX"), "not supported"),
        (tiff(NOISE, extratags=[(50706, "B", 4, (1, 4, 0, 0))]), "raw format"),
        (overwrite(FILES["JPEG"], b"\xff\xc0\0\x11", b"\x0c"), "12-bit JPEG"),
        (b"P5 0 0 255 ", "no pixels"),
        (encode(NOISE, "DDS"), "DDS format"),
        (encode(NOISE, "QOI"), "QOI format"),
        (bytes(128) + b"DICM", "DICOM"),
        (FILES["PNG"].replace(b"IHDR", b"CgBI"), "CgBI"),
        (FILES["JPEG"].replace(b"\xff\xc0", b"\xff\xf7"), "JPEG-LS"),
        (FILES["JPEG"].replace(b"\xff\xc0", b"\xff\xc5"), "hierarchical"),
        (overwrite(FILES["JPEG"], b"\xff\xc0\0\x11\x08", bytes(2)), "DNL"),
        (overwrite(FILES["JPEG"], b"\xff\xc0\0\x11\x08\0\x0a\0\x0e", b"\2"), "2 channels"),
        (bmp(1, 0, FILES["PNG"], compression=5), "PNG compression"),
        (bmp(1, 64, bytes(8)), "64 bits a pixel"),
        (bmp(1, 1, bytes(4), compression=3, rest_of_header=bytes(24)), "Huffman"),
        (masked_bmp([0], 32, 0b101, 0b10, 0b1000), "mask with gaps"),
        (tiff_by_hand(bytes(4), 2, 2, Compression=50001), "WebP compression"),
        (tiff_by_hand(bytes(4), 2, 2, Compression=34712), "JPEG 2000 compression"),
        (tiff_by_hand(bytes(4), 2, 2, Compression=12345), "compression number 12345"),
        (tiff_by_hand(bytes(4), 2, 2, PhotometricInterpretation=32803), "raw format"),
        (tiff_by_hand(bytes(8), 2, 2, 16, PhotometricInterpretation=3), "16-bit palette"),
        (tiff_by_hand(bytes(6), 2, 2, 12, Compression=7), "12-bit grey with JPEG"),
        (tiff_by_hand(bytes(12), 2, 2, 24, SampleFormat=3), "24-bit float grey"),
        (tiff_by_hand(bytes(6), 2, 2, 12, SampleFormat=2), "12-bit signed grey"),
        (tiff_by_hand(bytes(8), 2, 2, (5, 6, 5), **RGB), "5/6-bit RGB"),
        (tiff_by_hand(bytes(6), 2, 2, **RGB | {"PhotometricInterpretation": 6}), "subsampled"),
        (tiff(np.ones((2, 2), np.complex64)), "64-bit complex grey"),
        (
            tiff(iter([np.ones((16, 16), "u1"), None]), shape=(32, 16), dtype="u1", tile=(16, 16)),
            "sparse",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_refusal_names_the_cause(data, cause):
    with pytest.raises(ImageError, match=cause):
        read_image(data)


@pytest.mark.parametrize("name", FILES)
def test_a_file_cut_anywhere_is_refused_unless_only_padding_is_lost(name):
    data = FILES[name]
    whole = read_image(data).pixels
    for length in range(len(data)):
        try:
            pixels = read_image(data[:length]).pixels
        except ImageError as error:
            assert length < 18 or "is truncated" in str(error), length
        else:
            assert_array_equal(pixels, whole)


@pytest.mark.parametrize("mode", ["L", "RGB", "CMYK"])
@pytest.mark.parametrize("progressive", [False, True])
@pytest.mark.parametrize(
    "ending",
    [b"\xff\xd9", bytes(100_000), *TRAILERS.values()],
    ids=["end marker", "zeros", *TRAILERS],
)
def test_a_cut_jpeg_is_refused_even_when_something_follows(mode, progressive, ending):
    photo = Image.fromarray(NOISE).resize((200, 200)).convert(mode)
    data = encode(photo, "JPEG", progressive=progressive)
    with pytest.raises(ImageError, match="is truncated"):
        read_image(data[: len(data) // 2] + ending)


def test_a_tiff_cut_inside_its_colour_profile_is_refused():
    data = encode(NOISE, "TIFF", compression="tiff_lzw", icc_profile=bytes(5000))
    with pytest.raises(ImageError, match="is truncated"):
        read_image(data[:2000])


@pytest.mark.parametrize("tag", [322, 323], ids=["width", "height"])
def test_a_small_tiff_with_huge_tiles_is_refused(tag):
    entry = struct.pack("<2HI", tag, 4, 1)
    with pytest.raises(ImageError, match="tiles"):
        read_image(overwrite(FILES["tiled float TIFF"], entry, struct.pack("<I", 2**20)))


def test_a_png_with_too_few_rows_is_refused():
    with pytest.raises(ImageError, match="is truncated"):
        read_image(png(2, 3, 8, 0, [b"\1\2", b"\3\4"]))


def test_a_png_with_any_byte_changed_is_refused():
    for position in range(len(FILES["PNG"])):
        data = bytearray(FILES["PNG"])
        data[position] ^= 0x10
        with pytest.raises(ImageError):
            read_image(data)


@pytest.mark.parametrize("name", FILES)
@given(st.lists(st.tuples(st.integers(0, 9999), st.integers(0, 255)), min_size=1, max_size=6))
def test_a_damaged_file_gives_a_sound_image_or_an_image_error(name, changes):
    data = bytearray(FILES[name])
    for position, value in changes:
        data[position % len(data)] = value
    try:
        image = read_image(data, max_pixels=10**6)
    except ImageError as error:
        assert str(error).endswith(".")
    else:
        assert image.pixels.dtype in (np.uint8, np.uint16, np.float32)
        assert image.pixels.flags.c_contiguous and np.isfinite(image.pixels).all()
        assert image.display_range[0] < image.display_range[1] and image.peak > 0


@pytest.mark.parametrize("name", FILES)
def test_limits_can_be_lowered_and_are_inclusive(name):
    data = FILES[name]
    height, width = read_image(data).pixels.shape[:2]
    read_image(data, max_pixels=width * height, max_bytes=len(data))
    with pytest.raises(TooManyPixels, match=f"limit of {width * height - 1:,} pixels") as caught:
        read_image(data, max_pixels=width * height - 1)
    assert caught.value.pixels == width * height
    with pytest.raises(ImageError, match=f"is {len(data):,} bytes, over the limit"):
        read_image(data, max_bytes=len(data) - 1)


@pytest.mark.parametrize("shape", [(1, 60_000), (60_000, 1), (1, 250_000)])
@pytest.mark.parametrize("format_name", ["PNG", "TIFF", "BMP", "PPM"])
def test_a_long_strip_is_read(shape, format_name):
    strip = np.resize(NOISE, shape)
    assert_array_equal(read_image(encode(strip, format_name)).pixels, strip)


@pytest.mark.parametrize(
    ("size", "message"),
    [
        (b"1 250001", "1 × 250001, over the limit of 250,000 pixels a side"),
        (b"10000 7001", r"70,010,000 pixels\), over the limit of 70 megapixels"),
        (b"10000 8000", r"10000 × 8000 \(80 megapixels\), over the limit of 70 megapixels"),
    ],
)
def test_the_refusal_names_the_limit_and_the_size(size, message):
    with pytest.raises(ImageError, match=message):
        read_image(b"P5 " + size + b" 255 ")


def headers_that_claim(side):
    def put(name, start, replacement):
        return FILES[name][:start] + replacement + FILES[name][start + len(replacement) :]

    big_tiff = FILES["TIFF"]
    for tag in (256, 257):
        big_tiff = overwrite(big_tiff, struct.pack("<2HI", tag, 4, 1), struct.pack("<I", side))
    gif_frame = b",\0\0\0\0"
    return [
        png(side, side, 8, 2, []),
        overwrite(FILES["JPEG"], b"\xff\xc0\0\x11\x08", struct.pack(">2H", side, side)),
        *(
            overwrite(FILES[n], b"ispe", struct.pack(">3I", 0, side, side))
            for n in ("AVIF", "HEIC")
        ),
        put("alpha WEBP", 24, (side - 1).to_bytes(3, "little") * 2),
        put("GIF", 6, struct.pack("<2H", side, side)),
        overwrite(FILES["GIF"], gif_frame, struct.pack("<2H", side, side)),
        put("BMP", 18, struct.pack("<2i", side, -side)),
        big_tiff,
        f"P6 {side} {side} 255 ".encode(),
    ]


UNDER_A_MEMORY_CAP = """
import resource, sys
from interp.files import ImageError, read_image
read_image(b"P1 1 1 0")  # loads the decoders
in_use = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (in_use + 40 * 2**20,) * 2)
for path in sys.argv[1:]:
    try:
        print(read_image(path).pixels.shape)
    except ImageError as error:
        print(ascii(error))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap needs Linux")
def test_limits_are_checked_before_memory_is_needed(tmp_path):
    # Pillow's own limit warns at the first size and raises at the second.
    too_large = headers_that_claim(10_000) + headers_that_claim(60_000)
    strip = encode(np.resize(NOISE, (60_000, 1)), "PNG")
    within_the_limits = png(8000, 8000, 1, 0, [bytes(1000)] * 8000)
    files = [*too_large, b"", strip, within_the_limits]
    paths = [tmp_path / str(number) for number in range(len(files))]
    for path, data in zip(paths, files, strict=True):
        path.write_bytes(data)
    with paths[-3].open("wb") as heavy_file:
        heavy_file.truncate(201 * 2**20)
    command = [sys.executable, "-W", "error", "-c", UNDER_A_MEMORY_CAP, *paths]
    *refusals, heavy, narrow, short = subprocess.check_output(command, text=True).splitlines()
    assert ["limit of 70 megapixels" in line for line in refusals] == [True] * len(too_large)
    assert "201 MB, over the limit of 200 MB" in heavy
    assert narrow == "(60000, 1)"
    assert "not enough memory" in short


@pytest.mark.filterwarnings("error")
def test_pillows_own_limit_does_not_count_the_bytes_of_a_deep_tiff(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", 10**6)
    pixels = np.zeros((1000, 1000), np.float32)
    assert read_image(tiff(pixels, compression="zlib")).pixels.shape == (1000, 1000)
