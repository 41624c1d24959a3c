from interp import resize
from interp.teaching.forward_warp import forward_warp

from ..state.settings import Choice
from .lesson import Lesson, pane, picture_crop, show_panes

TARGET = Choice(
    "target",
    "Enlarge 100×100 to",
    "127",
    "The side of the result.",
    {"127": "127×127", "400": "400×400 (4×)"},
    page="Lessons",
)


def experiment() -> None:
    size, source = int(TARGET.buttons()), picture_crop(100)
    forward, share = forward_warp(source, size, hole=(255, 0, 255))
    inverse = resize(source, (size, size), "nearest")
    panes = [pane("Forward", forward, f"{share:.1%} holes, in magenta"), pane("Inverse", inverse)]
    show_panes("holes", panes, height="max(432px, min(100vh - 21rem, 40vw))")


LESSON = Lesson(
    "Forward warping leaves holes",
    "To enlarge an image, why not send each source pixel to its new place?",
    experiment,
    """
There are not enough pixels to send. 100² pixels cannot fill 127² places, so 38% stay empty; at 4×,
15 of every 16 do.

**Inverse warping** turns the question round. Every *output* pixel asks where it falls in the
source, so every one gets a value. That place is usually between pixels, and finding a value there
is **interpolation**.
""",
    uses_picture=True,
)
