"""The numbers on "Compare libraries" are those that its calls give in real Pillow and OpenCV."""

import io
import re

import cv2
import numpy as np
import pytest
from PIL import Image
from skimage import data

from interp.libraries import gaps
from tests.interp.files.tagged import tagged_png
from tests.ui.running import checked, opened, upload, words
from tests.ui.tables import cell

COLOUR = data.astronaut()[70:166, 160:288]
TRANSPARENT = np.dstack([COLOUR, np.where(COLOUR[..., 0] > 150, COLOUR[..., 1], 0)])
VIVID = np.dstack([COLOUR[..., 0], 255 - COLOUR[..., 1], COLOUR[::-1, :, 2]])
DEEP = COLOUR * np.uint16(256) + COLOUR[::-1]


def png(levels):
    order = [2, 1, 0, 3][: levels.shape[2]] if levels.ndim == 3 else slice(None)
    return cv2.imencode(".png", levels[..., order])[1].tobytes()


def calls_shown(app, start):
    return [block.value for block in app.main.code if block.value.startswith(start)]


def run(call, image):
    return np.asarray(eval(call, {"image": image, "Image": Image, "cv2": cv2})).astype(float)


def real_distances(app, image, opencv_call=0):
    pillow, opencv = calls_shown(app, "Image.")[0], calls_shown(app, "cv2.")[opencv_call]
    return np.abs(run(pillow, image) - run(opencv, image))


def assert_table_gives(app, distances, tolerance=0):
    largest, mean = map(float, cell(app, "Pillow", "OpenCV").split("mean"))
    assert largest == pytest.approx(distances.max(), abs=tolerance)
    assert mean == pytest.approx(distances.mean(), abs=0.006 + tolerance / 20)


@pytest.mark.parametrize("link", [{"call": "bilinear", "width": 45}, {"factor": 2.5}])
@pytest.mark.parametrize(
    ("levels", "saved"),
    [(COLOUR, png), (TRANSPARENT, png), (DEEP[..., 1].copy(), png), (VIVID, tagged_png)],
    ids=["colour", "transparent", "16-bit", "profile"],
)
def test_the_table_and_the_closest_call(levels, saved, link):
    app = upload(opened("libraries", sample="grid", **link), saved(levels))
    tolerance = 0 if levels.dtype == np.uint8 else 2  # of 65535, where a value lies halfway
    assert_table_gives(app, real_distances(app, levels), tolerance)
    assert ("profile is not applied" in words(app)) == (saved is tagged_png)

    closest = real_distances(app, levels, opencv_call=1)
    largest, mean = re.search(r"OpenCV\s+.*up to (\d+) levels?, (\S+) on", words(app)).groups()
    assert int(largest) == pytest.approx(closest.max(), abs=tolerance)
    assert float(mean) == pytest.approx(closest.mean(), abs=0.006 + tolerance / 20)


def test_a_photo_with_a_profile_as_pillow_opens_it(reference_data):
    content = (reference_data / "awkward" / "rocket.jpg").read_bytes()
    app = upload(opened("libraries", sample="grid"), content)
    assert_table_gives(app, real_distances(app, np.asarray(Image.open(io.BytesIO(content)))))


def test_16_bit_colour_keeps_its_depth_and_leaves_pillow_out():
    app = upload(opened("libraries", sample="grid", match="pillow"), tagged_png(DEEP))
    assert "Pillow cannot hold 16-bit RGB" in words(app)
    assert not calls_shown(app, "Image.")
    assert "nchw.double()" in calls_shown(app, "torch.")[0]
    assert float(cell(app, "MATLAB", "OpenCV").split("mean")[0]) > 255


def test_an_old_link_enlarges_the_whole_image():
    app = opened("libraries", sample="text", direction="enlarge", scale=2.5, call="bilinear")
    assert "448×172 → 1120×430" in words(app)
    assert_table_gives(app, real_distances(app, data.text()))


def test_a_very_large_result_names_the_part_that_was_measured(monkeypatch):
    monkeypatch.setattr(gaps, "_PART", (50, 70))
    app = opened("libraries", sample="camera", factor=8)
    part = re.search(r"`(result\[.*?\])`", words(app))[1]
    assert_table_gives(app, eval(part, {"result": real_distances(app, data.camera())}))


def test_the_page_offers_the_calls_that_do_not_alias_and_can_show_them():
    app = opened("libraries", sample="camera")
    assert "With OpenCV and PyTorch, the image is not filtered" in words(app)
    assert ["INTER_AREA" in call for call in calls_shown(app, "cv2.")] == [False, True]
    assert ["antialias=True" in call for call in calls_shown(app, "torch.")] == [False, True]

    next(menu for menu in app.sidebar.selectbox if menu.label == "Calls").select("pillow")
    (opencv,) = calls_shown(checked(app), "cv2.")
    assert "INTER_AREA" in opencv
    assert "not filtered" not in words(app)
    assert_table_gives(app, real_distances(app, data.camera()))


def test_the_exact_nearest_of_opencv_is_pillows_nearest():
    app = opened("libraries", sample="camera", call="nearest-exact", width=171)
    assert "INTER_NEAREST_EXACT" in calls_shown(app, "cv2.")[0]
    assert cell(app, "Pillow", "OpenCV") == "identical"


def test_a_size_that_is_too_large_is_refused():
    app = opened("libraries", factor=400)
    assert "204800×204800 is too large" in app.error[0].value
