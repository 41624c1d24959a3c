"""The pieces that keep a shared server fair, bounded and private."""

import threading
import time

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from PIL import Image

from interp.display import Difference, reduced, to_bytes
from interp.raster import WHOLE
from ui import cache, text, work


def test_the_shared_cache_is_bounded_in_bytes_and_drops_the_oldest():
    made = []

    def third_of_budget(name):
        return cache.shared(
            ("test", name), lambda: made.append(name) or bytes(cache.BUDGET_BYTES // 3)
        )

    for name in "abacab":
        third_of_budget(name)
    assert made == list("abcb")


def test_heavy_jobs_take_turns_in_order_while_light_ones_pass():
    lane, order = work.Lane(), []

    def job(name, pixels):
        with lane.turn(pixels, name):
            order.append(name)

    with lane.turn(work.HEAVY_PIXELS, "first"):
        waiting = [threading.Thread(target=job, args=(name, 1e9)) for name in ("second", "third")]
        for place, thread in enumerate(waiting, 2):
            thread.start()
            while len(lane._heavy) < place:
                time.sleep(0.001)
        job("light", 1)
    for thread in waiting:
        thread.join()
    assert order == ["light", "second", "third"]


def test_interrupted_scoring_carries_on_where_it_stopped():
    calls = []

    def step(value):
        calls.append(value)
        if calls == [1, 2]:
            raise InterruptedError
        return value

    steps = [lambda value=value: step(value) for value in (1, 2, 3)]
    with pytest.raises(InterruptedError):
        work.summed("interrupted", steps, 1, "")
    assert work.summed("interrupted", steps, 1, "") == 6
    assert calls == [1, 2, 2, 3]


@given(st.text())
def test_download_names_are_safe(name):
    assert not set(text.file_name(name, "scores", extension="csv")) & set('<>:"/\\|?* \n')


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@x", "\t=1"])
def test_a_spreadsheet_formula_is_defused(name):
    assert text.csv_text(name) == "'" + name


def test_a_reduced_view_averages_squares_as_pillow_does():
    image = np.random.default_rng(0).integers(0, 256, (1500, 1600, 3), np.uint8)
    assert_array_equal(reduced(image, WHOLE, 4), Image.fromarray(image).reduce(4))
    assert reduced(image[:3, :9], WHOLE, 4).shape == (1, 3, 3)


def test_a_difference_reports_the_channel_furthest_off():
    reference, test = np.uint8([[[10, 200, 30], [5, 5, 5]]]), np.uint8([[[60, 100, 80], [5, 9, 4]]])
    assert Difference(reference, test, signed=True)[WHOLE].tolist() == [[-100, 4]]
    assert Difference(reference, test)[WHOLE].tolist() == [[100, 4]]


def test_windowing_leaves_alpha_alone():
    pixels = np.uint16([[[100, 65535], [300, 257]]])
    assert to_bytes(pixels, (100, 300), alpha=True).tolist() == [[[0, 255], [255, 1]]]
