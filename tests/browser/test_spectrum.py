import numpy as np
from playwright.sync_api import expect

from benchmarks.harness import settle, view_of

from .driving import canvas_pixels, give, pane_centre, png, press
from .sheets import saved_sheet


def test_the_spectrum_follows_a_drag_and_shows_the_stripes_under_the_pointer(visit):
    page = visit("?show=spectrum")
    bicubic = page.locator(".parts:visible").nth(2)
    expect(bicubic).to_contain_text("145.0 outside the band")
    expect(page.locator(".explanation")).to_be_in_viewport(ratio=1)
    assert "145.0 outside the band" in saved_sheet(page)[2]

    page.locator(".stage").scroll_into_view_if_needed()
    (x, y), width = pane_centre(page), view_of(page)["panes"][0]["width"]
    page.mouse.move(x + width / 4, y)  # a quarter of a cycle per pixel, across
    expect(page.locator(".stripes")).to_contain_text("Outside the band")
    period = float(page.locator(".stripes strong").inner_text().split()[-2])
    assert abs(period - 4) < 0.15
    sample = canvas_pixels(page.locator(".stripes canvas"))[..., 0]
    assert np.abs(np.fft.rfft(sample[0] - 128.0)).argmax() == 10  # in a sample of 40 pixels

    slider = page.get_by_role("slider", name="Bicubic a")
    slider.evaluate("input => { input.value = -1; input.dispatchEvent(new Event('input')); }")
    expect(bicubic).not_to_contain_text("43.0")
    expect(page.locator(".verdict")).not_to_contain_text("188")
    assert "a=" not in page.url  # The slider is still held.


def test_two_identical_own_results_in_a_quiz(visit):
    image = np.random.default_rng(0).integers(0, 256, (64, 64, 3), np.uint8)
    page = visit("?quiz=1")
    give(page, image)
    page.get_by_text("Add your own result").click()
    files = [
        {"name": name, "mimeType": "image/png", "buffer": png(image // 2)}
        for name in ("one.png", "two.png")
    ]
    page.locator("[class*=uploader_results] input[type=file]").set_input_files(files)
    expect(page.locator(".label .name").last).to_have_text("two.png")
    settle(page)
    assert len({pane["y"] for pane in view_of(page)["panes"]}) == 2  # pictures, and heatmaps

    for view in ("Overview", "Spectrum"):
        press(page, view, "radio")
        written = saved_sheet(page)[2]
        assert {"one.png", "two.png"} <= {*written}
        assert not any("MSE" in text or "side the band" in text for text in written)
