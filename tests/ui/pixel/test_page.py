"""The Pixel page, run without a browser."""

import pytest

from interp import resize
from interp.kernels import KERNELS
from interp.scoring.patterns import small_grid
from tests.ui.running import opened, rows, words


@pytest.mark.parametrize("method", KERNELS)
def test_the_pixel_page_ends_on_the_resized_value(method):
    app = opened("pixel", source="grid4", method=method, x=1, y=14, edge="keys")
    expected = resize(small_grid(), (16, 16), method, edge="keys")[14, 1]
    assert rows(app)["rounded, halves up"] == [str(expected)]


def test_the_code_prints_the_pixel_that_the_page_works_out(capsys):
    app = opened("pixel", method="lanczos", edge="reflect", grid="corners", x=1, channel="green")
    exec(app.code[0].value, {})
    assert [capsys.readouterr().out.strip()] == rows(app)["rounded, halves up"]


def test_an_upscaler_gives_way_to_bicubic():
    assert "Network is not one kernel" in words(opened("pixel", method="network"))


def test_a_column_of_sums_has_one_format():
    table = rows(opened("pixel"))
    for column in (0, 2):
        assert len({len(table[f"row {row}"][column].partition(".")[2]) for row in range(4)}) == 1
