import streamlit as st

from interp import resize
from interp.grids import positions
from interp.kernels import Floor, Nearest
from interp.scoring.patterns import small_grid
from interp.teaching.demonstrations import mean_lag, slope

from ..state.methods import NEUTRAL, standard
from ..state.settings import Choice
from ..text import number
from ..widgets.charts import chart, dots, line, surface
from .lesson import Lesson

PICKER = Choice(
    "picker",
    "Nearest takes the sample at",
    "nearest",
    "Rounding finds the closest sample. Cutting off the fraction is the usual shortcut.",
    {"nearest": "floor(x + ½)", "floor": "floor(x)"},
    page="Lessons",
)
_SCENE = {
    "camera": {"eye": {"x": 1.0, "y": -1.2, "z": 0.8}, "center": {"z": -0.17}},
    "aspectratio": {"x": 1, "y": 1, "z": 0.6},
    "zaxis": {"range": [-30, 290], "title": {"text": ""}, "showticklabels": False},
    "xaxis": {"dtick": 1, "showticklabels": False, "title": {"text": ""}},
    "yaxis": {"dtick": 1, "showticklabels": False, "title": {"text": ""}},
}


def experiment() -> None:
    picker = PICKER.buttons()
    methods = [standard(name) for name in (picker, "bilinear", "bicubic")]
    grid, x = small_grid().astype(float), positions(4, 61, "corners")
    for method, column in zip(methods, st.columns(3), strict=True):
        with column:
            st.markdown(f"**{method.title}**")
            heights = resize(grid, (61, 61), method.kernel, grid="corners")
            margin = dict.fromkeys("lrtb", 0)
            chart(
                f"over_{method.name}",
                [surface(x, x, heights)],
                height=240,
                scene=_SCENE,
                margin=margin,
            )

    x = positions(4, 601, "corners")
    cuts = {m: resize(grid[1:2], (1, 601), m.kernel, grid="corners")[0] for m in methods}
    values, slopes = st.columns(2)
    with values:
        traces = [line(x, cut, m.title, m.colour) for m, cut in cuts.items()]
        traces.append(dots([0, 1, 2, 3], grid[1], "Samples", NEUTRAL) | {"showlegend": False})
        chart("cut", traces, "x, along the row y = 1", "Value", height=250)
    with slopes:
        traces = [line(*slope(x, cuts[m]), m.title, m.colour) for m in methods[1:]]
        chart("slopes", traces, "x, along the row y = 1", "Slope", height=250)
    lag = number(mean_lag(Floor() if picker == "floor" else Nearest()), ".2f")
    st.markdown(f"With {PICKER.labels[picker]}, the picture moves by **{lag} pixels** on average.")


LESSON = Lesson(
    "Steps, creases and curves",
    "Treat a 4×4 image as heights. Which surface has cliffs, which has creases, and which neither?",
    experiment,
    """
**Nearest** jumps: it is not continuous. **Bilinear** is continuous, but its slope jumps at every
sample, which leaves creases. **Bicubic** has a continuous slope too, and pays for it by swinging
beyond the samples.

Exactly halfway between two samples, nearest needs a **tie rule**; ours goes up. The shortcut
floor(x) always takes the sample before, which moves the picture by **half a pixel**.
""",
)
