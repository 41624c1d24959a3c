import math

import streamlit as st

from interp import compare
from interp.metrics import Steps
from interp.resizing import Conventions
from interp.scoring.pairs import Pair
from interp.teaching.analysis import properties
from interp.upscalers import UPSCALERS

from ..server.cache import shared
from ..server.queues import turn
from ..server.timing import Timing, timings
from ..state.answers import answers_hidden
from ..state.methods import ChosenMethod, standard
from ..state.settings import Choice
from ..state.sources import current_picture
from ..text import number
from ..widgets.charts import chart, dots, line
from ..widgets.tables import Cell, table
from .display import explain_metrics, masked, picture_crop
from .lesson import Lesson

LARGEST = Choice(
    "largest",
    "Enlarge 4× to",
    "2048",
    "The side of the largest result that is timed.",
    {side: f"{side}²" for side in ("1024", "2048", "3072")},
    page="Lessons",
)
TEXTBOOK_RATIOS = {"nearest": "1", "bilinear": "3 to 4", "bicubic": "10", "lanczos": "–"}
METHODS = (*TEXTBOOK_RATIOS, *UPSCALERS)


def _timings(sides: list[int], again: bool) -> dict[tuple[str, int], Timing]:
    """By method and side. A user's own measurement takes the place of the one that all share."""
    key = ("cost", current_picture().digest, *sides)

    def jobs() -> dict[tuple[str, int], Steps]:
        pairs = [Pair(picture_crop(side // 4), (side, side), None, Conventions()) for side in sides]
        return {
            (name, pair.shape[0]): pair.timing_steps(name) for pair in pairs for name in METHODS
        }

    if again:
        st.session_state["own_timings"] = {key: timings(key, jobs, math.inf, again=True)}
    return st.session_state.get("own_timings", {}).get(key) or timings(key, jobs, math.inf)


def _psnr() -> dict[str, float]:
    def score() -> dict[str, float]:
        original = picture_crop(512)
        with turn(512**2 * len(METHODS), "Measuring PSNR…"):
            return {str(result.method): result.psnr for result in compare(original, 4, METHODS)}

    return shared(("cost", current_picture().digest), score)


def experiment() -> None:
    with st.container(horizontal=True, vertical_alignment="bottom"):
        largest = int(LARGEST.buttons())
        again = st.button("Measure again")
    sides = [largest // 4, largest // 2, largest]
    psnr, measured = _psnr(), _timings(sides, again)
    times = {name: [1e3 * measured[name, side].seconds for side in sides] for name in METHODS}
    methods = [standard(name) for name in METHODS]
    table(
        ["Method", "Pixels read", "Textbook ratio", "Measured ratio", "Time (ms)", "PSNR (dB)"],
        [
            [
                Cell(m.title, colour=m.colour),
                str(properties(m.kernel).taps) if m.is_kernel else "–",
                TEXTBOOK_RATIOS.get(m.name, "–"),
                masked(f"{times[m.name][-1] / times['nearest'][-1]:.1f}"),
                masked(f"{times[m.name][-1]:.1f}"),
                masked(number(psnr[m.name], ".2f")),
            ]
            for m in methods
        ],
    )
    if not answers_hidden() and any(timing.is_disturbed for timing in measured.values()):
        st.info(
            "The server was busy with other work during this measurement, so the times may be too "
            "long and their ratios wrong. Press **Measure again** when it is quiet."
        )
    explain_metrics("psnr")
    if not answers_hidden():
        _plot(methods, sides, times, psnr)


def _plot(
    methods: list[ChosenMethod],
    sides: list[int],
    times: dict[str, list[float]],
    psnr: dict[str, float],
) -> None:
    # The times differ by a factor of a hundred, so the axes are logarithmic.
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
        "The times are measured on this server and drawn on logarithmic scales. PSNR is for a "
        "512×512 crop, shrunk 4× and enlarged again."
    )


LESSON = Lesson(
    title="Cost against quality",
    background="For each new pixel, nearest reads 1 source pixel, bilinear reads 4 and bicubic "
    "reads 16. The ratios below compare each method's time with nearest's.",
    question="Is bicubic 16 times as slow as nearest, and is it worth the time?",
    experiment=experiment,
    answer="""
Textbooks give the ratios **1 : 3 to 4 : 10** for nearest, bilinear and bicubic. They suit a loop
that reads all 1, 4 or 16 source pixels for each new one. But interpolating the rows first and then
the columns needs far fewer multiplications: at 4×, bicubic needs 5 for each pixel instead of 16.
And every method has to round and write the same number of pixels. So here bilinear, bicubic and
Lanczos, a wider kernel, cost about the same, and a busy server can even swap their order.

For every method the work grows **in proportion to the number of pixels**. On the astronaut, each
step to a wider kernel gains less PSNR than the step before.

**Back-projection** is one very wide kernel, so it costs a few times as much. The **network** needs
over 20,000 multiplications for each source pixel, and gains more over bicubic than any other
method. **DCCI** and **Scale2x** spend time on their decisions and still score below Lanczos,
because they are made for other kinds of image.
""",
    uses_picture=True,
)
