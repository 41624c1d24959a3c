import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from interp import resize
from interp.edges import EDGES
from interp.grids import GRIDS


def noise(*shape):
    return np.random.default_rng(0).random(shape)


@pytest.mark.slow
@settings(max_examples=40)
@given(
    height=st.integers(1, 130),
    width=st.integers(1, 8),
    scale=st.floats(1.5, 6),
    grid=st.sampled_from(GRIDS),
    edge=st.sampled_from(EDGES),
)
def test_shrinking_the_result_gives_the_small_image_back(height, width, scale, grid, edge):
    small, options = noise(height, width), {"grid": grid, "edge": edge}
    large = resize(small, scale=scale, method="backprojection", **options)
    # Off the centers grid, a border sample can count for so little that it converges slowly.
    tolerance = 1e-6 if grid == "centers" else 2e-3
    np.testing.assert_allclose(resize(large, small.shape, **options), small, atol=tolerance)


@pytest.mark.parametrize("shape", [(120, 40), (153, 47)])
def test_it_is_where_the_plain_iteration_ends(shape):
    small = noise(60, 20)
    guess = np.zeros(shape)
    for _ in range(70):
        guess += resize(small - resize(guess, small.shape), shape, "spline")
    np.testing.assert_allclose(resize(small, shape, "backprojection"), guess, atol=1e-6)


@pytest.mark.parametrize("length", [201, 202, 205, 220])
def test_noise_stays_bounded_near_the_same_size(length):
    assert np.abs(resize(noise(3, 200) - 0.5, (3, length), "backprojection")).max() < 2


@pytest.mark.slow
@pytest.mark.parametrize(("scale", "least"), [(2, 35.2), (3, 31.4), (4, 29.35)])
def test_set5(paper_psnr, scale, least):
    assert paper_psnr("backprojection", scale) >= least
