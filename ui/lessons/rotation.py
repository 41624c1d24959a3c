from functools import partial

import numpy as np
import streamlit as st

from interp import Cubic
from interp.kernels import Kernel
from interp.metrics import decibels
from interp.scoring.turning import Circle
from interp.teaching.analysis import frequency_response
from interp.teaching.rotation import full_circle, surviving_waves

from ..server import cache
from ..server.queues import turn
from ..state.answers import answers_hidden
from ..state.methods import A2, NEUTRAL, SECOND_BICUBIC, ChosenMethod, standard
from ..state.settings import Number
from ..text import in_decibels
from ..widgets.charts import Trace, chart, dots, line
from .display import explain_metrics, pane, picture_crop, show_panes
from .lesson import Lesson

TURNS = Number(
    "lesson_turns", "Turns, N", 15, "Each is by 360°/N.", 5, 36, 1, whole=True, page="Lessons"
)
SIDE = 176  # Two panes of this size fit side by side on a phone without being reduced.
LARGEST_PLOTTED = 6
FREQUENCIES, MEASURED_FREQUENCIES = np.linspace(0, 0.5, 101), np.arange(1, 10) / 20


def experiment() -> None:
    with st.container(horizontal=True, gap="medium"):
        turns, a = int(TURNS.slider(width=300)), A2.slider(width=300)
    second = ChosenMethod("bicubic2", Cubic(a), SECOND_BICUBIC)
    methods = [standard("bilinear"), standard("bicubic"), second]
    _show_pictures(methods, turns)
    explain_metrics("psnr")
    if not answers_hidden():
        _show_responses(methods, turns)


def _show_responses(methods: list[ChosenMethod], turns: int) -> None:
    left, right = st.columns(2)
    with left:
        _plot("response", methods, 1, "One turn: H", [])
    with right:
        marks = [
            dots(MEASURED_FREQUENCIES, _waves(m.kernel, turns), m.title, m.colour, size=8)
            | {"showlegend": False}
            for m in methods
        ]
        _plot("response_power", methods, turns, f"{turns} turns: H<sup>{turns}</sup>", marks)
    st.caption(
        "H is the share of a wave's contrast that the kernel keeps, and finer waves are further "
        "right. The dots are measured on stripes after the full circle. Fine stripes depart from "
        "the line, because for most of the way they lie slanted, which makes them coarser along "
        "each row and column."
    )


def _show_pictures(methods: list[ChosenMethod], turns: int) -> None:
    circle = Circle.cut_from(picture_crop(SIDE), (0, 0))
    panes, square = [pane("Original", circle.original)], pane("Square", circle.square)
    for method in methods:
        key = ("lesson_full_circle", square.key, method.kernel, turns)
        pixels = cache.shared(key, partial(_turned, circle, method.kernel, turns))
        score = decibels(circle.mse(circle.original, pixels), 255)
        panes.append(pane(method.title, pixels, in_decibels(score), method.colour))
    # A narrow screen has two rows of panes.
    show_panes("rotation", panes, height="max(21vw, 220px, min(460px, 900px - 50vw))")


def _turned(circle: Circle, kernel: Kernel, turns: int) -> np.ndarray:
    with turn(SIDE**2 * turns, "Turning…"):
        return circle.framed(circle.stored(full_circle(circle.decoded(), kernel, turns)))


def _waves(kernel: Kernel, turns: int) -> np.ndarray:
    return cache.shared(
        ("waves", kernel, turns), lambda: surviving_waves(kernel, MEASURED_FREQUENCIES, turns)
    )


def _plot(
    key: str, methods: list[ChosenMethod], power: int, title: str, marks: list[Trace]
) -> None:
    traces = [
        line([0, 0.5], [1, 1], "Unchanged", NEUTRAL, width=1, dash="dot") | {"showlegend": False},
        *(
            line(FREQUENCIES, frequency_response(m.kernel, FREQUENCIES) ** power, m.title, m.colour)
            for m in methods
        ),
    ]
    # Without a limit, one very large response would make the other lines look flat.
    y = (
        {"range": [0, LARGEST_PLOTTED]}
        if max(max(trace["y"]) for trace in traces) > LARGEST_PLOTTED
        else None
    )
    chart(key, traces + marks, "Cycles per pixel", title, height=300, y=y)


LESSON = Lesson(
    title="Repeated rotation",
    background="Every rotation interpolates again. Here the picture is turned in N equal steps "
    "until it is upright. After a 4× shrink, *a* = −1 is the best bicubic for the astronaut.",
    question="Is the best kernel for enlarging also the best for repeated turns?",
    experiment=experiment,
    answer="""
No. After 15 turns, *a* = −1 does worse on the astronaut than bilinear, because it **sharpens**. A
kernel's **frequency response**, H, says how much of a wave's contrast it keeps. For *a* = −1, H
rises to 1.047 for waves that are five pixels long. A shrink weakens those waves, so after a shrink
that gain helps.

Before a turn nothing has weakened them, and every turn multiplies by H again. After N turns a wave
is left with about **H to the power N**, and 1.047¹⁵ is 2. Such detail comes back as ripples, at
twice its contrast or more. Bilinear only fades detail, so its error is never larger than the detail
itself. At *a* = −0.5, H stays as near to 1 as it can without ever rising above it.

**Pillow's `rotate`** uses *a* = −1 for `BICUBIC`, although its `resize` uses −0.5. Whatever the
kernel, it is best to add the angles up and turn the original once.
""",
    builds_on=("stripes",),
    uses_picture=True,
)
