"""Resize with a true large image."""

import numpy as np
import pytest
from PIL import Image
from skimage import data

from tests.ui.running import checked, opened, press, rows, upload, words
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
    there = cell_number(press(app, "Align pixel centres, at 128×96"), "Bicubic a=−0.5", "MSE")
    assert f"MSE of {there:#.4g} instead of {here:#.4g}" in said
    assert "height" not in app.query_params  # The proportions stay locked.
    assert "64×48 → 128×96" in words(app) and "another grid" not in words(app)
    assert "with origins aligned" in words(with_pair(LARGE[::2, ::2], LARGE))


def test_the_true_image_may_come_first_and_doubling_is_offered_where_it_fits():
    app = upload(opened(mode="resize", sample="page", methods="bilinear"), LARGE, uploader=1)
    assert "64×48 → 128×96" in words(upload(app, ON_CENTRES))
    app.query_params["width"] = "127"
    assert rows(press(checked(app), "Double to 127×95"))["Bilinear"]
    assert "size" not in upload(app, LARGE).query_params


def test_unrelated_pictures_get_a_warning_and_no_star():
    app = with_pair(data.brick()[:48, :64], LARGE)
    assert "do not seem to show the same picture" in words(app)
    assert len(rows(app)) == 3 and "★" not in str(rows(app)) + words(app)


def test_a_true_image_of_another_size_offers_that_size():
    app = with_pair(LARGE[::4, ::4], LARGE, size="double")
    assert "is 128×96, but the result is 63×47" in words(app)
    assert cell_number(press(app, "Resize to 128×96"), "Bilinear", "MSE") > 0
