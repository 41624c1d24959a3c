import io
import threading
import zipfile

import numpy as np
import pytest

from interp import Tabulated, compare, psnr, read_image
from interp.scoring.batch.jobs import Setup, plan
from interp.scoring.batch.listing import list_files
from interp.scoring.batch.worker import Worker
from interp.upscalers import as_method
from tests.interp.scoring.batch.making import (
    crop,
    encoded,
    enlarged_by_pillow,
    shrunk_by_pillow,
    zipped,
    zipped_on_windows,
)
from tests.ui.running import checked, opened, press, rows, words
from tests.ui.tables import cell, cell_number
from ui.benchmark import downloads, running
from ui.benchmark.batch import Batch
from ui.server import queues, quotas, workspaces

BICUBIC = "Bicubic a=−0.5"
IMAGES = {f"{name}.png": encoded(crop(place)) for place, name in enumerate(["a", "b", "*c*"])}


def page(files=IMAGES, **settings):
    return give(opened("benchmark", **{"scales": 2, "methods": "bicubic"} | settings), files)


def give(app, files, uploader=0):
    app.sidebar.file_uploader[uploader].set_value([(*each, "image/png") for each in files.items()])
    return checked(app)


def in_compare(app, image, scale):
    app.session_state["batch_open"] = image, scale
    return checked(app)


@pytest.mark.slow
def test_set5_gives_the_published_figures(reference_data):
    files = {path.name: path.read_bytes() for path in (reference_data / "set5").iterdir()}
    app = page({"Set5.zip": zipped(files)}, scales="2,3,4", protocol="paper")
    assert [cell(app, BICUBIC, f"{n}× PSNR") for n in (2, 3, 4)] == ["33.66", "30.39", "28.42"]


@pytest.mark.slow
def test_it_opens_on_the_samples():
    app = opened("benchmark", scales=2, methods="bicubic,lanczos")
    assert "of 7 images" in words(app)
    assert [cell(app, "Lanczos a=3", each) for each in ("Wins", "Verdict")] == ["7 of 7", "better"]


def test_bad_files_are_named_and_the_rest_are_scored():
    app = page(IMAGES | {"![x](y).png": b"junk", "cut.zip": b"PK", "Thumbs.db": b"x"})
    assert "` ![x](y).png ` could not be scored" in words(app)
    assert "` cut.zip ` could not be scored" in words(app)
    assert "Thumbs" not in app.error[0].value
    expected = np.mean([compare(crop(place), 2, ["bicubic"])[0].psnr for place in range(3)])
    assert cell(app, BICUBIC, "2× PSNR") == f"{expected:.2f}"


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({"scales": ""}, "at least one scale"),
        ({"methods": ""}, "at least one method"),
        ({"scales": "1.5,2", "protocol": "paper"}, "1.5× is left out"),
        ({"methods": "dcci"}, "suits a decimated image"),
    ],
)
@pytest.mark.slow
def test_settings_that_do_not_go_together_are_explained(settings, expected):
    assert expected in words(page(**settings))


def test_a_tiny_or_blank_image_prints_no_nan():
    app = page({"dot.png": encoded(np.zeros((3, 3), np.uint8))}, methods="nearest,lanczos")
    assert [cell(app, "Nearest", each) for each in ("2× PSNR", "2× SSIM")] == ["∞", "–"]
    assert cell(app, "Lanczos a=3", "Verdict") == "both exact"


@pytest.mark.slow
def test_the_small_images_come_back_as_a_method():
    originals = list_files(IMAGES.items()).files
    batch = Batch(Setup(), [2], {}, originals, [], [], [], [])
    small = zipfile.ZipFile(io.BytesIO(downloads.small_images(batch)))
    mine = {name: encoded(enlarged_by_pillow(small.read(name), 2)) for name in small.namelist()}
    app = give(page(), {"mine.zip": zipped(mine), "stray.png": IMAGES["a.png"]}, uploader=1)
    assert cell(app, "mine", "Wins") == "3 of 3"
    assert "` stray.png ` could not be matched" in words(app)

    expected = psnr(crop(1), read_image(mine["b_x2.png"]))
    assert cell_number(in_compare(app, "b.png", 2), "b_x2.png", "PSNR (dB)") == round(expected, 3)


@pytest.mark.parametrize("protocol", ["full", "paper"])
@pytest.mark.slow
def test_compare_shows_the_same_score(protocol):
    deep = crop()[..., 0].astype(np.uint16) * 16
    app = page({"a.png": encoded(deep)}, scales=3, protocol=protocol, peak=4095, mode="enlarge")
    psnr, ssim = (cell_number(app, BICUBIC, each) for each in ("3× PSNR", "3× SSIM"))
    in_compare(app, "a.png", 3)
    assert cell_number(app, BICUBIC, "PSNR (dB)") == pytest.approx(psnr, abs=0.0055)
    assert cell_number(app, BICUBIC, "SSIM") == ssim


def test_remembered_scores_are_not_used_for_another_scale_or_setting():
    app = page({"a.png": IMAGES["a.png"]}, scales="2,3")
    for shrink in ("bicubic", "area"):
        next(menu for menu in app.selectbox if menu.label == "Shrink by").set_value(shrink)
        checked(checked(app))
        for scale in (2, 3):
            expected = compare(crop(), scale, ["bicubic"], shrink=shrink)[0].psnr
            assert cell(app, BICUBIC, f"{scale}× PSNR") == f"{expected:.2f}"


def test_only_new_work_is_done(monkeypatch):
    app, done, do = page(), [], Worker.do
    monkeypatch.setattr(Worker, "do", lambda self, jobs: (done.extend(jobs), do(self, jobs)))
    give(app, {"d.png": encoded(crop(3))})
    assert [job.original.name for job in done] == ["d.png"]
    assert "of 4 images" in words(app)


@pytest.mark.slow
def test_an_image_without_room_is_scored_once_there_is_room(monkeypatch):
    monkeypatch.setenv(quotas.MEMORY_VARIABLE, "300")
    app = page({"big.png": encoded(np.zeros((8000, 8000), bool))})
    assert quotas.MEMORY_VARIABLE in app.error[0].value
    assert not any(app.session_state["batch_outcomes"].values())


@pytest.mark.slow
def test_while_a_batch_is_at_work_other_users_get_pictures_and_scores():
    at_work, release = threading.Event(), threading.Event()

    def tick():
        if queues.LIGHT.running:
            at_work.set()
            release.wait(60)

    (jobs,) = plan(list_files([("a.png", IMAGES["a.png"])]).files, [2], [as_method("bicubic")])
    worker = running.QueuedWorker(Setup(), tick=tick)
    (batch := threading.Thread(target=worker.do, args=[jobs])).start()
    try:
        assert at_work.wait(60)
        assert "Lanczos a=3" in rows(opened(sample="text", scale=2.2))
        assert not worker.outcomes
    finally:
        release.set()
        batch.join()
    assert worker.outcomes[jobs[0]].scores["psnr"] > 20


def test_results_are_set_aside_while_the_small_images_are_others():
    app = give(page(), {"a_x2.png": encoded(crop()[..., ::-1])}, uploader=1)
    before = rows(app)["Your results"]
    app.selectbox(key="setting_shrink").set_value("decimate")
    assert "Your results" not in rows(checked(app))
    assert "changed since you uploaded 1 result" in words(app)
    app.button(key="change_back").click()
    assert rows(checked(app))["Your results"] == before

    next(menu for menu in app.selectbox if menu.label == "Shrink by").set_value("area")
    checked(app).button(key="score_anyway").click()
    assert "Your results" in rows(checked(app))


@pytest.mark.slow
@pytest.mark.parametrize("folder", ["LR_bicubic/X2", "klein"])
def test_small_copies_are_left_out_until_they_are_included(folder):
    files = {f"HR/{place}.png": encoded(crop(place)) for place in (0, 3)}
    files |= {f"{folder}/{at}.png": encoded(shrunk_by_pillow(crop(at), 2)) for at in (0, 3)}
    app = page({"set.zip": zipped(files)})
    expected = np.mean([compare(crop(place), 2, ["bicubic"])[0].psnr for place in (0, 3)])
    assert cell(app, BICUBIC, "2× PSNR") == f"{expected:.2f}"
    assert "2 small copies of other images" in app.info[0].value
    assert "of 4 images" in words(press(app, "Include them"))
    assert "of 2 images" in words(press(app, "Leave them out"))


def test_two_sets_get_their_own_means_and_results_from_windows_match():
    sets = {"Set5": (0, 1), "Set14": (3, 4)}
    images = {(name, "一二"[at]): crop(sets[name][at]) for name in sets for at in (0, 1)}
    app = page(
        {
            f"{name}.zip": zipped(
                {f"HR/{stem}.png": encoded(images[name, stem]) for stem in "一二"}
            )
            for name in sets
        }
    )
    last = np.mean([compare(crop(place), 2, ["bicubic"])[0].psnr for place in sets["Set14"]])
    assert "` Set14 ` (2 images)" in words(app)
    table = rows(app)  # Of rows with one heading this keeps the last, which is Set14's.
    assert table[BICUBIC][table["Method"].index("2× PSNR")] == f"{last:.2f}"
    exact = {f"{name}/{stem}_x2.png": encoded(each) for (name, stem), each in images.items()}
    give(app, {"mine.zip": zipped_on_windows(exact, "gbk")}, uploader=1)
    assert [cell(app, "mine", each) for each in ("Wins", "Verdict")] == ["4 of 4", "exact"]


@pytest.mark.parametrize("protocol", ["full", "paper"])
def test_the_means_are_explained(protocol):
    shown = words(page(protocol=protocol))
    assert "**PSNR** is the peak signal-to-noise ratio" in shown
    assert shown.count("Higher is better.") == 2
    assert ("cannot be compared with published tables" in shown) == (protocol == "full")


def test_a_drawn_kernel_is_scored():
    app = page({"a.png": IMAGES["a.png"]}, methods="tabulated", tabulated="1,0.54,-0.14")
    expected = compare(crop(), 2, [Tabulated([1, 0.54, -0.14])])[0].psnr
    assert cell(app, "Drawn kernel", "2× PSNR") == f"{expected:.2f}"


def test_a_member_of_a_zip_is_not_unpacked_if_it_cannot_fit(monkeypatch):
    monkeypatch.setenv(quotas.MEMORY_VARIABLE, "300")
    monkeypatch.setattr(workspaces, "capacity", lambda: 5_000_000)
    content = zipped({"large.tif": bytes(6_000_000)})
    monkeypatch.delattr(zipfile.ZipFile, "open")
    assert quotas.MEMORY_VARIABLE in page({"a.zip": content}).error[0].value
