"""The Compare page, run without a browser."""

import numpy as np
import pytest

from interp.engine.lazy import LazyResize
from interp.kernels import Cubic
from tests.ui.running import checked, opened, rows, upload, words
from ui.state.pictures import SAMPLES


def test_the_default_table():
    app = opened()
    assert rows(app)["Bicubic a=−0.5"][:2] == ["187.98", "25.390"]
    assert rows(app)["Lanczos a=3"][1] == "★ 25.729"
    assert "peak value of 255" in words(app)


def test_changing_a_recomputes_only_the_bicubic(monkeypatch):
    app, computed, compute = opened(scale=3.3), set(), LazyResize.__getitem__

    def spy(self, window):
        computed.add(self.rows.kernel)
        return compute(self, window)

    monkeypatch.setattr(LazyResize, "__getitem__", spy)
    app.slider(key="setting_a").set_value(-1.35)
    checked(app)
    assert computed == {Cubic(-1.35)}


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_sample_gets_scores(sample):
    assert float(rows(opened(sample=sample, methods="bilinear"))["Bilinear"][0]) > 0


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
