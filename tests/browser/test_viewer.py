import numpy as np
import pytest
from numpy.testing import assert_array_equal
from playwright.sync_api import expect
from skimage import data

import interp
from benchmarks.harness import settle, view_of

from .driving import (
    camera,
    canvas_pixels,
    choose,
    drag,
    give,
    hold_back,
    nudge,
    pane_centre,
    press,
    shown_and_expected,
)

METHODS = ["nearest", "bilinear", "bicubic", "lanczos"]


def restored(image, small_shape, method):
    return interp.resize(interp.resize(image, small_shape), image.shape[:2], method)


def assert_panes_exact(page, image, small_shape):
    results = [restored(image, small_shape, method) for method in METHODS]
    for index, expected in enumerate([image, *results]):
        assert_array_equal(*shown_and_expected(page, index, expected))


@pytest.mark.parametrize("screen_scale", [1, 1.25])
def test_wide_one_pixel_stripes_reach_the_canvas_exactly(visit, screen_scale):
    stripes = np.zeros((66, 1650, 3), np.uint8)
    stripes[:, ::2, 0] = stripes[:, 1::2, 2] = 255
    page = visit("?scale=1.1", device_scale_factor=screen_scale)
    give(page, stripes)
    assert camera(page)[0] > 1
    assert_panes_exact(page, stripes, (60, 1500))
    press(page, "1:1")
    assert camera(page)[0] == 1
    assert_panes_exact(page, stripes, (60, 1500))


def test_a_large_image_is_fetched_by_window_and_scored_whole(visit):
    image = np.random.default_rng(0).integers(0, 256, (1200, 2000, 3), np.uint8)
    page = visit()
    give(page, image)
    press(page, "Fit")
    expect(page.locator(".status")).to_contain_text("Reduced view")
    press(page, "1:1")
    for _ in range(3):
        drag(page, pane_centre(page), (250, 150))
    settle(page)
    expect(page.locator(".status")).to_contain_text("Exact pixels")
    assert_panes_exact(page, image, (300, 500))
    psnr = interp.psnr(image, restored(image, (300, 500), "lanczos"))
    expect(page.locator(".label .caption").nth(4)).to_have_text(f"{psnr:.2f} dB")


def test_small_moves_need_no_server_and_survive_a_new_setting(visit):
    page = visit()
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.reload()
    settle(page)
    assert sent
    sent.clear()
    zoom, left, top = camera(page)
    drag(page, pane_centre(page, 2), (40, -24))
    assert camera(page) == (zoom, left + 40, top - 24)
    page.keyboard.down("Control")
    page.mouse.wheel(0, -120)
    page.keyboard.up("Control")
    page.keyboard.press("ArrowLeft")
    settle(page)
    moved = camera(page)
    assert moved[0] > zoom
    assert not sent

    nudge(page, "Bicubic")
    assert camera(page) == moved
    expected = restored(data.astronaut(), (128, 128), interp.Cubic(-0.45))
    assert_array_equal(*shown_and_expected(page, 3, expected))


def test_pinching_zooms(visit):
    page = visit(has_touch=True)
    touch, (x, y), zoom = page.context.new_cdp_session(page), pane_centre(page), camera(page)[0]
    for kind, gap in (("touchStart", 30), ("touchMove", 50), ("touchMove", 91)):
        points = [{"x": x - gap, "y": y, "id": 0}, {"x": x + gap, "y": y, "id": 1}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    settle(page)
    assert camera(page)[0] == 3 * zoom


def test_flip_and_swipe(visit):
    image, page = data.astronaut(), visit()
    nearest = restored(image, (128, 128), "nearest")
    page.mouse.move(*pane_centre(page))
    page.keyboard.press("2")
    settle(page)
    assert [pane["label"] for pane in view_of(page)["panes"]] == ["Nearest"]
    assert_array_equal(*shown_and_expected(page, 0, nearest))

    press(page, "Swipe")
    page.locator("select.second").select_option(index=0)
    settle(page)
    drag(page, pane_centre(page), (-200, 0))
    divide = view_of(page)["panes"][0]["width"] // 2 - 200
    screen, left = shown_and_expected(page, 0, nearest)
    _, right = shown_and_expected(page, 1, image)
    assert_array_equal(screen[:, : divide - 2], left[:, : divide - 2])
    assert_array_equal(screen[:, divide + 2 :], right[:, divide + 2 :])


def test_the_readout_gives_true_sixteen_bit_values_and_signed_differences(visit):
    page = visit("?scale=2&shrink=area&methods=nearest&gain=4")
    give(page, np.tile(np.uint16([[1000, 3000]]), (40, 20)))
    expect(page.get_by_test_id("stAlert")).to_contain_text(["3000", "fit in 12 bits"])
    press(page, "Values")
    page.mouse.move(*pane_centre(page))
    expect(page.locator(".readout").nth(1)).to_have_text("2000")
    original = int(page.locator(".readout").first.inner_text())
    press(page, "Differences", "radio")
    press(page, "Signed", "radio")
    page.mouse.move(*pane_centre(page))
    expect(page.locator(".readout").nth(1)).to_have_text({1000: "1000", 3000: "−1000"}[original])
    expect(page.locator(".ticks span").first).to_have_text("−500")


def test_differences_against_another_method(visit):
    page = visit("?show=differences&methods=nearest,box&gain=255")
    choose(page, "Against", "against Nearest")
    assert [pane["label"] for pane in view_of(page)["panes"]] == ["Nearest", "Original", "Box"]
    inferno_zero = np.full((512, 512, 3), (0, 0, 4), np.uint8)
    assert_array_equal(*shown_and_expected(page, 2, inferno_zero))


def test_transparency_shows_a_checkerboard_not_the_hidden_colour(visit):
    hidden_green = np.full((64, 64, 4), (0, 255, 0, 0), np.uint8)
    page = visit()
    give(page, hidden_green)
    for pane in (0, 3):
        assert set(np.unique(shown_and_expected(page, pane, hidden_green)[0])) == {153, 204}


HELD_TILES = (
    'async () => (await interpLab.load("widgets/viewer/memory.js")).memoryOf("compare").tiles'
)


def test_tiles_that_the_browser_lost_are_sent_again(visit):
    page = visit()
    page.evaluate(f"{HELD_TILES}.clear()")
    nudge(page, "Bicubic")
    assert_array_equal(*shown_and_expected(page, 0, data.astronaut()))
    expect(page.locator(".label .name").nth(3)).to_have_text("Bicubic a=−0.45")


def test_lost_tiles_come_even_if_the_request_for_them_is_overtaken(visit):
    page = visit()
    nudge(page, "Bicubic")
    page.evaluate(f"{HELD_TILES}.clear()")
    hold_back(page, containing="lost")
    choose(page, "Result or heatmap", "Bicubic")
    page.wait_for_function("'letThrough' in window")
    choose(page, "Result or heatmap", "Nearest")  # a run that has nothing new for the viewer
    assert page.evaluate(f"{HELD_TILES}.size") == 10  # nine panes and the map


def test_the_map_stays_in_every_layout_and_moves_the_view(visit):
    page = visit("?methods=nearest,bilinear,bicubic&show=pictures")  # No cell is spare.
    for layout, (x, y) in (
        ("Side by side", (0.2, 0.8)),
        ("Swipe", (0.8, 0.7)),
        ("Flip", (0.3, 0.3)),
    ):
        press(page, layout)
        box = page.locator(".map").bounding_box()
        page.mouse.click(box["x"] + x * box["width"], box["y"] + y * box["height"])
        settle(page)
        (zoom, left, top), pane = camera(page), view_of(page)["panes"][0]
        middle = (pane["width"] / 2 - left) / zoom, (pane["height"] / 2 - top) / zoom
        assert middle == pytest.approx((512 * x, 512 * y), abs=8)


def test_the_wheel_and_one_finger_scroll_the_page(visit):
    page = visit(size=(390, 700), has_touch=True, is_mobile=True)
    main, (x, y), zoom = page.get_by_test_id("stMain"), pane_centre(page, 1), camera(page)[0]
    touch = page.context.new_cdp_session(page)
    for step in range(12):
        kind = "touchMove" if step else "touchStart"
        points = [{"x": x, "y": y - 15 * step}]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})
    settle(page)
    assert main.evaluate("main => main.scrollTop") > 100
    main.evaluate("main => main.scrollTo(0, 0)")
    page.mouse.move(x, y)
    page.mouse.wheel(0, 200)
    settle(page)
    assert main.evaluate("main => main.scrollTop") > 100
    assert camera(page)[0] == zoom


def test_an_upscalers_reduced_view_is_its_own_and_not_the_placeholder(visit):
    tile = np.uint8([[255, 0, 0], [0, 255, 0], [0, 0, 0]])
    page = visit("?mode=enlarge&scale=12&methods=bicubic,scale2x&show=pictures")
    give(page, np.tile(tile, (50, 50)), uploader="image")
    press(page, "Flip")
    press(page, "Fit")
    canvas = page.locator("canvas[data-view]")
    smooth = canvas_pixels(canvas)
    page.locator(".stage").press("2")
    settle(page)
    assert view_of(page)["sharp"]
    assert (canvas_pixels(canvas) == 255).sum() > 2 * (smooth == 255).sum()
