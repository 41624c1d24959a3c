"""Resize with a true large image."""

import numpy as np
import pytest
from PIL import Image
from skimage import data

from tests.ui.running import opened, press, rows, upload, words
from tests.ui.tables import cell_number

LARGE = data.camera()[100:196, 200:328]
ON_CENTRES = np.asarray(Image.fromarray(LARGE).resize((64, 48), Image.Resampling.BICUBIC))


def with_pair(small, large, **link):
    app = upload(opened(mode="resize", methods="bilinear,bicubic", **link), small)
    return upload(app, large, "true.png", uploader=1)


def test_doubling_stays_and_is_scored_without_the_last_row_and_column():
    small = LARGE[::2, ::2]
    doubled = np.zeros((95, 127))
    doubled[::2, ::2] = small
    doubled[1::2] = (doubled[:-1:2] + doubled[2::2]) / 2
    doubled[:, 1::2] = (doubled[:, :-1:2] + doubled[:, 2::2]) / 2
    expected = np.square(np.floor(doubled + 0.5) - LARGE[:-1, :-1]).mean()
    app = with_pair(small, LARGE, size="double")
    assert cell_number(app, "Bilinear", "MSE") == pytest.approx(expected, abs=0.005)
    assert "all but the true image's last row and column" in words(app)
    assert "another grid" not in words(app)


def test_a_pair_that_fits_another_grid_says_so_and_one_click_uses_it():
    app = with_pair(ON_CENTRES, LARGE, size="double")
    said, here = words(app), cell_number(app, "Bicubic a=−0.5", "MSE")
    there = cell_number(press(app, "Use pixel centres"), "Bicubic a=−0.5", "MSE")
    assert f"MSE of {there:#.4g}, against {here:#.4g} when doubling" in said
    assert "64×48 → 128×96" in words(app) and "another grid" not in words(app)
    assert "With aligned origins" in words(with_pair(LARGE[::2, ::2], LARGE))


def test_unrelated_pictures_get_a_warning_and_no_star():
    app = with_pair(data.brick()[:48, :64], LARGE)
    assert "do not seem to show the same picture" in words(app)
    assert len(rows(app)) == 3 and "★" not in str(rows(app)) + words(app)


def test_a_true_image_of_another_size_offers_that_size():
    app = with_pair(LARGE[::4, ::4], LARGE, size="double")
    assert "is 128×96, but the result is 63×47" in words(app)
    assert cell_number(press(app, "Resize to 128×96"), "Bilinear", "MSE") > 0
