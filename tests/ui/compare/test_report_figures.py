"""The charts under Compare's scores, which are computed only on request."""

import csv
import json

import numpy as np
import pytest
from skimage import data

import interp
from tests.ui.running import checked, opened, upload, words
from tests.ui.tables import cell_number
from ui.compare import scale_chart, time_chart
from ui.server.timing import Timing

TEXT = data.text()


@pytest.fixture
def downloaded(monkeypatch):
    """Gives the rows of the CSV that was offered last."""
    offers = []
    for module in (scale_chart, time_chart):
        monkeypatch.setattr(module, "download_button", lambda _, make, *a, **k: offers.append(make))
    return lambda: list(csv.DictReader(offers[-1]().decode("utf-8-sig").splitlines()))


def unfolded(app, key):
    app.session_state[key] = True
    return checked(app)


def traces(app):
    (chart,) = app.get("plotly_chart")
    return json.loads(chart.proto.spec)["data"]


def test_nothing_is_computed_or_drawn_until_it_is_asked_for(monkeypatch):
    monkeypatch.setattr(scale_chart, "round_trip", None)
    monkeypatch.setattr(time_chart, "timings", None)
    app = opened(sample="text")
    labels = {each.label for each in app.expander}
    assert {
        "PSNR against the scale",
        "Time of each method",
        "One row through every method",
    } < labels
    assert not app.get("plotly_chart")
    assert [trace["name"] for trace in traces(unfolded(app, "one_row"))][:2] == [
        "Original",
        "Nearest",
    ]


def test_a_quiz_offers_no_chart_of_the_hidden_scores():
    assert "PSNR against the scale" not in [each.label for each in opened(quiz=1).expander]


@pytest.mark.parametrize(
    ("settings", "scales"),
    [
        ({"scale": 2.5, "shrink": "area", "grid": "corners"}, [1.5, 2, 2.5, 3, 4, 6, 8, 12, 16]),
        ({"scale": 5, "protocol": "paper"}, [2, 3, 4, 5, 6, 8, 12, 16]),
    ],
)
def test_each_point_is_the_psnr_of_that_round_trip(downloaded, settings, scales):
    app = unfolded(opened(sample="text", methods="bicubic", a=-1, **settings), "scale_chart")
    expected = [
        interp.compare(TEXT, methods=[interp.Cubic(-1)], **settings | {"scale": scale})[0].psnr
        for scale in scales
    ]
    (curve,) = traces(app)
    assert (curve["x"], curve["y"]) == (scales, pytest.approx(expected))
    in_table = cell_number(app, "Bicubic a=−1", "PSNR (dB)")
    assert round(curve["y"][scales.index(settings["scale"])], 3) == in_table
    rows = downloaded()
    assert [float(row["psnr_db"]) for row in rows] == pytest.approx(expected)
    assert " ".join(rows[0]).startswith("image method scale mse psnr_db small large shrink grid")
    assert next(row["small"] for row in rows if float(row["scale"]) == 2) == "224x86"


def test_a_tiny_flat_upload_gets_the_scales_that_fit_and_no_infinite_point(downloaded):
    app = upload(opened(methods="nearest", scale=2), np.full((4, 40), 9, np.uint8), "=flat.png")
    (curve,) = traces(unfolded(app, "scale_chart"))
    assert (curve["x"], curve["y"]) == ([1.5, 2, 3], [None] * 3)
    assert "infinite PSNR" in words(app)
    assert (downloaded()[0]["image"], downloaded()[0]["psnr_db"]) == ("'=flat.png", "inf")


def test_the_times_are_drawn_and_exported_from_the_same_repeated_runs(downloaded):
    app = unfolded(opened(sample="text", methods="nearest,lanczos"), "time_chart")
    rows = downloaded()
    assert [row["method"] for row in rows] == ["nearest", "lanczos a=3"]
    assert traces(app)[0]["x"] == pytest.approx([1000 * float(row["seconds"]) for row in rows])
    assert all(int(row["rounds"]) >= 3 for row in rows)
    assert "112×43 to 448×172" in words(app)


def test_measuring_again_replaces_disturbed_times_and_lasts(monkeypatch, downloaded):
    def timings(key, jobs, pixels, again=False, least_runs=1):
        return dict.fromkeys(jobs(), Timing(0.002 if again else 0.5, 3, is_disturbed=not again))

    monkeypatch.setattr(time_chart, "timings", timings)
    app = unfolded(opened(sample="text", methods="nearest"), "time_chart")
    assert "server was busy" in words(app)
    assert downloaded()[0]["disturbed"] == "yes"
    next(button for button in app.button if button.label == "Measure again").click()
    for _ in range(2):
        assert traces(unfolded(app, "time_chart"))[0]["x"] == [2]
        assert "server was busy" not in words(app)


def test_a_shrink_has_times_for_its_kernels_and_no_chart_by_scale(downloaded):
    app = opened(sample="text", mode="resize", factor=0.5, methods="bilinear,network")
    assert "PSNR against the scale" not in [each.label for each in app.expander]
    assert "448×172 to 224×86" in words(unfolded(app, "time_chart"))
    assert [row["method"] for row in downloaded()] == ["bilinear"]
