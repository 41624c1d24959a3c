"""How long the app takes in Chromium, from a user's action to the pixels on the canvas."""

import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Page, sync_playwright

from .harness import STREAMLIT, launch, running_server, settle, upload
from .photos import jpeg
from .timing import machine, print_header, print_row


def new_page(browser: Browser) -> Page:
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.add_init_script(path=Path(__file__).with_suffix(".js"))
    return page


def opening(page: Page, url: str, awaited: str = "canvas[data-view]") -> float:
    start = time.perf_counter()
    page.goto(url, wait_until="commit")
    page.evaluate("selector => appeared(selector)", awaited)
    milliseconds = 1e3 * (time.perf_counter() - start)
    page.wait_for_timeout(1500)
    return milliseconds


def changes(page: Page, slider: str, count: int) -> tuple[float, float]:
    """Median ms to new pictures and to their PSNR. Every value is new, so nothing is cached."""
    times = []
    for _ in range(count):
        page.locator("canvas[data-view]").evaluate("canvas => watchForChange(canvas)")
        page.get_by_role("slider", name=slider).first.press("ArrowRight")
        times.append(page.evaluate("window.timed"))
        settle(page)
    pictures, scores = zip(*times, strict=True)
    return statistics.median(pictures), statistics.median(scores)


def frame_rate(page: Page, selector: str, kind: str) -> str:
    target = page.locator(selector)
    box = target.bounding_box()
    assert box
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] + box["height"] / 4)
    page.mouse.down()
    rate = target.evaluate("(target, kind) => frameRate(target, kind)", kind)
    page.mouse.up()
    settle(page)
    return f"{rate:.0f} frames/s"


def report_viewer(page: Page, name: str, count: int) -> None:
    for slider in ("Bicubic", "Scale"):
        pictures, scores = changes(page, slider, count)
        print_row(f"{name}: {slider} changed", f"pictures {pictures:.0f} ms, PSNR {scores:.0f} ms")
    page.set_viewport_size({"width": 1920, "height": 1080})
    settle(page)
    print_row(f"{name}: pan at 1920×1080", frame_rate(page, ".stage", "drag"))
    print_row(f"{name}: zoom at 1920×1080", frame_rate(page, ".stage", "zoom"))
    page.get_by_role("button", name="Swipe").click()
    print_row(f"{name}: swipe at 1920×1080", frame_rate(page, ".divider", "drag"))


def opening_a_bare_app(browser: Browser) -> float:
    """The floor that Streamlit itself sets: an app of one slider, with an empty browser cache."""
    with tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "bare.py")
        script.write_text("import streamlit as st\nst.slider('bare')")
        with running_server((*STREAMLIT[:-1], str(script))) as server:
            times = []
            for _ in range(6):
                with new_page(browser) as page:
                    times.append(opening(page, server.url, "[data-testid=stSlider]"))
    return statistics.median(times[1:])


def main() -> None:
    with sync_playwright() as playwright, running_server() as server:
        browser = launch(playwright)
        print(f"{machine()}. Chromium {browser.version}, headless, on the same cores.")
        print_header("What", "Measured")
        opened = []
        for _ in range(6):
            page = new_page(browser)
            opened.append(opening(page, server.url))
            page.close()
        print_row("Opening, the server's first visitor", f"{opened[0]:.0f} ms")
        print_row("Opening, empty browser cache", f"{statistics.median(opened[1:]):.0f} ms")
        print_row("The same for a bare Streamlit app", f"{opening_a_bare_app(browser):.0f} ms")

        page = new_page(browser)
        opening(page, server.url)
        again = [opening(page, server.url) for _ in range(5)]
        print_row("Opening again", f"{statistics.median(again):.0f} ms")
        report_viewer(page, "Astronaut", count=9)
        page.get_by_role("link", name="Kernels").click()
        settle(page)
        print_row("Dragging a on the Kernels page", frame_rate(page, "input#a", "slide"))
        page.close()

        page = new_page(browser)
        opening(page, server.url)
        upload(page, "photo.jpg", jpeg(3000, 4000))
        page.get_by_text("4000×3000").wait_for()
        settle(page)
        report_viewer(page, "12 MP", count=5)


if __name__ == "__main__":
    main()
