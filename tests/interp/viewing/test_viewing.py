"""Reduced views and shades."""

import numpy as np
from numpy.testing import assert_array_equal
from PIL import Image

from interp.engine.rasters import WHOLE
from interp.viewing.overviews import reduced
from interp.viewing.shades import to_bytes


def test_a_reduced_view_averages_squares_as_pillow_does():
    image = np.random.default_rng(0).integers(0, 256, (1500, 1600, 3), np.uint8)
    assert_array_equal(reduced(image, WHOLE, 4), Image.fromarray(image).reduce(4))
    assert reduced(image[:3, :9], WHOLE, 4).shape == (1, 3, 3)


def test_windowing_leaves_alpha_alone():
    pixels = np.uint16([[[100, 65535], [300, 257]]])
    assert to_bytes(pixels, (100, 300), alpha=True).tolist() == [[[0, 255], [255, 1]]]
