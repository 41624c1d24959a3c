"""Each of these fails when an internal that the app depends on has moved."""

import ast
import re
import sys
import time
from collections import namedtuple
from pathlib import Path
from types import SimpleNamespace
from urllib.request import ProxyHandler, build_opener

import numpy as np
import psutil
import pytest
import streamlit as st
from starlette import formparsers

import launch
from benchmarks.harness import running_server
from benchmarks.user import User
from tests.test_imports import imports_of
from tests.ui.running import ROOT, opened, upload
from tests.ui.tables import cell
from ui.server import internals


@pytest.fixture(autouse=True)
def nothing_reported_yet(monkeypatch):
    monkeypatch.setattr(internals, "_reported", set())


def test_no_other_file_reaches_into_streamlit_or_starlette():
    public = {("streamlit",), ("streamlit", "typing"), ("streamlit", "errors")}
    paths = [
        ROOT / "app.py",
        ROOT / "launch.py",
        *ROOT.glob("pages/*.py"),
        *ROOT.glob("ui/**/*.py"),
    ]
    for path in set(paths) - {ROOT / "ui/server/internals.py"}:
        used = {name[:2] for name in imports_of(path) if name[0] in ("streamlit", "starlette")}
        assert used <= public, path
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Attribute) and getattr(node.value, "id", "") == "st":
                assert node.attr != "runtime" and not node.attr.startswith("_"), path


def test_no_page_offers_a_download_that_the_server_cannot_keep_or_free():
    sources = [ROOT / "app.py", *ROOT.glob("pages/*.py"), *ROOT.glob("ui/**/*.py")]
    direct = [path for path in sources if ".download_button(" in path.read_text("utf-8")]
    assert direct == [ROOT / "ui/widgets/downloads.py"]


def test_streamlit_still_knows_every_option_that_we_set():
    options = launch._settings(ROOT)
    assert "runner.postScriptGC" in options
    for option in options:
        st.get_option(option)  # It raises for an unknown one, which the server would only log.


def test_streamlits_front_end_still_has_every_name_that_our_styles_and_scripts_use():
    ours = "".join(
        path.read_text("utf-8") for kind in ("css", "js") for path in ROOT.glob(f"ui/**/*.{kind}")
    )
    names = {*re.findall(r'data-testid="?(\w+)', ours), *re.findall(r"\bst[A-Z]\w+", ours)}
    assert "stSidebar" in names
    bundle = b"".join(map(Path.read_bytes, Path(st.__file__).parent.glob("static/**/*.js")))
    names |= {"st-key-", "SET_QUERY_PARAM", "data-test-connection-state", "data-stale"}
    assert not {name for name in names if name.encode() not in bundle}


def test_the_web_server_is_told_never_to_spill_an_upload():
    internals.keep_uploads_off_disk()
    assert formparsers.MultiPartParser.spool_max_size >= sys.maxsize
    assert not internals._reported


def test_streamlit_still_lets_an_uploaded_file_go():
    upload(opened(), np.zeros((40, 40), np.uint8))
    assert not internals._reported


def test_with_every_internal_gone_an_upload_still_opens_and_the_log_says_so(monkeypatch, caplog):
    monkeypatch.delattr(formparsers, "MultiPartParser")
    monkeypatch.delattr("streamlit.runtime.get_instance")
    for _ in range(2):
        internals.keep_uploads_off_disk()
        assert internals.end_expired_sessions() is None
    monkeypatch.undo()
    manager = "streamlit.runtime.memory_uploaded_file_manager.MemoryUploadedFileManager"
    monkeypatch.delattr(f"{manager}.remove_file")
    app = upload(opened(), np.zeros((40, 40), np.uint8))
    assert cell(app, "Bilinear", "PSNR (dB)").endswith("∞")
    assert caplog.text.count("internal has moved") == 3


class NewerUploadManager:
    _total_bytes = 0

    def add_file(self, session_id, file, *, replace=False):
        self.added = session_id, file, replace


class NewerMediaStorage:
    def get_file(self, filename, *, fresh=False):
        return filename, fresh


@pytest.fixture
def newer_runtime(monkeypatch):
    storage = SimpleNamespace(_storage=NewerMediaStorage())
    runtime = SimpleNamespace(uploaded_file_mgr=NewerUploadManager(), media_file_mgr=storage)
    monkeypatch.setattr("streamlit.runtime.get_instance", lambda: runtime)
    return runtime


def test_uploads_are_still_screened_when_add_file_gains_a_keyword(newer_runtime):
    manager, record = newer_runtime.uploaded_file_mgr, namedtuple("Record", "data")
    internals.screen_uploads(lambda size: size < 5)
    manager.add_file("user", record(b"1234"), replace=True)
    assert manager.added == ("user", record(b"1234"), True)
    manager.add_file(file=record(b"12345"), session_id="user")
    assert manager.added == ("user", record(internals.DISCARDED), False)
    assert not internals._reported


def test_a_patch_that_fails_when_it_is_called_passes_the_call_on_and_logs_once(
    newer_runtime, caplog
):
    manager, storage = newer_runtime.uploaded_file_mgr, newer_runtime.media_file_mgr._storage
    internals.screen_uploads(lambda size: True)
    internals.serve_media("lab.", lambda request: request.encode())
    assert storage.get_file("lab.hello", fresh=True).content == b"hello"
    for _ in range(2):
        manager.add_file("user", "a record without data")
        assert manager.added == ("user", "a record without data", False)
        assert storage.get_file(("no", "text"), fresh=True) == (("no", "text"), True)
    assert caplog.text.count("internal has moved") == 2


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="It measures how Linux returns freed memory")
def test_a_real_server_frees_an_upload_when_its_user_expires_though_nobody_else_comes(tmp_path):
    side, log = 6000, tmp_path / "log"
    grey = b"P5 %d %d 255 " % (side, side) + bytes(side * side)
    settings = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    with log.open("w") as stream, running_server(log=stream, **settings) as server:
        process, user = psutil.Process(server.pid), User(server.url)
        user.change(methods="nearest")
        user.upload(grey)
        with build_opener(ProxyHandler({})).open(f"{server.url}/_stcore/metrics") as metrics:
            assert b"UploadedFileManager" not in metrics.read()
        freed = process.memory_info().rss - 0.9 * side * side
        user.close()
        deadline = time.monotonic() + 30
        while process.memory_info().rss > freed:
            assert time.monotonic() < deadline, log.read_text("utf-8", "replace")
            time.sleep(0.1)
    assert not user.errors and "internal has moved" not in log.read_text("utf-8", "replace")
