"""Choosing the method, the output pixel and the channel to explain."""

import streamlit as st

from interp.engine.lazy import LazyResize

from ..state.methods import TITLES, ChosenMethod, parameter_sliders, tuned
from ..state.panes import Pane
from ..state.pictures import Picture
from ..state.settings import Choice, Number
from ..widgets.viewer import View, viewer

METHOD = Choice("method", "Method", "bicubic", "The method to work through.", TITLES, page="Pixel")
X = Number("x", "Output column", 6, "Counted from 0 at the left.", 0, 127, 1, True, page="Pixel")
Y = Number("y", "Output row", 7, "Counted from 0 at the top.", 0, 127, 1, True, page="Pixel")
CHANNEL = Choice(
    "channel",
    "Channel",
    "red",
    "Every channel is filtered with the same weights.",
    {name: name.capitalize() for name in ("red", "green", "blue", "grey", "alpha")},
    page="Pixel",
)


def method_controls() -> ChosenMethod:
    name = METHOD.menu()
    parameter_sliders([name])
    return tuned(name)


def channel_control(source: Picture) -> tuple[int, str]:
    """The index and the name of the channel to work through."""
    names = (["red", "green", "blue"] if "RGB" in source.kind else ["grey"]) + [
        "alpha"
    ] * source.alpha
    name = CHANNEL.menu({name: CHANNEL.labels[name] for name in names}) if names[1:] else "grey"
    return names.index(name), name


def pixel_picker(source: Picture, resized: LazyResize, method: ChosenMethod) -> tuple[int, int]:
    """The result, to click on. Returns the chosen row and column."""
    height, width = resized.shape[:2]
    row, column = min(int(Y.value), height - 1), min(int(X.value), width - 1)

    def pick(row: int, column: int) -> None:
        Y.set(row)
        X.set(column)

    key = (source.digest, resized.rows, resized.columns, resized.encoding)
    caption = f"column {column}, row {row}"
    pane = Pane(
        method.title, key, resized, method.colour, source.alpha, source.levels, caption=caption
    )
    viewer("pixel", [pane], View(resized.shape), height="335px", marked=(row, column), on_pick=pick)
    return row, column


def pixel_boxes(resized: LazyResize) -> None:
    for setting, side, column in zip((X, Y), resized.shape[1::-1], st.columns(2), strict=True):
        with column:
            setting.box(high=side - 1)
