"""The Spectrum view in Chromium: how soon it appears, how it follows a drag, and its memory.

`python -m benchmarks.changes --beside FOLDER` compares the Overview with another checkout's.
"""

import statistics
import tracemalloc

import numpy as np
from playwright.sync_api import Page, sync_playwright

from interp.engine.rasters import WHOLE
from interp.resizing import Conventions
from interp.scoring.protocols import round_trip
from interp.spectra.bands import split_by_band

from .app import VIEWER, change, preview_rate
from .changes import IMAGES
from .harness import launch, running_server, settle
from .photos import photo
from .timing import machine, print_header, print_row

TRIES = 5


def show(page: Page, view: str) -> float:
    """The ms from choosing a view until its pictures and numbers are on the screen."""
    page.locator(VIEWER).evaluate("canvas => watchForChange(canvas)")
    page.get_by_role("radio", name=view).press("Space")
    milliseconds = page.evaluate("window.timed")[1]
    settle(page)
    return milliseconds


def report_times(name: str, page: Page) -> None:
    """Each try has a new scale, so no result's spectrum comes from a cache."""
    tries = []
    for _ in range(TRIES):
        tries.append((*change(page, "Scale"), show(page, "Spectrum")))
        show(page, "Overview")
    pictures, scores, spectrum = map(statistics.median, zip(*tries, strict=True))
    overview_rate = preview_rate(page)
    show(page, "Spectrum")
    ratios = f"{spectrum / pictures:.2f} ({spectrum / scores:.2f})"
    times = f"{pictures:.0f} ({scores:.0f})", f"{spectrum:.0f}", ratios
    print_row(name, *times, preview_rate(page).split()[0], overview_rate.split()[0])


def report_memory() -> None:
    """The split needs the most, and the largest image that is split as a whole has 1.4 MP."""
    print_header("Image", "Peak memory of one split, MB")
    for height, width in ((512, 512), (1000, 1400)):
        image = np.dstack([photo(height, width), photo(height, width)[..., 0]])
        pair = round_trip(image, 4, Conventions(alpha=True))
        comparison = pair.comparison(pair.enlarged("bicubic"), 255)
        assert comparison
        tracemalloc.start()
        split_by_band(comparison.errors(WHOLE), (0.25, 0.25))
        print_row(f"{width}×{height} with alpha", f"{tracemalloc.get_traced_memory()[1] / 1e6:.0f}")
        tracemalloc.stop()


def main() -> None:
    with sync_playwright() as playwright, running_server() as server:
        browser = launch(playwright)
        print(f"{machine()}. Chromium {browser.version}, headless, on the same cores.")
        print_header(
            "Image",
            "Change of scale: pictures (scores), ms",
            "Spectrum appears, ms",
            "Ratio",
            "Updates a second in a drag",
            "The same on the Overview",
        )
        for name, opened in IMAGES.items():
            with opened(browser, server.url) as page:
                report_times(name, page)
    report_memory()


if __name__ == "__main__":
    main()
