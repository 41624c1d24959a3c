"""What Compare does with a user's file, and which file it offers to save."""

import io

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import ExifTags, Image

from interp.files.writing import png_bytes
from tests.ui.running import checked, give_results, opened, press, upload, uploader_of, words
from ui.compare.colour_bar import HeatmapWithBar, colour_bar
from ui.state.panes import Pane

NOISE = np.random.default_rng(0).integers(0, 256, (48, 64, 3), np.uint8)


def menu(app, label):
    return next(each for each in app.selectbox if each.label == label)


def held(app, slot):
    return [picture.name for picture in app.session_state["uploads"][slot].held.values()]


def test_orientation_is_a_detail_and_a_dropped_page_is_a_notice():
    exif, picture = Image.Exif(), Image.fromarray(NOISE)
    exif[ExifTags.Base.Orientation] = 6
    picture.save(turned := io.BytesIO(), "JPEG", exif=exif)
    app = upload(opened(methods="nearest"), turned.getvalue())
    assert not app.info
    assert any("turned 90° clockwise" in caption.value for caption in app.caption)
    picture.save(pages := io.BytesIO(), "TIFF", save_all=True, append_images=[picture])
    assert "Only the first was read" in upload(app, pages.getvalue()).info[0].value


def test_the_file_to_save_is_the_best_method_until_the_user_chooses_another():
    app = opened(methods="nearest,bilinear")
    assert menu(app, "Result or heatmap").value == "Bilinear"
    app.query_params["methods"] = "nearest,bilinear,lanczos"
    assert menu(checked(app), "Result or heatmap").value == "Lanczos"
    menu(app, "Result or heatmap").set_value("Nearest")
    checked(app).query_params["methods"] = "nearest,bicubic"
    assert menu(checked(app), "Result or heatmap").value == "Nearest"


def test_uploads_are_set_aside_for_benchmark_rows_and_come_back_with_their_settings():
    app = upload(opened(methods="nearest", scale=2), NOISE, "photo.tif")
    give_results(app, result=NOISE)
    for name in ("a.png", "b.png"):
        app.query_params["scales"] = "3"
        checked(app.switch_page("pages/benchmark.py"))
        image = png_bytes(NOISE[: ord(name[0]) - 60])
        uploader_of(app, "originals").set_value([(name, image, "image/png")])
        checked(app).session_state["batch_open"] = name, 3
        checked(app).switch_page("app.py")
        assert (held(app, "image"), held(app, "results")) == ([name], [])
    assert words(app).count("still here") == 1
    press(app, "Go back to them")
    assert (held(app, "image"), held(app, "results")) == (["photo.tif"], ["result.png"])
    assert app.query_params["scale"] == "2"
    assert "still here" not in words(app) and "no longer belong" not in words(app)


@pytest.mark.parametrize("shape", [(30, 50), (2100, 500)], ids=["narrow", "in two bands"])
def test_a_saved_heatmap_has_its_colours_at_the_top_left_and_the_bar_below(shape):
    values = np.random.default_rng(0).integers(0, 256, shape, np.uint8)
    palette = np.random.default_rng(1).integers(0, 255, (256, 3), np.uint8)
    pane = Pane("", "", values, palette=palette)
    bar = colour_bar(pane)
    expected = Image.new("RGB", (max(shape[1], 424), shape[0] + 84), "white")
    expected.paste(Image.fromarray(palette[values]))
    expected.paste(Image.fromarray(bar), (0, shape[0]))
    assert_array_equal(Image.open(io.BytesIO(png_bytes(HeatmapWithBar(pane, bar)))), expected)
    assert_array_equal(bar[40, [12, 411]], palette[[0, 255]])
