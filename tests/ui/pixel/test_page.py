"""The Pixel page, run without a browser."""

import pytest

from interp import resize
from interp.kernels import KERNELS
from interp.scoring.patterns import small_grid
from tests.ui.running import opened, rows


@pytest.mark.parametrize("method", KERNELS)
def test_the_pixel_page_ends_on_the_resized_value(method):
    app = opened("pixel", source="grid4", method=method, x=1, y=14, edge="keys")
    expected = resize(small_grid(), (16, 16), method, edge="keys")[14, 1]
    assert rows(app)["rounded, halves up"] == [str(expected)]
