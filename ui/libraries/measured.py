"""The measured kernel, grid and edge rules, drawn over the usual ones."""

import streamlit as st

from interp.diagnosis.reporting.drawings import Drawings, SideDrawing

from ..state.methods import NEUTRAL
from ..widgets.charts import chart, dots, line

_MEASURED, _KNOWN = "#e0662b", "#2f7fd1"
_GRID_STYLES = ((_KNOWN, "solid"), ("#2a9d78", "14px,4px"), (NEUTRAL, "5px,3px"))
_UNDERLAY = {"opacity": 0.45}  # A wide pale line still shows when the measured dots lie on it.


def show_measured(drawings: Drawings) -> None:
    kernel, grid = st.columns(2, gap="medium")
    with kernel:
        _show_kernel(drawings)
    with grid:
        _show_grid(drawings)
    st.caption(
        "A dot on the grid is the centre of gravity of one output's weights. The dots scatter "
        "if the kernel cannot follow a ramp exactly."
    )
    st.markdown("**The edges**")
    for column, (name, side) in zip(st.columns(4), drawings.sides.items(), strict=True):
        with column:
            _show_side(name, side)
    st.caption(
        "Bars are the measured weights of the outermost output, and rings what they would be with "
        "the edge repeated. A pixel below 0 lies on the opposite side."
    )


def _show_kernel(drawings: Drawings) -> None:
    st.markdown("**The kernel**")
    traces = [
        line(*drawings.kernel, drawings.kernel_name, _KNOWN, width=11) | _UNDERLAY,
        dots(*drawings.weights, "measured", _MEASURED, size=4),
    ]
    chart("measured_kernel", traces, "Distance, in source pixels", "Weight", height=330)


def _show_grid(drawings: Drawings) -> None:
    st.markdown("**The grid, across**")
    names = (name.removesuffix(" aligned").removeprefix("pixel ") for name in drawings.grids)
    traces = [
        line(*points, name, colour, dash=dash, width=11) | _UNDERLAY
        for name, points, (colour, dash) in zip(
            names, drawings.grids.values(), _GRID_STYLES, strict=True
        )
    ]
    traces.append(dots(*drawings.positions, "measured", _MEASURED, size=4))
    chart("measured_grid", traces, "Output column", "Offset from centres, px", height=330)


def _show_side(name: str, side: SideDrawing) -> None:
    st.markdown(f"{name.capitalize()}: {side.words}")
    bars = {"type": "bar", "x": side.depths, "y": side.measured, "name": "measured"}
    rings = dots(
        side.depths, side.repeated, "edge repeated", _KNOWN, symbol="circle-open", line={"width": 2}
    )
    chart(
        f"measured_{name}",
        [bars | {"marker": {"color": _MEASURED}}, rings | {"cliponaxis": False}],
        f"Pixels from the {name}",
        "Weight",
        height=190,
        margin={"l": 10, "r": 10, "t": 10, "b": 80},  # The buttons need a line of their own.
        x={"dtick": len(side.depths) // 7 + 1, "automargin": False},
        y={"rangemode": "tozero"},
        showlegend=False,
    )
