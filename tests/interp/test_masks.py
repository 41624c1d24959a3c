"""Telling masks and pixel art from other images."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from PIL import Image, ImageDraw
from skimage import data

from interp import resize
from interp.masks import invented_values, labels_of
from interp.scoring.patterns import pixel_art, slanted_edge, small_grid, zone_plate


def smooth_disc():
    picture = Image.new("L", (1600, 1600))
    ImageDraw.Draw(picture).ellipse((200, 200, 1400, 1400), 255)
    return np.asarray(picture.reduce(8))


def test_masks_and_pixel_art_are_recognized():
    instances = np.arange(400, dtype=np.uint16).reshape(20, 20).repeat(15, 0).repeat(15, 1)
    assert labels_of(instances).ravel().tolist() == list(range(400))
    assert len(labels_of(pixel_art())) == len(Image.fromarray(pixel_art()).getcolors())


@pytest.mark.parametrize(
    "make",
    [
        data.camera,
        data.astronaut,
        data.page,
        data.text,
        zone_plate,
        slanted_edge,
        small_grid,
        smooth_disc,
    ],
)
def test_photos_and_smooth_drawings_are_not(make):
    assert labels_of(make()) is None


def test_a_label_in_a_single_pixel_is_found():
    mask = np.zeros((1000, 40), np.uint8)
    mask[501, 7] = 9
    assert labels_of(mask).tolist() == [[0], [9]]


@settings(max_examples=25, derandomize=True, deadline=None)
@given(arrays(np.uint8, (8, 9), elements=st.sampled_from([0, 3, 200])), st.integers(2, 20))
def test_the_invented_values_are_those_that_the_source_lacks(mask, side):
    result = resize(mask, (side, side), "lanczos")
    new = invented_values(result, np.unique(mask)[:, None])
    assert new.ravel().tolist() == sorted({*result.flat} - {*mask.flat})
