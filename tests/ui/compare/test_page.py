"""The Compare page, run without a browser."""

import numpy as np
import pytest
from skimage import data

from interp.engine.lazy import LazyResize
from interp.kernels import Cubic
from tests.ui.running import checked, opened, press, upload, words
from tests.ui.tables import cell, cell_number
from ui.state.experiment import Experiment
from ui.state.pictures import SAMPLES, sample

PSNR = "PSNR (dB)"


def test_the_default_table():
    app = opened()
    assert cell(app, "Bicubic a=−0.5", "MSE") == "187.98"
    assert cell(app, "Bicubic a=−0.5", PSNR) == "25.390"
    assert cell(app, "Lanczos a=3", PSNR) == "★ 25.729"
    assert "peak value of 255" in words(app)


def test_the_original_is_sent_again_only_if_the_protocol_changes_it(monkeypatch):
    panes, make = [], Experiment.reference_pane
    monkeypatch.setattr(Experiment, "reference_pane", lambda e: panes.append(make(e)) or panes[-1])
    app = opened()
    sample.cache_clear()  # A new server's first two runs can each load a copy of the sample.
    checked(app)
    opened(scale=2)
    assert len({pane.id for pane in panes}) == 1
    opened(protocol="paper")
    assert panes[-1].id != panes[0].id


def test_changing_a_recomputes_only_the_bicubic(monkeypatch):
    app, computed, compute = opened(scale=3.3), set(), LazyResize.__getitem__

    def spy(self, window):
        computed.add(self.rows.kernel)
        return compute(self, window)

    monkeypatch.setattr(LazyResize, "__getitem__", spy)
    app.query_params["a"] = "-1.35"
    checked(app)
    assert computed == {Cubic(-1.35)}


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_sample_gets_scores(sample):
    assert cell_number(opened(sample=sample, methods="bilinear"), "Bilinear", "MSE") > 0


def test_a_tiny_sample_is_only_enlarged():
    app = opened()
    app.sidebar.selectbox[0].select("grid")
    assert "4×4 → 16×16" in words(checked(app))
    assert "40×40 → 10×10 → 40×40" in words(upload(app, np.zeros((40, 40), np.uint8)))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"protocol": "paper", "scale": 2.5}, "whole-number scale"),
        ({"protocol": "paper", "scale": 3}, "510×510 → 170×170"),
        ({"sample": "grid", "scale": 8}, "too small to shrink 8×"),
        ({"sample": "grid"}, "too small for SSIM"),
        ({"methods": ""}, "at least one method"),
        ({"mode": "enlarge", "size": "exact", "width": 9000, "height": 9000}, "limit is 70 mega"),
    ],
)
def test_what_cannot_be_done_is_explained(parameters, message):
    assert message in words(opened(**parameters))


def test_too_large_a_result_names_a_scale_that_fits():
    app = upload(opened(mode="enlarge", scale=16, methods=""), np.zeros((600, 800), np.uint8))
    assert "up to 12× fits" in words(app)  # √(70e6 / 480000) is 12.08
    assert "The limit" not in words(press(app, "Enlarge 12×"))


@pytest.mark.parametrize(("shape", "warned"), [((400, 640), True), ((403, 602), False)])
def test_a_true_image_of_other_proportions_is_pointed_out(shape, warned):
    app = upload(opened(mode="enlarge", methods="nearest"), np.zeros((100, 150), np.uint8))
    upload(app, np.ones(shape, np.uint8), uploader=1)
    assert ("stretched 4.27× across but 4× down" in words(app)) == warned
    assert ("other proportions" in words(app)) == warned


def test_twelve_bits_in_sixteen_get_their_peak_in_one_click():
    app = upload(opened(methods="nearest"), data.camera()[:90, 150:270].astype(np.uint16) * 16)
    inflated = cell_number(app, "Nearest", PSNR)
    assert "fit in 12 bits" in words(app) and "adds 24.1 dB" in words(app)
    fitting = cell_number(press(app, "Use a peak of 4095"), "Nearest", PSNR)
    assert inflated - fitting == pytest.approx(20 * np.log10(65535 / 4095), abs=2e-3)
    assert not app.warning


def test_the_network_says_when_the_shrink_is_not_its_own():
    assert not opened(sample="edge", methods="network").warning
    assert "was decimated" in words(opened(sample="edge", methods="network", shrink="decimate"))
    assert not opened(sample="edge", methods="network", shrink="decimate", quiz=1).warning


def test_shrinking_without_antialiasing_lets_the_aliasing_through():
    def aliasing(**link):
        app = opened(mode="shrink", sample="page", methods="nearest,lanczos,dcci", **link)
        assert "DCCI is left out" in words(app)
        # Picking pixels changes no contrast, and earns no star for that.
        assert cell(app, "Nearest", "Detail (%)") == "100.0"
        assert "the same for every image" in words(app)
        assert cell(app, "Nearest", "Aliasing (%)") == "100.0"
        return cell_number(app, "Lanczos a=3", "Aliasing (%)")

    assert aliasing() < 10 < 60 < aliasing(antialias=0)


@pytest.mark.slow
def test_turning_the_cameraman_gives_the_published_figures():
    app = opened(mode="turn", sample="camera", methods="nearest,bilinear")
    assert "512×512, turned 15 times by 24°" in words(app)
    scores = [cell_number(app, name, PSNR) for name in ("Nearest", "Bilinear")]
    assert scores == pytest.approx([22.67, 26.32], abs=0.02)  # SciPy's and OpenCV's


def test_turning_states_its_crop_and_quarter_turns_lose_nothing():
    app = opened(mode="turn", sample="page", turns=4, methods="bicubic")
    assert "The 191×191 crop at x 95, y 0" in words(app)
    scores = [cell(app, "Bicubic a=−0.5", column) for column in ("MSE", PSNR, "SSIM")]
    assert scores == ["0.00", "∞", "1.0000"]


def test_turning_a_tiny_image_says_that_its_scores_mean_little():
    assert "Only 4×4 pixels can be turned" in words(opened(mode="turn", sample="grid"))
