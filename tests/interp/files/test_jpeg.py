"""JPEGs that lack their end marker, with what phones put in its place."""

from io import BytesIO

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image

from interp.files import ImageError, read_image

from .test_reading import NOISE, encode

PHOTO = Image.fromarray(NOISE).resize((90, 70))
TRAILERS = {
    "nothing": b"",
    "camera data": b"\0\0\1\n\x0e\0\0\0Camera_Data" + bytes(40),
    "video": b"\0\0\0\x18ftypmp42" + bytes(3000) + np.random.default_rng(2).bytes(50_000),
    "false header": b"\xff\xc0\0\x11\x0c\xff\xff\xff\xff\3" + bytes(9) + b"\xff\xd9",
    "preview": encode(NOISE, "JPEG"),
}
OPTIONS = [
    {},
    {"optimize": True},
    {"restart_marker_blocks": 1},
    {"progressive": True},
    {"progressive": True, "restart_marker_rows": 1},
]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
@pytest.mark.parametrize("trailer", TRAILERS)
@pytest.mark.parametrize("end_marker", [b"", b"\xff\xd9"], ids=["unmarked", "marked"])
def test_a_whole_image_is_read_whatever_follows(options, trailer, end_marker):
    data = encode(PHOTO, "JPEG", **options)
    image = read_image(data[:-2] + end_marker + TRAILERS[trailer])
    assert_array_equal(image.pixels, Image.open(BytesIO(data)))


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_a_cut_in_the_last_bytes_is_refused_unless_no_pixel_depends_on_them(options):
    data = encode(PHOTO, "JPEG", **options)
    for lost in range(60):
        try:
            pixels = read_image(data[: -2 - lost]).pixels
        except ImageError as error:
            assert "is truncated" in str(error)
        else:
            assert_array_equal(pixels, Image.open(BytesIO(data)), lost)
