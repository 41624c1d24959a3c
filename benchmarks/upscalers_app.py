"""The app with the network chosen: from a change to the screen, and the server's memory."""

from playwright.sync_api import Browser, sync_playwright

from .app import changes, new_page, opening
from .harness import launch, running_server, settle, upload
from .load import watched_server
from .photos import jpeg
from .timing import machine, print_header, print_row

METHODS = "nearest,bilinear,bicubic,lanczos,network"


def report_changes(browser: Browser, url: str, scale: int, large: bool) -> None:
    with new_page(browser) as page:
        opening(page, f"{url}?methods={METHODS}&scale={scale}")
        if large:
            upload(page, "photo.jpg", jpeg(3000, 4000))
            page.get_by_text("4000×3000").wait_for()
        settle(page)
        pictures, scores = changes(page, "Scale", 3 if large else 7)
    print_row("12 MP" if large else "Astronaut", f"{scale}×", f"{pictures:.0f}", f"{scores:.0f}")


def report_memory(height: int, width: int) -> None:
    with watched_server() as server:
        user = server.user()
        user.change(methods=METHODS)
        seconds = user.upload(jpeg(height, width)) + user.change(show="differences")
    megapixels = height * width / 1e6
    server.report(f"{megapixels:.0f} MP: all scores, heatmaps", f"{seconds / megapixels:.2f}")


def main() -> None:
    print(f"{machine()}. The default four methods and the network.")
    print_header("Image", "Scale changed, from", "ms to pictures", "ms to PSNR")
    with sync_playwright() as playwright, running_server() as server:
        browser = launch(playwright)
        for large in (False, True):
            for scale in (4, 2):
                report_changes(browser, server.url, scale, large)
    print_header("Load", "Peak memory", "Errors", "s per MP")
    report_memory(3000, 4000)
    report_memory(6124, 8165)


if __name__ == "__main__":
    main()
