import math
from collections import defaultdict
from dataclasses import replace
from functools import partial

import numpy as np
import streamlit as st

from interp.teaching.best_kernels import BEST, COMPARED_METHODS, FittedRoundTrip, fitted_round_trip
from interp.wording import listed

from ..server import cache
from ..server.queues import turn
from ..state.answers import answers_hidden
from ..state.methods import NEUTRAL, TITLES, standard
from ..state.settings import Choice, Number
from ..state.sources import current_picture
from ..text import number
from ..widgets.charts import chart, line
from ..widgets.tables import table
from .display import (
    FOUR_PANES_HEIGHT,
    explain_metrics,
    masked,
    pane,
    picture_crop,
    scored_pane,
    show_finding,
    show_panes,
)
from .lesson import Lesson

RADIUS = Number(
    "fit_radius",
    "Radius of the kernel",
    4,
    "How far the fitted kernel may reach, in pixels of the small image. Bicubic reaches 2.",
    1,
    6,
    1,
    whole=True,
    page="Lessons",
)
SHRINK = Choice(
    "fit_shrink",
    "The pictures after shrinking by",
    "bicubic",
    "Bicubic and area both average pixels. Decimation keeps single pixels.",
    {"bicubic": "Bicubic", "area": "Area", "decimate": "Decimation"},
    page="Lessons",
)
SIDE, SCALE = 120, 3
TIE = 0.055  # Scores that differ by up to 0.05 dB count as equal.
CURVE_COLOURS = {"bicubic": "#c2417f", "area": "#d99a00", "decimate": "#22b4d1"}
METHOD_TITLES = TITLES | {BEST: "Best kernel"}


def experiment() -> None:
    curves, scores = st.columns(2, gap="medium")
    with curves:
        radius = RADIUS.slider(width=300)
        trips = {shrink: _round_trip(shrink, radius) for shrink in SHRINK.labels}
        _plot_kernels(trips)
    with scores:
        st.markdown(f"PSNR in dB, after shrinking the image {SCALE}× by:")
        rows = [
            [
                METHOD_TITLES[name],
                *(masked(number(trip.psnr[name], ".2f")) for trip in trips.values()),
            ]
            for name in COMPARED_METHODS
        ]
        table(["Enlarged by", *SHRINK.labels.values()], rows)
        show_finding(_against_back_projection(trips))
        explain_metrics("psnr")
    if not answers_hidden():
        _show_pictures(trips[SHRINK.buttons()].results)


def _against_back_projection(trips: dict[str, FittedRoundTrip]) -> str:
    """One sentence that compares two rows of the table."""
    shrinks_by_verdict = defaultdict(list)
    for shrink, trip in trips.items():
        best, other = (round(trip.psnr[name], 2) for name in (BEST, "backprojection"))
        if math.isclose(best, other, abs_tol=TIE):
            verdict = "ties with"
        else:
            verdict = "beats" if best > other else "loses to"
        shrinks_by_verdict[verdict].append(SHRINK.labels[shrink].lower())
    clauses = [
        f"**{verdict}** {'it' if place else 'back-projection'} after {listed(shrinks)}"
        for place, (verdict, shrinks) in enumerate(shrinks_by_verdict.items())
    ]
    return f"At this radius the best kernel {', and '.join(clauses)}."


def _round_trip(shrink: str, radius: float) -> FittedRoundTrip:
    key = ("lesson_best_kernel", current_picture().digest, shrink, radius)
    return cache.shared(key, partial(_fit, shrink, radius))


def _fit(shrink: str, radius: float) -> FittedRoundTrip:
    original = picture_crop(SIDE)
    with turn(SIDE**2, "Fitting a kernel…"):
        return fitted_round_trip(original, SCALE, shrink, radius)


def _plot_kernels(trips: dict[str, FittedRoundTrip]) -> None:
    x = np.linspace(0, RADIUS.high, 241)
    traces = [line(x, standard("bicubic").kernel(x), "Bicubic's own kernel", NEUTRAL, dash="dot")]
    for shrink, trip in () if answers_hidden() else trips.items():
        name = f"Best after {SHRINK.labels[shrink].lower()}"
        traces.append(line(x, trip.kernel(x), name, CURVE_COLOURS[shrink]))
    legend = {"x": 1, "xanchor": "right", "y": 1, "font": {"size": 15}}
    titles = "Distance from the sample, in pixels", "Weight"
    chart(
        "best_kernels", traces, *titles, height=340, x={"dtick": 1}, legend=legend, showlegend=True
    )


def _show_pictures(results: dict[str, np.ndarray]) -> None:
    original = picture_crop(SIDE)
    panes = [
        pane("Original", original),
        scored_pane("bicubic", results["bicubic"], original),
        replace(scored_pane("tabulated", results[BEST], original), label=METHOD_TITLES[BEST]),
        scored_pane("backprojection", results["backprojection"], original),
    ]
    show_panes("best_kernel", panes, FOUR_PANES_HEIGHT)


LESSON = Lesson(
    title="The best kernel",
    background="A kernel may be any curve. Given the original, a computer can fit the curve that "
    "restores it with the least error.",
    question="Is the same kernel the best after every way of shrinking?",
    experiment=experiment,
    answer="""
No. The best kernel **depends on how the image was shrunk**, as a radius of 3 or more shows. The
bicubic and the area shrink average pixels, which blurs. After them the best curve is negative at
distance 1, so it changes the samples in order to undo that blur. **Decimation** keeps single pixels
and blurs nothing. After it the best curve is near zero at every whole distance, and on a photo it
gains little over bilinear or bicubic. A radius of 1 leaves no room to undo anything: all three
curves end at distance 1, and on a photo they score about as bilinear does.

After the bicubic shrink a wider radius gains less and less, and on a photo the score **stops about
where back-projection does**. That is because back-projection is itself a very wide kernel, which
undoes exactly that shrink. After the other two shrinks it undoes the wrong blur, and a wide enough
fit beats it.

The fit has **seen the original**, which no real enlarger has. So its score is about the most that a
smooth kernel of this radius can reach here. It can correct the stripes **inside the band** that the
small image holds, but on a photo most of the error lies outside that band. To get further, a method
must adapt to the picture, as those in the next chapter do. On the **Kernels** page you can draw
your own curve or fit one to your image.
""",
    builds_on=("stripes", "undo-blur"),
    uses_picture=True,
)
