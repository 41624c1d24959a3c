"""A real server, under a cap on memory and on processor time."""

import io
import shutil
import sys
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from urllib.error import HTTPError

import pytest
from PIL import Image

from benchmarks import memory
from benchmarks.harness import ROOT, STREAMLIT, running_server
from benchmarks.load import ZIP_BUTTON, watched_server
from benchmarks.photos import deep_png, upright_jpeg
from benchmarks.user import User

pytestmark = pytest.mark.slow
linux_only = pytest.mark.skipif(sys.platform != "linux", reason="It uses Linux's resource limits")


@contextmanager
def capped_server(megabytes, **environment):
    """The system's own limits stop a server that goes far beyond the cap."""
    import resource

    with watched_server(ROOT, **environment) as server:
        resource.prlimit(server.pid, resource.RLIMIT_DATA, (3 * 2**30,) * 2)
        resource.prlimit(server.pid, resource.RLIMIT_CPU, (120, 120))
        yield server
    assert server.peak < megabytes
    assert not [error for user in server.users for error in user.errors]


def test_at_690_mb_a_phone_photo_opens_and_a_larger_image_is_refused():
    phone_photo = upright_jpeg(*memory.PHONE_SHAPE)
    with memory.capped_server(690) as server:
        user = memory.arrive(server)
        assert not memory.opens(user, deep_png(6000, 8000), "deep.png") and user.refused
        assert memory.opens(user, phone_photo, "first.jpg")
        assert memory.opens(user, phone_photo + b"other", "second.jpg")
    assert 400 < server.peak < 690 and not user.errors


def test_more_photos_than_fit_decoded_all_open_within_the_memory_figure():
    photo = upright_jpeg(3000, 4000)
    with memory.capped_server(420) as server, ThreadPoolExecutor(8) as pool:
        users = [memory.arrive(server) for _ in range(8)]
        photos = [photo + bytes([number]) for number in range(8)]
        assert all(pool.map(memory.opens, users, photos, ["photo.jpg"] * 8))
    assert server.peak < 420 and not [error for user in users for error in user.errors]


@linux_only
def test_the_downloads_of_extreme_shapes_stay_small(monkeypatch):
    monkeypatch.setattr(Image, "MAX_IMAGE_PIXELS", None)
    settings = {"mode": "resize", "methods": "nearest,bilinear"}
    with capped_server(400) as server:
        user = server.user(first_screen=True)
        for width, height in ((250_000, 4), (4, 250_000), (45_000, 60)):
            user.change(**settings, show="differences", width=width, height=height)
            archive = zipfile.ZipFile(io.BytesIO(user.download(ZIP_BUTTON)))
            heatmaps = [name for name in archive.namelist() if name.startswith("heatmaps/")]
            sizes = [Image.open(archive.open(name)).size for name in heatmaps]
            assert sizes == [(width, height), (424, 84)]
        user.errors = [each for each in user.errors if "other proportions" not in each]
        user.change(
            show="result", result="nearest", format="png", width=8000, height=8000
        )  # 192 MB of pixels
        assert Image.open(io.BytesIO(user.download("download_resized"))).size == (8000, 8000)


@linux_only
def test_files_that_are_sent_in_spite_of_the_limit_are_discarded_as_they_arrive():
    with capped_server(350, INTERP_LAB_UPLOAD_MEMORY_MB="20") as server:
        user = server.user("benchmark", first_screen=True)
        user.change(scales=8, methods="nearest")
        sent = [user.send(bytes(14_000_000), f"{number}.tif") for number in range(30)]
        user.open_sent(sent, "originals")
        assert user.refused
        user.errors.clear()  # The one file that fits is no image.


def test_a_download_is_gone_soon_after_its_user():
    with running_server(STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL="1") as server:
        user = User(server.url, first_screen=True)
        user.change(methods="nearest")
        number, _ = user.order(ZIP_BUTTON)
        assert user.ask("piece", number, 0).startswith(b"PK")
        user.close()
        deadline = time.monotonic() + 60
        with pytest.raises(HTTPError, match="404"):
            while time.monotonic() < deadline:
                user.ask("piece", number, 0)
                time.sleep(0.2)


def test_an_update_of_the_files_takes_effect_without_a_restart(tmp_path):
    for name in ("ui", "interp", "pages", ".streamlit"):
        shutil.copytree(ROOT / name, tmp_path / name)
    app, log = tmp_path / "app.py", tmp_path / "log"
    shutil.copy(ROOT / "app.py", app)
    command = (*STREAMLIT[:-1], str(app))
    with log.open("w") as stream, running_server(command, tmp_path, stream) as server:
        before = User(server.url, first_screen=True)
        before.change(methods="nearest")
        before.upload(b"P2 2 2 255 0 1 2 3 ", "mine.pgm")
        for module in ("ui/text.py", "interp/grids.py"):
            with (tmp_path / module).open("a") as file:
                file.write(f"\nNEWS = {module!r}\n")
        news = "import interp.grids, streamlit, ui.text\n"
        news += "streamlit.warning(f'{ui.text.NEWS} {interp.grids.NEWS}')\n"
        app.write_text(news + app.read_text("utf-8"), "utf-8")
        deadline = time.monotonic() + 60
        while "source files have changed" not in log.read_text("utf-8", "replace"):
            assert time.monotonic() < deadline
            time.sleep(0.1)
        before.settings.pop("upload")
        for user in (User(server.url, first_screen=True), before):
            user.errors.clear()
            user.change(methods="nearest")
            user.close()
            assert set(user.errors) == {"ui/text.py interp/grids.py"}
            assert user.picture == "Astronaut"
    assert "internal has moved" not in log.read_text("utf-8", "replace")
