import shutil
import subprocess
import sys
import zipfile

import numpy as np
from playwright.sync_api import expect

from benchmarks.harness import ROOT, STREAMLIT, running_server

from .driving import give, png, press


def files_in(folder):
    paths = (path for path in folder.rglob("*") if path.is_file() and path.suffix != ".pyc")
    return {path.relative_to(folder) for path in paths}


def test_the_wheel_serves_every_page_from_outside_the_checkout(visit, tmp_path):
    source, installed = tmp_path / "source", tmp_path / "installed"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".git", ".venv", "build", ".*cache")
    )
    build = [
        sys.executable,
        "-m",
        "build",
        "--wheel",
        "--no-isolation",
        "--outdir",
        tmp_path,
        source,
    ]
    subprocess.run(build, check=True, capture_output=True)
    zipfile.ZipFile(next(tmp_path.glob("interp_lab-*.whl"))).extractall(installed)
    assert {path.name for path in installed.glob("*[!o]")} == {"interp", "interp_lab"}
    assert files_in(installed / "interp") == files_in(ROOT / "interp")
    for folder in ("ui", "pages", ".streamlit"):
        assert files_in(installed / "interp_lab" / folder) == files_in(ROOT / folder)

    command = [sys.executable, "-c", "from interp_lab.launch import main; main()"]
    with running_server(command, tmp_path, PYTHONPATH=str(installed)) as server:
        page = visit("pixel", base=server.url)  # a deep link, before app.py has ever run
        expect(page.get_by_test_id("stSidebarNav")).to_have_count(0)  # The config file was found.
        for name in ("Kernels", "Lessons", "Libraries", "Compare"):
            press(page, name, "link")
            expect(page.locator(".root canvas").first).to_be_visible()


# Runs Streamlit, and says whenever a temporary file is made or a file is opened for writing.
WATCHFUL_SERVER = """
import os, sys
from streamlit.web import cli

def audit(event, details):
    if event == "open" and details[2] & (os.O_WRONLY | os.O_RDWR):
        print("WRITING", details[0], file=sys.stderr, flush=True)

sys.addaudithook(audit)
cli.main()
"""


def test_an_upload_is_not_written_to_disk(visit, tmp_path):
    content = png(np.random.default_rng(0).integers(0, 256, (700, 900, 3), np.uint8))
    assert len(content) > 2**20  # the size from which the web server would spill it
    command, log = [sys.executable, "-B", "-c", WATCHFUL_SERVER, *STREAMLIT[3:]], tmp_path / "log"
    with log.open("w") as stream, running_server(command, log=stream) as server:
        page = visit(base=server.url)
        before = log.read_text()
        give(page, content)
        expect(page.get_by_text("900×700").first).to_be_visible()
        assert "WRITING" not in log.read_text().removeprefix(before)
