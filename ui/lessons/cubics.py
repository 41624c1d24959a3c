import numpy as np
import streamlit as st

from interp.scoring.patterns import small_grid
from interp.teaching.demonstrations import convergence, middle_cell
from interp.teaching.patch import patch

from ..state.methods import NEUTRAL, A, standard, tuned
from ..text import number
from ..widgets.charts import chart, dots, line
from ..widgets.tables import Cell, table
from .lesson import Lesson

POINTS = 21
COUNTS = [33, 65, 129, 257]


def experiment() -> None:
    with st.container(width=420):
        A.slider()
    methods = [tuned("bicubic"), standard("lagrange"), standard("spline")]
    grid, t = small_grid(), np.linspace(0, 1, POINTS)
    fitted = patch(grid, POINTS)
    cells = {method: middle_cell(grid, method.kernel, POINTS) for method in methods}
    errors = {method: convergence(method.kernel, COUNTS) for method in methods}

    left, right = st.columns(2)
    with left:
        traces = [line(t, cell[0] - fitted[0], m.title, m.colour) for m, cell in cells.items()]
        traces.append(dots(t, 0 * t, "Patch", NEUTRAL, size=6))
        chart(
            "cubics", traces, "Along the cell's top edge", "Difference from the patch", height=310
        )
    with right:
        traces = [line(COUNTS, errors[m][0], m.title, m.colour) for m in methods]
        x, y = {"type": "log", "tickvals": COUNTS}, {"type": "log", "exponentformat": "power"}
        chart(
            "convergence", traces, "Samples of sin(3t + 1)", "Largest error", height=310, x=x, y=y
        )

    gaps = {method: np.abs(cell - fitted) for method, cell in cells.items()}
    table(
        [
            "Grey levels from the patch",
            "at the samples",
            "halfway",
            "at most, in the cell",
            "Measured order",
        ],
        [
            [
                Cell(method.title, colour=method.colour),
                *(number(n, ".2f") for n in (gap[0, 0], gap[0, POINTS // 2], gap.max())),
                number(errors[method][1], ".1f"),
            ]
            for method, gap in gaps.items()
        ],
    )


LESSON = Lesson(
    "Three roads to bicubic",
    "Fit a 16-coefficient patch, pass Lagrange's cubic through four samples, or convolve with "
    "Keys' kernel. Do you get the same picture?",
    experiment,
    """
The **patch**, fitted to four corners' values and central-difference slopes, is exactly **Keys with
*a* = −0.5**. **Lagrange** agrees with them at the samples and halfway between, and not elsewhere:
its slope jumps at each sample. The **spline** also keeps its curvature continuous, and for that
every sample in the row has a say.

Of Keys' kernels, only *a* = −0.5 converges at **third order**: twice the samples, an eighth of the
error. Any other *a* is first order. Lagrange and the spline reach fourth.
""",
)
