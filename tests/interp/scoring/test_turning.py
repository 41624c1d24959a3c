import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import ndimage
from skimage import data
from skimage.metrics import structural_similarity

from interp import rotate
from interp.kernels import Cubic, Lanczos, Linear, Nearest, Spline
from interp.scoring.turning import Circle, IdealTurns, Turning
from tests.interp.examples import DTYPES, noise


def full_circle(image, kernel, turns, **options):
    circle = Circle.cut_from(image, (0, 0), **options)
    return circle, Turning(circle, [kernel], turns).results()[kernel]


def waves(side, degrees=0):
    """A picture that is known everywhere, so that it can be turned without interpolating."""
    y, x = np.indices((side, side)) - (side - 1) / 2
    z = (x + 1j * y) * np.exp(1j * np.radians(degrees))
    return np.cos(2.2 * z.real + 0.3 * z.imag) + np.sin(0.7 * z.real - 1.5 * z.imag + 1)


def test_the_square_lies_around_the_centre_and_inside_the_image():
    image = np.zeros((700, 2000), np.uint8)
    circle = Circle.cut_from(image, (10, 1000))
    assert (circle.window, circle.radius) == (np.s_[0:512, 744:1256], 230)
    assert Circle.cut_from(image[:90], (10, 1999)).window == np.s_[0:90, 1910:2000]


def test_picture_and_scores_equal_those_made_with_scipy_and_scikit_image():
    image = data.astronaut()[80:144, 190:254]
    expected = image.astype(float)
    for _ in range(7):
        expected = ndimage.rotate(expected, 360 / 7, reshape=False, order=3, mode="reflect")
    expected = expected.clip(0, 255).round()
    disc = np.hypot(*np.indices((64, 64)) - 31.5) <= 28
    options = {"gaussian_weights": True, "use_sample_covariance": False, "data_range": 255}
    _, each = structural_similarity(image, expected, channel_axis=2, full=True, **options)

    circle, turned = full_circle(image, Spline(), 7)
    assert_allclose(turned.pixels, expected * disc[..., None], atol=1)
    assert_array_equal(circle.original, image * disc[..., None])
    assert turned.mse == pytest.approx(np.mean((expected - image)[disc] ** 2), rel=1e-3)
    whole_windows = ndimage.binary_erosion(disc, np.ones((11, 11)))
    assert circle.ssim(turned.pixels, 255) == pytest.approx(each[whole_windows].mean(), abs=1e-5)


def test_the_yardstick_is_far_better_than_a_wide_kernel():
    turned = IdealTurns(waves(128)[..., None]).turned(24)[..., 0]
    assert_allclose(turned[40:-40, 40:-40], waves(128, 24)[40:-40, 40:-40], atol=0.01)


@pytest.mark.parametrize(("kernel", "order"), [(Nearest(), 0), (Linear(), 1), (Spline(), 3)])
def test_each_turns_loss_is_the_distance_from_the_true_picture(kernel, order):
    circle, turned = full_circle(waves(128), kernel, 5)
    values, expected = waves(128), []
    for turn in range(1, 6):
        values = ndimage.rotate(values, 72, reshape=False, order=order, mode="reflect")
        expected.append(np.mean((values - waves(128, 72 * turn))[circle.disc] ** 2))
    assert_allclose(turned.losses, expected, rtol=0.04)


@pytest.mark.parametrize("dtype", DTYPES, ids=str)
@pytest.mark.parametrize("shape", [(1, 1), (2, 5, 2), (3, 3, 4), (21, 30, 3)])
def test_quarter_turns_lose_nothing(shape, dtype):
    circle, turned = full_circle(noise(shape, dtype), Lanczos(), 4)
    assert turned.losses == (0, 0, 0, 0)
    assert_array_equal(turned.pixels, circle.original, strict=True)
    assert circle.ssim(turned.pixels, 1) == (pytest.approx(1) if circle.side == 21 else None)


def test_hidden_colour_neither_bleeds_nor_counts():
    image = np.full((32, 32, 4), (65535, 0, 0, 65535), np.uint16)
    image[:, 16:] = 0, 65535, 0, 0
    _, turned = full_circle(image, Linear(), 5, alpha=True)
    assert turned.pixels[..., 1].max() == 0
    image[:, 16:] = 0
    assert full_circle(image, Linear(), 5, alpha=True)[1].losses == turned.losses


def test_stripes_blur_to_half_the_light():
    stripes = np.uint8(255 * (np.indices((40, 40))[0] % 2))
    for linear_light, grey in ((False, 127.5), (True, 187.5)):
        _, turned = full_circle(stripes, Linear(), 15, linear_light=linear_light)
        assert_allclose(turned.pixels[15:25, 15:25], grey, atol=3)


@pytest.mark.parametrize("dtype", [np.uint8, np.float32, np.float64])
def test_a_kernel_that_explodes_still_gets_finite_scores(dtype):
    image = noise((24, 24, 2), dtype)
    circle, turned = full_circle(image, Cubic(-100), 30, alpha=True, linear_light=True)
    assert np.isfinite([*turned.losses, circle.ssim(turned.pixels, 1)]).all()


def test_kernels_abreast_and_turn_by_turn_give_the_same():
    circle, alone = full_circle(noise((20, 20)), Linear(), 3)
    turning = Turning(circle, [Cubic(), Linear(), Linear()], 3)
    turning.advance()
    assert (turning.done, turning.finished) == (1, False)
    assert turning.results()[Linear()].losses == alone.losses


@pytest.mark.parametrize("linear_light", [False, True])
def test_rotate_in_a_loop_gives_the_same_picture(linear_light):
    image = data.astronaut()[80:120, 190:230]
    values = image / 255
    for _ in range(5):
        values = rotate(values, 72, "lanczos", edge="symmetric", linear_light=linear_light)
    circle, turned = full_circle(image, Lanczos(), 5, linear_light=linear_light)
    assert_allclose(turned.pixels, circle.framed(255 * values.clip(0, 1)), atol=0.501)


@pytest.mark.parametrize(("dtype", "factor"), [(np.float32, 2.0**120), (np.float64, 2.0**150)])
def test_huge_values_lose_in_proportion(dtype, factor):
    image = noise((20, 20), dtype)
    usual, huge = (full_circle(each, Cubic(), 3)[1].losses for each in (image, image * factor))
    assert_allclose(np.divide(huge, factor**2), usual, rtol=1e-5)
