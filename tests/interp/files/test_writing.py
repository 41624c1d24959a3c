"""Written files hold every value, for other readers as well as ours."""

import io
from io import BytesIO

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from PIL import Image

from interp.files import read_image
from interp.files.writing import exact_file, jpeg_bytes, png_bytes, webp_bytes

from .test_depths import noise

EXTENSIONS = {"u1": "png", "u2": "png", "f4": "tif"}


@given(
    dtype=st.sampled_from(list(EXTENSIONS)),
    size=st.tuples(st.integers(1, 9), st.integers(1, 9)),
    channels=st.sampled_from([(), (2,), (3,), (4,)]),
    order=st.sampled_from("CF"),
)
def test_a_file_reads_back_exactly(dtype, size, channels, order):
    pixels = np.asarray(noise(size + channels, dtype), order=order)
    data, extension = exact_file(pixels)
    image = read_image(data)
    assert_array_equal(image.pixels, pixels, strict=True)
    assert (extension, image.alpha) == (EXTENSIONS[dtype], channels in [(2,), (4,)])


@pytest.mark.parametrize("dtype", ["u1", "u2", "f4", "f8"])
@pytest.mark.parametrize("channels", [[0], [2, 1, 0], [2, 1, 0, 3]], ids=["grey", "RGB", "RGBA"])
def test_opencv_reads_every_value(dtype, channels):
    pixels = noise((5, 7, len(channels)), dtype)
    data, _ = exact_file(pixels.squeeze())
    theirs = cv2.imdecode(np.frombuffer(data, np.uint8), cv2.IMREAD_UNCHANGED)
    assert_array_equal(theirs, pixels[..., channels].squeeze(), strict=True)


@pytest.mark.parametrize("dtype", ["u2", "f4"])
def test_pillow_reads_a_grey_image_that_was_written_in_several_bands(dtype):
    pixels = np.resize(noise(1001, dtype), (1100, 1000))
    assert_array_equal(Image.open(BytesIO(exact_file(pixels)[0])), pixels, strict=True)


def test_png_ignores_the_display_window_for_16_bits_and_applies_it_to_floats():
    deep, floats = np.uint16([[[100, 150, 300]]]), np.float32([[[100, 150, 300]]])
    assert read_image(png_bytes(deep, (100, 300))).pixels.tolist() == [[[100, 150, 300]]]
    assert read_image(png_bytes(floats, (100, 300))).pixels.tolist() == [[[0, 64, 255]]]


@pytest.mark.parametrize("shape", [(1100, 1000, 3), (140, 20_000)], ids=["square", "wide"])
def test_pillow_reads_an_8_bit_image_that_was_written_in_several_bands(shape):
    pixels = np.resize(noise(1001, "u1"), shape)
    assert_array_equal(Image.open(BytesIO(png_bytes(pixels))), pixels, strict=True)


def test_a_palette_colours_the_displayed_levels():
    palette = noise((256, 3), "u1")
    written = png_bytes(np.int16([[-64, 0], [64, 999]]), (-64, 64), palette=palette)
    assert_array_equal(Image.open(BytesIO(written)).convert("RGB"), palette[[[0, 128], [255, 255]]])


def test_jpeg_shows_transparent_parts_as_white_and_deep_levels_as_displayed():
    clear = np.zeros((8, 8, 4), np.uint8)
    assert np.asarray(Image.open(io.BytesIO(jpeg_bytes(clear, alpha=True)))).min() == 255
    deep = np.full((8, 8), 2048, np.uint16)
    assert np.asarray(Image.open(io.BytesIO(jpeg_bytes(deep, (0, 4096))))).max() == 128


def test_lossless_webp_keeps_every_value():
    pixels = np.random.default_rng(0).integers(0, 256, (9, 13, 4), np.uint8)
    saved = Image.open(io.BytesIO(webp_bytes(pixels, alpha=True)))
    assert np.array_equal(saved, pixels)
