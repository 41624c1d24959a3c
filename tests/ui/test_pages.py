"""Unusual images on every page, run without a browser."""

import numpy as np
import pytest

from interp import read_image
from tests.ui.running import checked, opened, rows, upload, words


def visit_every_page(app):
    for page in ("kernels", "pixel", "lessons", "libraries"):
        assert not checked(app.switch_page(f"pages/{page}.py")).error
        assert app.sidebar.selectbox[0].value == "uploaded"


@pytest.mark.slow
@pytest.mark.parametrize("shape", [(1, 1), (1, 60000), (60000, 1), (3, 2, 4), (9, 30, 2)])
def test_odd_shapes_work_on_every_page(shape):
    app = upload(opened(), np.random.default_rng(0).integers(0, 256, shape, np.uint8))
    assert f"{shape[1]}×{shape[0]}" in words(app)
    visit_every_page(app)


@pytest.mark.parametrize(
    "name",
    [
        "10ct_32bit_128.tiff",
        "16bit.cropped.tif",
        "RGB_16__128x128.png",
        "transparent.webp",
        "iss634.gif",
    ],
)
def test_awkward_files_work_on_every_page_and_show_their_notes(reference_data, name):
    content = (reference_data / "awkward" / name).read_bytes()
    app = upload(opened(), content, name)
    assert all(note in words(app) for note in read_image(content).notes)
    assert "Lanczos a=3" in rows(app)
    visit_every_page(app)
