"""Results that were made from the stored levels of a file with a colour profile."""

import io

import cv2
import numpy as np
import pytest
from PIL import Image
from skimage import data

from interp import read_image
from interp.files.profiles import grey_profile
from interp.files.reading import applied_profile
from interp.resizing import Conventions
from interp.scoring.protocols import round_trip
from interp.scoring.stored_levels import with_profile_of_original
from tests.interp.files.tagged import tagged_png

LEVELS = data.coffee()[100:196, 200:320]


def blurred(pixels, side=5):
    return cv2.blur(pixels, (side, side))


def fitted(result, file):
    original = read_image(file)
    pair = round_trip(original.pixels, 2, Conventions())
    return with_profile_of_original(result, pair, original.pixels, applied_profile(original))


@pytest.mark.parametrize(
    "saved",
    [
        lambda pixels: pixels,
        lambda pixels: pixels.astype(np.uint16) * 257,
        lambda pixels: pixels.astype(np.float32),
        lambda pixels: pixels.astype(np.float32) / 255,
    ],
    ids=["8 bits", "16 bits", "floats to 255", "floats to 1"],
)
def test_it_is_read_as_if_it_had_kept_the_profile(saved):
    pixels, (note,) = fitted(saved(blurred(LEVELS)), tagged_png(LEVELS))
    assert np.array_equal(pixels, read_image(tagged_png(blurred(LEVELS))).pixels)
    assert "colour profile" in note


@pytest.mark.parametrize("side", [1, 5, 9])
def test_a_result_that_is_in_srgb_already_is_left_alone_however_blurred(side):
    result = blurred(read_image(tagged_png(LEVELS)).pixels, side)
    pixels, notes = fitted(result, tagged_png(LEVELS))
    assert pixels is result and notes == ()


def test_the_colour_of_transparent_pixels_does_not_hide_the_profile():
    original = np.dstack([LEVELS, np.zeros_like(LEVELS[..., 0])])
    original[:48, :, 3] = 255
    result = original.copy()
    result[48:] = 0
    pixels, _ = fitted(result, tagged_png(original))
    assert np.array_equal(pixels[:48], read_image(tagged_png(original)).pixels[:48])


@pytest.mark.parametrize("as_rgb", [False, True])
def test_a_grey_original_may_come_back_as_grey_or_as_rgb(as_rgb):
    gamma = round(2.4 * 2**16).to_bytes(4)
    profile = grey_profile().replace(gamma, round(1.6 * 2**16).to_bytes(4))
    Image.fromarray(grey := LEVELS[..., 1]).save(file := io.BytesIO(), "PNG", icc_profile=profile)
    pixels, notes = fitted(np.dstack([grey] * 3) if as_rgb else grey, file)
    assert notes and np.array_equal(pixels.squeeze(), read_image(file).pixels)
