"""The chart of PSNR against `a`."""

import math
from functools import partial

import streamlit as st

from ..state.methods import NEUTRAL, A, colour_of
from ..state.pair_experiment import PairExperiment
from ..text import in_decibels, number
from ..widgets.bridge import show_when_in_sight
from ..widgets.charts import chart, dots, line
from .editing import use_bicubic
from .ladder import best_a, scores_by_a

WHY_NOT_HALF = """
**Why is the best *a* often not −0.5?** That value is the most accurate for a smooth signal that was
sampled as it is. But most ways of shrinking blur the image. A lower *a* boosts fine detail, and so
undoes some of that blur. Plain decimation, under *More settings*, leaves no blur to undo, so after
it the best *a* is higher.
"""


def show_sweep(experiment: PairExperiment) -> None:
    st.subheader("Bicubic's PSNR against *a*", anchor=False)
    by_a = scores_by_a(experiment)
    if min(by_a.values()) == math.inf:
        st.info("Every *a* restores this image exactly, so there is nothing to choose.")
        return
    best = best_a(by_a)

    plot, words = st.columns([3, 2], gap="large")
    with plot:
        scores = list(by_a.values())
        traces = [
            line(list(by_a), scores, "Whole image", colour_of("bicubic"), shape="spline"),
            dots([A.value], [by_a[A.value]], "Now", NEUTRAL, size=13),
            dots([best], [by_a[best]], "Best", colour_of("nearest"), symbol="star", size=18),
        ]
        curve = partial(chart, "sweep", traces, "a", "PSNR (dB)", height=320)
        show_when_in_sight("sweep", 320, curve)
    with words:
        st.markdown(
            f"The best is ***a* = {number(best)}**, at **{in_decibels(by_a[best])}**. "
            f"−0.5 gives {in_decibels(by_a[-0.5])}."
        )
        st.button(f"Use *a* = {number(best)}", "use_best", on_click=use_bicubic, args=(best,))
        st.markdown(WHY_NOT_HALF)
