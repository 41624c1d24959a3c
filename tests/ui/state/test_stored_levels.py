"""The levels that a file with a colour profile stores, from `read_image` and from an upload."""

import io
import weakref

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import interp
from tests.interp.files.tagged import tagged_png
from ui.state.decoding import as_stored, decode, is_converted
from ui.state.pictures import sample


def noise(shape, dtype=np.uint8):
    return np.random.default_rng(0).integers(0, np.iinfo(dtype).max, shape, dtype)


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("channels", [3, 4])
def test_read_image_gives_back_the_stored_levels(channels, dtype):
    levels = noise((9, 7, channels), dtype)
    image = interp.read_image(io.BytesIO(tagged_png(levels)))
    stored = image.stored()
    assert image.converted
    assert not np.array_equal(image.pixels, levels)
    assert_array_equal(stored.pixels, levels, strict=True)
    assert (stored.converted, stored.notes, stored.peak) == (False, [], np.iinfo(dtype).max)
    assert stored.stored() is stored


def test_a_picture_without_a_profile_is_its_own_stored_form():
    for picture in (sample("grid"), decode("plain.pgm", b"P2 2 1 255 0 9 ")):
        assert not is_converted(picture)
        assert as_stored(picture) is picture


@pytest.mark.parametrize("side", [8, 900])
def test_an_upload_holds_one_form_decoded_at_a_time(side):
    levels = np.tile(noise((1, side, 3)), (side, 1, 1))
    picture = decode("photo.png", content := tagged_png(levels))
    expected, converted = picture.pixels.copy(), weakref.ref(picture.pixels)
    assert is_converted(picture)
    assert picture.data.kept_bytes == len(content)

    stored = as_stored(picture)
    assert stored.digest != picture.digest
    for _ in range(2):
        assert_array_equal(stored.pixels, levels)
        assert converted() is None
        unconverted = weakref.ref(stored.pixels)
        assert_array_equal(picture.pixels, expected)
        assert unconverted() is None
        converted = weakref.ref(picture.pixels)

    unconverted = weakref.ref(stored.pixels)
    picture.data.release_pixels()
    assert unconverted() is None
