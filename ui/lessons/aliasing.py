import streamlit as st

from interp import resize
from interp.resizing import shrunk_shape
from interp.scoring.patterns import zone_plate
from interp.teaching.demonstrations import outer_contrast

from ..state.settings import Number
from .display import pane, show_finding, show_panes
from .lesson import Lesson

FACTOR = Number(
    "aliasing_factor",
    "Shrink by",
    3.0,
    "How many times smaller each side gets.",
    1,
    8,
    0.1,
    page="Lessons",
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
    show_panes("aliasing", [pane("Original", plate), *panes])
    if shape == plate.shape:
        show_finding("At 1× nothing shrinks, so all three pictures are the same.")
        return
    show_finding(
        "The small image can hold only stripes that take more than "
        f"{2 * SIDE / shape[0]:.3g} of the original's pixels to repeat. The corners keep a "
        f"contrast of **{outer_contrast(plain):.1f} levels** without the filter and "
        f"**{outer_contrast(filtered):.1f}** with it."
    )


LESSON = Lesson(
    title="Aliasing",
    background="This pattern, a zone plate, has one set of rings that get finer towards the "
    "outside. It is shrunk with and without a filter, and shown at its old size.",
    question="Why do new rings appear when a fine pattern shrinks?",
    experiment=experiment,
    answer="""
Each ring is one cycle of a wave, and needs at least two pixels: that is the **Nyquist limit**. If
finer rings are sampled anyway, they do not vanish. Like the sine that was too fast for its samples,
they come back as coarse rings that were never there. That is **aliasing**: stripes from outside the
**band** land inside it, and nothing done afterwards can tell them from real ones.

The **antialiasing filter** is the same kernel, stretched by the shrink factor. It weakens the
stripes outside the band before they are sampled, and the more so the further outside they lie. From
about 3× on, it averages the finest rings to plain grey.
""",
    builds_on=("sampling", "stripes"),
)
