"""Reduced views and shades."""

import numpy as np
from numpy.testing import assert_array_equal
from PIL import Image
from skimage import data

from interp.engine.rasters import WHOLE
from interp.viewing.focus import busiest_point
from interp.viewing.overviews import reduced
from interp.viewing.shades import to_bytes


def test_a_reduced_view_averages_squares_as_pillow_does():
    image = np.random.default_rng(0).integers(0, 256, (1500, 1600, 3), np.uint8)
    assert_array_equal(reduced(image, WHOLE, 4), Image.fromarray(image).reduce(4))
    assert reduced(image[:3, :9], WHOLE, 4).shape == (1, 3, 3)


def test_windowing_leaves_alpha_alone():
    pixels = np.uint16([[[100, 65535], [300, 257]]])
    assert to_bytes(pixels, (100, 300), alpha=True).tolist() == [[[0, 255], [255, 1]]]


def test_detail_in_alpha_is_detail():
    logo = np.zeros((400, 600, 4), np.uint8)
    logo[250:330, 420:500, 3] = 255
    row, column = busiest_point(logo, alpha=True)
    assert np.ptp(logo[row - 40 : row + 40, column - 40 : column + 40, 3]) == 255


def test_a_large_photo_opens_on_its_subject_and_not_on_grain():
    photo = np.random.default_rng(0).integers(90, 160, (3000, 4000), np.uint8)
    photo[1000:2000, 2000:3000] = 125
    photo[1300:1812, 2200:2712] = data.camera()
    row, column = busiest_point(photo)
    assert 1300 < row < 1812 and 2200 < column < 2712
