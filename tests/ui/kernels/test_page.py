"""The Kernels page, run without a browser."""

import pytest

from interp.kernels import KERNELS
from tests.ui.running import checked, opened, rows, words
from ui.kernels.views import VIEW


@pytest.mark.parametrize("view", [name for name in VIEW.labels if name != "live"])
def test_kernel_views_take_every_method(view):
    app = opened("kernels", view=view, methods=",".join(KERNELS), second=1)
    assert app.get("plotly_chart") or len(rows(app)) == len(KERNELS) + 2


def test_the_best_a_can_be_applied():
    app = opened("kernels")
    assert "25.66 dB" in words(app)
    app.button(key="use_best").click()
    assert checked(app).query_params["a"] in ("-1", ["-1"])
