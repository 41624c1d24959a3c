"""The formulas and charts of the chosen kernels."""

import numpy as np
import streamlit as st

from interp.teaching import analysis

from ..state.answers import answers_hidden, show_reveal_button
from ..state.methods import DRAWN, MENU_TITLES, NEUTRAL, ChosenMethod
from ..state.settings import Choice
from ..widgets.charts import chart, dots, line, surface
from ..widgets.lesson_links import lesson_link
from ..widgets.number_grid import NumberGrid
from ..widgets.percentages import percent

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


def formulas(methods: list[ChosenMethod]) -> None:
    with st.container(horizontal=True, gap="medium"):
        for each in methods:
            with st.container(width="content", gap=None):
                st.markdown(f"**{each.title}**")
                st.latex(f"k(x) = {each.kernel.formula()}", width="content")
    st.caption("x is the distance in source pixels, s = |x|, and sinc(x) = sin(πx)/(πx).")


def frequencies(methods: list[ChosenMethod]) -> None:
    f = np.linspace(0, 2, 401)
    # Only the ratios of a drawn kernel's heights matter, so it is shown as resampling uses it.
    gains = (analysis.frequency_response(m.kernel, f, m.name == DRAWN.name) for m in methods)
    traces = [line(f, gain, m.title, m.colour) for m, gain in zip(methods, gains, strict=True)]
    ideal = line(
        f, analysis.ideal_response(f), "Ideal low-pass (sinc)", NEUTRAL, dash="dash", shape="vh"
    )
    chart(
        "frequencies",
        [*traces, ideal],
        "Cycles per source pixel",
        "Share of contrast that is kept",
        height=400,
    )
    explain_frequency_response()


def explain_frequency_response() -> None:
    st.markdown(
        "The **frequency response** says how much of their contrast stripes keep. **Cycles per "
        "source pixel** say how fine they are: at 0.25 they repeat every 4 pixels of the small "
        "image. That image holds only the **band** up to 0.5, the **Nyquist limit**, and what a "
        "kernel loses there is **blur**. Right of 0.5 lie false copies, and what a kernel lets "
        "through there is **jagged edges**. The ideal kernel, the **sinc**, sin(πx)/(πx), keeps "
        "the whole band and no copy, but it never ends."
    )
    with st.container(horizontal=True):
        lesson_link("A sine and its samples", "sampling")
        lesson_link("An image as a sum of stripes", "stripes")


def steps(methods: list[ChosenMethod]) -> None:
    reach = _reach(methods) + 1
    x = np.linspace(-reach - 0.5, reach - 0.5, 1201)

    def label(method: ChosenMethod) -> str:
        overshoot = percent(analysis.overshoot(method.kernel))
        return method.title if answers_hidden() else f"{method.title}: {overshoot}"

    traces = [line(x, analysis.step_response(m.kernel, x), label(m), m.colour) for m in methods]
    samples = np.arange(np.ceil(x[0]), x[-1])
    traces.append(dots(samples, (samples >= 0) * 1, "Samples", NEUTRAL))
    chart("steps", traces, "Position, in source pixels", "Value", height=400)
    about_legend = "" if answers_hidden() else " The legend gives it for each kernel."
    st.markdown(
        "The **overshoot** is how far a curve rises above the step. In an image it is the halo "
        f"beside a sharp edge.{about_legend}"
    )
    show_reveal_button("Show the overshoots")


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
    st.markdown(
        "Each sample adds a copy of the kernel, scaled by its value. There are no samples beyond "
        "the two ends."
    )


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
    """The distance up to which a chart shows these kernels."""
    return max(analysis.visible_radius(method.kernel) for method in methods) + 0.5
