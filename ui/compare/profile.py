"""One row of pixels through all the methods."""

from functools import partial
from html import escape

import numpy as np
import streamlit as st

from interp.engine.rasters import Window, window_around
from interp.viewing.shades import brightness

from ..server.cache import shared
from ..state.experiment import Experiment
from ..state.inputs import widget_key
from ..state.methods import NEUTRAL
from ..state.panes import Pane
from ..widgets.charts import chart, line

_MOST_COLUMNS = 4096


def show_profile(experiment: Experiment, panes: list[Pane]) -> None:
    expander = st.expander("One row through every method", key="one_row", on_change="rerun")
    if expander.open:
        with expander:
            _show_row(experiment, panes)


def _show_row(experiment: Experiment, panes: list[Pane]) -> None:
    shape = experiment.shape
    row, column = experiment.spot
    pick = experiment.pick  # The session keeps the callback, which must not refer to pixels.
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input(
            "Row",
            0,
            shape[0] - 1,
            row,
            key=widget_key("profile_row", row, lambda row: pick(row, column)),
            help="Counted from 0 at the top.",
            width=150,
        )
        st.caption("Or click a pixel above. Drag on the chart to zoom; double-click to zoom out.")
    _show_chart(experiment, panes, row, column)


def _show_chart(experiment: Experiment, panes: list[Pane], row: int, column: int) -> None:
    shape = experiment.shape
    window = window_around(row, column, (1, _MOST_COLUMNS), shape)
    x = np.arange(window[1].start, window[1].stop)
    traces = [
        line(
            x,
            shared((pane.key, "row", row, x[0]), partial(_brightness, pane, window)),
            escape(pane.label, quote=False),  # Plotly reads tags in a name.
            pane.colour or NEUTRAL,
            **({"dash": "dot"} if pane.colour == NEUTRAL else {}),
        )
        | {"mode": "lines" if len(x) > 1 else "markers"}
        for pane in panes
    ]
    _, near = window_around(row, column, (1, min(experiment.detail_span, _MOST_COLUMNS)), shape)
    seen = [trace["y"][near.start - x[0] : near.stop - x[0]] for trace in traces]
    low, high = float(np.min(seen)), float(np.max(seen))
    margin = (high - low) / 20 or 1
    chart(
        "profile",
        traces,
        "Column",
        "Brightness",
        x={"range": [near.start - 0.5, near.stop - 0.5]},
        y={"range": [low - margin, high + margin], "hoverformat": ".5~g"},
        hovermode="x unified",
    )


def _brightness(pane: Pane, window: Window) -> np.ndarray:
    return brightness(pane.image[window], pane.alpha)[0].astype(np.float32)
