"""Compare's first screen: pictures, heatmaps, curves and their sliders."""

import io
import re

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image
from playwright.sync_api import expect
from skimage import data

import interp
from benchmarks.harness import settle, view_of
from ui.widgets.heatmaps import palette

from .driving import choose, download, drag, give, nudge, pane_centre, press, shown_and_expected

PHOTO = data.astronaut()
SMALL = interp.resize(PHOTO, (128, 128))
PHONE = {"size": (390, 700), "has_touch": True, "is_mobile": True}


def assert_column_exact(page, column, method):
    result = interp.resize(SMALL, (512, 512), method)
    error = np.abs(result.astype(int) - PHOTO).max(axis=2)
    heatmap = palette(False)[np.floor(error * 255 / 64 + 0.5).clip(0, 255).astype(int)]
    assert_array_equal(*shown_and_expected(page, column, result))
    assert_array_equal(*shown_and_expected(page, 4 + column, heatmap))
    expect(page.locator(".caption").nth(column)).to_have_text(
        f"{interp.psnr(PHOTO, result):.2f} dB"
    )
    expect(page.locator(".detail").nth(column)).to_have_text(f"MSE {interp.mse(PHOTO, result):.1f}")


def weight_at(page, kernel, distance):
    """Read off the drawn curve, which has twelve points to a pixel, from −4 on."""
    points = page.get_by_role("img", name=kernel).locator("polyline").get_attribute("points")
    heights = [float(point.split(",")[1]) for point in points.split()]
    return (heights[0] - heights[round(12 * (distance + 4))]) / (heights[0] - heights[48])


def test_the_whole_idea_fits_on_one_screen(visit):
    page = visit()
    expect(page.locator(".headline")).to_have_text(
        "Which method enlarges best? The image was shrunk 4× to 128×128, then enlarged back by "
        "each. Lanczos comes closest to the original, 0.34 dB ahead of Bicubic."
    )
    for part in (".headline", ".stage", ".legend", ".explanation"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    drag(page, pane_centre(page, 6), (-150, 90))
    settle(page)
    for column, method in enumerate(["nearest", "bilinear", "bicubic", "lanczos"], 1):
        assert_column_exact(page, column, method)
    assert weight_at(page, "Bilinear", 0.25) == pytest.approx(0.75, abs=2e-3)


def test_everything_follows_a_held_slider_and_the_drag_is_one_step_back(visit):
    page = visit("?sample=astronaut&methods=nearest,bilinear,bicubic,lanczos")
    entries, slider = page.evaluate("history.length"), page.get_by_role("slider", name="Bicubic a")
    box = slider.bounding_box()
    page.mouse.move(box["x"] + 0.6 * box["width"], box["y"] + box["height"] / 2)
    page.mouse.down()
    for share in (0.4, 0.2):
        page.mouse.move(box["x"] + share * box["width"], box["y"] + box["height"] / 2, steps=5)
        a = float(slider.input_value())
        assert weight_at(page, "Bicubic", 1.5) == pytest.approx(a / 8, abs=2e-3)  # from Keys
        expect(page.locator(".label .name").nth(3)).to_have_text(f"Bicubic a=−{-a:g}")
        assert_column_exact(page, 3, interp.Cubic(a))
        assert "a=" not in page.url
    page.mouse.up()
    settle(page)
    assert page.url.endswith(f"?a={a:g}")
    assert page.evaluate("history.length") == entries + 1
    assert_column_exact(page, 3, interp.Cubic(a))
    page.go_back()
    expect(slider).to_have_value("-0.5")
    settle(page)
    assert_column_exact(page, 3, "bicubic")


def test_a_drag_that_ends_where_it_began_leaves_no_preview(visit):
    page = visit()
    slider, name = page.get_by_role("slider", name="Lanczos a"), page.locator(".label .name").nth(4)
    move = "(slider, a) => { slider.value = a; slider.dispatchEvent(new Event('input')); }"
    slider.evaluate(move, 6)
    expect(name).to_have_text("Lanczos a=6")
    slider.evaluate(
        f"slider => {{ ({move})(slider, 3); slider.dispatchEvent(new Event('change')); }}"
    )
    expect(name).to_have_text("Lanczos a=3")


def test_a_release_counts_though_it_is_sent_together_with_a_preview(visit):
    page = visit()
    page.get_by_role("slider", name="Lanczos a").evaluate(
        """async slider => {
            const { parameterPreviews } = await interpLab.load("widgets/viewer/kernel_panels.js");
            slider.value = 5;
            slider.dispatchEvent(new Event("input"));
            parameterPreviews.ask({ name: "lanczos_a", value: 4 });
            slider.dispatchEvent(new Event("change"));
        }"""
    )
    expect(page.locator(".label .name").nth(4)).to_have_text("Lanczos a=5", timeout=10_000)


def test_a_lone_pane_does_not_open_on_a_handful_of_pixels(visit):
    assert view_of(visit("?mode=enlarge&size=double&methods=lagrange"))["zoom"] <= 8


def test_every_parameter_has_a_slider_in_every_view_of_the_results(visit):
    page = visit("?methods=bicubic,mitchell,lanczos,network&second=1")
    expect(page.locator(".note", has_text="neural network")).to_be_visible()
    for name in ("Second bicubic a", "Mitchell c"):
        nudge(page, name)
    press(page, "Pictures", "radio")
    nudge(page, "Lanczos a")
    for parameter in ("a2=-0.95", "mitchell_c=0.34", "lanczos_a=4"):
        assert parameter in page.url
    press(page, "Reset to 0.333")
    assert "mitchell_c" not in page.url


def test_columns_share_one_row_while_they_fit_and_then_wrap(visit):
    page = visit("?methods=nearest,box,bilinear,bicubic,lagrange,spline,lanczos")
    assert len({pane["y"] for pane in view_of(page)["panes"]}) == 2
    expect(page.get_by_role("slider", name="Lanczos a")).to_be_in_viewport(ratio=1)

    page.set_viewport_size({"width": 1100, "height": 768})
    settle(page)
    panes = view_of(page)["panes"]
    assert len(panes) == 15 and min(pane["width"] for pane in panes) >= 150
    assert len({pane["y"] for pane in panes}) == 4


def test_a_phone_gets_two_columns_and_the_upload_at_once(visit):
    page = visit(**PHONE)
    expect(page.get_by_role("button", name="Upload your image")).to_be_in_viewport()
    panes = view_of(page)["panes"]
    assert len({pane["x"] for pane in panes}) == 2
    for picture, heatmap in zip(panes[1:5], panes[5:], strict=True):
        assert heatmap["x"] == picture["x"]
        assert 0 < heatmap["y"] - picture["y"] - picture["height"] < 10


def test_an_old_link_keeps_its_spot_and_its_layout(visit):
    view = view_of(visit("?zoom=8&centre=300,400"))
    assert len(view["panes"]) == 9 and view["zoom"] == 8
    assert (view["panes"][0]["width"] / 2 - view["left"]) / 8 == pytest.approx(300, abs=0.1)
    for layout, count in (("side", 5), ("swipe&panes=2,5", 2)):
        page = visit(f"?layout={layout}")
        assert len(view_of(page)["panes"]) == count
        expect(page.get_by_role("radio", name="Pictures")).to_be_checked()
    press(page, "Overview", "radio")
    assert len(view_of(page)["panes"]) == 9 and "layout" not in page.url


def test_a_small_upload_can_just_be_resized_and_saved(visit):
    image, page = PHOTO[80:152, 190:262], visit("?methods=nearest")
    give(page, image, "me.png")
    press(page, "Just resize it")
    name, content = download(page, "Download 288×288, Lanczos")
    assert name == "me_enlarged_x4_lanczos_a=3.png"
    assert_array_equal(Image.open(io.BytesIO(content)), interp.resize(image, (288, 288), "lanczos"))
    shown, expected = shown_and_expected(page, 0, np.asarray(Image.open(io.BytesIO(content))))
    assert_array_equal(shown, expected)
    assert shown.shape[0] == shown.shape[1] >= 288  # all of it
    expect(page.locator(".lab-table")).to_have_count(0)
    choose(page, "Method to download", "Network")
    assert download(page, "Download 288×288, Network")[0] == "me_enlarged_x4_network.png"
    press(page, "Remove")
    assert len(view_of(page)["panes"]) == 7  # a round trip again, with the three methods


def test_a_download_has_the_size_that_was_typed_last(visit):
    page = visit("?mode=resize&sample=text&methods=bilinear")
    for height in (40, 86):
        page.get_by_role("spinbutton", name="Height").fill(str(height))
        _, content = download(page, re.compile(r"Download \d"))
        assert Image.open(io.BytesIO(content)).height == height
        settle(page)


def test_a_quiz_hides_every_score_until_a_click(visit):
    page = visit("?quiz=1")
    expect(page.locator(".caption").nth(4)).to_have_text("")
    expect(page.get_by_text("closest")).to_have_count(0)
    expect(page.locator(".lab-table")).to_have_count(0)
    page.get_by_role("button", name="Show the scores").click()
    expect(page.locator(".caption").nth(4)).to_have_text("25.73 dB")


def test_a_change_of_scale_sends_only_what_is_visible(visit):
    page, received = visit(), []
    page.on("websocket", lambda socket: socket.on("framereceived", received.append))
    page.reload()
    settle(page)
    received.clear()
    nudge(page, "Scale")
    assert 50_000 < sum(map(len, received)) < 400_000  # Whole, the pictures alone are 3 MB.
