"""How much the libraries differ, and why."""

import streamlit as st

from interp.diagnosis.wording import EDGE_WORDS, GRID_WORDS, antialias_words
from interp.kernels import Picker
from interp.libraries.catalogue import Call
from interp.libraries.code import gives_floats
from interp.libraries.gaps import part_in_code
from interp.libraries.opencv_rounding import TruncatedProducts
from interp.libraries.results import LazyResult

from ..text import number
from ..widgets.tables import Cell, table
from .task import Gaps, Task

_KERNEL_NAMES = {"bicubic": "Keys' cubic", "spline": "cubic spline", "lanczos": "Lanczos"}
_AREA_WORDS = {
    "covered parts": "each pixel by its covered area",
    "two pixels": "one pixel, or two across their border",
    "covered centres": "mean of the pixels whose centres are covered",
    "touched pixels": "mean of all pixels that are touched",
}


def show_matrix(task: Task, calls: list[Call], gaps: Gaps) -> None:
    def cell(first: Call, second: Call) -> Cell:
        if first == second:
            return Cell("–")
        gap = gaps[first, second]
        if gap.largest == 0:
            return Cell("identical", "best")
        largest, mean = gap.written(task.picture.dtype)
        return Cell(largest, note=f"mean {mean}")

    in_levels = task.picture.dtype.kind != "f"
    st.subheader(
        "Largest difference, in levels" if in_levels else "Largest difference", anchor=False
    )
    titles = [call.title for call in calls]
    table(["", *titles], [[first.title, *(cell(first, c) for c in calls)] for first in calls])
    st.caption(_what_was_measured(task))


def _what_was_measured(task: Task) -> str:
    part = part_in_code(task.window, task.shape)
    where = f"`{part}`, because the whole would take long" if part else "the whole result"
    sentences = [f"Each cell has the maximum and the mean of `abs(a - b)` over {where}."]
    if task.picture.alpha:
        sentences.append("Alpha counts, and so does the colour under transparent pixels.")
    if task.picture.dtype.kind == "f":
        sentences.append("The real libraries can differ from these in their last digits.")
    else:
        sentences.append(
            "Where a value lies almost halfway between two levels, the real library can round it "
            "the other way."
        )
    return " ".join(sentences)


def show_reasons(task: Task, calls: list[Call]) -> None:
    st.subheader("Why they differ", anchor=False)
    header = ["", "Kernel", "a", "Grid", "Edge", "When shrinking", "Rounding"]
    table(header, [_reasons(call, task.result(call)) for call in calls], "words cards")


def _reasons(call: Call, result: LazyResult) -> list[str]:
    recipe = result.recipe
    kernel, area = recipe.kernel, recipe.quirks.area
    stays_inside = area or (isinstance(kernel, Picker) and not recipe.quirks.gaussian)
    premultiplied = "; alpha premultiplied" if recipe.premultiplies else ""
    return [
        call.title,
        _AREA_WORDS[area] if area else _KERNEL_NAMES.get(kernel.name, kernel.name),
        number(kernel.a) if hasattr(kernel, "a") else "–",
        GRID_WORDS[recipe.grid],
        "–" if stays_inside else EDGE_WORDS[recipe.edge].removeprefix("edge "),
        antialias_words(recipe),
        _rounding(call, result) + premultiplied,
    ]


def _rounding(call: Call, result: LazyResult) -> str:
    recipe = result.recipe
    if isinstance(recipe.kernel, Picker):
        return "ties are decided by floating-point error" if recipe.quirks.ties else "ties go up"
    clipped = ", clipped to the source's range" if recipe.overshoot == "source" else ""
    if result.dtype.kind == "f":
        return f"none{clipped}"
    if gives_floats(call, result.source):
        return f"gives floats{clipped}; rounded here"
    if isinstance(recipe, TruncatedProducts):
        return "11-bit weights; truncated after each axis, then rounded"
    if recipe.first_axis:
        return f"after each axis, {recipe.first_axis} first"
    return "11-bit weights; once, at the end" if recipe.quirks.fixed_point else "once, at the end"
