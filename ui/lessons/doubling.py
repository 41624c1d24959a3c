import streamlit as st

from interp.engine.lazy import LazyResize
from interp.engine.rasters import WHOLE
from interp.resizing import Conventions, doubled_shape
from interp.scoring.patterns import small_grid
from interp.teaching.explain import explain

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
        place, result = PLACE.buttons(), doubled(BORDER.menu(width=260))
    row, column = PLACES[place]

    def cell(r: int, c: int, value: float) -> Cell:
        return Cell(
            number(value, ".4g"), _KINDS[r % 2][c % 2] + " chosen" * ((r, c) == (row, column))
        )

    rows = [
        [Cell(f"row {r}"), *(cell(r, c, value) for c, value in enumerate(values))]
        for r, values in enumerate(result[WHOLE])
    ]
    table(["4×4 → 7×7", *map(str, range(7))], rows)
    st.caption("Bold: kept. Green: new in a row. Amber: new in a column. Purple: centre.")

    worked = explain(result, row, column)
    if place == "kept":
        st.markdown(f"A source pixel, copied as it is: **{worked.stored[0]:g}**.")
        return
    # Halfway down, the four values are the row pass's results; on a source row, they are samples.
    values = worked.row_pass if row % 2 else worked.samples[worked.rows.weights.argmax()]
    weights = (worked.rows if row % 2 else worked.columns).weights * 16
    terms = " ".join(
        f"{w:+.0f} \\cdot ({v:.6g})" if v < 0 else f"{w:+.0f} \\cdot {v:.6g}"
        for w, v in zip(weights, values[:, 0], strict=True)
    )
    st.latex(rf"\frac{{{terms}}}{{16}} = {worked.stored[0]:.7g}")
    if place == "border":
        st.markdown(f"The first sample, **{number(values[0, 0])}**, is made up by the edge rule.")


LESSON = Lesson(
    "Doubling by hand",
    "Put a new pixel between each two old ones. Can you work out its value on paper?",
    experiment,
    """
n pixels become 2n − 1. The old ones are **kept**. A new one in a **row** or a **column** takes its
four nearest neighbours there with weights [−1, 9, 9, −1] / 16. A **centre** pixel applies the same
weights to the new row pixels above and below it; going by columns first gives the same number.

Next to the **border** one of the four is missing, and an edge rule has to make it up.
""",
)
