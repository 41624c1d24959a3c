"""A real server on loopback and a real Chromium to drive it. The browser tests use these too."""

import json
import os
import shutil
import socket
import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import IO, Any

from playwright.sync_api import Browser, Page, Playwright

ROOT = Path(__file__).parent.parent
STREAMLIT = (sys.executable, "-m", "streamlit", "run", str(ROOT / "app.py"))


@dataclass(frozen=True)
class Server:
    url: str
    pid: int


@contextmanager
def running_server(
    command: Sequence[str] = STREAMLIT,
    folder: Path = ROOT,
    log: IO[str] | None = None,
    **environment: str,
) -> Iterator[Server]:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    flags = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    process = subprocess.Popen(
        [*command, *flags],
        cwd=folder,
        env=os.environ | environment,
        stdout=subprocess.DEVNULL,
        stderr=log or subprocess.DEVNULL,
    )
    try:
        for _ in range(600):
            with socket.socket() as probe:
                if probe.connect_ex(("127.0.0.1", port)) == 0:
                    break
            if process.poll() is not None:
                raise RuntimeError(f"The server stopped with exit code {process.returncode}")
            time.sleep(0.1)
        yield Server(f"http://127.0.0.1:{port}", process.pid)
    finally:
        process.kill()
        process.wait()


def find_chromium(playwright: Playwright) -> str | None:
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    found = map(shutil.which, (*names, playwright.chromium.executable_path))
    return next(filter(None, found), None)


def launch(playwright: Playwright) -> Browser:
    quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
    return playwright.chromium.launch(
        executable_path=find_chromium(playwright),
        args=[*quiet, "--enable-unsafe-swiftshader"],  # WebGL for surfaces, without a GPU
    )


def settle(page: Page) -> None:
    """Wait until the script has finished and stayed finished, and every viewer is sharp."""
    page.wait_for_selector(".lab-name")
    page.locator(".st-key-unseen_page").wait_for(state="detached")
    for _ in range(2):
        page.wait_for_timeout(250)
        page.wait_for_selector("[data-test-script-state=notRunning]", timeout=120_000)
        page.get_by_test_id("stSkeleton").first.wait_for(state="detached")
        page.locator(".status", has_text="loading").first.wait_for(state="detached")


def upload(page: Page, name: str, content: bytes, uploader: int = 0) -> None:
    chooser = page.locator("input[type=file]").nth(uploader)
    chooser.set_input_files({"name": name, "mimeType": "image/png", "buffer": content})


def view_of(page: Page) -> dict[str, Any]:
    """The first viewer's zoom, offset and pane boxes, in device pixels."""
    return json.loads(page.locator("canvas[data-view]").first.get_attribute("data-view") or "")
