import streamlit as st

from interp import resize
from interp.resizing import shrunk_shape
from interp.scoring.patterns import zone_plate
from interp.teaching.demonstrations import outer_contrast

from ..state.settings import Number
from .lesson import Lesson, pane, show_panes

FACTOR = Number(
    "factor", "Shrink by", 3.0, "How many times smaller each side gets.", 1, 8, 0.1, page="Lessons"
)
SIDE = 300


def experiment() -> None:
    with st.container(width=420):
        shape = shrunk_shape((SIDE, SIDE), FACTOR.slider(format="%g×"))
    plate = zone_plate(SIDE)
    plain, filtered = (resize(plate, shape, antialias=antialias) for antialias in (False, True))
    panes = [
        pane(label, resize(small, plate.shape, "nearest"))
        for label, small in (("Without the filter", plain), ("With the filter", filtered))
    ]
    show_panes("aliasing", [pane("Zone plate", plate), *panes])
    st.markdown(
        f"Shrunk to {shape[1]}×{shape[0]} and shown at the old size. The contrast left in the "
        f"corners is **{outer_contrast(plain):.1f} levels** without the filter and "
        f"**{outer_contrast(filtered):.1f}** with it."
    )


LESSON = Lesson(
    "Aliasing",
    "This pattern has one set of rings. Where do the others come from when it shrinks?",
    experiment,
    """
A smaller image cannot hold rings finer than two of its pixels. Sampled anyway, they do not vanish:
they come back as coarse rings that were never there. That is **aliasing**, and nothing done
afterwards can tell them from real ones.

The **antialiasing filter** is the same kernel, stretched by the shrink factor. It averages the
finest rings to plain grey before they are sampled.
""",
)
