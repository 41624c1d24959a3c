"""Resize: its size, the method and the format that suit an image, and what it saves."""

import csv
import io
import zipfile

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image
from skimage import data

from tests.ui.running import checked, give_results, opened, press, rows, upload, words
from ui.compare import downloads, resize_bar
from ui.compare.files import zipped
from ui.compare.scores import scores_csv

PHOTO = data.astronaut()[40:160, 140:300]
MASK = np.uint8([[0, 1], [2, 4]]).repeat(15, axis=0).repeat(21, axis=1)


def file_of(pixels, kind="PNG", **options):
    picture = pixels if isinstance(pixels, Image.Image) else Image.fromarray(pixels)
    picture.save(file := io.BytesIO(), kind, **options)
    return file.getvalue()


def labelled(elements, label):
    return next(each for each in elements if each.label == label)


def typed(app, label, value):
    labelled(app.number_input, label).set_value(value)
    return checked(app)


def chose(app, label, value):
    labelled(app.selectbox, label).set_value(value)
    return checked(app)


def boxes(app):
    return [labelled(app.number_input, label).value for label in ("Factor", "Width", "Height")]


@pytest.fixture
def button(monkeypatch):
    """The label, the file name and the opened image of the last blue download button."""
    offers = []
    monkeypatch.setattr(resize_bar, "download_button", lambda *offer, **_: offers.append(offer))

    def pressed():
        label, make, name = offers[-1]
        return label, name, Image.open(io.BytesIO(make()))

    return pressed


@pytest.fixture
def stages(monkeypatch):
    monkeypatch.setattr(downloads, "show_downloads", (seen := []).append)
    return seen


def test_each_box_sets_the_others_until_the_proportions_are_unlocked():
    app = opened(mode="resize", sample="coffee", methods="nearest")
    assert boxes(app) == [1, 600, 400]
    assert boxes(typed(app, "Factor", 0.7)) == [0.7, 420, 280]
    assert boxes(typed(app, "Factor", 1.3)) == [1.3, 780, 520]
    assert boxes(typed(app, "Height", 224)) == [0.56, 336, 224]
    assert "stretched" not in words(app) and "width" not in app.query_params
    labelled(app.checkbox, "Keep proportions").uncheck()
    assert boxes(typed(checked(app), "Width", 224)) == [None, 224, 224]
    assert "stretched 0.373× across but 0.56× down" in words(app)
    labelled(app.checkbox, "Keep proportions").check()
    assert boxes(checked(app))[1:] == [224, 149] and "stretched" not in words(app)


@pytest.mark.parametrize(
    ("link", "size"),
    [
        ({"mode": "resize", "factor": 0.01}, "4×2"),
        ({"mode": "resize", "width": 1}, "1×1"),
        ({"mode": "resize", "height": 86}, "224×86"),
        ({"mode": "resize", "width": 500, "height": 20}, "500×20"),
        ({"mode": "enlarge", "width": 50}, "1792×688"),
        ({"mode": "enlarge", "size": "exact", "width": 50, "scale": 2}, "50×1024"),
        ({"mode": "enlarge", "size": "double", "scale": 3}, "895×343"),
        ({"mode": "shrink", "size": "double"}, "112×43"),
        ({"mode": "shrink", "scale": 3.584}, "125×48"),
        ({"mode": "shrink", "scale": 7.168}, "63×24"),  # 448 / 7.168 is 62.5.
    ],
)
def test_a_link_sets_the_size_and_the_link_that_it_becomes_does_too(link, size):
    app = opened(sample="text", methods="nearest", **link)
    assert f"448×172 → {size}," in words(app) and app.query_params["mode"] == "resize"
    assert f"448×172 → {size}," in words(opened(**app.query_params))


def test_old_links_to_other_pages_keep_their_meaning():
    assert opened("lessons", lesson="aliasing", factor=5).query_params["aliasing_factor"] == "5"
    assert "mode" not in opened("kernels", view="step", mode="shrink", scale=3).query_params


def test_a_suggested_size_is_for_one_image_and_a_typed_one_stays():
    app = press(upload(opened(methods="lanczos"), PHOTO), "Just resize it")
    assert "160×120 → 640×480" in words(app)
    wide = np.tile(PHOTO[:20], (1, 24, 1))
    assert "3840×20 → 1920×10" in words(upload(app, wide))
    assert "160×120 → 96×72" in words(upload(typed(app, "Width", 96), PHOTO))
    app = press(press(upload(opened(methods="lanczos"), PHOTO), "Just resize it"), "Remove")
    assert dict(app.query_params) == {"methods": "lanczos"}


def test_a_suggested_size_fits_the_limit(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_MAX_OUTPUT_MEGAPIXELS", "0.1")
    app = press(upload(opened(methods="lanczos"), PHOTO), "Just resize it")
    assert "160×120 → 320×240" in words(app)


def test_a_jpeg_is_saved_as_a_jpeg_unless_another_format_is_chosen(button):
    app = upload(opened(mode="resize", width=80), file_of(PHOTO, "JPEG"), "me.jpg")
    label, name, saved = button()
    assert (label, name) == ("Download 80×60, Lanczos", "me_shrunk_80x60_lanczos_a=3.jpg")
    expected = np.asarray(Image.fromarray(PHOTO).resize((80, 60), Image.Resampling.LANCZOS), int)
    assert saved.format == "JPEG" and np.abs(np.asarray(saved) - expected).mean() < 4
    for name in ("webp", "png"):
        chose(app, "Format", name)
        assert button()[2].format == name.upper()


def test_a_small_clean_picture_gets_the_network_only_at_the_scales_that_it_learnt(button):
    app = upload(opened(mode="resize", factor=2, show="result"), PHOTO[:60, 40:100])
    assert button()[0] == "Download 120×120, Network" and "Network suits" in words(app)
    assert not typed(app, "Factor", 8).warning and button()[0].endswith("Lanczos")
    upload(typed(app, "Factor", 2), file_of(PHOTO[:60, 40:100], "JPEG"))
    assert button()[0].endswith("Lanczos")


def test_a_caveat_is_shown_only_with_its_method():
    link = {"mode": "resize", "sample": "grid", "factor": 8, "methods": "lanczos,network"}
    assert "The network learnt" in words(opened(**link))
    assert "The network learnt" not in words(opened(**link, show="result"))
    assert "The network learnt" in words(opened(**link, show="result", result="network"))


def test_a_mask_gets_nearest_and_a_warning_for_whatever_invents_labels(button):
    app = upload(opened(mode="resize", factor=0.5), MASK)
    label, _, saved = button()
    assert label == "Download 21×15, Nearest" and not app.warning
    assert_array_equal(saved, MASK[1::2, 1::2])
    assert "viewer brightens" in words(app) and "★" not in str(rows(app))
    chose(app, "Format", "webp")
    assert_array_equal(button()[2].convert("L"), MASK[1::2, 1::2])
    assert "JPEG invents values" in words(chose(app, "Format", "jpeg"))
    chose(chose(app, "Format", "png"), "Method to download", "lanczos")
    assert "Lanczos invents values, such as 3. This image has only 0, 1, 2 and 4." in words(app)
    assert 3 in np.asarray(button()[2])
    assert not press(app, "Use Nearest").warning and button()[0].endswith("Nearest")


def test_what_was_picked_for_a_photo_is_not_used_for_a_mask(button):
    app = upload(opened(mode="resize", factor=0.5), PHOTO)
    upload(chose(chose(app, "Format", "jpeg"), "Method to download", "bicubic"), MASK, "mask.png")
    assert button()[1] == "mask_shrunk_x0.5_nearest.png" and "result" not in app.query_params
    assert "set for the previous image" in words(app)
    assert "previous image" not in words(typed(app, "Width", 20))


@pytest.mark.parametrize("kind", ["PNG", "GIF"])
def test_nearest_keeps_a_palette_and_its_indices(kind, button):
    palette = [0, 0, 0, 128, 0, 0, 128, 0, 0, 9, 9, 9, 0, 0, 255]  # Two labels look the same.
    picture = Image.fromarray(MASK)
    picture.putpalette(palette)
    upload(
        opened(mode="resize", factor=0.5), file_of(picture, kind, transparency=4, optimize=False)
    )
    saved = button()[2]
    assert (saved.mode, saved.getpalette()[:15], saved.info["transparency"]) == ("P", palette, 4)
    assert_array_equal(saved, MASK[1::2, 1::2])


def test_an_own_result_can_be_added_when_shrinking(stages):
    app = upload(opened(mode="resize", factor=0.7, methods="bilinear"), PHOTO)
    own = np.asarray(Image.fromarray(PHOTO).resize((112, 84), Image.Resampling.BILINEAR))
    give_results(app, mine=own, again=own, swapped=own[..., ::-1])
    assert rows(app)["mine.png"] == ["–", "–"] and "are swapped" in words(app)
    assert "mine.png `: No shift or swap" in words(app)
    assert len({entry.pane.id for entry in stages[-1].entries}) == 4


def test_without_an_original_there_are_heatmaps_only_on_request(stages):
    for show in ("overview", "differences"):
        opened(mode="resize", sample="grid", factor=2, show=show)
    assert [len(stage.heatmaps) for stage in stages] == [0, 3]


@pytest.mark.parametrize("link", [{}, {"mode": "resize", "factor": 0.5}])
def test_a_quiz_keeps_its_scores_out_of_the_csv_and_the_zip(link, stages):
    opened(sample="pixelart", methods="bilinear", quiz=1, **link)
    archive = zipfile.ZipFile(io.BytesIO(zipped(stages[0], "")))
    (name,) = (each for each in archive.namelist() if each.endswith("csv"))
    for content in (scores_csv(stages[0]), archive.read(name)):
        (row,) = csv.DictReader(content.decode("utf-8-sig").splitlines())
        assert not any(map(row.get, ("mse", "psnr_db", "ssim", "detail", "aliasing")))
        assert row["method"] == "bilinear"


def test_an_upload_gets_a_gain_that_suits_its_errors_until_the_user_sets_one(stages):
    def top_of_scale():
        (top,) = {pane.levels[1] for pane in stages[-1].heatmaps.values()}
        return top

    app = opened(methods="nearest,bicubic")
    assert top_of_scale() == 64
    upload(app, PHOTO // 16)  # Its errors are a sixteenth of the astronaut's.
    assert top_of_scale() == 4
    app.query_params.update(a="-3", methods="bicubic")
    checked(app)
    assert top_of_scale() == 4
    app.query_params["gain"] = "4"
    checked(app)
    assert top_of_scale() == 64


def test_the_code_offers_the_closest_call_of_each_library():
    app = opened(mode="resize", sample="pixelart", factor=2)
    assert "pip install ." in app.code[0].value and "PyPI" in words(app)
    app.session_state["code"] = True
    (call,) = (each.value for each in checked(app).code if "PIL" in each.value)
    exec(call, names := {"image": PHOTO[:24, :24]})
    assert_array_equal(names["result"], PHOTO[:24, :24].repeat(2, axis=0).repeat(2, axis=1))


def test_a_link_with_both_sides_keeps_the_methods_that_only_enlarge():
    app = opened(mode="enlarge", size="exact", width=224, height=224, methods="lanczos,network")
    assert "Network only enlarges, so this result is plain bicubic." in words(app)
    assert "only kernels shrink" in words(opened(mode="shrink", methods="lanczos,network"))
