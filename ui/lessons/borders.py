import streamlit as st

from interp import resize
from interp.engine.rasters import WHOLE
from interp.scoring.differences import border_depth

from ..state.answers import answers_hidden
from ..state.experiment_settings import EDGE
from ..state.settings import Choice
from ..widgets.heatmaps import heatmap
from .display import pane, picture_crop, show_finding, show_panes
from .lesson import Lesson

FIRST = Choice("first", "First edge rule", "edge", EDGE.help, EDGE.labels, page="Lessons")
OTHER = Choice("other", "Second edge rule", "keys", EDGE.help, EDGE.labels, page="Lessons")


def experiment() -> None:
    with st.container(horizontal=True):
        edges = FIRST.menu(width=260), OTHER.menu(width=260)
    small = resize(picture_crop(96), (12, 12))
    first, other = (pane(EDGE.labels[edge], resize(small, (96, 96), edge=edge)) for edge in edges)
    difference = heatmap(first, other, signed=False, gain=32, label="Difference")
    show_panes("borders", [first, other] if answers_hidden() else [first, other, difference])
    gaps = difference.image[WHOLE]
    show_finding(
        f"The results differ by up to **{gaps.max():g} levels**, and only within "
        f"**{border_depth(gaps)} pixels** of the border."
        if gaps.any()
        else "These two give exactly the same picture."
    )


LESSON = Lesson(
    title="Edge rules",
    background="Where a kernel reaches past the image, an edge rule makes up the missing samples. "
    "Here bicubic enlarges 12×12 pixels 8×, with two different rules.",
    question="How much of the picture does the edge rule change?",
    experiment=experiment,
    answer="""
It changes only a frame that is at most 1.5 source pixels wide, which at 8× is 12 pixels of the
result. Further in, the kernel finds real samples everywhere, and the results agree exactly.
Programs use different edge rules, so when you check your own resizer against a library, compare the
interiors first.

**Keys' rule** continues the parabola through the last three samples: $c_{-1} = 3c_0 - 3c_1 + c_2$.
It is the only one of these rules with which bicubic stays third order right up to the border.
""",
    uses_picture=True,
)
