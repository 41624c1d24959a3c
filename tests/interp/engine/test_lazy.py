import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import interp
from benchmarks.resize import extra_megabytes
from interp import resize
from interp.resizing import Conventions
from tests.interp.examples import edges, methods, noise, sides
from tests.references.loop_resize import loop_resize


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("edge", ["symmetric", "wrap", "keys"])
@pytest.mark.parametrize(
    ("source", "shape"),
    [
        ((100, 100, 3), (127, 127)),
        ((130, 700, 3), (301, 1900)),
        ((700, 1700, 3), (97, 433)),
        ((900, 40), (33, 4500)),
    ],
)
def test_integers_are_rounded_once_across_many_tiles(source, shape, edge, dtype):
    image = noise(source, dtype)
    exact = loop_resize(image, shape, "bicubic", edge=edge).clip(0, np.iinfo(dtype).max)
    result = resize(image, shape, edge=edge)
    assert result.dtype == dtype
    assert np.abs(result - exact).max() < 0.5003


@pytest.mark.parametrize("pixel", [(), (2,), (3,), (4,)])
@pytest.mark.parametrize("dtype", ["u1", ">u2", "f8"])
def test_nearest_copies_the_right_pixels_at_every_factor(dtype, pixel):
    image = noise((5, 120, *pixel), np.dtype(dtype))
    for width in range(1, 500):
        columns = (2 * np.arange(width) + 1) * 120 // (2 * width)
        assert_array_equal(resize(image, (3, width), "nearest"), image[::2, columns])


@pytest.mark.parametrize(
    ("source", "shape"),
    [
        ((1000, 1000), (1270, 1270)),
        ((700, 900), (2100, 3600)),
        ((2000, 1600), (500, 1599)),
        ((3, 40000), (2, 50001)),
        ((50001, 2), (40000, 3)),
    ],
)
def test_nearest_across_many_strips(source, shape):
    image = noise((*source, 3), np.uint8)
    indices = ((2 * np.arange(m) + 1) * n // (2 * m) for n, m in zip(source, shape, strict=True))
    assert_array_equal(resize(image, shape, "nearest"), image[np.ix_(*indices)])


@given(st.data(), methods, edges, st.booleans())
def test_a_window_equals_that_part_of_the_whole(data, method, edge, alpha):
    image = noise((90, 500, 4), np.uint8)
    shape = data.draw(st.sampled_from([(200, 1300), (41, 333)]))
    top, left = (data.draw(st.integers(0, side - 1)) for side in shape)
    window = slice(top, top + data.draw(sides)), slice(left, left + 30 * data.draw(sides))
    lazy = Conventions(edge=edge, alpha=alpha).resized(image, shape, method, image.dtype)
    assert_array_equal(lazy[window], resize(image, shape, method, edge=edge, alpha=alpha)[window])


def test_a_strong_shrink_that_reads_its_source_in_parts():
    image = noise((2000, 1500))
    assert_allclose(
        resize(image, (5, 7), "lanczos"), loop_resize(image, (5, 7), "lanczos"), atol=1e-9
    )


@pytest.mark.parametrize("edge", ["symmetric", "wrap"])
@pytest.mark.parametrize("shape", [(51, 23), (17, 90)])
def test_cutting_the_work_smaller_changes_nothing(shape, edge, monkeypatch):
    monkeypatch.setattr("interp.engine.tiling.MOST_BYTES", 8000)
    monkeypatch.setattr("interp.engine.tiling.MOST_WEIGHTS", 400)
    monkeypatch.setattr("interp.engine.bands.COPIED_SAMPLES", 1)
    image = noise((40, 70, 3))
    expected = loop_resize(image, shape, "lanczos", edge=edge)
    assert_allclose(resize(image, shape, "lanczos", edge=edge), expected, atol=1e-9)


@pytest.mark.parametrize(
    ("source", "shape", "method"),
    [
        ((100, 6000, 3), (110, 60), "spline"),
        ((60000, 1, 3), (50, 1), "spline"),
        ((800, 1200, 3), (200, 300), interp.Lanczos(100)),
        ((1, 1, 3), (1, 3_000_000), "nearest"),
        ((50, 50, 5), (4500, 4500), "bilinear"),
    ],
)
def test_awkward_jobs_need_at_most_64_mb_extra(source, shape, method):
    image = np.zeros(source, np.uint8)
    assert extra_megabytes(lambda: resize(image, shape, method)) <= 64


def test_long_strips():
    ramp = np.linspace(0, 1, 60000)[None]
    assert resize(ramp, (1, 1), "lanczos")[0, 0] == pytest.approx(0.5)
    longer = resize(ramp.T, (119999, 2), "bilinear", grid="corners")
    assert_allclose(longer[:, 1], np.linspace(0, 1, 119999), atol=1e-12)
