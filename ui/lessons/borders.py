import streamlit as st

from interp import resize
from interp.engine.rasters import WHOLE
from interp.scoring.differences import border_depth

from ..state.experiment_settings import EDGE
from ..state.settings import Choice
from ..widgets.heatmaps import heatmap
from .lesson import Lesson, pane, picture_crop, show_panes

FIRST = Choice("first", "One bicubic", "edge", EDGE.help, EDGE.labels, page="Lessons")
OTHER = Choice("other", "The other", "keys", EDGE.help, EDGE.labels, page="Lessons")


def experiment() -> None:
    with st.container(horizontal=True):
        edges = FIRST.menu(width=260), OTHER.menu(width=260)
    small = resize(picture_crop(96), (12, 12))
    first, other = (pane(EDGE.labels[edge], resize(small, (96, 96), edge=edge)) for edge in edges)
    difference = heatmap(first, other, signed=False, gain=32, label="Difference")
    show_panes("borders", [first, other, difference])
    gaps = difference.image[WHOLE]
    st.markdown(
        f"12×12 enlarged 8×. They differ by up to **{gaps.max():g} levels**, no further in than "
        f"**{border_depth(gaps)} pixels**."
        if gaps.any()
        else "These two give exactly the same picture."
    )


LESSON = Lesson(
    "Borders",
    "Two bicubic resizers are both correct, yet their results differ. Where, and why?",
    experiment,
    """
Only within 1.5 source pixels of the border. There the kernel reaches past the image, and each
program makes up the missing samples in its own way. Further in they agree exactly.

**Keys' boundary condition** continues the parabola through the last three samples:
$c_{-1} = 3c_0 - 3c_1 + c_2$. Of these rules it alone keeps third-order accuracy right up to the
border. To check your own resizer against a library, compare the interiors first.
""",
    uses_picture=True,
)
