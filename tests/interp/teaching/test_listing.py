"""The plain program, run as a student would run it."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from interp.edges import EDGES
from interp.engine.rasters import WHOLE, with_channels
from interp.grids import GRIDS
from interp.kernels import KERNELS, Cubic
from interp.resizing import Conventions
from interp.teaching.listing import listing


def assert_equal_results(image, shape, kernel, conventions, channel=0):
    resized, names = conventions.resized(image, shape, kernel, image.dtype), {"print": len}
    exec(listing(resized, channel, 0, 0).replace("print(result[0, 0])", ""), names)
    assert_allclose(names["result"], with_channels(resized[WHOLE])[..., channel], 1e-5, 1e-5)


@pytest.mark.parametrize("name", KERNELS)
@pytest.mark.parametrize("edge", EDGES)
def test_every_kernel_and_edge_rule(name, edge):
    image = np.random.default_rng(0).random((3, 4))
    assert_equal_results(image, (4, 6), KERNELS[name](), Conventions(edge=edge))


@given(
    st.sampled_from(["nearest", "floor", "box", "bilinear", Cubic(-1.3), "lanczos"]),
    st.builds(Conventions, *map(st.sampled_from, (GRIDS, EDGES)), st.booleans(), st.booleans()),
    st.tuples(st.integers(1, 5), st.integers(1, 5), st.integers(0, 6), st.integers(0, 6)),
    st.sampled_from([np.uint8, np.uint16]),
    st.integers(0, 1),
)
def test_any_grid_size_and_encoding_to_the_level(kernel, conventions, sizes, dtype, channel):
    height, width, more_down, more_across = sizes
    image = np.random.default_rng(sizes).integers(0, 256, (height, width, 2)).astype(dtype)
    shape = height + more_down, width + more_across
    assert_equal_results(image, shape, kernel, conventions, channel)


def test_it_is_short_and_needs_only_numpy():
    image = np.uint8([[40, 200], [160, 0]])
    code = listing(Conventions().resized(image, (8, 8), "bicubic", image.dtype), 0, 3, 3)
    algorithm = [line for line in code.partition("image = ")[0].splitlines() if line]
    assert len(algorithm) <= 25
    assert [line for line in algorithm if "import" in line] == ["import numpy as np"]
