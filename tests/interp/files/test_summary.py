import base64
import io
import re

import numpy as np
import pytest
from PIL import Image

from interp import read_image

from .test_reading import encode


def test_an_image_is_summarized_with_its_notes_and_without_its_array():
    assert repr(read_image(b"P2 2 1 65535  100 4000 ")).splitlines() == [
        "<Image: 2×1, 16-bit grey, peak value 65535. Its .pixels have the shape (1, 2)>",
        "The display is windowed to show 100 as black and 4000 as white. That changes no value.",
    ]


@pytest.mark.parametrize(
    ("pixels", "size", "corner", "kind"),
    [
        (np.uint16([[4000, 100]]), (2, 1), 255, "16-bit grey"),
        (np.full((600, 900, 4), 77, np.uint8), (300, 200), (77,) * 4, "8-bit RGB with alpha"),
        (np.full((1, 3200, 3), 9, np.uint8), (320, 1), (9,) * 3, "8-bit RGB,"),
    ],
)
def test_a_notebook_shows_a_thumbnail(pixels, size, corner, kind):
    markup = read_image(encode(pixels, "PNG"))._repr_html_()
    thumbnail = Image.open(io.BytesIO(base64.b64decode(re.search('base64,(.*?)"', markup)[1])))
    assert (thumbnail.size, thumbnail.getpixel((0, 0))) == (size, corner)
    assert kind in markup
