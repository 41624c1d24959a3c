"""Whatever people really pass gets the right answer or a clear word, from every function."""

import contextlib
import io
import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from skimage import data

import interp
from interp import compare, mse, psnr, resize, resize_as, ssim
from interp.edges import EDGES
from interp.scoring.differences import Difference
from tests.interp.examples import DTYPES, grids, noise, shapes
from tests.references.loop_resize import loop_resize

pytestmark = pytest.mark.filterwarnings("error")

ASTRONAUT = data.astronaut()
FACE = ASTRONAUT[100:124, 200:232]


def scores(image, **options):
    (result,) = compare(image, 2, ["bicubic"], **options)
    return result.psnr, result.ssim


WITH_LAYOUT = {
    "resize": lambda image, **options: resize(image, (15, 40), **options),
    "resize_as": lambda image, **options: resize_as("opencv", image, (15, 40), "cubic", **options),
    "rotate": lambda image, **options: interp.rotate(image, 20, **options),
    "sample": lambda image, **options: interp.sample(image, [[1.5], [2]], [0.3, 4], **options),
    "network": lambda image, **options: resize(image, (48, 64), "network", **options),
    "compare": scores,
    "ssim": lambda image, **options: ssim(image, image, **options),
}
EVERY_FUNCTION = WITH_LAYOUT | {
    "mse": lambda image: mse(image, image),
    "psnr": lambda image: psnr(image, image),
}
every_function = pytest.mark.parametrize("call", EVERY_FUNCTION.values(), ids=EVERY_FUNCTION)


def test_a_palette_image_blends_its_colours_and_not_their_numbers():
    image = Image.frombytes("P", (2, 1), bytes([0, 2]))
    image.putpalette([255, 0, 0, 0, 255, 0, 0, 0, 255])
    assert resize(image, (1, 1), "box").tolist() == [[[128, 0, 128]]]
    image.info["transparency"] = 2
    assert resize(image, (1, 1), "box", alpha=True).tolist() == [[[255, 0, 0, 128]]]


def test_the_astronaut_in_64_colours():
    (result,) = compare(Image.fromarray(ASTRONAUT).quantize(64), 4, ["bicubic"])
    assert result.psnr == pytest.approx(25.06, abs=0.005)


@every_function
@pytest.mark.parametrize(
    ("mode", "shown"), [("1", "L"), ("P", "RGB"), ("PA", "RGBA"), ("CMYK", "RGB"), ("HSV", "RGB")]
)
def test_a_pillow_image_counts_as_its_colours(call, mode, shown):
    image = Image.fromarray(FACE).convert("P" if mode == "PA" else mode).convert(mode)
    colours = np.asarray(image.convert(shown))
    assert_array_equal(call(image), call(colours))
    assert mse(image, colours) == 0


def test_ycbcr_stays_as_it_is_until_its_colours_matter():
    image = Image.fromarray(FACE).convert("YCbCr")
    assert_array_equal(resize(image, scale=1), np.asarray(image))
    assert_array_equal(resize(image, scale=1, linear_light=True), image.convert("RGB"))
    assert scores(image, protocol="paper") == scores(image.convert("RGB"), protocol="paper")


def test_floats_up_to_255_keep_their_score_and_get_a_warning_at_the_callers_line():
    with pytest.warns(UserWarning, match="data_range") as caught:
        assert psnr([[17.0]], [[1.0]]) == pytest.approx(-24.08, abs=0.005)
    assert [each.filename for each in caught] == [__file__]


NEED_THE_RANGE = {
    "psnr": lambda image, **options: psnr(image, image[::-1], **options),
    "ssim": lambda image, **options: ssim(image, image[::-1], **options),
    "compare": scores,
    "paper": lambda image, **options: scores(image, protocol="paper", **options),
    "compare in light": lambda image, **options: scores(image, linear_light=True, **options),
    "resize in light": lambda image, **options: (
        resize(image, (9, 9), linear_light=True, **options) / image.max()
    ),
}


@pytest.mark.parametrize("call", NEED_THE_RANGE.values(), ids=NEED_THE_RANGE)
def test_the_range_is_asked_for_and_then_followed(call):
    with pytest.warns(UserWarning, match="data_range"):
        call(FACE.astype(float))
    with pytest.raises(ValueError, match="data_range must be given for int32"):
        call(FACE.astype(np.int32))
    pale = 0.3 + FACE / 600  # Integers would clip an overshoot below black.
    for dtype, white in [(float, 255), (int, 10**7), (np.uint16, 16383)]:
        assert_allclose(call((pale * white).astype(dtype), data_range=white), call(pale), rtol=1e-3)


def test_overshoot_gets_no_warning():
    board = np.kron(np.indices((6, 6)).sum(axis=0) % 2, np.ones((2, 2)))
    ringing = resize(board, (60, 60), interp.Cubic(-1))
    assert ringing.max() > 1.4
    assert math.isfinite(psnr(ringing, ringing[::-1]) + sum(scores(ringing, linear_light=True)))


def test_the_paper_protocol_on_floats_up_to_255():
    (result,) = compare(ASTRONAUT.astype(float), 4, ["bicubic"], protocol="paper", data_range=255)
    assert result.ssim == pytest.approx(0.8416, abs=5e-5)


@pytest.mark.parametrize("image", [FACE, FACE / 255])
def test_a_peak_that_is_only_the_contrast_does_not_move_white(image):
    options = {"protocol": "paper", "linear_light": True}
    (plain,), (tight,) = (
        compare(image, 2, ["box"], data_range=peak, **options) for peak in (None, np.ptp(image) / 2)
    )
    assert tight.mse == plain.mse


@pytest.mark.parametrize("opaque", [1, 255])
def test_float_alpha_is_on_either_scale(opaque):
    image = np.dstack([FACE / 255, noise(FACE.shape[:2])])
    scaled = image * [255, 255, 255, opaque]
    options = {"alpha": True, "protocol": "paper"}
    assert_allclose(scores(scaled, data_range=255, **options), scores(image, **options))


@every_function
def test_masked_values_must_be_filled(call):
    masked = np.ma.masked_equal(np.where(noise((12, 12)) < 0.1, -9999, 0.5), -9999)
    for image in (masked, list(masked)):
        with pytest.raises(ValueError, match=r"masked values.*Fill"):
            call(image)
    assert_array_equal(call(np.ma.masked_array(FACE)), call(FACE))


@pytest.mark.parametrize("call", WITH_LAYOUT.values(), ids=WITH_LAYOUT)
def test_channels_first_gets_a_warning_and_channel_axis_does_it_rightly(call):
    expected = call(FACE)
    for axis in (0, 1, -3):
        moved = np.moveaxis(expected, -1, axis) if np.ndim(expected) == 3 else expected
        assert_array_equal(call(np.moveaxis(FACE, -1, axis), channel_axis=axis), moved)
    with pytest.warns(UserWarning, match="channel_axis=0"), contextlib.suppress(ValueError):
        call(np.moveaxis(FACE, -1, 0))


@pytest.mark.parametrize("shape", [(4, 64, 64), (16, 64, 64), (31, 40, 60), (128, 16, 16)])
def test_a_stack_of_images_gets_a_warning_about_its_axes(shape):
    with pytest.warns(UserWarning, match=f"taken to have {shape[2]} channels"):
        resize(np.zeros(shape), (5, 5))


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shape", [(64, 64, 16), (20, 20, 50), (8, 8, 8), (2, 3, 3), (1, 64, 4)])
def test_channels_that_seem_to_come_last_get_no_warning(shape):
    assert resize(np.zeros(shape), (5, 5)).shape == (5, 5, shape[2])


def test_channel_axis_2_says_that_many_channels_are_meant():
    assert resize(np.zeros((3, 20, 30)), (5, 5), channel_axis=2).shape == (5, 5, 30)


@pytest.mark.parametrize("size", [(9, 11), (270, 260)])
@pytest.mark.parametrize("dtype", [each for each in DTYPES if each.kind != "f"], ids=str)
def test_every_integer_type_is_rounded_clipped_and_kept(dtype, size):
    low, high = (0, 1) if dtype.kind == "b" else (np.iinfo(dtype).min, np.iinfo(dtype).max)
    values = np.random.default_rng(0).integers(max(low, -(2**40)), min(high, 2**40) + 1, size)
    result = resize(values.astype(dtype), (20, 300))
    assert result.dtype == dtype
    exact = loop_resize(values, (20, 300), "bicubic").clip(low, high)
    assert np.abs(result - exact).max() < 0.503


def test_negative_halves_go_up_and_lists_are_arrays():
    assert resize([[-3, -2, 2, 3]], (1, 2), "box").tolist() == [[-2, 3]]


@pytest.mark.parametrize("dtype", [np.int64, np.uint64])
def test_overshoot_at_the_ends_of_64_bits_does_not_wrap_around(dtype):
    step = np.array([[np.iinfo(dtype).min] * 3 + [np.iinfo(dtype).max] * 3], dtype)
    result = resize(step, (1, 24))[0]
    assert result[8] == np.iinfo(dtype).min
    assert result[15] > np.iinfo(dtype).max - 4096


@given(shapes, shapes, st.sampled_from(["nearest", "floor"]), grids, st.sampled_from(EDGES[:-1]))
def test_nearest_and_floor_keep_every_label(source, shape, method, grid, edge):
    small = np.random.default_rng(0).integers(1, 100, source)
    picked = loop_resize(small, shape, method, grid, edge).astype(int)
    result = resize(small + 2**62, shape, method, grid=grid, edge=edge)
    assert_array_equal(result, np.where(picked, picked + 2**62, 0))


def test_large_labels_survive_recipes_and_scores():
    labels = 2**62 + np.arange(4)[None]
    assert_array_equal(resize_as("opencv", labels, (1, 8), "nearest"), labels.repeat(2, axis=1))
    assert mse(labels, labels + 1) == 1


def test_bool_runs_from_0_to_1():
    assert psnr([[True, False]], [[True, True]]) == pytest.approx(10 * math.log10(2))


@pytest.mark.parametrize("side", [24, 300])
@pytest.mark.parametrize("dtype", [np.float16, np.float32])
def test_floats_at_their_limit_give_finite_results(dtype, side):
    limit = float(np.finfo(dtype).max)
    signs = np.where(noise((side // 4, side // 4)) < 0.5, -1.0, 1).repeat(4, 0).repeat(4, 1)
    image, shape = (limit * signs).astype(dtype), (side + 9, side + 9)
    assert_allclose(resize(image, shape) / limit, resize(signs, shape).clip(-1, 1), atol=1e-3)
    assert np.isfinite(resize_as("opencv", image, shape, "bicubic")).all()
    assert np.isfinite(Difference(image, -image, signed=True)[:, :]).all()
    for peak in (1, limit):
        decibels, similarity = scores(image, data_range=peak)
        assert math.isfinite(decibels)
        assert 0 < similarity < 1


def test_ssim_of_a_flat_marker_far_above_the_peak():
    marker = np.full((20, 20), -3.4e38)
    assert ssim(marker, marker * (1 + 1e-9), data_range=1) == pytest.approx(1, abs=0.1)


@every_function
def test_doubles_at_their_limit_get_an_error_that_says_so(call):
    image = np.finfo(float).max * np.where(noise((12, 12)) < 0.5, -1, 1)
    with pytest.raises(ValueError, match=r"overflow.*Scale them"):
        call(image)


def test_linear_light_that_overflows_single_precision():
    image = np.full((300, 300), 1e30, np.float32)
    assert_allclose(resize(image, (9, 9), linear_light=True, data_range=1), 1e30, rtol=1e-6)


@pytest.mark.parametrize(("scale", "shape"), [(0.707, (17, 23)), (2, (48, 64)), (0.001, (1, 1))])
def test_a_scale_gives_the_nearest_whole_size(scale, shape):
    assert_array_equal(resize(FACE, scale=scale), resize(FACE, shape))


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [("Linear", "bilinear"), ("cubic", "bicubic"), ("area", "box"), ("lanczos3", "lanczos")],
)
def test_other_libraries_names_for_methods(theirs, ours):
    assert_array_equal(resize(FACE, (9, 50), theirs), resize(FACE, (9, 50), ours))
    assert_array_equal(interp.rotate(FACE, 9, theirs), interp.rotate(FACE, 9, ours))
    first, second = compare(FACE, 2, [theirs, ours])
    assert (first.method, first.mse) == (theirs, second.mse)


def test_a_recipe_takes_only_its_own_lanczos():
    expected = resize_as("opencv", FACE, (9, 9), "lanczos")
    assert_array_equal(resize_as("opencv", FACE, (9, 9), "LANCZOS4"), expected)
    with pytest.raises(ValueError, match="method for opencv"):
        resize_as("opencv", FACE, (9, 9), "lanczos3")


def loaded(pixels, file_format="PNG"):
    file = io.BytesIO()
    Image.fromarray(pixels).save(file, file_format)
    return interp.read_image(file.getvalue())


@every_function
def test_what_read_image_returns_is_an_image(call):
    assert_array_equal(call(loaded(FACE)), call(FACE))


def test_a_files_alpha_is_respected_unless_turned_off():
    pixels = np.uint8([[[255, 0, 0, 255], [0, 255, 0, 0]]])
    assert resize(loaded(pixels), (1, 1), "box").tolist() == [[[255, 0, 0, 128]]]
    assert resize(loaded(pixels), (1, 1), "box", alpha=False).tolist() == [[[128, 128, 0, 128]]]
    large = pixels.repeat(12, axis=0).repeat(7, axis=1)
    repainted = np.where(large[..., 3:], large, np.uint8(0))
    assert (mse(loaded(large), repainted), ssim(repainted, loaded(large))) == (0, 1)
    assert scores(loaded(large)) == scores(repainted, alpha=True)


def test_a_float_file_brings_its_own_peak():
    heights = np.float32([[50, 150]])
    assert psnr(loaded(heights, "TIFF"), heights + 10) == pytest.approx(20)


@every_function
@pytest.mark.parametrize("file", ["photo.png", Path("photo.png"), b"\x89PNG", io.BytesIO()])
def test_a_file_is_sent_to_read_image(call, file):
    with pytest.raises(ValueError, match="read_image"):
        call(file)


def test_none_is_called_by_its_name():
    with pytest.raises(ValueError, match="not NoneType"):
        resize(None, (2, 2))
