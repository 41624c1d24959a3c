"""Files on their way between a real browser and a real server."""

import io
import zipfile
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image
from playwright.sync_api import expect

from benchmarks.harness import running_server, settle, upload
from benchmarks.user import User

from .driving import download, drag, give, pane_centre, png, press

NOISE = np.random.default_rng(0).integers(0, 256, (60, 80, 3), np.uint8)

# Makes a DataTransfer that holds one file, as the system does for a drop or a paste.
CARRYING = """([name, bytes]) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(bytes)], name, { type: "image/png" }));
    return transfer;
}"""
PASTE = "data => document.body.dispatchEvent(new ClipboardEvent('paste', {clipboardData: data}))"


def chosen_image(page):
    return page.get_by_test_id("stSidebar").get_by_test_id("stSelectbox").first.locator("input")


def click_tab(page, name):
    page.locator(".lab-tabs").get_by_role("link", name=name).click()


def test_an_image_can_be_dropped_anywhere_pasted_and_removed(visit):
    page = visit()
    dropped = page.evaluate_handle(CARRYING, ["dropped.png", list(png(NOISE))])
    page.locator("canvas[data-view]").dispatch_event("drop", {"dataTransfer": dropped})
    expect(chosen_image(page)).to_have_value("Yours: dropped.png")
    settle(page)

    pasted = page.evaluate_handle(CARRYING, ["pasted.png", list(png(NOISE[:50]))])
    page.evaluate(PASTE, pasted)
    expect(chosen_image(page)).to_have_value("Yours: pasted.png")
    settle(page)

    press(page, "Remove")
    expect(chosen_image(page)).to_have_value("Astronaut")
    assert "upload" not in page.url


@pytest.mark.parametrize("moment", ["while it is sent", "once it has arrived", "once it is open"])
def test_an_upload_survives_a_click_on_another_tab(visit, moment):
    page, held = visit(), []
    if moment == "while it is sent":
        page.route("**/upload_file/**", lambda route: held.append(route))
        with page.expect_request("**/upload_file/**"):
            upload(page, "mine.png", png(NOISE))
        click_tab(page, "Pixel")
        expect(page).to_have_title("Pixel · Interp Lab")
        expect(page.locator(".lab-toast")).to_have_text("Uploading mine.png…")
        held[0].continue_()
    elif moment == "once it has arrived":
        with page.expect_response("**/upload_file/**"):
            upload(page, "mine.png", png(np.tile(NOISE, (30, 30, 1))))
        click_tab(page, "Pixel")
    else:
        # The server has opened it, but the tab's link is still the one from before the upload.
        page.evaluate(
            """() => new MutationObserver((_, observer) => {
                const tab = document.querySelector(".lab-tabs a[href*=pixel][href*=upload]");
                if (!tab) return;
                observer.disconnect();
                tab.href = "./pixel";
                tab.click();
            }).observe(document.body, { subtree: true, childList: true })"""
        )
        upload(page, "mine.png", png(NOISE))
    page.wait_for_url("**/pixel?*upload=1*")
    expect(page.locator(".lab-toast")).to_have_count(0)
    settle(page)
    click_tab(page, "Compare")
    expect(page).to_have_title("Compare · Interp Lab")
    expect(chosen_image(page)).to_have_value("Yours: mine.png")


def test_files_over_the_limit_in_all_are_never_sent(visit, tmp_path):
    with running_server(INTERP_LAB_UPLOAD_MEMORY_MB="1") as server:
        page, sent = visit("benchmark?scales=2&methods=nearest", base=server.url), []
        page.on("request", lambda request: "upload_file" in request.url and sent.append(request))
        file = {"mimeType": "image/tiff", "buffer": bytes(400_000)}
        page.locator("input[type=file]").first.set_input_files(
            [file | {"name": f"{name}.tif"} for name in "abc"]
        )
        expect(page.locator(".lab-toast")).to_contain_text(
            "That is 1.2 MB in all, over this server's limit of 1 MB"
        )
        page.get_by_role("button", name="Dismiss").click()
        for student in ("a", "b"):
            (tmp_path / student).mkdir()
            (tmp_path / student / "large.tif").write_bytes(bytes(700_000))
        drop_folder(page, tmp_path)
        expect(page.locator(".lab-toast[role=alert]")).to_contain_text("That is 1.4 MB in all")
        assert not sent
        for student in ("a", "b"):
            (tmp_path / student / "large.tif").rename(tmp_path / student / ".hidden")
            (tmp_path / student / "noise.png").write_bytes(png(NOISE[: 40 + ord(student) % 2]))
        drop_folder(page, tmp_path)
        expect(page.get_by_test_id("stSidebar").get_by_text("/noise.png")).to_have_count(2)
        page.goto("about:blank")


def test_a_result_that_is_dropped_or_pasted_on_its_panel_leaves_the_original(visit):
    page = visit("?methods=nearest")
    give(page, NOISE)
    page.get_by_text("Add your own result").click()
    instructions = page.get_by_text("Download the small image")
    dropped = page.evaluate_handle(CARRYING, ["dropped.png", list(png(NOISE // 2))])
    instructions.dispatch_event("drop", {"dataTransfer": dropped})
    expect(page.locator(".label .name").last).to_contain_text("dropped")
    settle(page)
    instructions.click()
    page.evaluate(PASTE, page.evaluate_handle(CARRYING, ["pasted.png", list(png(NOISE // 3))]))
    expect(page.locator(".label .name").last).to_contain_text("pasted")
    expect(chosen_image(page)).to_have_value("Yours: mine.png")

    give(page, b"no image", "notes.png", "image")
    expect(page.get_by_text("was not opened")).to_be_visible()
    press(page, "Close")
    expect(page.get_by_text("was not opened")).to_have_count(0)


def drop_folder(page, folder):
    """As the system does it: a script cannot put a folder into a drop."""
    data = {"items": [], "files": [str(folder)], "dragOperationsMask": 1}
    browser = page.context.new_cdp_session(page)
    for kind in ("dragEnter", "dragOver", "drop"):
        browser.send("Input.dispatchDragEvent", {"type": kind, "x": 900, "y": 400, "data": data})


def test_copying_works_where_the_browser_offers_no_clipboard(visit):
    page = visit(permissions=["clipboard-read"])
    page.add_init_script("window.real = navigator.clipboard; delete Navigator.prototype.clipboard")
    page.reload()
    settle(page)
    page.get_by_text("Show the code").click()
    page.get_by_test_id("stCode").first.hover()
    page.get_by_role("button", name="Copy to clipboard").first.click()
    assert "import interp" in page.evaluate("real.readText()")


def test_a_download_arrives_though_others_run_pages_and_its_own_user_moves_on(visit, server):
    page, other, held = visit("?methods=nearest"), User(server.url), []
    give(page, NOISE)
    page.route("**/media/*.piece.*", lambda route: held.append(route))
    with page.expect_request("**/media/*.piece.*"):
        page.get_by_role("button", name="Everything as ZIP").click()
    for scale in (2, 3, 4):
        other.change(scale=scale, methods="nearest")
    other.close()
    click_tab(page, "Pixel")
    settle(page)
    with page.expect_download() as event:
        held[0].continue_()
    with zipfile.ZipFile(event.value.path()) as archive:
        assert_array_equal(Image.open(archive.open("mine_x4_original.png")), NOISE)
    expect(page.locator(".lab-toast")).to_have_count(0)
    assert page.request.get(held[0].request.url).status == 404  # It was freed on receipt.


def test_the_link_in_the_zip_has_the_view(visit):
    page = visit("?methods=nearest&scale=3")
    press(page, "Zoom in")
    drag(page, pane_centre(page), (40, 30))
    archive = zipfile.ZipFile(io.BytesIO(download(page, "Everything as ZIP")[1]))
    link = archive.read("link.txt").decode().strip()
    assert link == page.url and {"zoom", "centre", "scale"} <= {*parse_qs(urlsplit(link).query)}


def test_a_host_that_does_not_pass_our_requests_on_still_delivers_downloads(visit):
    page = visit("?methods=nearest")
    page.route("**/media/lab.*", lambda route: route.fulfill(body="<html>Another page</html>"))
    name, content = download(page, "Scores as CSV")
    assert name.endswith("scores.csv") and b"psnr_db" in content
