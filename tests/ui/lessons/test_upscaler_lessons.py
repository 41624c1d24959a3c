"""What the lessons on the upscalers print, run without a browser."""

import re

import numpy as np
import pytest
from skimage import data

from interp import compare
from interp.teaching.upscaling import fine_stripes
from tests.ui.running import checked, opened, upload, words
from ui.lessons.follow_edge import SIDE, direction_map

pytestmark = pytest.mark.slow


@pytest.mark.parametrize(
    ("part", "shrink", "verb"),
    [("residual", "bicubic", "gains"), ("decimated", "decimate", "loses")],
)
def test_the_gain_is_the_one_that_compare_measures(part, shrink, verb):
    face = data.astronaut()[58:178, 164:284]
    bicubic, network = compare(face, 3, ["bicubic", "network"], shrink=shrink)
    shown = words(opened("lessons", lesson="learn-it", part=part))
    assert f"{verb} {abs(network.psnr - bicubic.psnr):.2f} dB" in shown


def test_each_step_leaves_less_to_correct():
    pages = (opened("lessons", lesson="undo-blur", steps=steps) for steps in (0, 1, 10))
    left = [float(re.search(r"([\d.]+) levels", words(page))[1]) for page in pages]
    assert left[0] > 2 * left[1] > 1 > left[2]


def test_falling_stripes_are_blue_on_the_map():
    red, _, blue = direction_map(fine_stripes(SIDE))[8:-8, 8:-8].T
    assert (blue > red).all()


def test_an_image_that_every_method_restores_perfectly_prints_no_nan():
    app = upload(opened("lessons", lesson="learn-it"), np.full((1, 1), 90, np.uint8))
    for query in (
        {"part": "twins"},
        {"part": "decimated"},
        {"lesson": "undo-blur"},
        {"lesson": "follow-edge", "subject": "photo"},
    ):
        app.query_params.update(query)
        assert not re.search(r"\b(nan|inf)\b", words(checked(app)))
