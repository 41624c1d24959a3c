import numpy as np
import streamlit as st

from interp import resize
from interp.scoring.patterns import small_grid
from interp.teaching.basics import filled_in
from interp.teaching.demonstrations import convergence, middle_cell, patch_enlargement
from interp.teaching.patch import patch
from interp.viewing.shades import brightness

from ..state.answers import answers_hidden
from ..state.methods import NEUTRAL, A, ChosenMethod, standard, tuned
from ..text import number
from ..widgets.charts import chart, dots, line
from ..widgets.tables import Cell, table
from .display import FOUR_PANES_HEIGHT, pane, picture_crop, show_finding, show_panes
from .lesson import Lesson

POINTS = 21
COUNTS = [33, 65, 129, 257]
SIDE, STEP = 16, 8  # the samples across the picture, and how many times it is enlarged


def experiment() -> None:
    with st.container(width=420):
        A.slider()
    methods = [tuned("bicubic"), standard("lagrange"), standard("spline")]
    _show_pictures(methods)
    if not answers_hidden():
        _show_measurements(methods)


def _show_pictures(methods: list[ChosenMethod]) -> None:
    samples = resize(brightness(picture_crop(SIDE * 4)).astype(float), (SIDE, SIDE))
    patches = patch_enlargement(samples, STEP)
    panes = [pane("Patch", patches)]
    for method in methods:
        result = filled_in(samples, STEP, method.kernel)[STEP : -STEP - 1, STEP : -STEP - 1]
        gap = np.abs(result - patches).max()
        label = "Keys" if method.name == "bicubic" else method.title
        panes.append(pane(label, result, f"off by {gap:.1f}", method.colour))
    show_panes("cubics", panes, FOUR_PANES_HEIGHT)
    show_finding(
        "Each caption gives the largest difference from the patch, in levels. The left chart shows "
        "such differences between two samples. The right one shows how the error shrinks when a "
        "smooth wave gets more samples."
    )


def _show_measurements(methods: list[ChosenMethod]) -> None:
    grid, t = small_grid(), np.linspace(0, 1, POINTS)
    fitted = patch(grid, POINTS)
    cells = {method: middle_cell(grid, method.kernel, POINTS) for method in methods}
    errors = {method: convergence(method.kernel, COUNTS) for method in methods}

    left, right = st.columns(2)
    with left:
        traces = [line(t, cell[0] - fitted[0], m.title, m.colour) for m, cell in cells.items()]
        traces.append(dots(t, 0 * t, "Patch", NEUTRAL, size=6))
        chart(
            "cubics",
            traces,
            "Position between two samples",
            "Difference from the patch",
            height=310,
        )
    with right:
        traces = [line(COUNTS, errors[m][0], m.title, m.colour) for m in methods]
        x, y = {"type": "log", "tickvals": COUNTS}, {"type": "log", "exponentformat": "power"}
        chart(
            "convergence", traces, "Samples of sin(3t + 1)", "Largest error", height=310, x=x, y=y
        )

    gaps = {method: np.abs(cell - fitted) for method, cell in cells.items()}
    table(
        [
            "Difference from the patch",
            "at the samples",
            "halfway",
            "at most",
            "Measured order",
        ],
        [
            [
                Cell(method.title, colour=method.colour),
                *(number(n, ".2f") for n in (gap[0, 0], gap[0, POINTS // 2], gap.max())),
                number(errors[method][1], ".1f"),
            ]
            for method, gap in gaps.items()
        ],
    )


LESSON = Lesson(
    title="Four ways to bicubic",
    background="Textbooks give several recipes for bicubic: a polynomial patch between four "
    "pixels, Keys' kernel with its parameter *a*, Lagrange's cubic through four samples, and a "
    "spline.",
    question="Do all recipes for bicubic give the same picture?",
    experiment=experiment,
    answer="""
They look alike, but at most two are the same. The **patch** is a polynomial with 16 coefficients,
fitted to the values at four corners and to the slopes there, which it estimates from each corner's
two neighbours. It is exactly **Keys' kernel with *a* = −0.5**, which this app calls bicubic.

**Lagrange** agrees with the patch at the samples and halfway between, and not elsewhere: its slope
jumps at each sample. The **spline** keeps its slope and its curvature continuous, and to do so it
uses every sample in the row.

The **order** says how quickly the error falls when a smooth signal gets more samples. At third
order, twice the samples give an eighth of the error. Of Keys' kernels, only *a* = −0.5 is third
order, and any other *a* is first order. Lagrange and the spline are fourth order.
""",
    uses_picture=True,
)
