"""Compare's table of scores, and when each score is computed."""

import csv
import threading

import numpy as np
import pytest
from skimage import data

import interp
from interp.metrics import METRICS, Comparison
from tests.references.scores import skimage_ssim
from tests.ui.running import opened, rows, words
from tests.ui.tables import cell, cell_number
from ui.compare import downloads
from ui.compare.scores import scores_csv
from ui.state.entries import measures_of
from ui.state.panes import Pane

TEXT = data.text()


def test_each_column_is_explained_and_the_best_is_starred():
    app = opened(sample="text", methods="nearest,lanczos")
    assert rows(app)["Method"][:3] == ["MSE", "PSNR (dB)", "SSIM"]
    (line,) = (each for each in words(app).splitlines() if each.startswith("**SSIM** is"))
    assert line.strip().endswith("Higher is better.")
    assert "**MSE** is" not in words(app)  # The viewer explains it, unless it shows no scores.
    assert "**MSE** is" in words(opened(sample="text", methods="nearest", show="small"))
    for column in ("MSE", "PSNR (dB)", "SSIM"):
        assert cell(app, "Lanczos a=3", column).startswith("★")
        assert not cell(app, "Nearest", column).startswith("★")


def test_there_is_no_table_without_a_true_image():
    assert not rows(opened(sample="text", mode="enlarge"))


def test_the_csv_keeps_its_columns_and_the_seconds(monkeypatch):
    stages = []
    monkeypatch.setattr(downloads, "show_downloads", stages.append)
    opened(sample="text", methods="bilinear")
    (row,) = csv.DictReader(scores_csv(stages[0]).decode("utf-8-sig").splitlines())
    assert " ".join(row).startswith(
        "image method mse psnr_db ssim seconds small large shrink grid edge light protocol peak"
    )
    assert float(row["psnr_db"]) == pytest.approx(interp.compare(TEXT, 4, ["bilinear"])[0].psnr)
    assert float(row["seconds"]) > 0


@pytest.mark.parametrize("mode", ["enlarge", "shrink", "turn"])
def test_every_other_experiment_has_its_seconds_too(mode, monkeypatch):
    stages = []
    monkeypatch.setattr(downloads, "show_downloads", stages.append)
    opened(sample="text", methods="bilinear", mode=mode, turns=2)
    (row,) = csv.DictReader(scores_csv(stages[0]).decode("utf-8-sig").splitlines())
    assert float(row["seconds"]) > 0


def test_ssim_follows_the_peak():
    result = interp.resize(interp.resize(TEXT, scale=0.25), TEXT.shape, "bilinear")
    for peak in (255, 100):
        app = opened(sample="text", methods="bilinear", peak=peak)
        assert cell_number(app, "Bilinear", "SSIM") == round(skimage_ssim(TEXT, result, peak), 4)


def test_a_grey_image_under_the_papers_protocol_gets_a_note():
    assert "1.32 dB" in words(opened(sample="text", methods="nearest", protocol="paper"))


def test_one_users_ssim_holds_up_no_other_users_psnr(monkeypatch):
    at_work, release = threading.Event(), threading.Event()
    monkeypatch.setattr(METRICS["ssim"], "local_sum", lambda *_: at_work.set() or release.wait(60))
    image = np.zeros((20, 20), np.uint8)
    measures = measures_of(Pane("", object(), image), Comparison(image, image + 1, 255))
    (ssim := threading.Thread(target=measures["ssim"])).start()
    assert at_work.wait(60) and measures["mse"]() == 1 and ssim.is_alive()
    release.set()
    ssim.join()
