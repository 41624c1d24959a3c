import numpy as np
import pytest
from PIL import Image
from scipy.signal import correlate
from skimage import data

from interp import psnr, resize
from interp.upscalers.layers import as_pixels, convolve
from interp.upscalers.network import WEIGHTS

GREY = data.camera()[150:180, 270:310] / 255


def test_the_weights_are_small():
    assert WEIGHTS.stat().st_size <= 200_000


@pytest.mark.parametrize("size", [3, 5])
def test_a_layer_is_scipys_correlation(size):
    random = np.random.default_rng(0)
    features, filters = random.random((9, 11, 4)), random.random((size, size, 4, 6))
    expected = np.dstack([correlate(features, filters[..., k], "valid") for k in range(6)])
    np.testing.assert_allclose(convolve(features, filters), expected)


def test_each_pixels_outputs_become_its_square():
    assert as_pixels(np.arange(8).reshape(1, 2, 4)).tolist() == [[0, 1, 4, 5], [2, 3, 6, 7]]


@pytest.mark.parametrize(("gain", "offset"), [(255, 0), (1e-6, 0), (3, -1000), (1e200, 0)])
def test_the_units_of_the_levels_do_not_matter(gain, offset):
    result = resize(GREY * gain + offset, scale=3, method="network")
    expected = resize(GREY, scale=3, method="network")
    np.testing.assert_allclose((result - offset) / gain, expected, atol=1e-9)


def test_colour_keeps_the_tint_of_bicubic():
    image = data.astronaut()[100:130, 200:230] / 255
    added = resize(image, scale=2, method="network") - resize(image, scale=2)
    assert np.ptp(added, axis=2).max() < 1e-9 < 0.01 < added.max()


def test_an_outline_in_alpha_is_sharpened_too():
    disc = np.clip(40 - np.hypot(*np.indices((120, 120)) - 59.5), 0, 1)
    small = resize(np.dstack([np.zeros((120, 120, 3)), disc]), scale=0.25, alpha=True)
    ours, bicubic = (
        psnr(disc, resize(small, scale=4, method=method, alpha=True)[..., 3].clip(0, 1))
        for method in ("network", "bicubic")
    )
    assert ours > bicubic + 2


@pytest.mark.slow
@pytest.mark.parametrize(("scale", "fsrcnn"), [(2, 37.00), (3, 33.06), (4, 30.70)])
def test_set5(paper_psnr, scale, fsrcnn):
    assert paper_psnr("network", scale) >= fsrcnn


@pytest.mark.parametrize("scale", [2, 3, 4])
def test_it_gains_on_a_colour_image_that_matlab_shrank(reference_data, scale):
    small = np.array(Image.open(reference_data / f"set5_lr/butterflyx{scale}.png"))
    ours, bicubic = (resize(small, scale=scale, method=name) for name in ("network", "bicubic"))
    original = np.array(Image.open(reference_data / "set5/butterfly.png"))
    original = original[: ours.shape[0], : ours.shape[1]]
    assert psnr(original, ours) > psnr(original, bicubic) + 3
