import streamlit as st

from interp.engine.lazy import LazyResize
from interp.engine.rasters import WHOLE
from interp.resizing import Conventions, doubled_shape
from interp.scoring.patterns import small_grid
from interp.teaching.explain import explain

from ..state.course import answer_is_open
from ..state.experiment_settings import EDGE
from ..state.settings import Choice
from ..text import number
from ..widgets.tables import Cell, table
from .lesson import Lesson

PLACES = {"kept": (2, 2), "row": (2, 3), "column": (3, 2), "centre": (3, 3), "border": (2, 1)}
PLACE = Choice(
    "place",
    "Work out a pixel",
    "row",
    "The four kinds of pixel, and one whose neighbours run past the border.",
    {name: name.capitalize() for name in PLACES},
    page="Lessons",
)
BORDER = Choice(
    "border",
    "Past the border",
    "edge",
    EDGE.help,
    {name: EDGE.labels[name] for name in ("edge", "reflect", "constant", "keys")},
    page="Lessons",
)
_KINDS = (("kept", "row"), ("column", "centre"))


def doubled(edge: str) -> LazyResize:
    grid = small_grid().astype(float)
    return Conventions("corners", edge).resized(
        grid, doubled_shape(grid.shape), "lagrange", grid.dtype
    )


def experiment() -> None:
    with st.container(horizontal=True, gap="medium"):
        chosen, result = PLACES[PLACE.buttons(wrap=True)], doubled(BORDER.menu(width=260))

    def cell(row: int, column: int, value: float) -> Cell:
        text, kind = number(value, ".4g"), _KINDS[row % 2][column % 2]
        if (row, column) == chosen:
            is_shown = kind == "kept" or answer_is_open()
            return Cell(text if is_shown else "?", f"{kind} chosen")
        return Cell(text, kind)

    rows = [
        [Cell(f"row {row}"), *(cell(row, column, value) for column, value in enumerate(values))]
        for row, values in enumerate(result[WHOLE])
    ]
    table(["4×4 → 7×7", *map(str, range(7))], rows)
    st.caption(
        "Work out the outlined pixel. Bold pixels are the old ones. Green ones are new in a row, "
        "amber ones are new in a column, and purple ones lie in the centre of four old pixels."
    )


def calculation() -> None:
    """Work out the outlined pixel."""
    row, column = PLACES[PLACE.value]
    worked = explain(doubled(BORDER.value), row, column)
    if PLACE.value == "kept":
        st.markdown(f"This is an old pixel, which is copied as it is: **{worked.stored[0]:g}**.")
        return
    # Halfway down, the four values are the row pass's results; on a source row, they are samples.
    values = worked.row_pass if row % 2 else worked.samples[worked.rows.weights.argmax()]
    weights = (worked.rows if row % 2 else worked.columns).weights * 16
    terms = " ".join(
        f"{'−' if weight < 0 else '+'} {abs(weight):.0f} × {_factor(value)}"
        for weight, value in zip(weights, values[:, 0], strict=True)
    )
    # As text, unlike as a formula, it wraps on a narrow screen.
    st.markdown(f"({terms.replace('− ', '−', 1)}) / 16 = **{number(worked.stored[0], '.10g')}**")
    if PLACE.value == "border":
        st.markdown(f"The first sample, **{number(values[0, 0])}**, is made up by the edge rule.")


def _factor(value: float) -> str:
    return f"({number(value, '.10g')})" if value < 0 else number(value, ".10g")


LESSON = Lesson(
    title="Doubling by hand",
    background="To double an image, bicubic puts a new pixel halfway between each two old ones. It "
    "multiplies the four nearest old pixels in line by −1, 9, 9 and −1, adds them up and divides "
    "by 16.",
    question="Can you work out one new pixel on paper?",
    experiment=experiment,
    calculation=calculation,
    answer="""
A row of n pixels becomes 2n − 1 pixels, and the old ones are **kept**. A new pixel in a **row** or
a **column** takes its four nearest old pixels there, with the weights [−1, 9, 9, −1] / 16. The two
negative weights are what bends the line into a curve.

A **centre** pixel applies the same weights to the green pixels above and below it. Using the amber
pixels to its left and right gives the same number.

Next to the **border**, one of the four pixels is missing. An **edge rule** says what to use in its
place.
""",
)
