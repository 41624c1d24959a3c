"""What holds for every format: arguments, orientation, frames, display range and sample files."""

import dataclasses
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO, StringIO

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image, ImageOps

from interp.files import ImageError, read_image

NOISE = np.random.default_rng(0).integers(0, 256, (10, 14, 3), dtype=np.uint8)


def encode(image, format_name, **options):
    file = BytesIO()
    image = Image.fromarray(image) if isinstance(image, np.ndarray) else image
    image.save(file, format_name, **options)
    return file.getvalue()


def with_palette(indices, palette):
    image = Image.fromarray(np.array(indices, np.uint8))
    image.putpalette(palette)
    return image


def said(image, words):
    return any(words in note for note in image.notes)


def test_paths_and_buffers_give_the_same_image_whatever_the_extension(tmp_path):
    data, path = encode(NOISE, "PNG"), tmp_path / "photo.JPG"
    path.write_bytes(data)
    for source in (path, str(path), data, bytearray(data), memoryview(data)):
        image = read_image(source)
        assert_array_equal(image.pixels, NOISE)
    assert (image.notes, image.alpha, image.display_range, image.peak) == ([], False, (0, 255), 255)
    with pytest.raises(dataclasses.FrozenInstanceError):
        image.peak = 1


def test_a_file_object_is_read_from_its_start_and_left_open():
    Image.fromarray(NOISE).save(file := BytesIO(), "PNG")
    for _ in range(2):
        assert_array_equal(read_image(file).pixels, NOISE)


def test_a_pipe_is_read():
    reader, writer = os.pipe()
    with os.fdopen(writer, "wb") as file:
        file.write(encode(NOISE, "PNG"))
    with os.fdopen(reader, "rb") as file:
        assert_array_equal(read_image(file).pixels, NOISE)


def test_a_file_object_is_not_read_far_past_the_limit():
    file = BytesIO(bytes(9 * 2**20))
    with pytest.raises(ImageError, match="at least 3 MB, over the limit of 2 MB"):
        read_image(file, max_bytes=2 * 2**20)
    assert file.tell() == 3 * 2**20


def test_a_file_object_that_gives_no_bytes_is_named(tmp_path):
    with (tmp_path / "new.png").open("wb") as for_writing:
        closed = BytesIO()
        closed.close()
        for file in (StringIO("P1 1 1 0"), for_writing, closed):
            with pytest.raises(ValueError, match="open for reading in binary mode"):
                read_image(file)


@pytest.mark.parametrize(
    ("name", "value"),
    [("path_or_bytes", None), ("path_or_bytes", NOISE), ("max_pixels", 0), ("max_bytes", "9")],
)
def test_a_wrong_argument_is_named(name, value):
    with pytest.raises(ValueError, match=name) as caught:
        read_image(**{"path_or_bytes": b"", name: value})
    assert not isinstance(caught.value, ImageError)


@pytest.mark.parametrize(("name", "cause"), [("secret.png", "not exist"), (".", "folder")])
def test_a_path_that_is_no_file_is_refused_without_its_name(tmp_path, name, cause):
    with pytest.raises(ImageError, match=cause) as caught:
        read_image(tmp_path / name)
    assert "secret" not in str(caught.value)


@given(
    arrays(np.uint8, st.tuples(st.integers(1, 9), st.integers(1, 9), st.just(3))),
    st.sampled_from(["PNG", "BMP", "TIFF", "PPM", "WEBP"]),
)
def test_lossless_formats_give_back_every_pixel_without_a_note(pixels, format_name):
    image = read_image(encode(pixels, format_name, lossless=True))
    assert_array_equal(image.pixels, pixels, strict=True)
    assert image.pixels.flags.c_contiguous and image.notes == []


@pytest.mark.parametrize("mode", ["L", "RGB"])
@pytest.mark.parametrize(
    "options", [{}, {"progressive": True}, {"optimize": True}, {"restart_marker_blocks": 1}]
)
def test_jpeg_gives_the_pixels_that_pillow_gives(mode, options):
    for size in [(1, 1), (14, 10), (700, 500)]:
        data = encode(Image.fromarray(NOISE).resize(size).convert(mode), "JPEG", **options)
        image = read_image(data + b"a phone's own data")
        assert_array_equal(image.pixels, Image.open(BytesIO(data)))
        assert image.notes == []


@pytest.mark.parametrize("orientation", range(1, 9))
@pytest.mark.parametrize(
    ("format_name", "options"),
    [
        ("PNG", {}),
        ("JPEG", {}),
        ("WEBP", {}),
        ("AVIF", {}),
        ("TIFF", {}),
        ("TIFF", {"compression": "tiff_lzw"}),
        ("TIFF", {"compression": "jpeg"}),
    ],
)
def test_orientation_is_applied_once(format_name, options, orientation):
    stored = Image.fromarray(read_image(encode(NOISE, format_name, **options)).pixels)
    exif = stored.getexif()
    exif[0x0112] = orientation
    image = read_image(encode(NOISE, format_name, exif=exif.tobytes(), **options))
    assert_array_equal(image.pixels, ImageOps.exif_transpose(stored))
    assert image.pixels.flags.c_contiguous
    assert len(image.notes) == (orientation != 1)


def test_broken_exif_does_not_stop_the_picture():
    assert_array_equal(read_image(encode(NOISE, "PNG", exif=b"nonsense")).pixels, NOISE)


@pytest.mark.parametrize("format_name", ["GIF", "PNG", "WEBP", "AVIF", "TIFF", "MPO"])
def test_animations_give_their_first_frame(format_name):
    first, second = (Image.new("RGB", (16, 16), colour) for colour in ("red", "blue"))
    image = read_image(encode(first, format_name, save_all=True, append_images=[second]))
    assert_allclose(image.pixels[8, 8], [255, 0, 0], atol=2)
    assert said(image, "first")


@pytest.mark.parametrize("format_name", ["PNG", "GIF", "BMP", "TIFF"])
@pytest.mark.parametrize(
    ("palette", "expected"),
    [
        ([0, 0, 0, 255, 255, 255], [[0, 255, 255, 0]]),
        ([9, 8, 7, 1, 2, 3], [[[9, 8, 7], [1, 2, 3], [1, 2, 3], [9, 8, 7]]]),
    ],
)
def test_a_palette_becomes_grey_or_rgb(format_name, palette, expected):
    image = read_image(encode(with_palette([[0, 1, 1, 0]], palette), format_name))
    assert image.pixels.tolist() == expected
    assert said(image, "palette")


@pytest.mark.parametrize("format_name", ["PNG", "BMP", "TIFF", "PPM"])
def test_one_bit_becomes_black_and_white(format_name):
    bits = NOISE[..., 0] > 127
    image = read_image(encode(bits, format_name))
    assert_array_equal(image.pixels, bits * np.uint8(255), strict=True)
    assert len(image.notes) == 1


@pytest.mark.parametrize("format_name", ["PNG", "TIFF", "WEBP"])
def test_alpha_is_kept_unless_it_is_opaque_everywhere(format_name):
    pixels = np.dstack([NOISE, NOISE[..., 0] | 1])
    image = read_image(encode(pixels, format_name, lossless=True))
    assert_array_equal(image.pixels, pixels)
    assert image.alpha and image.notes == []
    pixels[..., 3] = 255
    image = read_image(encode(pixels, format_name, lossless=True))
    assert_array_equal(image.pixels, NOISE)
    assert not image.alpha


@pytest.mark.parametrize("optimize", [False, True])
def test_a_grey_gif_keeps_its_transparency(optimize):
    grey = np.array([[0, 7, 200]], np.uint8)
    image = read_image(encode(grey, "GIF", transparency=7, optimize=optimize))
    assert image.pixels.tolist() == [[[0, 255], [7, 0], [200, 255]]]


@pytest.mark.parametrize(
    ("values", "dtype", "display_range", "peak", "windowed"),
    [
        ([10, 12], "u1", (0, 255), 255, False),
        ([0, 257, 32896, 65535], "u2", (0, 65535), 65535, False),
        ([81, 1703], "u2", (81, 1703), 65535, True),
        ([0, 16383], "u2", (0, 16383), 65535, True),
        ([700, 700], "u2", (0, 65535), 65535, False),
        ([0.125, 0.875], "f4", (0, 1), 1, False),
        ([0.125, 0.25], "f4", (0.125, 0.25), 1, True),
        ([0, 0], "f4", (0, 1), 1, False),
        ([-3, 5], "f4", (-3, 5), 8, True),
        ([5, 5], "f4", (0, 5), 5, True),
        ([-5, -5], "f4", (-5, 0), 5, True),
    ],
)
def test_display_range_and_peak(values, dtype, display_range, peak, windowed):
    pixels = np.array([values], dtype)
    image = read_image(encode(pixels, "TIFF"))
    assert_array_equal(image.pixels, pixels, strict=True)
    assert (image.display_range, image.peak) == (display_range, peak)
    assert said(image, "windowed") == windowed


@pytest.mark.parametrize(
    ("values", "dtype", "fitting_peak"),
    [
        ([0, 255], "u2", 255),
        ([0, 256], "u2", 1023),
        ([81, 1703], "u2", 4095),
        ([0, 4095], "u2", 4095),
        ([0, 16383], "u2", 16383),
        ([16000, 16384], "u2", None),
        ([0, 0], "u2", None),
        ([0, 15], "u1", None),
        ([0, 1000], "f4", None),
    ],
)
def test_the_fitting_peak_is_that_of_the_bits_in_use(values, dtype, fitting_peak):
    assert read_image(encode(np.array([values], dtype), "TIFF")).fitting_peak == fitting_peak


def test_nan_and_infinity_are_replaced_with_a_note():
    image = read_image(encode(np.array([[2, np.nan, np.inf, -np.inf, 7]], "f4"), "TIFF"))
    assert image.pixels.tolist() == [[2, 2, 7, 2, 7]]
    assert said(image, "NaN or infinity was replaced in 3 of 5")
    with pytest.raises(ImageError, match="only NaN or infinity"):
        read_image(encode(np.array([[np.nan, np.inf]], "f4"), "TIFF"))


def test_threads_get_their_own_images_and_leave_pillow_as_it_was():
    files = [encode(NOISE + np.uint8(i), name) for i, name in enumerate(["PNG", "TIFF"] * 20)]
    limit = Image.MAX_IMAGE_PIXELS
    with ThreadPoolExecutor(8) as pool:
        for i, image in enumerate(pool.map(read_image, files)):
            assert_array_equal(image.pixels, NOISE + np.uint8(i))
    assert limit == Image.MAX_IMAGE_PIXELS is not None


def test_importing_loads_no_decoder():
    script = "import sys, interp.files; print('PIL' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"


@pytest.mark.parametrize(
    ("name", "shape", "dtype", "note"),
    [
        ("10ct_32bit_128.tiff", (128, 128), "f4", "-3.14"),
        ("16bit.cropped.tif", (64, 64), "u2", "291 as black and 694 as white"),
        ("RGB_16__128x128.png", (128, 128, 3), "u2", None),
        ("arrow.heic", (4032, 3024, 3), "u1", "profile"),
        ("frame_size.mpo", (70, 56, 3), "u1", "first"),
        ("hopper.avif", (128, 128, 3), "u1", None),
        ("hopper_g4.tif", (128, 128), "u1", "1-bit"),
        ("iss634.gif", (245, 245, 3), "u1", "first"),
        ("microscopy_worms_12in16.tif", (520, 696), "u2", "81 as black and 1703 as white"),
        ("multipage.tiff", (10, 10, 3), "u1", "first"),
        ("p_trns_single.png", (64, 64, 4), "u1", "palette"),
        ("pil_sample_cmyk.jpg", (100, 100, 3), "u1", "CMYK"),
        ("rocket.jpg", (427, 640, 3), "u1", "profile"),
        ("transparent.webp", (150, 200, 4), "u1", None),
    ],
)
def test_awkward_files(reference_data, name, shape, dtype, note):
    data = (reference_data / "awkward" / name).read_bytes()
    image = read_image(data)
    assert (image.pixels.shape, image.pixels.dtype) == (shape, dtype)
    assert said(image, note) if note else image.notes == []
    with pytest.raises(ImageError, match="truncated"):
        read_image(data[: len(data) // 5])


@pytest.mark.parametrize(
    ("name", "shape", "first_pixel", "extremes"),
    [  # The TIFFs' values are those of tifffile with imagecodecs, and the JPEG's are Pillow's.
        ("no_data.tif", (300, 300), 50, (50, 150)),
        ("packed_14_bit.tif", (64, 96), 17409, (512, 53250)),
        ("predictor_34894.tif", (64, 96), 68 / 255, (2 / 255, 208 / 255)),
        ("trailer_no_end_marker.jpg", (64, 96, 3), (78, 40, 4), (0, 211)),
        ("cicp_and_icc.png", (16, 16, 3), (216, 69, 50), (50, 216)),
        ("large_xmp.png", (16, 16, 3), (200, 80, 60), (60, 200)),
    ],
)
def test_files_that_trip_other_readers(reference_data, name, shape, first_pixel, extremes):
    pixels = read_image(reference_data / "failing" / name).pixels
    assert pixels.shape == shape
    assert_allclose(pixels[0, 0], first_pixel, rtol=1e-6)
    assert_allclose((pixels.min(), pixels.max()), extremes, rtol=1e-6)


def test_one_scene_under_several_orientations_comes_out_the_same(reference_data):
    upright, *others = (read_image(path) for path in sorted(reference_data.glob("exif/*.jpg")))
    assert len(others) == 4
    for image in others:  # Only the printed digit and the JPEG noise differ.
        assert np.abs(image.pixels - upright.pixels.astype(np.int16)).mean() < 4
