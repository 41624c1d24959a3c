"""Each image's gain over a baseline, and whether the mean gain is more than chance."""

import re
from functools import partial
from html import escape

import numpy as np
import streamlit as st

from interp.scoring.batch.significance import Gain
from interp.scoring.batch.summary import Summary
from interp.scoring.batch.tables import gains_table

from ..state.methods import MENU_TITLES, NEUTRAL
from ..state.settings import Choice
from ..widgets.bridge import show_when_in_sight
from ..widgets.charts import Trace, chart, dots
from .batch import SCALES
from .means import show_by_method
from .method_styles import MethodStyle

_HOVER = "%{text}: %{x:+.3f} dB<extra></extra>"


class _Baseline(Choice):
    def parse(self, text: str) -> str:
        return text if re.fullmatch(r"yours\d+", text) else super().parse(text)


BASELINE = _Baseline(
    "baseline",
    "Baseline",
    "bicubic",
    "The method that the others are measured against, image by image.",
    MENU_TITLES,
    page="Benchmark",
)
AT = Choice(
    "at", "Scale", "4", "For the gains and the list of images.", SCALES.labels, page="Benchmark"
)


def choose_baseline_and_scale(
    summary: Summary, styles: dict[str, MethodStyle]
) -> tuple[str, float]:
    labels = {styles[label].name: label for label in summary.methods}
    titles = {name: MENU_TITLES.get(name, label) for name, label in labels.items()}
    scales = {f"{scale:g}": f"{scale:g}×" for scale in summary.scales}
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.subheader("Gain over a baseline", anchor=False, width="stretch")
        with st.container(horizontal=True, wrap=False, width=340):
            name = BASELINE.menu(titles, BASELINE.default if BASELINE.default in titles else "")
            return labels[name], float(AT.menu(scales, width=110))


def show_gains(
    summary: Summary, styles: dict[str, MethodStyle], baseline: str, scale: float
) -> None:
    if not (gains := summary.gains(baseline, scale)):
        st.info("Gains need a second method that has scores for the same images at this scale.")
        return
    # The gains of a method that is exact on every image are infinite, and cannot be drawn.
    if drawn := {label: gain for label, gain in gains.items() if gain.finite}:
        height = 80 + 64 * len(drawn)
        plot = partial(_plot, drawn, styles, styles[baseline].title, height)
        show_when_in_sight("gains", height, plot)
    show_by_method(gains_table(summary, baseline, scale), styles)
    words = (
        "A gain is a method's PSNR minus the baseline's, so above 0 is better. "
        "Each dot is an image, and each diamond a mean with its paired 95% interval (Student's t). "
        "If the interval includes 0, the difference could be chance."
    )
    if any(len(gain.finite) < len(gain.by_image) for gain in gains.values()):
        words += " An exact result has an infinite PSNR, so its image counts only in the wins."
    st.caption(f"{words} {summary.rounding_caveat() or ''}")


def _plot(
    gains: dict[str, Gain], styles: dict[str, MethodStyle], baseline: str, height: int
) -> None:
    traces = [
        trace
        for row, (label, gain) in enumerate(gains.items())
        for trace in _traces(row, gain, styles[label])
    ]
    # Above its row, a name takes none of a phone's width.
    names = [
        {"text": _plain(styles[label].title), "y": row - 0.33, "x": 0, "xref": "paper"}
        | {"xanchor": "left", "showarrow": False, "font": {"size": 14}}
        for row, label in enumerate(gains)
    ]
    band = {"type": "rect", "x0": 0, "x1": 1, "xref": "paper", "layer": "below"}
    band |= {"fillcolor": "rgba(128,140,165,0.1)", "line": {"width": 0}}
    bands = [band | {"y0": row - 0.52, "y1": row + 0.42} for row in range(len(gains))]
    zero = {"type": "line", "x0": 0, "x1": 0, "layer": "below", "line": {"color": NEUTRAL}}
    zeros = [zero | {"y0": row - 0.2, "y1": row + 0.42} for row in range(len(gains))]
    chart(
        "gains",
        traces,
        f"dB over {_plain(baseline)}",
        height=height,
        x={"showgrid": False, "ticks": "outside", "zeroline": False, "rangemode": "tozero"},
        y={"visible": False, "range": [len(gains) - 0.5, -0.6], "fixedrange": True},
        annotations=names,
        shapes=bands + zeros,
        showlegend=False,
        hovermode="closest",
        margin={"l": 10, "r": 10, "t": 10, "b": 10},
    )


def _traces(row: int, gain: Gain, style: MethodStyle) -> list[Trace]:
    assert gain.mean is not None
    count, title = len(gain.finite), _plain(style.title)
    # The golden ratio spreads any number of dots evenly, so that none hides another.
    heights = row - 0.12 + 0.22 * (np.arange(count) * 0.618 % 1)
    size = 9 if count <= 50 else 5
    images = dots([*gain.finite.values()], heights, title, style.colour, size=size, opacity=0.6)
    images |= {"text": [*map(_plain, gain.finite)], "hovertemplate": _HOVER}
    mean = dots([gain.mean], [row + 0.25], title, style.colour, symbol="diamond", size=13)
    mean |= {"text": ["Mean"], "hovertemplate": _HOVER}
    if gain.interval:
        margin = gain.interval[1] - gain.mean
        mean["error_x"] = {"array": [margin], "color": style.colour, "thickness": 2.5, "width": 5}
    return [images, mean]


def _plain(text: str) -> str:
    """Plotly reads some HTML in its labels."""
    return escape(text if len(text) <= 48 else text[:47] + "…", quote=False)
