"""The boxes for a factor, a width and a height. Typing in one of them updates the others."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

import streamlit as st

from ..state.inputs import widget_key
from ..state.settings import Number
from ..state.size import DOUBLING, FACTOR, HEIGHT, WIDTH, Shape, Size, requested_size, set_size

_OWN_SIZE = Size()


def size_control(
    source: tuple[int, ...], unset: Size = _OWN_SIZE, with_doubling: bool = True
) -> Shape:
    """Returns the result's shape. The size `unset` applies for as long as none has been set."""

    def current() -> Size:
        size = requested_size() if with_doubling else replace(requested_size(), doubled=False)
        return size if size.is_set else unset

    def take_side(width: int = 0, height: int = 0) -> None:
        kept = Size() if current().keeps_proportions else current()
        set_size(Size(width=width or kept.width, height=height or kept.height))

    def take_lock(locked: bool) -> None:
        height, width = current().shape_for(source)
        set_size(Size(width=width) if locked else Size(width=width, height=height))

    size = current()
    height, width = shape = size.shape_for(source)
    factor = float(f"{size.factor_for(source):.{6 if size.is_factor else 3}g}")
    is_uniform = size.keeps_proportions or Size(width=width).shape_for(source) == shape
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="size_boxes"):
        _box(FACTOR, factor if is_uniform else None, lambda typed: set_size(Size(typed)))
        _box(WIDTH, width, lambda typed: take_side(width=typed))
        _box(HEIGHT, height, lambda typed: take_side(height=typed))
    with st.container(gap=None, width="content", key="size_options"):
        locked = size.keeps_proportions
        st.checkbox("Keep proportions", locked, widget_key("keep_proportions", locked, take_lock))
        if with_doubling:
            DOUBLING.checkbox()
    return shape


def _box(setting: Number, shown: float | None, take: Callable[[Any], None]) -> None:
    kind: Any = int if setting.whole else float
    shown = shown and kind(min(max(shown, setting.low), setting.high))
    key = widget_key(f"setting_{setting.name}_box", shown, take, setting.tidied)
    low, high, step = map(kind, (setting.low, setting.high, setting.step))
    form = "%d" if setting.whole else "%g"
    st.number_input(setting.label, low, high, shown, step, form, key, placeholder="unequal")
