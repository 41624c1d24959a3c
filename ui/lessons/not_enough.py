import numpy as np
import streamlit as st

from interp import resize
from interp.kernels import Cubic, Quartic
from interp.teaching.analysis import overshoot, step_response
from interp.teaching.demonstrations import unnormalized

from ..state.methods import PARAMETERS, standard, tuned
from ..state.settings import Switch
from ..widgets.charts import chart, line
from .lesson import Lesson, pane, show_panes

NORMALIZE = Switch(
    "normalize",
    "Divide the weights by their sum",
    False,
    "As `resize` always does.",
    page="Lessons",
)


def experiment() -> None:
    left, right = st.columns(2, gap="large")
    with left:
        flat, shape, divide = np.full((5, 5), 200, np.uint8), (33, 33), NORMALIZE.toggle()
        panes = []
        for kernel in (Cubic(), Quartic()):
            result = (
                resize(flat, shape, kernel, grid="corners")
                if divide
                else unnormalized(flat, shape, kernel)
            )
            panes.append(
                pane(kernel.name.capitalize(), result, f"{result.min()} to {result.max()}")
            )
        st.markdown("A flat image of level 200, enlarged:")
        show_panes("flat", panes, height="290px")
    with right:
        PARAMETERS["sinc"]["cutoff"].slider()
        x = np.linspace(-12, 12, 1441)
        traces = [
            line(
                x,
                step_response(m.kernel, x),
                f"{m.title}: {overshoot(m.kernel):.0%} overshoot",
                m.colour,
            )
            for m in (tuned("sinc"), standard("bicubic"))
        ]
        chart("ringing", traces, "Distance from a sharp edge, in pixels", "Value", height=340)


LESSON = Lesson(
    "Interpolating is not enough",
    "The quartic (x² − 1)(x² − 4)/4 and the sinc both pass through every sample. Are they good?",
    experiment,
    """
No. The **quartic's** weights do not sum to one. Halfway between samples they add up to 0.3125, so
a flat image darkens between its pixels. Dividing by the sum mends flat areas, but the kernel then
overshoots an edge by more than the edge's own height.

The **sinc** is ideal for a signal without sharp edges. But it fades only as 1/x, so an edge
**rings** as far as the kernel reaches, and a wider sinc does not make the overshoot go away.
""",
)
