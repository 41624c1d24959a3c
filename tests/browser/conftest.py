import os
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from benchmarks.harness import find_chromium, launch, running_server, settle

expect.set_options(timeout=30_000)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            stop = pytest.fail if os.environ.get("CI") else pytest.skip
            stop("No Chromium found: put it on PATH, or name it in the variable CHROMIUM")
        yield launch(playwright)


@pytest.fixture(scope="package")
def server(browser):
    with running_server() as started:
        yield started


@pytest.fixture
def visit(browser, server):
    """Opens a page as a new user. Any error, or request to another host, fails the test."""
    pages, faults = [], []

    def check_host(request):
        address = urlsplit(request.url)
        if address.scheme not in ("data", "blob") and address.hostname != "127.0.0.1":
            faults.append(f"request to {request.url}")

    def check_console(message):
        # On a deep link Streamlit first looks for its server under the page's own path.
        if message.type == "error" and "/_stcore/" not in message.location["url"]:
            faults.append(message.text)

    def open_page(path="", size=(1366, 768), base=server.url, **options):
        viewport = {"width": size[0], "height": size[1]}
        page = browser.new_context(viewport=viewport, **options).new_page()
        pages.append(page)
        page.context.on("request", check_host)
        page.on("websocket", check_host)
        page.on("console", check_console)
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.goto(f"{base}/{path}")
        settle(page)
        return page

    yield open_page
    for page in pages:
        faults += page.get_by_test_id("stException").all_inner_texts()
        page.context.close()
    assert not faults
