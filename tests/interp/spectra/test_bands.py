import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import fft
from skimage import data

from interp import mse
from interp.engine.rasters import WHOLE
from interp.resizing import Conventions
from interp.scoring.protocols import round_trip
from interp.spectra.bands import band_of, keep_band, split_by_band
from interp.spectra.cosines import cosine_transform, inverse_cosine_transform

SIDES = st.integers(1, 24)


@settings(max_examples=40, derandomize=True, deadline=None)
@given(SIDES, SIDES, st.sampled_from([(), (3,)]), SIDES, SIDES)
def test_the_transforms_and_the_split_are_those_of_scipy(height, width, channels, rows, columns):
    values = np.random.default_rng(0).normal(size=(height, width, *channels))
    expected = fft.dctn(values, axes=(0, 1), norm="ortho")
    np.testing.assert_allclose(cosine_transform(values), expected, atol=1e-12)
    np.testing.assert_allclose(inverse_cosine_transform(expected, values.shape), values, atol=1e-12)

    inside = np.zeros_like(expected)
    inside[:rows, :columns] = expected[:rows, :columns]
    band = band_of((rows, columns), values.shape)
    kept = fft.idctn(inside, axes=(0, 1), norm="ortho")
    np.testing.assert_allclose(keep_band(values, band), kept, atol=1e-12)

    split = split_by_band(values, band)
    assert split.inside == pytest.approx(np.mean(inside**2))
    assert split.outside == pytest.approx(np.mean((expected - inside) ** 2))
    assert split.total == pytest.approx(np.mean(values**2))  # Parseval's theorem


@pytest.mark.parametrize(("half_periods", "inside"), [(1, 1), (15, 1), (16, 0), (63, 0)])
def test_a_grating_lies_on_one_side_of_the_nyquist_limit(half_periods, inside):
    grating = np.tile(10 * np.cos(np.pi * half_periods * np.r_[0.5:64] / 64), (8, 1))
    split = split_by_band(grating, (1, 0.25))
    assert (split.inside, split.outside) == pytest.approx((50 * inside, 50 - 50 * inside))
    np.testing.assert_allclose(keep_band(grating, (1, 0.25)), grating * inside, atol=1e-9)


@pytest.mark.parametrize(
    ("method", "inside", "outside"),
    [
        ("nearest", 43.6, 260.1),
        ("bilinear", 77.8, 147.6),
        ("bicubic", 43.0, 145.0),
        ("lanczos", 30.9, 143.0),
        ("backprojection", 13.9, 139.4),
        ("network", 8.1, 105.9),
    ],
)
def test_the_split_of_the_astronauts_error(method, inside, outside):
    pair = round_trip(data.astronaut(), 4, Conventions())
    result = pair.enlarged(method)[WHOLE]
    split = split_by_band(pair.comparison(result, 255).errors(WHOLE), (0.25, 0.25))
    assert (split.inside, split.outside) == pytest.approx((inside, outside), abs=0.06)
    assert split.total == pytest.approx(mse(pair.reference, result))


def test_the_astronauts_own_detail_outside_the_band():
    assert split_by_band(data.astronaut(), (0.25, 0.25)).outside == pytest.approx(150.8, abs=0.05)


def test_the_parts_add_up_to_the_mse_of_a_transparent_16_bit_image():
    image = np.random.default_rng(0).integers(0, 65536, (30, 41, 4), np.uint16)
    pair = round_trip(image, 2.5, Conventions(alpha=True))
    comparison = pair.comparison(pair.enlarged("bicubic"), 65535)
    split = split_by_band(comparison.errors(WHOLE), band_of(pair.small.shape, pair.shape))
    assert split.total == pytest.approx(comparison.score("mse"))
