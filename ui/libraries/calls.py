"""How to call each library, and which call comes closest to another library's."""

import streamlit as st

from interp.libraries.catalogue import LIBRARIES, Call
from interp.libraries.closest import ClosestCall, closeness
from interp.libraries.code import expression, language
from interp.wording import listed

from .task import Task


def option_words(call: Call) -> str:
    """What sets a call apart from the library's others, in a few words."""
    if not call.switched:
        return call.method
    by_default = call.method in LIBRARIES[call.library].antialiased
    return f"{call.method}, {'not antialiased' if by_default else 'antialiased'}"


def show_calls(task: Task, calls: list[Call]) -> None:
    st.subheader("The calls" if len(calls) > 1 else "The call to match", anchor=False)
    recipes = {call: task.result(call).recipe for call in calls}
    unfiltered = [
        call.title
        for call, recipe in recipes.items()
        if not (recipe.antialias or recipe.quirks.gaussian)
    ]
    if task.shrinks and unfiltered:
        st.caption(
            f"With {listed(unfiltered)}, the image is not filtered as it shrinks, so fine detail "
            "can alias."
        )
    for call in calls:
        _show_call(task, call)


def show_closest(task: Task, chosen: Call, closest: list[ClosestCall], are_shown: bool) -> None:
    st.subheader(f"The closest call to {chosen.title}'s in each library", anchor=False)
    hint = "To see their results, or to match another library, use **Calls** in the sidebar."
    st.caption(
        "Of the methods that are reproduced here, with and without antialiasing, each has the "
        "least mean difference, measured as in the table. "
        f"{'The pictures and tables above show these calls.' if are_shown else hint}"
    )
    for each in closest:
        words = closeness(each.gap, task.picture.dtype)
        _show_call(task, each.call, f"{words[0].upper()}{words[1:]}.")


def show_code_notes() -> None:
    st.caption(
        "Pillow and OpenCV take the width first, the others the height. `nchw` is the image as a "
        "tensor of shape (1, channels, height, width)."
    )
    st.caption(
        "**torchvision's `Resize`** is bilinear by default. According to its documentation, it "
        "always antialiases bilinear and bicubic for a PIL image. For a tensor it has "
        "`antialias=True` by default since version 0.17, unlike `interpolate`. A single number as "
        "its size sets the shorter side."
    )


def _show_call(task: Task, call: Call, note: str = "") -> None:
    title, code = st.columns([1, 3], vertical_alignment="center", gap="xsmall")
    title.markdown(f"{call.title}  \n:small[{note}]" if note else call.title)
    code.code(expression(call, task.picture.pixels, task.shape), language(call), wrap_lines=True)
