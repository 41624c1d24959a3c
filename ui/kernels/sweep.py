"""PSNR against `a`."""

import math
from dataclasses import replace
from functools import partial

import streamlit as st

from interp.kernels import Cubic

from ..state.enlarging import Enlarging
from ..state.methods import NEUTRAL, A, colour_of, standard
from ..text import in_decibels, number
from ..widgets.bridge import show_when_in_sight
from ..widgets.charts import chart, dots, line
from .live import send_whole_image_scores, stops

WHY_NOT_HALF = """
**Why is the best *a* often not −0.5?** That value is the most accurate for a smooth signal that was
sampled as it is. Here the small image was blurred as it shrank. A lower *a* boosts fine detail, and
so undoes some of that blur. Shrink by plain decimation, under *More settings*, and there is no blur
to undo: the best *a* moves up.
"""


def show_sweep(experiment: Enlarging) -> None:
    if experiment.pair.reference is None:
        st.info(
            "PSNR needs something to compare with: shrink first, or upload the true large image."
        )
        return
    values = stops()
    bicubics = (replace(standard("bicubic"), resizer=Cubic(a)) for a in values)
    scores = [experiment.entry(each).score("psnr_db") or 0.0 for each in bicubics]
    send_whole_image_scores(experiment, scores)
    if min(scores) == math.inf:
        st.info("Every *a* restores this image exactly, so there is nothing to choose.")
        return
    by_a = dict(zip(values, scores, strict=True))
    best = max(values, key=lambda a: (by_a[a], -abs(a + 0.5)))

    plot, words = st.columns([3, 2], gap="large")
    with plot:
        traces = [
            line(values, scores, "Whole image", colour_of("bicubic")),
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
        st.button(
            f"Use *a* = {number(best)}",
            key="use_best",
            on_click=A.set,
            args=(best,),
            type="primary",
        )
        st.markdown(WHY_NOT_HALF)
