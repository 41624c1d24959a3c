import time
from collections import defaultdict
from itertools import product

import numpy as np
import streamlit as st

from interp import compare
from interp.resizing import Conventions
from interp.scoring.pairs import Pair
from interp.teaching.analysis import properties
from interp.upscalers import UPSCALERS
from interp.upscalers.stepwise import Stepwise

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
METHODS = (*RULE_OF_THUMB, *UPSCALERS)
ROUNDS = 5
# These have no weights to make on a first call, and take too long to wait for five rounds.
TIMED_ONCE = {name for name, method in UPSCALERS.items() if isinstance(method, Stepwise)}


def _measure(sides: list[int]) -> tuple[dict[str, list[float]], dict[str, float]]:
    """Milliseconds at each side, and PSNR, by method."""
    with SCORES.turn(float("inf"), "Timing…"):
        trials = [
            Pair(picture_crop(side // 4), (side, side), None, Conventions()) for side in sides
        ]
        steps = {(name, pair): pair.timing_steps(name) for pair in trials for name in METHODS}
        # The best of several rounds for each strip, so that a busy moment spoils nothing.
        rounds = defaultdict(list)
        for turn, (name, pair) in product(range(ROUNDS), steps):
            if turn == 0 or name not in TIMED_ONCE:
                rounds[name, pair].append([step() for step in steps[name, pair]])
    best = {job: 1e3 * np.min(each, axis=0).sum() for job, each in rounds.items()}
    times = {name: [best[name, pair] for pair in trials] for name in METHODS}
    results = compare(picture_crop(512), 4, METHODS)
    return times, {str(result.method): result.psnr for result in results}


def experiment() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        largest = int(LARGEST.buttons())
        if st.button("Measure again"):
            st.session_state["measured_at"] = time.time()
    sides = [largest // 4, largest // 2, largest]
    key = ("cost", current_picture().digest, largest, st.session_state.get("measured_at"))
    times, psnr = shared(key, lambda: _measure(sides))
    methods = [standard(name) for name in METHODS]
    table(
        ["Method", "Taps", "Rule of thumb", "Measured ratio", "Time (ms)", "PSNR (dB)"],
        [
            [
                Cell(m.title, colour=m.colour),
                str(properties(m.kernel).taps) if m.is_kernel else "–",
                RULE_OF_THUMB.get(m.name, "–"),
                f"{times[m.name][-1] / times['nearest'][-1]:.1f}",
                f"{times[m.name][-1]:.1f}",
                number(psnr[m.name], ".2f"),
            ]
            for m in methods
        ],
    )
    # Times span a factor of a hundred, which only a log scale can show.
    log = {"type": "log", "dtick": 1}
    left, right = st.columns(2)
    with left:
        traces = [
            dots(times[m.name][-1:], [psnr[m.name]], m.title, m.colour, size=16) for m in methods
        ]
        chart("trade", traces, "Time (ms)", "PSNR (dB)", height=380, x=log)
    with right:
        megapixels = [side**2 / 1e6 for side in sides]
        traces = [
            line(megapixels, times[m.name], m.title, m.colour) | {"mode": "lines+markers"}
            for m in methods
        ]
        ticks = {"type": "log", "tickvals": megapixels, "tickformat": ".2~r"}
        titles = "Megapixels in the result", "Time (ms)"
        chart("growth", traces, *titles, height=380, x=ticks, y=log, showlegend=False)
    st.caption(
        "Timed on this server, and drawn on log scales. PSNR is for a 512×512 crop, shrunk 4× "
        "and restored."
    )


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

**Back-projection** is one wide kernel, so it costs a few times as much. The **network** needs over
20,000 products for each small pixel, and gains more over bicubic than any of the others. **DCCI**
and **Scale2x** pay for their decisions and still trail Lanczos: they are made for other images.
""",
    uses_picture=True,
)
