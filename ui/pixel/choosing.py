"""Choosing the method, the output pixel and the channel to explain."""

import streamlit as st

from interp.engine.lazy import LazyResize

from ..state.answers import answers_hidden
from ..state.methods import KERNEL_TITLES, TITLES, ChosenMethod, parameter_sliders, tuned
from ..state.panes import Pane
from ..state.pictures import Picture
from ..state.settings import Choice
from ..state.spot import X, Y
from ..widgets.viewer import View, viewer

METHOD = Choice("method", "Method", "bicubic", "The kernel to work through.", TITLES, page="Pixel")
CHANNEL = Choice(
    "channel",
    "Channel",
    "red",
    "Every channel is filtered with the same weights.",
    {name: name.capitalize() for name in ("red", "green", "blue", "grey", "alpha")},
    page="Pixel",
)


def method_controls() -> ChosenMethod:
    name = METHOD.menu(KERNEL_TITLES, otherwise=METHOD.default)
    parameter_sliders([name])
    return tuned(name)


def without_kernel() -> tuple[str, ...]:
    if METHOD.value in KERNEL_TITLES:
        return ()
    return (
        f"{TITLES[METHOD.value]} is not one kernel, so it has no weights to work through. This is "
        "bicubic instead. The Lessons page shows how it works.",
    )


def channel_control(source: Picture) -> tuple[int, str]:
    """The index and the name of the channel to work through."""
    names = ["red", "green", "blue"] if "RGB" in source.kind else ["grey"]
    if source.alpha:
        names.append("alpha")
    name = CHANNEL.menu({name: CHANNEL.labels[name] for name in names}) if names[1:] else "grey"
    return names.index(name), name


def pixel_controls(resized: LazyResize, spot: tuple[float, float] | None) -> tuple[int, int]:
    """The output's row and column. Until the user chooses, it lies over `spot` in the source."""
    height, width = resized.shape[:2]
    first = 7, 6
    if spot:
        down, across = (axis.m / axis.n for axis in (resized.rows, resized.columns))
        first = max(int((spot[0] + 0.5) * down), 0), max(int((spot[1] + 0.5) * across), 0)
    row, column = Y.place(first[0], height - 1), X.place(first[1], width - 1)
    with st.container(horizontal=True, wrap=False):
        X.place_box(column, width - 1)
        Y.place_box(row, height - 1)
    return row, column


def pixel_picker(
    source: Picture, resized: LazyResize, method: ChosenMethod, row: int, column: int
) -> None:
    """The result, to click on."""

    def pick(row: int, column: int) -> None:
        Y.set(row)
        X.set(column)

    key = (source.digest, resized.rows, resized.columns, resized.encoding)
    caption = f"column {column}, row {row}"
    pane = Pane(
        method.title, key, resized, method.colour, source.alpha, source.levels, caption=caption
    )
    view = View(resized.shape)
    viewer(
        "pixel",
        [pane],
        view,
        height="335px",
        marked=(row, column),
        cursor=True,
        show_values=not answers_hidden(),
        on_pick=pick,
    )
