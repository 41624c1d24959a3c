import time

import numpy as np
import streamlit as st

from interp import compare
from interp.resizing import Conventions
from interp.scoring.pairs import Pair
from interp.teaching.analysis import properties

from ..server.cache import shared
from ..server.queues import SCORES
from ..state.methods import standard
from ..state.settings import Choice
from ..state.sources import current_picture
from ..text import number
from ..widgets.charts import chart, dots, line
from ..widgets.tables import Cell, table
from .lesson import Lesson, picture_crop

LARGEST = Choice(
    "largest",
    "Enlarge 4× to",
    "2048",
    "The side of the largest result that is timed.",
    {side: f"{side}²" for side in ("1024", "2048", "3072")},
    page="Lessons",
)
RULE_OF_THUMB = {"nearest": "1", "bilinear": "3 to 4", "bicubic": "10", "lanczos": "–"}


def _measure(sides: list[int]) -> tuple[dict[str, list[float]], dict[str, float]]:
    """Milliseconds at each side, and PSNR, by method."""
    with SCORES.turn(float("inf"), "Timing…"):
        trials = [
            Pair(picture_crop(side // 4), (side, side), None, Conventions()) for side in sides
        ]
        steps = {(name, pair): pair.timing_steps(name) for pair in trials for name in RULE_OF_THUMB}
        # The best of several rounds for each strip, so that a busy moment spoils nothing.
        rounds = [{job: [step() for step in each] for job, each in steps.items()} for _ in range(5)]
    best = {job: 1e3 * np.min([each[job] for each in rounds], axis=0).sum() for job in steps}
    times = {name: [best[name, pair] for pair in trials] for name in RULE_OF_THUMB}
    results = compare(picture_crop(512), 4, RULE_OF_THUMB)
    return times, {str(result.method): result.psnr for result in results}


def experiment() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        largest = int(LARGEST.buttons())
        if st.button("Measure again"):
            st.session_state["measured_at"] = time.time()
    sides = [largest * quarters // 4 for quarters in (1, 2, 3, 4)]
    key = ("cost", current_picture().digest, largest, st.session_state.get("measured_at"))
    times, psnr = shared(key, lambda: _measure(sides))
    methods = [standard(name) for name in RULE_OF_THUMB]
    table(
        ["Method", "Taps", "Rule of thumb", "Measured ratio", "Time (ms)", "PSNR (dB)"],
        [
            [
                Cell(m.title, colour=m.colour),
                str(properties(m.kernel).taps),
                RULE_OF_THUMB[m.name],
                f"{times[m.name][-1] / times['nearest'][-1]:.1f}",
                f"{times[m.name][-1]:.1f}",
                number(psnr[m.name], ".2f"),
            ]
            for m in methods
        ],
    )
    left, right = st.columns(2)
    with left:
        traces = [
            dots(times[m.name][-1:], [psnr[m.name]], m.title, m.colour, size=16) for m in methods
        ]
        chart("trade", traces, "Time (ms)", "PSNR (dB)", height=300, x={"rangemode": "tozero"})
    with right:
        megapixels = [side**2 / 1e6 for side in sides]
        traces = [
            line(megapixels, times[m.name], m.title, m.colour) | {"mode": "lines+markers"}
            for m in methods
        ]
        zero = {"rangemode": "tozero"}
        chart("growth", traces, "Megapixels in the result", "Time (ms)", height=300, x=zero, y=zero)
    st.caption("Timed on this server. PSNR is for a 512×512 crop, shrunk 4× and restored.")


LESSON = Lesson(
    "Cost against quality",
    "Bicubic reads 16 pixels where nearest reads 1. Is it 16 times as slow, and worth it?",
    experiment,
    """
Textbooks say **1 : 3 to 4 : 10** for nearest, bilinear and bicubic, which suits a loop that visits
all 1, 4 or 16 taps of each pixel. But doing rows and then columns needs far fewer products: at 4×,
5 per pixel for bicubic instead of 16. And every method has to round and write the same number of
pixels. So here the three filters cost about the same, and a busy server can even swap their order.

For every method the work grows **in proportion to the pixels**. On the astronaut, each step up in
taps buys less PSNR than the one before.
""",
    uses_picture=True,
)
