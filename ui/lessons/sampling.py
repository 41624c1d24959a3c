from typing import Any

import numpy as np
import streamlit as st

from interp.teaching.waves import NYQUIST_LIMIT, slowest_fit, wave

from ..state.answers import answers_hidden
from ..state.methods import NEUTRAL
from ..state.settings import Number
from ..widgets.charts import Trace, chart, dots, line
from .display import show_finding
from .lesson import Lesson

FREQUENCY = Number(
    "sine_frequency",
    "Frequency, in cycles per pixel",
    0.1,
    "How often the wave repeats. A cycle runs from white through black to white. At "
    "0.1, one cycle takes 10 pixels.",
    0.05,
    1,
    0.05,
    page="Lessons",
)
PIXELS = 21
WAVE_COLOUR, ALIAS_COLOUR = "#2f83e4", "#e2592b"


def experiment() -> None:
    with st.container(width=420):
        frequency = FREQUENCY.slider()
    _plot_wave(frequency)
    show_finding(_finding(frequency))


def _plot_wave(frequency: float) -> None:
    """The wave as stripes, as a curve and as pixels, one above the other."""
    centres, x = np.arange(PIXELS), np.linspace(-0.5, PIXELS - 0.5, 40 * PIXELS + 1)
    samples = wave(frequency, centres)
    traces = [
        _shades(x, wave(frequency, x), "y2"),
        _shades(centres, samples, "y3"),
        line(x, wave(frequency, x), "The wave", WAVE_COLOUR, width=2),
    ]
    if frequency > NYQUIST_LIMIT and not answers_hidden():
        slower = wave(slowest_fit(frequency), x)
        traces.append(line(x, slower, "A slower wave", ALIAS_COLOUR, width=4))
    traces.append(dots(centres, samples, "Samples", NEUTRAL, size=12))
    chart(
        "sine_and_samples",
        traces,
        "Position, in pixels",
        "Level",
        height=370,
        x={"range": [x[0], x[-1]], "anchor": "y3", "tick0": 0, "dtick": 2, "zeroline": False},
        y={"domain": [0.19, 0.81], "range": [-15, 270], "tickvals": [0, 128, 255]},
        yaxis2=_strip_axis("Stripes", [0.85, 1]),
        yaxis3=_strip_axis("Pixels", [0, 0.15]),
        shapes=[_frame("y2"), _frame("y3")],
    )


def _shades(x: np.ndarray, levels: np.ndarray, axis: str) -> Trace:
    grey = {"colorscale": [[0, "#000"], [1, "#fff"]], "zmin": 0, "zmax": 255, "showscale": False}
    return {"type": "heatmap", "x": x, "z": levels[None], "yaxis": axis, "hoverinfo": "skip"} | grey


def _frame(axis: str) -> dict[str, Any]:
    """Without it, white or black pixels would merge with the page."""
    box = {"xref": "paper", "yref": f"{axis} domain", "x0": 0, "x1": 1, "y0": 0, "y1": 1}
    return {"type": "rect", "line": {"color": NEUTRAL, "width": 1}} | box


def _strip_axis(label: str, domain: list[float]) -> dict[str, Any]:
    ticks = {"tickvals": [0], "ticktext": [label], "tickfont": {"size": 16}, "automargin": True}
    return {"domain": domain, "fixedrange": True, "zeroline": False, "showgrid": False} | ticks


def _finding(frequency: float) -> str:
    cycle = f"Each cycle gets **{1 / frequency:.3g} sample{'' if frequency == 1 else 's'}**"
    if frequency < NYQUIST_LIMIT:
        return f"{cycle}, and no slower wave fits them. Raise the frequency past 0.5."
    if frequency == NYQUIST_LIMIT:
        return f"{cycle}, one white and one black. Pixels can show no finer stripes."
    if frequency == 1:
        return f"{cycle}, always at its top. The pixels show **no stripes at all**."
    slower = slowest_fit(frequency)
    return (
        f"{cycle}, which is too few. A wave of **{slower:.3g} cycles per pixel** has the same "
        f"samples, so the pixels show false stripes that repeat every {1 / slower:.3g} pixels."
    )


LESSON = Lesson(
    title="A sine and its samples",
    background="The brightness of soft stripes rises and falls as a sine wave: slowly for broad "
    "stripes, fast for fine ones. An image keeps one sample of that wave for each pixel.",
    question="How fine can stripes get before their samples show something else?",
    experiment=experiment,
    answer="""
The finest stripes that pixels can show have one light and one dark pixel, so **two samples** for
each cycle. Their frequency is half the **sampling rate** of one sample per pixel: **0.5 cycles per
pixel**. That is the **Nyquist limit**.

Past the limit, a slower wave passes through exactly the same samples: 0.9 gives the pixels that 0.1
gives. The slower wave is called an **alias**. So the same samples always fit a slow wave and a fast
one, and an enlarger cannot know which was there. A good one draws the slow wave.

**Shrinking lowers the limit.** After a 4× shrink one pixel stands for 4 of the original, so the
small image can hold only stripes that take more than 8 of the original's pixels to repeat. The next
lesson shows how much of a photo is finer than that. The Kernels page counts in the small image's
pixels, and calls the limit 0.5 **cycles per source pixel**.
""",
)
