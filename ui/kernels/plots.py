"""Five ways to look at a kernel."""

import numpy as np
import streamlit as st

from interp.teaching import analysis

from ..state.methods import MENU_TITLES, NEUTRAL, ChosenMethod
from ..state.settings import Choice
from ..widgets.charts import chart, dots, line, surface
from ..widgets.number_grid import NumberGrid

KERNEL = Choice(
    "kernel",
    "Kernel",
    "bicubic",
    "One of the chosen methods.",
    MENU_TITLES,
    page="Kernels",
)
SIGNAL = NumberGrid(
    "signal",
    "Samples",
    (1, 2, 6, 7, 3, 3, 8, 2),
    "Click a number to change it.",
    -100,
    100,
    page="Kernels",
)


def curves(methods: list[ChosenMethod]) -> None:
    reach = _reach(methods)
    x = np.linspace(-reach, reach, 1201)
    traces = [line(x, each.kernel(x), each.title, each.colour) for each in methods]
    chart(
        "curves", traces, "Distance x, in source pixels", "Weight k(x)", height=400, x={"dtick": 1}
    )
    st.caption("In the formulas, s = |x|.")
    with st.container(horizontal=True, gap="medium"):
        for each in methods:
            with st.container(width="content", gap=None):
                st.markdown(f"**{each.title}**")
                st.latex(f"k(x) = {each.kernel.formula()}", width="content")


def frequencies(methods: list[ChosenMethod]) -> None:
    f = np.linspace(0, 2, 401)
    traces = [line(f, analysis.frequency_response(m.kernel, f), m.title, m.colour) for m in methods]
    ideal = line(f, analysis.ideal_response(f), "Ideal low-pass", NEUTRAL, dash="dash", shape="vh")
    chart(
        "frequencies",
        [*traces, ideal],
        "Cycles per source pixel",
        "Share that survives",
        height=400,
    )
    st.markdown(
        "Left of 0.5 lies the image's own detail: what a kernel loses there is **blur**. Right of "
        "it lie copies that sampling made: what a kernel lets through there is **jagged edges**."
    )


def steps(methods: list[ChosenMethod]) -> None:
    reach = _reach(methods) + 1
    x = np.linspace(-reach - 0.5, reach - 0.5, 1201)
    traces = [
        line(
            x,
            analysis.step_response(each.kernel, x),
            f"{each.title}: {analysis.overshoot(each.kernel):.1%}",
            each.colour,
        )
        for each in methods
    ]
    samples = np.arange(np.ceil(x[0]), x[-1])
    traces.append(dots(samples, (samples >= 0) * 1, "Samples", NEUTRAL))
    chart("steps", traces, "Position, in source pixels", "Value", height=400)
    st.markdown(
        "The legend gives each **overshoot**. In an image it is the halo beside a sharp edge."
    )


def rebuilt_signal(methods: list[ChosenMethod]) -> None:
    method = _one_of(methods)
    samples = SIGNAL.editor(rows=1)[0]
    x = np.linspace(-2, len(samples) + 1, 1101)
    parts = analysis.shifted_kernels(method.kernel, samples, x)
    traces = [
        line(x, part, "Shifted kernels", NEUTRAL, width=1.3) | {"showlegend": index == 0}
        for index, part in enumerate(parts)
    ]
    traces.append(line(x, parts.sum(axis=0), "Their sum", method.colour, width=4))
    traces.append(dots(np.arange(len(samples)), samples, "Samples", NEUTRAL, size=12))
    chart("signal", traces, "Position, in source pixels", "Value", x={"dtick": 1})
    st.markdown("Each sample carries its own copy of the kernel. Beyond the ends there are none.")


def kernel_surface(methods: list[ChosenMethod]) -> None:
    method = _one_of(methods)
    reach = _reach([method])
    x = np.linspace(-reach, reach, 101)
    scene = {"aspectratio": {"x": 1.5, "y": 1.5, "z": 0.8}, "zaxis": {"title": {"text": "weight"}}}
    scene["camera"] = {"eye": {"x": 1.55, "y": 1.55, "z": 0.7}, "center": {"z": -0.3}}
    chart("surface", [surface(x, x, analysis.kernel_2d(method.kernel, x))], height=440, scene=scene)
    st.markdown(
        "The weight in 2-D is k(x) k(y), so rows and columns can be done one after the other."
    )


def _one_of(methods: list[ChosenMethod]) -> ChosenMethod:
    by_name = {method.name: method for method in methods}
    return by_name[KERNEL.menu({name: MENU_TITLES[name] for name in by_name}, width=260)]


def _reach(methods: list[ChosenMethod]) -> float:
    """How far out any of these kernels is still visible."""
    x = np.arange(0.25, 17, 0.5)
    return max(np.ceil(x[np.abs(m.kernel(x)) > 0.004].max(initial=0)) for m in methods) + 0.5
