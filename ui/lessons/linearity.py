import streamlit as st

from interp.engine.rasters import WHOLE
from interp.scoring.patterns import checkerboard
from interp.teaching.demonstrations import enlargers, superposition
from interp.upscalers import UPSCALERS
from interp.viewing.shades import brightness

from ..state.settings import Choice
from ..widgets.heatmaps import heatmap
from .lesson import Lesson, pane, picture_crop, show_panes

OPERATION = Choice(
    "operation",
    "The enlargement f",
    "bicubic",
    "All are computed in floats, without rounding. Median is a 3×3 median, and then nearest.",
    {
        "nearest": "Nearest",
        "bilinear": "Bilinear",
        "bicubic": "Bicubic",
        "median": "Median",
        "clipped": "Clipped bicubic",
    }
    | {name: method.title for name, method in UPSCALERS.items()},
    page="Lessons",
)


def experiment() -> None:
    f = enlargers((144, 144))[OPERATION.buttons(wrap=True)]
    together, apart = superposition(f, brightness(picture_crop(48)), checkerboard(48))
    panes = [pane("f(p + q)", together), pane("f(p) + f(q)", apart)]
    difference = heatmap(panes[0], panes[1], signed=False, gain=16, label="Difference")
    show_panes("linearity", [*panes, difference])
    st.markdown(f"The largest difference is **{difference.image[WHOLE].max():.3f} levels**.")


LESSON = Lesson(
    "These methods are linear",
    "p is a photo and q a checkerboard. Is enlarging their sum like adding their enlargements?",
    experiment,
    """
For every kernel, yes: f(p + q) = f(p) + f(q), even for nearest and for the curvy bicubic. Each
output is a weighted sum whose weights depend on position alone, never on the values. That is why
one kernel says everything about such a method.

A **median** picks a sample by its value, so it is not linear. **Clipping** breaks linearity too:
it cuts off an undershoot in q that p would have lifted above zero.

**Back-projection** only adds and subtracts such sums, so it is linear. **DCCI**, **Scale2x** and
the **network** look at the values to decide what to do. They give up linearity to treat an edge
as an edge.
""",
    uses_picture=True,
)
