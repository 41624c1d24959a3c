"""A report states a detail only if the simpler account fails, and remarks on the files."""

import cv2
import numpy as np
import pytest
from PIL import Image
from skimage import data

import interp
from interp.diagnosis.sources import noise_image
from tests.interp.files.tagged import tagged_png
from tests.references import loops

pytestmark = pytest.mark.slow

NOISE = noise_image()[:29, :37]


def bilinear(source, y, x):
    """At these positions, with the four products that most homework has."""
    y0, x0 = y.astype(int), x.astype(int)
    y1, x1 = np.minimum(y0 + 1, len(source) - 1), np.minimum(x0 + 1, source.shape[1] - 1)
    u, v = (y - y0)[:, None, None], (x - x0)[:, None]
    top, bottom = source[y0].astype(float), source[y1].astype(float)
    return (
        (1 - u) * (1 - v) * top[:, x0]
        + (1 - u) * v * top[:, x1]
        + u * (1 - v) * bottom[:, x0]
        + u * v * bottom[:, x1]
    )


def test_a_wrong_step_is_not_called_a_shift():
    result = bilinear(NOISE, np.arange(67) * 28 / 67, np.arange(85) * 36 / 85)
    (mistake,) = interp.diagnose(NOISE, np.uint8(result + 0.5)).mistakes
    assert "step does not fit" in mistake
    assert "counting from 1" not in mistake
    assert "//" not in mistake


def test_floating_point_positions_are_not_called_fixed_point():
    cat = data.chelsea()[100:164, 140:236]
    result = bilinear(cat, np.arange(96) * (64 / 96), np.arange(144) * (96 / 144))
    report = interp.diagnose(cat, np.uint8(result)).structured_report
    assert report.evidence["Grid"].endswith("x = i n/m")


def test_a_ceiling_is_not_blamed_on_floating_point_error():
    rows, columns = (-(-np.arange(2 * n) * (n - 1) // (2 * n)) for n in (29, 37))
    report = interp.diagnose(NOISE, NOISE[rows][:, columns]).report
    assert "nearest by ceiling" in report
    assert "ties" not in report


def test_wrong_lines_near_the_border_are_not_called_the_outer_ones_or_the_inner_ones():
    y, x = np.arange(58) / 2, np.arange(74) / 2
    y[-3:-1] -= 1
    x[-3:-1] -= 1
    report = interp.diagnose(NOISE, np.uint8(bilinear(NOISE, y, x) + 0.5)).report
    assert "near the border" in report
    assert "the outer" not in report
    assert "inside the image" not in report


def test_an_unexplained_side_is_given_no_edge_rule():
    result = loops.pixel_by_pixel(NOISE, (67, 85), loops.copying_at_the_border)
    edges = interp.diagnose(NOISE, result).structured_report.evidence["Edges"]
    assert edges.endswith("bottom and right, some pixels near the border follow no known edge rule")


def test_values_that_are_right_only_to_one_level_are_given_no_rounding():
    values = bilinear(NOISE, np.arange(67) * 29 / 67, np.arange(85) * 37 / 85)
    result = np.uint8(values + np.random.default_rng(0).uniform(-0.3, 1.3, values.shape))
    report = interp.diagnose(NOISE, result).structured_report
    assert report.headline == "This is close to bilinear, origin aligned."
    assert "Rounding" not in report.evidence


def test_the_fit_of_measured_weights_is_not_credited_to_a_method():
    rng = np.random.default_rng(0)
    y, x = (np.sort(rng.uniform(-0.4, 0.4, m) + np.arange(m) / 2.3).clip(0) for m in (64, 82))
    found = interp.diagnose(NOISE, np.uint8(bilinear(NOISE, y, x) + 0.5))
    assert list(found.structured_report.evidence) == ["Fit"]
    assert "Fit: with measured weights" in found.report


def test_swapped_sides_get_a_remark_unless_the_result_is_transposed():
    swapped = interp.diagnose(NOISE, cv2.resize(NOISE, (67, 85)))
    assert "The result is 67×85, but the source's proportions need 85×67" in swapped.report
    assert (swapped.mistakes, swapped.structured_report.tone) == ((), "warning")
    transposed = interp.diagnose(NOISE, cv2.resize(NOISE, (85, 67)).swapaxes(0, 1))
    assert "proportions" not in transposed.report
    assert "transposed" in transposed.mistakes[0]


@pytest.mark.parametrize("result_is_tagged", [False, True])
def test_another_program_resizes_the_stored_levels(result_is_tagged):
    source, result = interp.read_image(tagged_png(NOISE)), cv2.resize(NOISE, (85, 67))
    result = interp.read_image(tagged_png(result)) if result_is_tagged else result
    found = interp.diagnose(source, result)
    assert "bilinear, pixel centres, as in OpenCV" in found.report
    assert "colour profile. The check used the stored levels" in found.report
    assert "opencv" in interp.identify(source, result)[0].libraries


def test_a_result_of_the_converted_levels_is_explained_too():
    source = interp.read_image(tagged_png(NOISE))
    found = interp.diagnose(source, Image.fromarray(source.pixels).resize((85, 67)))
    assert "as in Pillow" in found.report
    assert "used the levels in sRGB" in found.report


def test_a_notebook_shows_the_verdict_and_the_code():
    shown = interp.diagnose(NOISE, cv2.resize(NOISE, (85, 67))[..., ::-1])._repr_markdown_()
    assert shown.startswith("**This is bilinear, pixel centres, with one likely mistake.**\n")
    assert "\n```python\nresult = result[..., ::-1]\n```\n" in shown
    assert "\n- Kernel: bilinear.\n" in shown
