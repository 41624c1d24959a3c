"""The arithmetic for one pixel, written out."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
import streamlit as st
from numpy.typing import ArrayLike

from interp.engine.lazy import LazyResize
from interp.teaching.explain import Explanation
from interp.weights import Axis

from ..state.answers import answers_hidden
from ..text import number
from ..widgets.tables import Cell, table
from .neighbourhood import MOST_TAPS

_POSITION = {
    "centers": r"({i} + \tfrac12)\,\tfrac{{{n}}}{{{m}}} - \tfrac12",
    "corners": r"{i} \cdot \tfrac{{{n} - 1}}{{{m} - 1}}",
    "origin": r"{i} \cdot \tfrac{{{n}}}{{{m}}}",
}


def show_result(worked: Explanation, channel: int, channel_name: str) -> None:
    value = _value(worked.stored[channel])
    st.markdown(f"This pixel's {channel_name} value is **{value}**. The steps below work it out.")


def show_position(resized: LazyResize, worked: Explanation, row: int, column: int) -> None:
    def formula(axis: Axis, index: int, position: float) -> str:
        steps = _POSITION[axis.grid].format(i=index, n=axis.n, m=axis.m)
        return f"{steps} = {position:.6g}" if axis.m > 1 else f"{position:g}"

    st.markdown(
        f"**1. Where it falls.** $x = {formula(resized.columns, column, worked.columns.position)}$ "
        f"and $y = {formula(resized.rows, row, worked.rows.position)}$"
    )


def show_row_pass(resized: LazyResize, worked: Explanation, channel: int) -> None:
    prepared = [
        words
        for words, applies in (
            ("Levels are first turned into light, from 0 to 1.", resized.encoding.linear_light),
            ("Colour is first multiplied by its opacity.", resized.encoding.alpha),
            (_edge_note(resized.rows.edge), worked.outside.any()),
        )
        if applies
    ]
    st.markdown(
        " ".join(["**2. Row pass.** Multiply each row by the column weights, and add.", *prepared])
    )

    near = worked.columns.nearest(MOST_TAPS)
    rest, has_rest = worked.row_pass_of(~near)[:, channel], not near.all()
    as_sample = _formatter(worked.samples[..., channel])
    as_sum = (
        (lambda _: "?") if answers_hidden() else _formatter([*worked.row_pass[:, channel], *rest])
    )
    header = ["", *(f"column {number(j)}" for j in worked.columns.indices[near])]
    header += ["the rest", "sum"] if has_rest else ["sum"]
    weights = [Cell(f"× {number(w, '.6f')}", "weight") for w in worked.columns.weights[near]]
    rows: list[list[Cell | str]] = [["weight", *weights, *(["", ""] if has_rest else [""])]]
    for r in worked.rows.nearest(MOST_TAPS).nonzero()[0]:
        cells: list[Cell | str] = [
            Cell(as_sample(value), "made-up" if outside else "")
            for value, outside in zip(
                worked.samples[r, near, channel], worked.outside[r, near], strict=True
            )
        ]
        if has_rest:
            cells.append(as_sum(rest[r]))
        total = Cell(as_sum(worked.row_pass[r, channel]), "result")
        rows.append([f"row {number(worked.rows.indices[r])}", *cells, total])
    table(header, rows, "dense" if len(header) > 8 else "")


def show_column_pass(worked: Explanation, channel: int) -> None:
    st.markdown("**3. Column pass.** Multiply those sums by the row weights, and add.")
    near, shares = worked.rows.nearest(MOST_TAPS), worked.row_shares[:, channel]
    as_sum = _formatter(worked.row_pass[:, channel])
    as_share = _formatter([*shares, worked.column_pass[channel]])
    rows: list[list[Cell | str]] = [
        [
            f"row {number(worked.rows.indices[r])}",
            as_sum(worked.row_pass[r, channel]),
            Cell(f"× {number(worked.rows.weights[r], '.6f')}", "weight"),
            as_share(shares[r]),
        ]
        for r in near.nonzero()[0]
    ]
    if not near.all():
        rows.append(["farther rows", "", "", as_share(shares[~near].sum())])
    rows.append(["sum", "", "", Cell(as_share(worked.column_pass[channel]), "result")])
    table(["", "row's sum", "weight", "product"], rows)


def show_storing(resized: LazyResize, worked: Explanation, channel: int) -> None:
    st.markdown("**4. Store it.** Integers are clipped and rounded once, here at the end.")
    rows: list[list[Cell | str]] = [["The sum", _value(worked.column_pass[channel])]]
    undone = ["divided by opacity"] if resized.encoding.alpha else []
    if resized.encoding.linear_light:
        undone.append("as sRGB")
    if undone and worked.unrounded[channel] != worked.column_pass[channel]:
        rows.append([", ".join(undone), _value(worked.unrounded[channel])])
    stored = Cell(_value(worked.stored[channel]), "result")
    if resized.dtype.kind == "u":
        rows.append([f"clipped to 0…{resized.encoding.white:g}", _value(worked.clipped[channel])])
        rows.append(["rounded, halves up", stored])
    else:
        rows.append(["a float, so kept as it is", stored])
    table(["Step", "value"], rows)


def extrapolation_remark(resized: LazyResize, worked: Explanation, channel: int) -> str:
    """Explains a sample that the edge rule "keys" has put beyond the source's range, if any."""
    source = resized.encoding.decode(resized.source, np.float64)[..., channel]
    near = np.ix_(worked.rows.nearest(MOST_TAPS), worked.columns.nearest(MOST_TAPS))
    samples, weights = worked.samples[..., channel][near], worked.weights[near]
    excess = np.abs(samples - samples.clip(source.min(), source.max()))
    if resized.rows.edge != "keys" or not excess.any():
        return ""
    value, weight = (each.flat[excess.argmax()] for each in (samples, weights))
    return (
        f"**Why {number(value, '.5g')}?** Keys' edge rule continues the parabola through the last "
        "three samples, and in a corner it does so twice. On uneven values that soon leaves the "
        f"source's range of {number(source.min(), '.5g')} to {number(source.max(), '.5g')}. That "
        f"sample's weight is {number(weight, '.2g')}."
    )


def _edge_note(edge: str) -> str:
    if edge == "renormalize":
        return "*Amber* samples lie outside: the edge rule dropped them and rescaled the rest."
    return "*Amber* samples lie outside: the edge rule supplied their values."


def _formatter(values: ArrayLike) -> Callable[[float], str]:
    """One format for all these values: up to seven digits of the largest."""
    sizes = np.abs(np.asarray(values, float))
    largest = float(sizes.max()) or 1
    if not 1e-4 <= largest < 1e7:
        return partial(number, style=".6e")
    decimals = 6 - math.floor(math.log10(largest))
    while decimals and (sizes.round(decimals) == sizes.round(decimals - 1)).all():
        decimals -= 1
    return partial(number, style=f".{decimals}f")


def _value(value: float) -> str:
    return _formatter([value])(value)
