"""An open tab carries on after a sleep, a restart or an update. Each test has its own server."""

import io
import shutil
import time
from contextlib import ExitStack
from urllib.parse import parse_qs, urlsplit

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect
from skimage import data

from benchmarks.harness import ROOT, STREAMLIT, running_server, settle, upload, view_of
from benchmarks.relay import relay_to

from .driving import canvas_pixels, download, drag, give, nudge, pane_centre, png, press

CAT = data.chelsea()[:200, :300]
BLURRY = CAT[::4, ::4].repeat(4, 0).repeat(4, 1)
SHORT_MEMORY = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}


@pytest.fixture
def open_tab(browser):
    """Unlike `visit`, it accepts the failed requests of a lost connection."""
    context, errors = browser.new_context(viewport={"width": 1366, "height": 768}), []

    def opened(url):
        page = context.new_page()
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(url)
        settle(page)
        return page

    yield opened
    context.close()
    assert not errors


def session_of(page):
    return page.evaluate("interpLab.load('widgets/connection.js').then((m) => m.session.session)")


def wait_for_new_session(page, old):
    deadline = time.monotonic() + 120
    ready = "interpLab.load('widgets/connection.js').then((m) => m.session && m.isReady())"
    while not page.evaluate(ready) or session_of(page) == old:
        assert time.monotonic() < deadline
        page.wait_for_timeout(200)
    expect(page.locator(".lab-toast")).to_have_count(0)
    settle(page)


def work_on_a_photo(page):
    give(page, CAT)
    nudge(page, "Scale", "ArrowLeft")
    nudge(page, "Bicubic a")
    press(page, "Zoom in")
    drag(page, pane_centre(page), (30, 20))
    page.locator(".stage").press("Enter")
    settle(page)
    page.wait_for_url("**centre=*")


def address_of(page):
    parts = urlsplit(page.url)
    return parts.path, parse_qs(parts.query), page.evaluate("history.length")


def screen(page):
    labels = page.locator(".label").all_text_contents()
    pixels = canvas_pixels(page.locator("canvas[data-view]").first)
    return address_of(page), view_of(page), labels, hash(pixels.tobytes())


def test_after_a_long_sleep_a_tab_has_its_files_settings_and_spot(open_tab):
    with running_server(**SHORT_MEMORY) as server, relay_to(server.url, 1000, 0) as relay:
        page = open_tab(f"{relay.url}/?methods=nearest,bicubic")
        work_on_a_photo(page)
        page.get_by_text("Add your own result").click()
        give(page, BLURRY, "blurry.png", "results")
        before, session = screen(page), session_of(page)
        with relay.cut():
            page.wait_for_timeout(4000)
        wait_for_new_session(page, session)
        assert screen(page) == before
        assert Image.open(io.BytesIO(download(page, "Save as PNG")[1])).size == (300, 200)

        nudge(page, "Scale", "ArrowLeft")
        assert "scale=3.8" in page.url
        expect(page.get_by_text("no longer belongs here")).to_be_visible()
        session = session_of(page)
        with relay.cut():  # a file that is chosen meanwhile, as with Android's picker
            page.wait_for_timeout(1000)
            upload(page, "later.png", png(np.flipud(CAT)))
            page.wait_for_timeout(3000)
        wait_for_new_session(page, session)
        expect(page.get_by_role("combobox", name="Image")).to_have_value("Yours: later.png")
        expect(page.get_by_text("no longer belongs here")).to_be_visible()

        kept = "interpLab.load('widgets/kept_files.js').then((m) => m.keptCount())"
        assert page.evaluate(kept) == 2
        press(page, "Remove")
        assert page.evaluate(kept) == 1


def test_a_tab_carries_on_after_a_restart_and_after_an_update(open_tab, tmp_path):
    for name in ("ui", "interp", "pages", ".streamlit"):
        shutil.copytree(ROOT / name, tmp_path / name)
    command = (*STREAMLIT[:-1], shutil.copy(ROOT / "app.py", tmp_path))
    with ExitStack() as stack:
        with running_server(command, tmp_path) as first:
            relay = stack.enter_context(relay_to(first.url, 1000, 0))
            page = open_tab(f"{relay.url}/?methods=bicubic&show=pictures")
            work_on_a_photo(page)
            press(page, "Pixel", "link")
            address, session = address_of(page), session_of(page)
            second = stack.enter_context(running_server(command, tmp_path))
            relay.server_port = urlsplit(second.url).port
        wait_for_new_session(page, session)
        assert address_of(page) == address
        press(page, "Compare", "link")
        expect(page.get_by_role("radio", name="Pictures")).to_be_checked()
        expect(page.get_by_role("combobox", name="Image")).to_have_value("Yours: mine.png")

        page.wait_for_url("**centre=*")
        before, session = screen(page), session_of(page)
        with (tmp_path / "ui/widgets/viewer/viewer.js").open("a") as script:
            script.write("document.body.dataset.updated = 'yes';\n")
        expect(page.locator("body")).to_have_attribute("data-updated", "yes", timeout=60_000)
        wait_for_new_session(page, session)
        assert screen(page) == before
        nudge(page, "Scale", "ArrowLeft")
        assert page.evaluate("history.length") == before[0][2] + 1
        give(page, BLURRY, "next.png")
        expect(page.get_by_role("combobox", name="Image")).to_have_value("Yours: next.png")
