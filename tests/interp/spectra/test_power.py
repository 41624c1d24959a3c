import numpy as np
import pytest
from scipy import signal

from interp.spectra.power import averaged_spectrum, power_spectrum, spectrum_picture, stripes


def test_the_spectrum_of_one_row_is_scipys_periodogram():
    row = np.random.default_rng(0).normal(size=51)
    window = signal.windows.hann(103)[1::2]  # at the pixels' centres
    row -= np.average(row, weights=window)
    _, density = signal.periodogram(row, window=window, detrend=False, return_onesided=False)
    np.testing.assert_allclose(
        power_spectrum(row[None])[0], np.fft.fftshift(density) / 51, 1e-9, 1e-20
    )


@pytest.mark.parametrize("shape", [(64, 64), (65, 96), (512, 600)])
def test_stripes_give_two_points_at_their_frequency_with_all_their_variance(shape):
    grating = 100 + 20 * stripes(shape, 0.125, -0.25)
    assert power_spectrum(grating).sum() == pytest.approx(20**2 / 2, rel=1e-4)

    cells = averaged_spectrum(grating)
    down, across = ((np.arange(side) + 0.5) / side - 0.5 for side in cells.shape)
    lower_half = cells * (down > 0)[:, None]
    assert np.average(down, weights=lower_half.sum(axis=1)) == pytest.approx(0.125, abs=1e-3)
    assert np.average(across, weights=lower_half.sum(axis=0)) == pytest.approx(-0.25, abs=1e-3)
    assert lower_half.sum() == pytest.approx(cells.sum() / 2, rel=0.05)


def test_the_picture_is_in_decibels_above_the_noise_of_rounding():
    noise = np.random.default_rng(0).uniform(-0.5, 0.5, (512, 512))
    assert spectrum_picture(100 * noise).mean() == pytest.approx(255 * 40 / 58, abs=4)
    deep = spectrum_picture(257 * 100 * noise, white=65535)
    assert np.abs(deep.astype(int) - spectrum_picture(100 * noise)).max() <= 1


@pytest.mark.parametrize("shape", [(1, 1), (2, 1), (9, 9)])
def test_a_flat_image_has_a_black_spectrum(shape):
    assert not spectrum_picture(np.full(shape, 200.0)).any()
