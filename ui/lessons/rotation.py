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
from ..server.queues import PICTURES
from ..state.methods import A2, NEUTRAL, SECOND_BICUBIC, ChosenMethod, standard
from ..state.settings import Number
from ..text import in_decibels
from ..widgets.charts import Trace, chart, dots, line
from .lesson import Lesson, pane, picture_crop, show_panes

TURNS = Number(
    "lesson_turns", "Turns, N", 15, "Each is by 360°/N.", 5, 36, 1, whole=True, page="Lessons"
)
SIDE = 176  # Two fit across a phone, pixel for pixel.
TALLEST = 6
FREQUENCIES, MEASURED = np.linspace(0, 0.5, 101), np.arange(1, 10) / 20


def experiment() -> None:
    with st.container(horizontal=True, gap="medium"):
        turns, a = int(TURNS.slider(width=300)), A2.slider(width=300)
    second = ChosenMethod("bicubic2", Cubic(a), SECOND_BICUBIC)
    methods = [standard("bilinear"), standard("bicubic"), second]
    _show_pictures(methods, turns)

    left, right = st.columns(2)
    with left:
        _plot("response", methods, 1, "One turn: H", [])
    with right:
        marks = [
            dots(MEASURED, _waves(m.kernel, turns), m.title, m.colour, size=8)
            | {"showlegend": False}
            for m in methods
        ]
        _plot("response_power", methods, turns, f"{turns} turns: H<sup>{turns}</sup>", marks)
    st.caption(
        "H is the share of a wave's contrast that the kernel passes. The dots are real stripes "
        "after the full circle. Fine ones keep more than the line says, because for most of the "
        "way they lie slanted, which makes them coarser along each row and column."
    )


def _show_pictures(methods: list[ChosenMethod], turns: int) -> None:
    circle = Circle.cut_from(picture_crop(SIDE), (0, 0))
    panes, square = [pane("Original", circle.original)], pane("Square", circle.square)
    for method in methods:
        key = ("lesson's full circle", square.key, method.kernel, turns)
        pixels = cache.shared(key, partial(_turned, circle, method.kernel, turns))
        score = decibels(circle.mse(circle.original, pixels), 255)
        panes.append(pane(method.title, pixels, in_decibels(score), method.colour))
    # A narrow screen has two rows of panes.
    show_panes("rotation", panes, height="max(21vw, 220px, min(460px, 900px - 50vw))")


def _turned(circle: Circle, kernel: Kernel, turns: int) -> np.ndarray:
    with PICTURES.turn(SIDE**2 * turns, "Turning…"):
        return circle.framed(circle.stored(full_circle(circle.decoded(), kernel, turns)))


def _waves(kernel: Kernel, turns: int) -> np.ndarray:
    return cache.shared(("waves", kernel, turns), lambda: surviving_waves(kernel, MEASURED, turns))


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
    # Left to itself, a response that explodes would flatten the others.
    y = {"range": [0, TALLEST]} if max(max(trace["y"]) for trace in traces) > TALLEST else None
    chart(key, traces + marks, "Cycles per pixel", title, height=300, y=y)


LESSON = Lesson(
    "Round and round",
    "Of all bicubics, *a* = −1 restores the astronaut best after a 4× shrink. Turn her full circle "
    "in 15 steps, and it does worse than bilinear. Why?",
    experiment,
    """
It **sharpens**. Its frequency response H rises to 1.047 for waves of five pixels. A shrink has
dulled those waves, so after one the boost is welcome.

A turn dulls nothing beforehand, and every turn multiplies by H again. After N turns a wave is left
with about **H to the power N**, and 1.047¹⁵ is 2: such detail comes back at twice its contrast or
more, as ripples. Bilinear only fades detail, and cannot get it more wrong than by losing it. At
*a* = −0.5, H stays as near 1 as it can without ever rising above.

**Pillow's `rotate`** uses this very kernel for `BICUBIC`, *a* = −1, although its `resize` uses
−0.5. Whatever the kernel, add the angles up and turn the original once.
""",
    uses_picture=True,
)
