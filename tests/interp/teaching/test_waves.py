"""Each claim of the lessons on sampling and on stripes."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from skimage import data

from interp import mse, resize
from interp.spectra.bands import split_by_band
from interp.spectra.power import power_spectrum, spectrum_picture, stripes
from interp.teaching.best_kernels import BEST
from interp.teaching.waves import (
    broadest_stripes,
    errors_by_band,
    pattern_count,
    slowest_fit,
    wave,
    with_rings,
)
from interp.viewing.shades import brightness
from tests.interp.examples import noise

FACE = data.astronaut()[:240, 104:344]


@pytest.mark.parametrize("frequency", np.arange(1, 21) / 20)
def test_the_slowest_fit_is_the_first_wave_with_the_same_samples(frequency):
    x, candidates = np.arange(21), np.arange(101) / 100
    first = next(f for f in candidates if np.allclose(wave(f, x), wave(frequency, x)))
    assert slowest_fit(frequency) == pytest.approx(first)
    assert (first < frequency) == (frequency > 0.5)


def test_a_good_kernel_draws_the_slowest_wave_that_fits():
    drawn = resize(wave(0.9, np.arange(41))[None], (1, 401), "lanczos", grid="corners")[0]
    assert_allclose(drawn[50:-50], wave(0.1, np.arange(401) / 10)[50:-50], atol=1.5)


@pytest.mark.parametrize("shape", [(6, 6), (5, 8), (7, 3)])
def test_all_patterns_give_the_image_and_each_is_finer_than_the_last(shape):
    image = noise(shape, np.float64)
    sums = [broadest_stripes(image, count) for count in range(1, pattern_count(shape) + 1)]
    assert_allclose(sums[-1].total, image, atol=1e-12)
    assert_allclose(sums[3].total, image.mean() + sum(each.last for each in sums[:4]))
    assert (np.diff([np.hypot(*each.frequency) for each in sums]) > -1e-12).all()


def test_the_rings_lie_around_the_points_of_the_last_pattern():
    found = broadest_stripes(brightness(FACE), 1000)
    spectrum = spectrum_picture(128 + found.last / found.last.max())
    ringed = with_rings(spectrum, found.frequency, (0, 190, 255))
    ring = np.argwhere(ringed[..., 0] != ringed[..., 2])
    lower = ring[ring @ np.array(found.frequency) > 120 * sum(found.frequency)]
    assert spectrum[tuple(lower.mean(axis=0).round().astype(int))] == spectrum.max()
    assert len(ring) == 2 * len(lower)


def test_nearest_copies_stripes_outside_the_band_and_lanczos_nearly_does_not():
    small = stripes((60, 60), 0, 0.2)  # Enlarged 4×, this is 0.05, with a copy at 0.25 − 0.05.
    nearest, lanczos = (
        power_spectrum(resize(small, scale=4, method=name))[120] for name in ("nearest", "lanczos")
    )
    assert nearest[120 + 48] > 0.05 * nearest[120 + 12] > 100 * lanczos[120 + 48]


@pytest.mark.parametrize("scale", [2, 8])
def test_a_better_kernel_removes_the_error_inside_but_not_the_lost_detail(scale):
    errors, lost = errors_by_band(FACE, scale), split_by_band(FACE, (1 / scale,) * 2).outside
    nearest, bicubic, lanczos, best = map(errors.get, ("nearest", "bicubic", "lanczos", BEST))
    restored = resize(resize(FACE, scale=1 / scale), scale=scale)
    assert bicubic.total == pytest.approx(mse(FACE, restored))
    assert best.inside < lanczos.inside / 2 < bicubic.inside / 2
    assert nearest.outside > 1.5 * lost
    assert [each.outside for each in (bicubic, lanczos, best)] == pytest.approx([lost] * 3, rel=0.1)
    assert all(lost > each.total / 2 for each in (bicubic, lanczos, best))
    assert nearest.total - bicubic.total > 2 * (bicubic.total - best.total)
