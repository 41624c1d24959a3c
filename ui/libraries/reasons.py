"""How much the libraries differ, why, and how to call each."""

import numpy as np
import streamlit as st

from interp.diagnosis.wording import EDGE_WORDS, GRID_WORDS, antialias_words
from interp.kernels import Picker
from interp.libraries.catalogue import LIBRARIES, Call
from interp.libraries.code import expression
from interp.libraries.recipes import Recipe

from ..text import common_style, number
from ..widgets.tables import Cell, table

_KERNEL_NAMES = {"bicubic": "Keys' cubic", "spline": "cubic spline", "lanczos": "Lanczos"}


def show_matrix(names: list[str], differences: dict[frozenset[str], tuple[float, float]]) -> None:
    largests, means = ([each[part] for each in differences.values()] for part in (0, 1))
    largest_style = ".0f" if all(each % 1 == 0 for each in largests) else common_style(largests)
    mean_style = ".2f" if min(filter(None, means), default=1) >= 0.01 else common_style(means)

    def cell(first: str, second: str) -> Cell:
        if first == second:
            return Cell("–")
        largest, mean = differences[frozenset((first, second))]
        if largest == 0:
            return Cell("identical", "best")
        return Cell(number(largest, largest_style), note=f"mean {number(mean, mean_style)}")

    st.subheader("Largest difference, in grey levels", anchor=False)
    titles = [LIBRARIES[name].title for name in names]
    table(["", *titles], [[LIBRARIES[a].title, *(cell(a, b) for b in names)] for a in names])


def show_reasons(recipes: dict[str, Recipe], integers: bool) -> None:
    st.subheader("Why they differ", anchor=False)
    table(
        ["", "Kernel", "a", "Grid", "Edge", "When shrinking", "Rounding"],
        [
            [
                LIBRARIES[name].title,
                _KERNEL_NAMES.get(recipe.kernel.name, recipe.kernel.name),
                number(recipe.kernel.a) if hasattr(recipe.kernel, "a") else "–",
                GRID_WORDS[recipe.grid],
                EDGE_WORDS[recipe.edge].removeprefix("edge "),
                antialias_words(recipe),
                _rounding(recipe, integers),
            ]
            for name, recipe in recipes.items()
        ],
        "words",
    )


def show_calls(names: list[str], method: str, image: np.ndarray, shape: tuple[int, ...]) -> None:
    st.subheader("The calls", anchor=False)
    st.caption(
        "Pillow and OpenCV take the width first, the others the height. `nchw` is the image as a "
        "tensor of shape (1, channels, height, width). Not every library takes every type: Pillow "
        "has no 16-bit or float colour, and PyTorch no 16 bits. Their rules are applied anyway."
    )
    for name in names:
        title, call = st.columns([1, 7], vertical_alignment="center")
        title.markdown(LIBRARIES[name].title)
        language = "matlab" if name == "matlab" else "python"
        call.code(expression(Call(name, method), image, shape), language, wrap_lines=True)


def _rounding(recipe: Recipe, integers: bool) -> str:
    if isinstance(recipe.kernel, Picker):
        return "ties are decided by floating-point error" if recipe.quirks.ties else "ties go up"
    if recipe.overshoot == "source":
        return "gives floats, clipped to the source's range"
    if recipe.first_axis:
        premultiplied = "; alpha premultiplied" * recipe.premultiplies
        return f"after each axis, {recipe.first_axis} first{premultiplied}"
    return "once, at the end" if integers else "none"
