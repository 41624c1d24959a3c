"""The user's own results beside the methods, made here by Pillow and OpenCV."""

import cv2
import numpy as np
import pytest
from PIL import Image
from skimage import data
from skimage.metrics import peak_signal_noise_ratio

import interp
from tests.interp.files.tagged import tagged_png
from tests.ui.running import checked, give_results, opened, press, rows, upload, words
from tests.ui.tables import cell_number

pytestmark = pytest.mark.slow
ORIGINAL = data.astronaut()[40:200, 140:300]
SMALL = interp.resize(ORIGINAL, (40, 40))
BY_PILLOW = np.asarray(Image.fromarray(SMALL).resize((160, 160), Image.Resampling.LANCZOS))


def with_original(**parameters):
    return upload(opened(methods="nearest", **parameters), ORIGINAL)


def psnr_of(app, name):
    return cell_number(app, name, "PSNR (dB)")


def test_a_result_is_scored_whether_or_not_it_has_opaque_alpha():
    opaque = np.dstack([BY_PILLOW, np.full((160, 160), 255, np.uint8)])
    app = give_results(with_original(), plain=BY_PILLOW, opaque=opaque)
    expected = pytest.approx(peak_signal_noise_ratio(ORIGINAL, BY_PILLOW), abs=5e-4)
    assert psnr_of(app, "plain.png") == psnr_of(app, "opaque.png") == expected
    assert "No shift or swap" in words(app)


def test_a_result_that_lost_the_images_colour_profile_is_converted_with_it():
    app = upload(opened(methods="nearest"), tagged_png(ORIGINAL))
    original, result = (
        interp.read_image(tagged_png(each)).pixels for each in (ORIGINAL, BY_PILLOW)
    )
    give_results(app, stored=BY_PILLOW, srgb=result)
    expected = pytest.approx(peak_signal_noise_ratio(original, result), abs=5e-4)
    assert psnr_of(app, "stored.png") == psnr_of(app, "srgb.png") == expected
    assert words(app).count("That profile was applied") == 1


def test_a_wrong_size_names_both_and_costs_nothing_else():
    app = give_results(with_original(), good=BY_PILLOW, bad=BY_PILLOW[:100])
    assert "It is 160×100, but the result must be 160×160" in words(app)
    assert list(rows(app)) == ["Method", "Nearest", "good.png"]


def test_results_wait_while_the_small_image_is_another():
    app = give_results(with_original(), mine=BY_PILLOW)
    before = rows(app)["mine.png"]
    app.query_params["scale"] = "2"
    assert "no longer belongs" in words(checked(app))
    assert "mine.png" not in rows(app)
    assert rows(press(app, "Change back"))["mine.png"] == before


def test_a_setting_that_leaves_the_small_image_alone_keeps_the_results():
    app = give_results(with_original(), mine=BY_PILLOW)
    app.query_params["protocol"] = "paper"
    assert psnr_of(checked(app), "mine.png") > psnr_of(app, "Nearest")


def test_a_swap_and_a_shift_are_named_and_one_click_checks_them():
    from_origin = cv2.warpAffine(
        SMALL, np.float32([[4, 0, 0], [0, 4, 0]]), (160, 160), borderMode=cv2.BORDER_REPLICATE
    )
    app = give_results(with_original(), bgr=BY_PILLOW[..., ::-1], shifted=from_origin)
    cost = psnr_of(give_results(with_original(), rgb=BY_PILLOW), "rgb.png") - psnr_of(
        app, "bgr.png"
    )
    assert f"swapped (BGR for RGB). That costs {cost:.2f} dB" in words(app)
    assert "origins are aligned" in words(app)
    assert press(app, "Check my resizer").query_params["tool"] in ("check", ["check"])


def test_resize_shows_a_result_without_a_true_image_and_offers_its_size():
    app = upload(opened(mode="enlarge", scale=2, methods="nearest"), SMALL)
    assert "must be 80×80" in words(give_results(app, mine=BY_PILLOW))
    assert "must be" not in words(press(app, "Resize to 160×160 instead"))
    assert "40×40 → 160×160" in words(app) and not rows(app)
