"""Correct code whose result was saved badly is told how to save it, and is blamed for nothing."""

import io
import json

import numpy as np
import pytest
from PIL import Image, ImageOps
from plotly import colors
from skimage import color, data

import interp
from interp.diagnosis.reporting.report import SAVING_CODE
from interp.diagnosis.sources import noise_image

pytestmark = pytest.mark.slow

PHOTO, SHAPE = data.coffee()[150:190, 200:252], (92, 120)
GREY = np.asarray(Image.fromarray(PHOTO).convert("L"))
METHOD = "bicubic, a = -0.75, corners aligned"


def resized(image):
    values = interp.resize(image / 1, SHAPE, interp.Cubic(-0.75), grid="corners", edge="edge")
    return np.uint8(values.round().clip(0, 255))


def imsaved(grey, table):
    """As matplotlib does: stretch the levels over the table, look them up, and add alpha."""
    share = (grey - grey.min()) / np.ptp(grey)
    colours = np.uint8(table * 255)[np.minimum(share * 256, 255).astype(int)]
    return np.dstack([colours, np.full_like(grey, 255)])


def as_figure(image):
    plotted = Image.fromarray(image).resize((171, 131), Image.Resampling.NEAREST)
    return np.asarray(ImageOps.expand(plotted, 5, "white").convert("RGBA"))


def as_jpeg(image, quality):
    Image.fromarray(image).save(file := io.BytesIO(), "JPEG", quality=quality)
    return np.asarray(Image.open(file))


def colour_map(name):
    return np.array(colors.sample_colorscale(name, 256, colortype="tuple"))


@pytest.mark.parametrize(
    ("source", "result", "words"),
    [
        (GREY, np.dstack([resized(GREY)] * 3), "stored as RGB"),
        (PHOTO, np.dstack([resized(GREY)] * 3), "stored as RGB"),
        (PHOTO, resized(GREY), "as Pillow and OpenCV do"),
        (PHOTO, resized(color.rgb2gray(PHOTO) * 255), "rgb2gray"),
        (PHOTO, resized(PHOTO.mean(axis=2)), "the mean of the three"),
        (PHOTO, resized(PHOTO).repeat(2, 0).repeat(2, 1), "screenshot at 2×"),
        (PHOTO, resized(PHOTO).repeat(3, 0).repeat(3, 1), "screenshot at 3×"),
    ],
)
def test_what_loses_nothing_is_undone_and_the_resizer_is_explained(source, result, words):
    found = interp.diagnose(source, result)
    assert (found.explained, found.mistakes) == (True, ()), found.report
    assert METHOD in found.structured_report.headline
    assert words in found.report
    assert found.predicted.shape == result.shape
    assert np.abs(found.predicted.astype(int) - result).max() <= 1


@pytest.mark.parametrize(
    ("source", "result", "words"),
    [
        (GREY, imsaved(resized(GREY), np.linspace([0] * 3, [1] * 3, 256)), "stretches"),
        (GREY, imsaved(resized(GREY), colour_map("Viridis")), "colour map"),
        (PHOTO, imsaved(resized(GREY), colour_map("Jet")), "colour map"),
        (PHOTO, as_figure(resized(PHOTO)), "savefig"),
        (PHOTO, as_jpeg(resized(PHOTO), 75), "JPEG"),
        (GREY, as_jpeg(resized(GREY), 95), "JPEG"),
    ],
)
def test_what_loses_pixels_is_named_with_the_way_to_save(source, result, words):
    found = interp.diagnose(source, result)
    assert (found.explained, found.mistakes) == (False, ()), found.report
    assert words in found.structured_report.headline
    assert SAVING_CODE[-1] in found.report


def test_floats_that_imsave_truncated_are_not_blamed_on_the_resizer():
    values = interp.resize(PHOTO / 1, SHAPE, "bilinear", grid="origin").astype(np.uint8)
    assert "truncated" in interp.diagnose(PHOTO, values).mistakes[0]
    found = interp.diagnose(PHOTO, np.dstack([values, np.full(SHAPE, 255, np.uint8)]))
    assert (found.explained, found.mistakes) == (True, ())
    assert "imsave" in found.report
    assert SAVING_CODE[-1] in found.report


def test_source_and_result_the_wrong_way_round():
    found = interp.diagnose(resized(PHOTO), PHOTO)
    assert (found.explained, found.mistakes) == (False, ())
    assert "wrong way round" in found.structured_report.headline
    assert METHOD in found.report


def test_the_three_lines_that_load_and_save_lose_nothing(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Image.fromarray(noise_image()).save("resizer_test.png")

    def my_resize(source, height, width):
        return interp.resize(source, (height, width), "bicubic")

    exec("\n".join(SAVING_CODE), {"np": np, "Image": Image, "my_resize": my_resize})
    with Image.open("result.png") as saved:
        found = interp.diagnose(noise_image(), saved)
    assert (found.mistakes, found.structured_report.tone) == ((), "good")
    assert found.structured_report.headline == "This is bicubic, a = -0.5, pixel centres."


HAND_INS = {
    "nearest_last_row": ("Away from the border, this is nearest, origin", []),
    "bilinear_last_row": ("The border at the bottom and right follows no", ["truncated"]),
    "uint8_sum_overflows": ("This is bilinear", ["overflow"]),
    "outer_piece_missing": ("cannot tell", []),
    "savefig_tight": ("savefig", []),
    "savefig_axes": ("savefig", []),
    "copied_at_2x": ("screenshot at 2×", []),
    "grey_as_rgb": ("This is bicubic, a = -0.5, pixel centres.", []),
    "imsave_gray": ("imsave, which stretches", []),
    "imsave_viridis": ("colour map", []),
    "rgb2gray": ("rgb2gray", []),
    "channel_mean": ("the mean of the three", []),
    "swapped_with_source": ("wrong way round", []),
    "short_step": ("only one of the two sizes", ["step does not fit", "truncated"]),
    "ceiling_at_2x": ("\nKernel: nearest.\n", []),
    "wrong_near_the_edge": ("some pixels near the border follow no known edge rule", []),
    "unknown_cubic": ("the most.\nFit: with measured weights", []),
}


@pytest.mark.parametrize("name", HAND_INS)
def test_hand_ins(reference_data, name):
    folder, (words, mistakes) = reference_data / "hand_ins", HAND_INS[name]
    if not folder.is_dir():
        pytest.skip("The reference data has no hand_ins folder")
    cases = json.loads((folder / "cases.json").read_text(encoding="utf-8"))
    case = next(each for each in cases if each["result"] == f"{name}.png")
    with (
        Image.open(folder / case["source"]) as source,
        Image.open(folder / case["result"]) as result,
    ):
        found = interp.diagnose(source, result)
    assert words in found.report
    assert len(found.mistakes) == len(mistakes)
    assert all(each in said for each, said in zip(mistakes, found.mistakes, strict=True))
