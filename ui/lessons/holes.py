import streamlit as st

from interp import resize, rotate
from interp.teaching.forward_warp import forward_rotate, forward_warp

from ..state.settings import Choice, Number
from .lesson import Lesson, pane, picture_crop, show_panes

TARGET = Choice(
    "target",
    "Warp 100×100 pixels",
    "127",
    "Enlarge them to this size, or rotate them at the size they have.",
    {"127": "To 127×127", "400": "To 400×400", "rotate": "Rotate"},
    page="Lessons",
)
ANGLE = Number("angle", "Angle", 30, "Anticlockwise.", 0, 90, 1, whole=True, page="Lessons")
MAGENTA = (255, 0, 255)


def experiment() -> None:
    source = picture_crop(100)
    with st.container(horizontal=True, gap="medium"):
        if TARGET.buttons() == "rotate":
            degrees = ANGLE.slider(format="%d°", width=300)
            forward, share = forward_rotate(source, degrees, MAGENTA)
            inverse = rotate(source, degrees, "nearest")
        else:
            size = int(TARGET.value)
            forward, share = forward_warp(source, size, MAGENTA)
            inverse = resize(source, (size, size), "nearest")
    panes = [pane("Forward", forward, f"{share:.1%} holes, in magenta"), pane("Inverse", inverse)]
    show_panes("holes", panes, height="max(432px, min(100vh - 21rem, 40vw))")


LESSON = Lesson(
    "Forward warping leaves holes",
    "To enlarge or rotate an image, why not send each source pixel to its new place?",
    experiment,
    """
There are not enough pixels to send. 100² pixels cannot fill 127² places, so 38% stay empty; at 4×,
15 of every 16 do.

A **rotation** has a pixel for every place, and still leaves holes. The turned grid does not fit
the straight one, so some places get two pixels and as many get none: about 17% at 45°. Only
quarter turns leave no hole.

**Inverse warping** turns the question round. Every *output* pixel asks where it falls in the
source, so every one gets a value. That place is usually between pixels, and finding a value there
is **interpolation**.
""",
    uses_picture=True,
)
