"""Plotly charts in one style. Each can be saved as SVG or PNG."""

from collections.abc import Sequence
from typing import Any

import streamlit as st
from numpy.typing import ArrayLike

from ..state.answers import answers_hidden
from .bridge import component
from .messages import ChartMessage

Trace = dict[str, Any]


def line(x: ArrayLike, y: ArrayLike, name: str, colour: str, **style: Any) -> Trace:
    trace = {"type": "scatter", "mode": "lines", "x": x, "y": y, "name": name}
    return trace | {"line": {"color": colour, "width": 2.5} | style}


def dots(x: ArrayLike, y: ArrayLike, name: str, colour: str, **style: Any) -> Trace:
    trace = {"type": "scatter", "mode": "markers", "x": x, "y": y, "name": name}
    return trace | {"marker": {"color": colour, "size": 10} | style}


def surface(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Trace:
    return {"type": "surface", "x": x, "y": y, "z": z, "colorscale": "Viridis", "showscale": False}


def chart(
    key: str,
    traces: Sequence[Trace],
    x_title: str = "",
    y_title: str = "",
    *,
    height: int = 360,
    x: dict[str, Any] | None = None,
    y: dict[str, Any] | None = None,
    **layout: Any,
) -> None:
    """`x` and `y` are further options for the axes; other keywords go to Plotly's layout."""

    def axis(title: str, options: dict[str, Any] | None) -> dict[str, Any]:
        defaults = {"title": {"text": title, "font": {"size": 16}}, "tickfont": {"size": 14}}
        return defaults | (options or {})

    defaults = {
        "template": {},  # Validating a template would take longer than the rest of the page.
        "height": height,
        "margin": {"l": 10, "r": 10, "t": 30, "b": 10},
        "font": {"size": 15},
        "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom", "font": {"size": 15}},
        "hovermode": False if answers_hidden() else "closest",  # Its labels give exact values.
        "xaxis": axis(x_title, x),
        "yaxis": axis(y_title, y),
    }
    with st.container(key=f"chart_{key}", gap=None):
        st.plotly_chart(
            {"data": list(traces), "layout": defaults | layout},
            key=key,
            height=height,
            # The mouse wheel scrolls the page.
            config={"displayModeBar": False, "doubleClick": "reset+autosize", "scrollZoom": False},
            alt=f"Chart of {y_title} against {x_title}" if x_title else None,
        )
        message = ChartMessage(name=key)
        component(f"save_{key}", "widgets/chart_buttons.js", message, css="widgets/charts.css")
