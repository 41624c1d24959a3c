"""The samples, and the limits on uploads."""

import subprocess
import sys

import numpy as np
import pytest
from skimage import data

from tests.ui.running import ROOT, opened, rows, upload
from ui.state.pictures import SAMPLES


@pytest.mark.parametrize("name", ["astronaut", "cat", "coffee", "camera", "brick", "page", "text"])
def test_a_sample_photo_is_the_one_that_scikit_image_loads(name):
    np.testing.assert_array_equal(SAMPLES[name].load(), getattr(data, name)(), strict=True)


def test_the_first_visitor_does_not_wait_for_scipy_or_pandas():
    script = """
import sys
from streamlit.testing.v1 import AppTest
assert not AppTest.from_file("app.py", default_timeout=60).run().exception
print(*{"scipy", "pandas", "interp"} & set(sys.modules))
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert loaded.split() == ["interp"]


def test_an_operator_can_lower_the_limits(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_MAX_MEGAPIXELS", "1")
    app = upload(opened(), np.zeros((1000, 1200), np.uint8))
    assert "limit of 1 megapixel" in app.error[0].value
    assert rows(app)["Bicubic a=−0.5"][1] == "25.390"
    assert "limit is 1 mega" in opened(mode="enlarge").error[0].value
