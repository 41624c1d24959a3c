"""Values worked by hand, or published."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from skimage import data

import interp
from interp import Cubic, resize
from interp.kernels import Quartic
from interp.weights import Axis


def row(values, width, method, dtype=float, **options):
    return resize(np.array([values], dtype), (1, width), method, **options)[0]


def test_nearest_takes_the_sample_under_each_centre():
    assert row(range(5), 3, "nearest").tolist() == [0, 2, 4]


def test_nearest_ties_go_up():
    result = row(range(128), 160, "nearest")
    assert result.tolist() == [(2 * i + 1) * 128 // 320 for i in range(160)]
    assert result[7] == 6


def test_floor_on_origin_is_the_textbook_scaler():
    assert row(range(5), 3, "floor", grid="origin").tolist() == [0, 1, 3]


def test_bilinear_on_two_grids():
    assert_allclose(row([6, 7], 4, "bilinear"), [6, 6.25, 6.75, 7])
    assert_allclose(row([6, 7], 4, "bilinear", grid="corners"), [6, 19 / 3, 20 / 3, 7])


def test_bilinear_rounds_bytes():
    assert row([181, 66, 39], 5, "bilinear", np.uint8).tolist() == [181, 135, 66, 50, 39]


def test_bilinear_shrinking():
    renormalized = row(range(10), 5, "bilinear", edge="renormalize")
    assert_allclose(renormalized, [0.7143, 2.5, 4.5, 6.5, 8.2857], atol=5e-5)
    assert_allclose(row(range(10), 5, "bilinear", antialias=False), [0.5, 2.5, 4.5, 6.5, 8.5])


def test_box_shrinking_counts_partly_covered_pixels_for_their_part():
    assert_allclose(row(range(5), 3, "box"), [0.4, 2, 3.6])


@pytest.mark.parametrize(
    ("method", "numerators", "denominator"),
    [
        (Cubic(-0.5), [111, 29, -9, -3], 128),
        (Cubic(-0.75), [225, 67, -27, -9], 256),
        ("lagrange", [105, 35, -7, -5], 128),
    ],
)
def test_doubled_impulse(method, numerators, denominator):
    result = row(np.eye(9)[4], 18, method) * denominator
    assert_allclose(result[9:13], numerators)
    assert_allclose(result[8:4:-1], numerators)


def test_overshoot_stays_in_floats_and_is_clipped_in_bytes():
    step = [0, 0, 0, 255, 255, 255]
    floats = row(step, 12, "bicubic")
    assert_allclose([floats.min(), floats.max()], [-17.93, 272.93], atol=0.005)
    assert row(step, 12, "bicubic", np.uint8).tolist() == [0] * 5 + [52, 203] + [255] * 5


def test_byte_differences_do_not_wrap():
    reference, test = np.uint8([[17]]), np.uint8([[1]])
    assert interp.mse(reference, test) == interp.mse(test, reference) == 256
    assert interp.psnr(reference, test) == pytest.approx(24.0484, abs=5e-5)


def test_hidden_colour_does_not_bleed():
    red, hidden_green = [255, 0, 0, 255], [0, 255, 0, 0]
    image = np.uint8([[red, red], [red, hidden_green]])
    assert resize(image, (1, 1), "box", alpha=True).tolist() == [[[255, 0, 0, 191]]]


@pytest.mark.parametrize(("size", "shrunk"), [(2, 1), (6, 1), (600, 100), (700, 70)])
def test_checkerboard_average(size, shrunk):
    board = (np.indices((size, size)).sum(axis=0) % 2 * 255).astype(np.uint8)
    assert (resize(board, (shrunk, shrunk), "box") == 128).all()
    assert (resize(board, (shrunk, shrunk), "box", linear_light=True) == 188).all()


def test_doubling_keeps_pixels_and_fills_between_them():
    image = np.random.default_rng(0).random((300, 400))
    doubled = resize(image, (599, 799), "lagrange", grid="corners", edge="edge")
    weights = np.array([-1, 9, 9, -1]) / 16
    assert_allclose(doubled[::2, ::2], image, atol=1e-12)
    assert doubled[20, 41] == pytest.approx(image[10, 19:23] @ weights)
    assert doubled[21, 41] == pytest.approx(weights @ image[9:13, 19:23] @ weights)
    assert_allclose(resize(image, (599, 799), grid="corners", edge="edge"), doubled, atol=1e-12)


def test_sixteen_coefficient_patch_is_keys():
    f = np.random.default_rng(1).random((4, 4))
    fy, fx = np.gradient(f)
    fxy = np.gradient(fx, axis=0)
    known = np.block([[f[1:3, 1:3], fx[1:3, 1:3]], [fy[1:3, 1:3], fxy[1:3, 1:3]]])
    hermite = np.array([[1, 0, 0, 0], [0, 0, 1, 0], [-3, 3, -2, -1], [2, -2, 1, 1]])
    powers = np.vander(np.linspace(0, 1, 11), 4, increasing=True)
    patch = powers @ hermite @ known @ hermite.T @ powers.T
    assert_allclose(resize(f, (31, 31), grid="corners")[10:21, 10:21], patch, atol=1e-12)


@pytest.mark.parametrize(("method", "gain"), [("bilinear", 4), (Cubic(-0.5), 8), (Cubic(-0.75), 2)])
def test_error_falls_as_samples_double(method, gain):
    def error(n):
        coarse, fine = (np.sin(3 * np.linspace(0, 1, count) + 1) for count in (n, 4001))
        return np.abs(row(coarse, 4001, method, grid="corners", edge="keys") - fine).max()

    assert error(65) / error(129) == pytest.approx(gain, rel=0.05)


def test_quartic_darkens_a_flat_signal():
    _, weights = Axis(9, 17, Quartic(), "corners", normalize=False).taps(np.array([7]))
    assert weights.sum() == 0.3125


def test_astronaut_round_trip():
    expected = {"nearest": 23.307, "bilinear": 24.601, "lagrange": 25.281}
    expected |= {"bicubic": 25.390, "lanczos": 25.729}
    results = interp.compare(data.astronaut(), 4, list(expected))
    assert {r.method: r.psnr for r in results} == pytest.approx(expected, abs=6e-4)
    assert results[3].mse == pytest.approx(187.98, abs=0.006)


def test_best_a_for_the_astronaut():
    kernels = [Cubic(a) for a in (-1.25, -1.1, -1, -0.9, -0.75, -0.5)]
    best = max(interp.compare(data.astronaut(), 4, kernels), key=lambda result: result.psnr)
    assert best.method == Cubic(-1)
    assert best.psnr == pytest.approx(25.656, abs=6e-4)


@pytest.mark.parametrize(
    ("scale", "psnr", "ssim"), [(2, 33.66, 0.9299), (3, 30.39, 0.8682), (4, 28.42, 0.8104)]
)
def test_set5_as_published(reference_data, scale, psnr, ssim):
    images = [interp.read_image(path).pixels for path in (reference_data / "set5").glob("*.png")]
    results = [interp.compare(image, scale, ["bicubic"], protocol="paper")[0] for image in images]
    assert len(results) == 5
    assert np.mean([r.psnr for r in results]) == pytest.approx(psnr, abs=0.005)
    assert np.mean([r.ssim for r in results]) == pytest.approx(ssim, abs=0.00005)
