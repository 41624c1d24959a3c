"""Every depth and kind of transparency in PNG, PNM, BMP and TIFF, from other writers' files."""

import struct
import zlib
from io import BytesIO

import cv2
import numpy as np
import pytest
import tifffile
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from PIL import Image

from interp.files import ImageError, read_image

from .test_reading import NOISE, encode, said, with_palette


def png(width, height, depth, colour_type, rows, **chunks):
    header = struct.pack(">2I5B", width, height, depth, colour_type, 0, 0, 0)
    pixels = zlib.compress(b"".join(b"\0" + row for row in rows))
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(
            f">I4s{len(body)}sI", len(body), name.encode(), body, zlib.crc32(name.encode() + body)
        )
        for name, body in {"IHDR": header, **chunks, "IDAT": pixels, "IEND": b""}.items()
    )


def tiff(pixels, **options):
    file = BytesIO()
    tifffile.imwrite(file, pixels, **options)
    return file.getvalue()


def noise(shape, dtype):
    random = np.random.default_rng(1)
    if np.dtype(dtype).kind == "f":
        return random.random(shape).astype(dtype)
    return random.integers(np.iinfo(dtype).min, np.iinfo(dtype).max, shape, dtype)


@pytest.mark.parametrize(
    ("depth", "row", "key", "expected"),
    [
        (1, b"\x40", 0, [[0, 0], [255, 255]]),
        (1, b"\x40", 1, [[0, 255], [255, 0]]),
        (2, b"\x60", 2, [[85, 255], [170, 0]]),
        (4, b"\x3f", 3, [[51, 0], [255, 255]]),
        (8, b"\x07\x08", 8, [[7, 255], [8, 0]]),
        (16, b"\xff\x01\xff\x02", 0xFF02, [[0xFF01, 65535], [0xFF02, 0]]),
    ],
)
def test_png_grey_colour_key(depth, row, key, expected):
    image = read_image(png(2, 1, depth, 0, [row], tRNS=struct.pack(">H", key)))
    assert image.pixels.tolist() == [expected]
    assert image.alpha


@pytest.mark.parametrize("depth", [8, 16])
def test_png_rgb_colour_key_matches_every_bit_of_every_channel(depth):
    row = np.array([1, 2, 3, 1, 2, 4], f">u{depth // 8}").tobytes()
    image = read_image(png(2, 1, depth, 2, [row], tRNS=struct.pack(">3H", 1, 2, 3)))
    assert image.pixels.tolist() == [[[1, 2, 3, 0], [1, 2, 4, 2**depth - 1]]]


def test_png_palette_alpha():
    palette = with_palette([[0, 1, 2]], [9, 8, 7, 1, 2, 3, 4, 5, 6])
    image = read_image(encode(palette, "PNG", transparency=b"\x00\x80"))
    assert image.pixels.tolist() == [[[9, 8, 7, 0], [1, 2, 3, 128], [4, 5, 6, 255]]]


@pytest.mark.parametrize(("colour_type", "channels"), [(0, 1), (4, 2), (2, 3), (6, 4)])
def test_png_keeps_16_bits(colour_type, channels):
    pixels = noise((5, 7, channels), "u2")
    image = read_image(png(7, 5, 16, colour_type, [row.astype(">u2").tobytes() for row in pixels]))
    assert_array_equal(image.pixels, pixels.squeeze(), strict=True)
    assert image.notes == []


@pytest.mark.parametrize("name", ["tEXt", "zTXt", "iTXt"])
def test_a_png_with_megabytes_of_xmp_is_read_and_turned_by_it(name):
    xmp = b" " * 2**21 + b'tiff:Orientation="3"'
    value = {
        "tEXt": xmp,
        "zTXt": b"\0" + zlib.compress(xmp),
        "iTXt": b"\1\0en\0\0" + zlib.compress(xmp),
    }[name]
    image = read_image(
        png(2, 1, 16, 2, [b"\0\1" * 3 + b"\0\2" * 3], **{name: b"XML:com.adobe.xmp\0" + value})
    )
    assert image.pixels.tolist() == [[[2, 2, 2], [1, 1, 1]]]


@pytest.mark.parametrize(
    "text", [b"\0" + zlib.compress(bytes(2**21)), b"\7?"], ids=["long", "broken"]
)
def test_other_text_does_not_stop_a_png(text):
    assert read_image(png(1, 1, 8, 0, [b"\7"], zTXt=b"Comment\0" + text)).pixels.tolist() == [[7]]


def test_hidden_colour_does_not_widen_the_display_range():
    row = np.array([100, 65535, 900, 1, 60000, 0], ">u2").tobytes()
    assert read_image(png(3, 1, 16, 4, [row])).display_range == (100, 900)


def test_pngsuite_agrees_with_opencv(reference_data):
    paths = sorted(reference_data.glob("pngsuite/*.png"))
    assert paths
    for path in paths:
        ours = np.atleast_3d(read_image(path).pixels)
        theirs = np.atleast_3d(cv2.imread(str(path), cv2.IMREAD_UNCHANGED))
        order = {1: [0, 0, 0], 2: [0, 0, 0, 1], 3: [2, 1, 0], 4: [2, 1, 0, 3]}[ours.shape[2]]
        assert_array_equal(ours[..., order[: theirs.shape[2]]], theirs, path.name, strict=True)


@given(st.sampled_from([1, 255, 256, 65535]) | st.integers(1, 65535), st.sampled_from("2356"))
def test_pnm_with_any_maximum_is_rescaled_to_its_type(white, kind):
    values = [0, white // 3, white]
    size, top = (1 if white < 256 else 2), (255 if white < 256 else 65535)
    plain, binary = " ".join(map(str, values)).encode(), np.array(values, f">u{size}").tobytes()
    header = f"P{kind}\n# a comment\n{3 if kind in '25' else 1} 1\n{white}\n".encode()
    image = read_image(header + (plain if kind in "23" else binary))
    assert image.pixels.dtype == f"u{size}"
    assert image.pixels.ravel().tolist() == [int(value * top / white + 0.5) for value in values]
    assert said(image, "rescaled") == (white != top)


def test_plain_pbm_needs_no_spaces_and_one_is_black():
    assert read_image(b"P1 3 2\n10 # ink\n0011").pixels.tolist() == [[0, 255, 255], [255, 0, 0]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_plain_pnm_may_be_unicode_text(encoding):
    assert read_image("\ufeffP2\r\n# é\r\n2 1 255 4 9".encode(encoding)).pixels.tolist() == [[4, 9]]


@pytest.mark.parametrize(
    "data",
    [
        b"P5\r\n4 1\r\n255\r\n\n\r\n\7",
        b"P5\n4 1\n255\n\n\r\n\7".replace(b"\n", b"\r\n"),
        b"P5\r4 1\r255\r\n\r\n\7\r",
    ],
    ids=["Windows header", "text mode", "old Mac header"],
)
def test_line_ends_do_not_shift_a_binary_pnm(data):
    assert read_image(data).pixels.tolist() == [[10, 13, 10, 7]]


def test_pfm_rows_run_upwards():
    pixels = noise((4, 5, 3), "f4")
    data = cv2.imencode(".pfm", pixels[..., ::-1])[1].tobytes()
    assert_array_equal(read_image(data).pixels, pixels, strict=True)


@pytest.mark.parametrize("values", [b"1 16", b"1 -1", b"1 x", b"1 4294967297"])
def test_pnm_with_an_impossible_value_is_refused(values):
    with pytest.raises(ImageError, match="damaged"):
        read_image(b"P2 2 1 15 " + values)


def bmp(width, bits, row, palette=b"", compression=0, rest_of_header=b""):
    fields = (40 + len(rest_of_header), width, 1, 1, bits, compression, len(palette) // 4)
    header = struct.pack("<3I2HI12xI4x", *fields) + rest_of_header + palette
    start = 14 + len(header)
    return b"BM" + struct.pack("<3I", start + len(row), 0, start) + header + row


def test_bmp_with_4_bits_and_a_palette_of_dark_greys():
    palette = np.arange(16, dtype=np.uint8).repeat(4).tobytes()
    assert read_image(bmp(3, 4, b"\x1f\x20\0\0", palette)).pixels.tolist() == [[1, 15, 2]]


def masked_bmp(values, bits, *masks):
    row = np.array(values, f"<u{bits // 8}").tobytes()
    rest = np.array(masks, "<u4").tobytes().ljust(68, b"\0")
    return bmp(len(values), bits, row + bytes(-len(row) % 4), compression=3, rest_of_header=rest)


@pytest.mark.parametrize(
    ("bits", "masks", "value", "expected"),
    [
        (32, (0xFF0000, 0xFF00, 0xFF, 0xFF000000), 0x04030201, [3, 2, 1, 4]),
        (32, (0xFF, 0xFF00, 0xFF0000), 0x04030201, [1, 2, 3]),
        (32, (0xFF00, 0xFF0000, 0xFF000000, 0xFF), 0x04030201, [2, 3, 4, 1]),
        (32, (0x3FF00000, 0xFFC00, 0x3FF), 1023 << 20 | 341 << 10, [65535, 21845, 0]),
        (16, (0xF00, 0xF0, 0xF, 0xF000), 0x5F21, [255, 34, 17, 85]),
        (16, (0x7C00, 0x3E0, 0x1F, 0x8000), 0x7C00, [255, 0, 0, 0]),
    ],
)
def test_bmp_with_any_masks(bits, masks, value, expected):
    assert read_image(masked_bmp([value], bits, *masks)).pixels.tolist() == [[expected]]


@pytest.mark.parametrize("height", [3, -3], ids=["upwards", "downwards"])
def test_bmp_with_masks_that_pillow_knows_gives_its_pixels(height):
    data = bytearray(masked_bmp(noise(18, "u2"), 16, 0xF800, 0x7E0, 0x1F))
    struct.pack_into("<2i", data, 18, 5, height)  # Each row is padded by one pixel.
    assert_array_equal(read_image(data).pixels, Image.open(BytesIO(data)))


@given(
    dtype=st.sampled_from(["u1", "u2", "u4", "i1", "i2", "i4", "f2", "f4", "f8"]),
    channels=st.integers(1, 4),
    byteorder=st.sampled_from("<>"),
    bigtiff=st.booleans(),
    planar=st.booleans(),
    segments=st.sampled_from([{}, {"rowsperstrip": 4}, {"tile": (16, 32)}]),
    compression=st.sampled_from([None, "zlib", "lzma"]),
)
def test_tiff_keeps_its_values_in_any_layout(dtype, channels, planar, segments, **options):
    pixels = noise((19, 37, channels), dtype)
    planar = planar and channels > 1
    data = tiff(
        np.moveaxis(pixels, 2, 0) if planar else pixels.squeeze(),
        photometric="rgb" if channels > 2 else "minisblack",
        planarconfig=None if channels == 1 else "separate" if planar else "contig",
        extrasamples=["unassalpha"] if channels in (2, 4) else None,
        predictor=bool(options["compression"]) and dtype[0] != "f",
        **segments,
        **options,
    )
    image = read_image(data)
    expected = pixels if dtype in ("u1", "u2") else pixels.astype(np.float32)
    if image.alpha and dtype in ("u4", "i1", "i2", "i4"):
        expected[..., -1] = (expected[..., -1] / np.iinfo(dtype).max).clip(0, 1)
    assert_array_equal(image.pixels, expected.squeeze(), strict=True)
    assert image.alpha == (channels in (2, 4))
    assert said(image, "32-bit floats") == (dtype not in ("u1", "u2", "f4"))


@pytest.mark.parametrize("compression", [5, 8, 32773])
@pytest.mark.parametrize(("dtype", "predictor"), [("u2", 1), ("u2", 2), ("f4", 3), ("f8", 3)])
@pytest.mark.parametrize("shape", [(30, 20), (30, 20, 3)])
def test_tiff_compressed_by_opencv(compression, dtype, predictor, shape):
    pixels = noise(shape, dtype)
    options = [cv2.IMWRITE_TIFF_COMPRESSION, compression, cv2.IMWRITE_TIFF_PREDICTOR, predictor]
    image = read_image(cv2.imencode(".tif", pixels, options)[1].tobytes())
    expected = pixels[..., ::-1] if pixels.ndim == 3 else pixels
    assert_array_equal(image.pixels, expected.astype(image.pixels.dtype))


@pytest.mark.parametrize("compression", [None, "tiff_lzw"])
def test_a_tiff_of_many_strips_is_put_together_in_order(compression):
    pixels = np.asarray(Image.fromarray(NOISE).resize((1500, 1001), Image.Resampling.NEAREST))
    assert_array_equal(read_image(encode(pixels, "TIFF", compression=compression)).pixels, pixels)


@pytest.mark.parametrize(("dtype", "white"), [("u1", 255), ("u2", 65535), ("f4", 1)])
@pytest.mark.parametrize("byteorder", "<>")
def test_tiff_white_is_zero(dtype, white, byteorder):
    data = tiff(np.array([[0, white]], dtype), photometric="miniswhite", byteorder=byteorder)
    image = read_image(data)
    assert image.pixels.tolist() == [[white, 0]]
    assert said(image, "inverted")


@pytest.mark.parametrize(
    ("dtype", "stored", "straight"),
    [
        ("u1", [[51, 0, 17, 51], [9, 9, 9, 0]], [[255, 0, 85, 51], [0, 0, 0, 0]]),
        ("u2", [[1000, 13107], [60000, 13107]], [[5000, 13107], [65535, 13107]]),
        ("f4", [[0.25, 0.5], [0, 0]], [[0.5, 0.5], [0, 0]]),
    ],
)
def test_tiff_premultiplied_alpha_is_straightened(dtype, stored, straight):
    photometric = "rgb" if len(stored[0]) == 4 else "minisblack"
    data = tiff(np.array([stored], dtype), photometric=photometric, extrasamples=["assocalpha"])
    image = read_image(data)
    assert image.pixels.tolist() == [straight]
    assert said(image, "Premultiplied")


def test_a_tiff_channel_that_is_not_alpha_is_left_out():
    pixels = noise((5, 6, 5), "u1")
    extras = ["unspecified", "unassalpha"]
    image = read_image(tiff(pixels, photometric="rgb", planarconfig="contig", extrasamples=extras))
    assert_array_equal(image.pixels, pixels[..., [0, 1, 2, 4]])
    assert said(image, "left out")


def test_a_float64_too_large_for_float32_counts_as_infinity():
    image = read_image(tiff(np.array([[1e300, 3, 4]])))
    assert image.pixels.tolist() == [[4, 3, 4]]
    assert said(image, "infinity")


@pytest.mark.parametrize("compression", [None, "jpeg"])
def test_ycbcr_tiff_becomes_rgb(compression):
    stored = Image.new("RGB", (16, 16), (200, 100, 50)).convert("YCbCr")
    image = read_image(encode(stored, "TIFF", compression=compression))
    assert np.abs(image.pixels - [200, 100, 50]).max() <= 2
