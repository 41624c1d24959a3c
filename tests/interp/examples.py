"""Images and settings to test with."""

import numpy as np
from hypothesis import strategies as st

from interp.edges import EDGES
from interp.grids import GRIDS
from interp.kernels import KERNELS

DTYPES = [np.dtype(code) for code in "?bBhHiIqQefd"]  # bool, every integer and every float
sides = st.integers(1, 24)
shapes = st.tuples(sides, sides)
methods, grids, edges = (st.sampled_from(list(names)) for names in (KERNELS, GRIDS, EDGES))


def noise(shape, dtype=float, seed=0):
    values = np.random.default_rng(seed).random(shape)
    return (values * (np.iinfo(dtype).max if np.dtype(dtype).kind == "u" else 1)).astype(dtype)
