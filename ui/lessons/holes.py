import streamlit as st

from interp import resize, rotate
from interp.teaching.forward_warp import forward_rotate, forward_warp

from ..state.settings import Choice, Number
from ..widgets.percentages import percent
from .display import MAGENTA, pane, picture_crop, show_panes
from .lesson import Lesson

TARGET = Choice(
    "target",
    "Move 100×100 pixels",
    "127",
    "Enlarge them to this size, or rotate them at the size they have.",
    {"127": "To 127×127", "400": "To 400×400", "rotate": "Rotate"},
    page="Lessons",
)
ANGLE = Number("angle", "Angle", 30, "Anticlockwise.", 0, 90, 1, whole=True, page="Lessons")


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
    holes = f"{percent(share)} holes" if share else "no holes"
    panes = [pane("Forward", forward, holes), pane("Inverse", inverse)]
    show_panes("holes", panes, height="max(432px, min(100vh - 22rem, 40vw))")


LESSON = Lesson(
    title="Forward warping",
    background="The obvious way to enlarge or rotate is to send each pixel to its new place. That "
    "is called forward warping, and magenta marks the places that no pixel reaches.",
    question="Why does forward warping leave holes, and how many?",
    experiment=experiment,
    answer="""
There are not enough pixels to send. 100² pixels cannot fill 127² places, so 38% of them stay empty.
At 4×, 15 of every 16 places do.

A **rotation** has a pixel for every place, and still leaves holes. The turned grid does not fit the
straight one, so some places get two pixels and as many get none: about 17% at 45°. Only quarter
turns leave no hole.

**Inverse warping** works the other way round, and every method in this app uses it. For each pixel
of the *result*, it finds the matching position in the source, so every pixel gets a value. That
position usually lies between source pixels, and interpolation gives the value there.
""",
    uses_picture=True,
)
