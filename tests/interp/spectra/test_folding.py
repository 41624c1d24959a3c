import numpy as np
import pytest

from interp.kernels import as_kernel
from interp.spectra.folding import folded, shrink_response
from interp.spectra.pictures import as_square, shown_brightness, with_folded_in_red
from interp.spectra.power import power_spectrum, stripes
from interp.weights import Axis


def test_stripes_past_the_nyquist_limit_fold_to_their_mirror_image():
    axis = Axis(256, 64, as_kernel("nearest"))
    result = folded(stripes((256, 256), 0, 0.75 / 4), axis, axis, (64, 64))
    strongest = np.unravel_index(power_spectrum(result)[:, 32:].argmax(), (64, 32))
    assert strongest == (32, 16)  # 0.25 cycles per pixel across, and none down
    assert result.std() == pytest.approx(0.5**0.5)


@pytest.mark.parametrize("method", ["nearest", "bilinear", "lanczos"])
@pytest.mark.parametrize("antialias", [True, False])
@pytest.mark.parametrize("frequency", [0.3, 0.6, 1.1])
def test_the_response_is_the_contrast_that_a_grating_keeps(method, antialias, frequency):
    axis = Axis(1000, 400, as_kernel(method), edge="wrap", antialias=antialias)
    result = folded(stripes((1, 1000), 0, frequency / 2.5), axis, axis, (1, 400))
    gain = shrink_response(axis, np.array([frequency]))
    assert gain == pytest.approx(result.std() * 2**0.5, abs=1e-6)


def test_a_small_images_spectrum_fills_only_its_band():
    square = as_square(np.full((5, 7), 200, np.uint8), (0.25, 0.5))
    assert (square[96:160, 64:192] == 200).all()
    assert np.count_nonzero(square) == 64 * 128


def test_only_what_was_folded_in_is_red():
    cells = with_folded_in_red(np.uint8([[200, 200]]), np.ones((1, 2)), np.array([[0, 1]]))
    assert cells.tolist() == [[[200, 200, 200], [200, 50, 60]]]


def test_a_black_shape_on_a_transparent_ground_has_contrast():
    pixels = np.uint16([[[0, 0, 0, 65535], [9, 9, 9, 0]]])
    assert shown_brightness(pixels, True, (0, 65535))[0] == pytest.approx([0, 127.5])
