import numpy as np
import streamlit as st

from interp import resize
from interp.kernels import Cubic, Quartic
from interp.teaching.analysis import overshoot, step_response
from interp.teaching.demonstrations import unnormalized

from ..state.answers import answers_hidden
from ..state.methods import PARAMETERS, TITLES, ChosenMethod, standard, tuned
from ..state.settings import Switch
from ..widgets.charts import chart, line
from ..widgets.percentages import percent
from .display import pane, show_panes
from .lesson import Lesson

NORMALIZE = Switch(
    "normalize",
    "Divide the weights by their sum",
    False,
    "Everywhere else, this app always does so.",
    page="Lessons",
)


def experiment() -> None:
    with st.container(horizontal=True, gap="large", vertical_alignment="center"):
        PARAMETERS["sinc"]["cutoff"].slider(width=300)
        if not answers_hidden():
            NORMALIZE.toggle()
    methods = [standard("quartic"), tuned("sinc"), standard("bicubic")]
    left, right = st.columns(2, gap="medium")
    with left:
        x = np.linspace(-6, 6, 721)
        traces = [line(x, m.kernel(x), TITLES[m.name], m.colour) for m in methods]
        height = 400 if answers_hidden() else 190
        chart(
            "three_kernels", traces, "Distance from the sample, in pixels", "Weight", height=height
        )
        if not answers_hidden():
            _show_flat_image()
    if not answers_hidden():
        with right:
            quartic, sinc, bicubic = methods
            # The quartic needs a scale of its own, on which the sinc's ripples would vanish.
            _plot_edge("ringing", [sinc, bicubic])
            _plot_edge("quartic_edge", [quartic])


def _show_flat_image() -> None:
    flat, shape = np.full((5, 5), 200, np.uint8), (33, 33)
    panes = []
    for kernel in (Cubic(), Quartic()):
        result = (
            resize(flat, shape, kernel, grid="corners")
            if NORMALIZE.value
            else unnormalized(flat, shape, kernel)
        )
        panes.append(pane(TITLES[kernel.name], result, f"{result.min()} to {result.max()}"))
    st.markdown("A flat image of level 200, enlarged:")
    show_panes("flat", panes, height="145px")


def _plot_edge(key: str, methods: list[ChosenMethod]) -> None:
    x = np.linspace(-12, 12, 1441)
    traces = [
        line(
            x,
            step_response(m.kernel, x),
            f"{TITLES[m.name]}: {percent(overshoot(m.kernel), decimals=0)} overshoot",
            m.colour,
        )
        for m in methods
    ]
    titles = "Distance from a sharp edge, in pixels", "Level"
    chart(key, traces, *titles, height=230, showlegend=True)


LESSON = Lesson(
    title="What makes a kernel good",
    background="These three kernels are 1 at distance 0 and 0 at every other whole distance, so "
    "all keep the samples unchanged. The sinc is the fading wave sin(πx)/(πx), cut off at some "
    "distance.",
    question="Is every kernel that keeps the samples a good one?",
    experiment=experiment,
    answer="""
No. The weights of the **quartic**, (x² − 1)(x² − 4)/4, do not add up to one. Halfway between two
samples their sum is 0.3125, so a flat image darkens between its pixels. Dividing by the sum
corrects flat areas. But then, as its chart shows, it overshoots an edge by more than the edge's own
height.

The whole **sinc** rebuilds smooth waves exactly from their samples. But it fades only as 1/x, so
ripples appear beside an edge, as far out as the kernel reaches. That is called **ringing**. A
cutoff of 1 leaves only the middle hump, which cannot ring. Every larger cutoff overshoots, however
large it is.

So a good kernel also has weights that add up to one, and fades quickly. **Lanczos** is such a
kernel: a sinc that is faded out within three pixels, with its weights divided by their sum.
""",
)
