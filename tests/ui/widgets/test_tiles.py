"""What the viewer sends stays under Streamlit's limit for one message."""

import numpy as np
import pytest

from ui.state.panes import Pane
from ui.widgets.viewer.tiles import MOST_OVERVIEW_BYTES, MOST_WINDOW_BYTES, Region, fitted, tile


def pane_of(dtype, shape=(4000, 4000, 3)):
    return Pane("", (dtype, shape), np.broadcast_to(dtype(1), shape), levels=(0, 2))


def test_deep_pixels_lose_their_values_first_and_are_then_refused():
    screen, panes = Region(0, 0, 3800, 2100), [pane_of(np.float32)] * 5
    assert fitted(screen, panes[:1], MOST_WINDOW_BYTES) == screen  # 15 bytes a pixel
    assert not fitted(screen, panes, MOST_WINDOW_BYTES).with_values  # 3 bytes a pixel
    assert fitted(screen, panes * 2, MOST_WINDOW_BYTES) is None
    assert MOST_OVERVIEW_BYTES + MOST_WINDOW_BYTES < 200e6


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16, np.float32, np.float64])
@pytest.mark.parametrize("step", [1, 3])
def test_the_bound_counts_what_is_really_sent(dtype, step):
    pane, region = pane_of(dtype, (50, 70, 3)), Region(2, 3, 40, 31, step)
    sent = sum(getattr(part, "nbytes", 0) for part in tile(pane, region).values())
    assert fitted(region, [pane], sent) == region
    assert fitted(region, [pane], sent - 1) != region
