from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st

from interp import psnr, resize
from interp.scoring.protocols import SHRINKERS
from interp.teaching.upscaling import first_filters, twins
from interp.viewing.shades import brightness, to_bytes

from ..state.settings import Choice
from ..text import in_decibels
from ..widgets.charts import chart
from .lesson import FOUR_PANES, Lesson, pane, picture_crop, scored_pane, show_panes, signed_pane

PART = Choice(
    "part",
    "Look at",
    "residual",
    "What the network does, how it starts, and two of its limits.",
    {
        "residual": "What it adds",
        "filters": "Its first filters",
        "decimated": "After decimation",
        "twins": "Two originals",
    },
    page="Lessons",
)
SIDE, SCALE = 120, 3


def show_round_trip(shrink: str) -> None:
    original = picture_crop(SIDE)
    small = resize(original, scale=1 / SCALE, method=SHRINKERS[shrink])
    results = {name: resize(small, scale=SCALE, method=name) for name in ("bicubic", "network")}
    added = brightness(results["network"]) - brightness(results["bicubic"])
    scored = [scored_pane(name, result, original) for name, result in results.items()]
    panes = [pane("Original", original), *scored, signed_pane("Residual", added, 32)]
    show_panes("learn_it", panes, FOUR_PANES)

    how = "a bicubic shrink" if shrink == "bicubic" else "decimation"
    gain = psnr(original, results["network"]) - psnr(original, results["bicubic"])
    if np.isfinite(gain):  # Both restore a flat image perfectly.
        verdict = f"**{'gains' if gain >= 0 else 'loses'} {in_decibels(abs(gain))}**"
        st.markdown(f"After {how} by {SCALE}, the network {verdict} against bicubic.")


def show_filters() -> None:
    weights = {"type": "heatmap", "z": first_filters(8), "zmin": -1, "zmax": 1}
    look = {"colorscale": "RdBu_r", "showscale": False, "hovertemplate": "%{z:.2f}<extra></extra>"}
    square = {"visible": False, "autorange": "reversed", "scaleanchor": "x"}
    traces = [weights | look | {"hoverongaps": False}]
    margin = {"l": 0, "r": 0, "t": 0, "b": 32}
    chart("filters", traces, height=340, x={"visible": False}, y=square, margin=margin)
    st.markdown(
        "The 24 filters of the first layer began as random numbers. Red weights are positive and "
        "blue ones negative. Each filter **sums to zero**, so a flat area gives no response."
    )


def show_twins() -> None:
    first, second = twins(brightness(picture_crop(SIDE)), SCALE)
    small, other = (resize(each, scale=1 / SCALE) for each in (first, second))
    shown = {
        "Original A": first,
        "Original B": second,
        "Either one, shrunk": resize(small, scale=SCALE, method="nearest"),
        "Network": resize(small, scale=SCALE, method="network"),
    }
    panes = [pane(label, to_bytes(each, (0, 255))) for label, each in shown.items()]
    show_panes("learn_it", panes, FOUR_PANES)
    st.markdown(
        f"The originals differ by up to **{np.abs(first - second).max():.0f} levels**. Shrunk "
        f"{SCALE}×, they differ by **{np.abs(small - other).max():.3f}**. Which should come back?"
    )


PARTS: dict[str, Callable[[], None]] = {
    "residual": partial(show_round_trip, "bicubic"),
    "filters": show_filters,
    "decimated": partial(show_round_trip, "decimate"),
    "twins": show_twins,
}


def experiment() -> None:
    PARTS[PART.buttons(wrap=True)]()


LESSON = Lesson(
    "Learn it",
    "A network has studied what bicubic leaves out of other pictures. Can it bring detail back?",
    experiment,
    """
Some of it. The network's layers are filters too, but between them negative values become zero, so
it can treat an edge, a line and a texture differently. It adds a **residual** to bicubic, mostly
along edges, and on photos that beats every kernel here.

It is a **good guess, not a recovery**. It expects the shrink that it was trained on, so after
**decimation** it sharpens what was never blurred and loses to bicubic. And **different originals
can have the same small image**. Any method gives both the same result, so for one of them it is
wrong.
""",
    uses_picture=True,
)
