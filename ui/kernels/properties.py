"""The table of kernel properties."""

import streamlit as st

from interp.teaching.analysis import properties

from ..server.cache import shared
from ..state.answers import answers_hidden, show_reveal_button
from ..state.methods import ChosenMethod
from ..widgets.percentages import percent
from ..widgets.tables import Cell, table

_CONTINUITY = {-1: "jumps", 0: "C⁰: has kinks", 1: "C¹: smooth", 2: "C²: smoother", 3: "C³ or more"}


def show_properties(methods: list[ChosenMethod]) -> None:
    header = [
        "Kernel",
        "Support",
        "Taps in 2-D",
        "Interpolates",
        "Weights sum to 1",
        "Continuity",
        "Order",
    ]
    table(header, map(_row, methods), "cards")
    st.caption(
        "Measured from each kernel as you have set it. **Support** is its width in pixels, "
        "and **taps** are the samples that one output pixel uses. It "
        "**interpolates** if it passes through the samples. Weights that do not sum to 1 are "
        "divided by their sum. With **order** L, halving the pixel spacing divides the error on a "
        "smooth signal by 2ᴸ."
    )
    show_reveal_button("Show the answers")


def _row(method: ChosenMethod) -> list[Cell | str]:
    found = shared(("properties", method.kernel), lambda: properties(method.kernel))
    answers = [
        "yes" if found.interpolates else "no",
        "yes" if found.sums_to_one else f"no, off by {percent(found.sum_error)}",
        _CONTINUITY[found.continuity],
        str(found.order),
    ]
    return [
        Cell(method.title, colour=method.colour),
        f"{found.support:g}",
        str(found.taps),
        *(["?"] * len(answers) if answers_hidden() else answers),
    ]
