"""How soon a 12 MP photo arrives as a JPEG of about 1080 pixels' width, beside a change of scale.

python -m benchmarks.resize_download
"""

import io
import statistics
import time

from PIL import Image
from playwright.sync_api import Page, sync_playwright

from .app import change, with_large_photo
from .harness import launch, running_server, settle
from .timing import machine, print_header, print_row

TRIES = 7


def download_time(page: Page, width: int, at_once: bool) -> float:
    """The ms from the click to the saved file. `at_once` clicks before the width is confirmed."""
    box = page.get_by_role("spinbutton", name="Width")
    box.fill(str(width))
    if not at_once:
        box.press("Enter")
        settle(page)
    button = page.locator(".st-key-download_resized button:visible").bounding_box()
    assert button
    with page.expect_download() as event:
        start = time.perf_counter()
        page.mouse.click(button["x"] + button["width"] / 2, button["y"] + button["height"] / 2)
    path = event.value.path()
    milliseconds = 1e3 * (time.perf_counter() - start)
    saved = Image.open(io.BytesIO(path.read_bytes()))
    if (saved.format, saved.width) != ("JPEG", width):
        raise RuntimeError(f"A width of {width} gave a {saved.format} of width {saved.width}.")
    settle(page)
    return milliseconds


def main() -> None:
    with sync_playwright() as playwright, running_server() as server:
        browser = launch(playwright)
        print(f"{machine()}. Chromium {browser.version}, headless, on the same cores.")
        page = with_large_photo(browser, server.url)
        changes = [change(page, "Scale") for _ in range(TRIES)]
        pictures, scores = map(statistics.median, zip(*changes, strict=True))
        page.get_by_role("button", name="Just resize it").click()
        settle(page)

        print_header("12 MP photo", "Median, ms", "÷ a change's pictures", "÷ its PSNR")
        times = {"A change of scale: pictures": pictures, "A change of scale: PSNR": scores}
        # Every width is new, so nothing is cached.
        for name, at_once, first in (("after Enter", False, 1080), ("while typing", True, 1090)):
            widths = range(first, first + TRIES)
            tries = [download_time(page, width, at_once) for width in widths]
            times[f"The JPEG, clicked {name}"] = statistics.median(tries)
        for name, ms in times.items():
            print_row(name, f"{ms:.0f}", f"{ms / pictures:.2f}", f"{ms / scores:.2f}")


if __name__ == "__main__":
    main()
