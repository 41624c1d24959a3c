import numpy as np
import pytest
from PIL import Image

from interp.scoring.shrinking import shrink_quality

FREQUENCIES = (np.arange(6000) + 0.5) / 12000  # cycles per source pixel


def from_response(response, scale):
    power = np.outer(response[5::10], response[5::10]) ** 2
    fits = np.maximum.outer(FREQUENCIES[5::10], FREQUENCIES[5::10]) < 0.5 / scale
    return np.sqrt([power[fits].mean(), power[~fits].mean()])


def mean_of(count):
    return np.sinc(count * FREQUENCIES) / np.sinc(FREQUENCIES)


def cosine(distance):
    return np.cos(2 * np.pi * FREQUENCIES * distance)


@pytest.mark.parametrize(
    ("method", "scale", "options", "response"),
    [
        ("box", 4, {}, mean_of(4)),
        ("bilinear", 3, {}, mean_of(3) ** 2),
        ("bilinear", 4, {"grid": "origin"}, mean_of(4) ** 2),
        ("bilinear", 4, {"antialias": False}, cosine(0.5)),
        ("bicubic", 2, {"antialias": False}, (9 * cosine(0.5) - cosine(1.5)) / 8),
        ("lanczos", 3, {"antialias": False}, cosine(0)),
        ("nearest", 2.5, {}, cosine(0)),
    ],
)
def test_the_shares_follow_the_known_frequency_response(method, scale, options, response):
    quality = shrink_quality(method, scale, **options)
    expected = from_response(response, scale)
    assert (quality.detail, quality.aliasing) == pytest.approx(expected, abs=0.002)


@pytest.mark.parametrize("method", ["bicubic", "lanczos"])
def test_a_whole_zone_plate_shrunk_by_pillow_shows_the_same(method):
    y, x = np.indices((1000, 1000)) - 499.5
    plate = Image.fromarray(np.cos(np.pi * (x**2 + y**2) / 1000).astype(np.float32))
    small = np.array(plate.resize((400, 400), Image.Resampling[method.upper()]))
    fits = np.pad(np.ones((160, 160), bool), 120)
    measured = [np.sqrt(2 * np.mean(small[part] ** 2)) for part in (fits, ~fits)]
    quality = shrink_quality(method, 2.5)
    assert (quality.detail, quality.aliasing) == pytest.approx(measured, abs=0.005)


def test_at_the_same_size_nothing_is_lost_and_nothing_can_alias():
    quality = shrink_quality("bicubic", 1)
    assert (quality.detail, quality.aliasing) == pytest.approx((1, 0))
