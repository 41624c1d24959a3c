import numpy as np
import streamlit as st

from interp import psnr, resize
from interp.teaching.upscaling import back_projected_kernel, back_projections
from interp.viewing.shades import to_bytes

from ..state.methods import NEUTRAL, colour_of
from ..state.settings import Number
from ..text import in_decibels
from ..widgets.charts import chart, dots, line
from .lesson import FOUR_PANES, Lesson, pane, picture_crop, show_panes, signed_pane

STEPS = Number(
    "steps", "Steps", 1, "How often the guess is corrected.", 0, 10, 1, True, page="Lessons"
)
SIDE, SCALE = 120, 3


def experiment() -> None:
    with st.container(width=420):
        steps = int(STEPS.slider())
    original, shape = picture_crop(SIDE), (SIDE, SIDE)
    history = back_projections(resize(original, scale=1 / SCALE), shape, int(STEPS.high))
    guesses = [to_bytes(guess, (0, 255)) for guess, _ in history]
    scores = [psnr(original, guess) for guess in guesses]
    lacking = history[steps][1]
    worst = np.abs(lacking).max()
    panes = [
        pane("Original", original),
        pane("First guess", guesses[0], in_decibels(scores[0])),
        pane(f"Step {steps}", guesses[steps], in_decibels(scores[steps])),
        signed_pane("Left to correct", resize(lacking.mean(axis=2), shape, "nearest"), 8),
    ]
    show_panes("undo_blur", panes, FOUR_PANES)
    st.markdown(
        f"The original was shrunk {SCALE}×. Shrunk likewise, the guess at step {steps} is up to "
        f"**{worst:.2f} levels** off that small image."
    )

    colour = colour_of("backprojection")
    left, right = st.columns(2)
    with left:
        traces = [
            line(np.arange(len(scores)), scores, "Against the original", colour),
            dots([steps], [scores[steps]], f"Step {steps}", colour, size=14),
        ]
        chart("progress", traces, "Steps", "PSNR (dB)", height=280)
    with right:
        traces = [
            line(*back_projected_kernel(16, 0), "Spline", NEUTRAL, dash="dot"),
            line(*back_projected_kernel(16, steps), f"Kernel at step {steps}", colour),
        ]
        x, y = {"range": [-5, 5]}, {"range": [-0.4, 1.4]}
        chart("impulse", traces, "Distance, in small pixels", "Weight", height=280, x=x, y=y)


LESSON = Lesson(
    "Undo the blur",
    "Shrink an enlargement again, and you do not get the small image back. Can that be mended?",
    experiment,
    """
Yes. A small pixel is an **average** over the original, not a sample of it, so a curve through the
pixels is too soft. **Back-projection** starts from the spline, shrinks that guess, and adds the
enlarged difference from the small image. The first step gains the most, and on a photo ten
leave less than a level to correct.

Each step only adds and subtracts resized images, so the whole is **still linear**: it amounts to
one kernel, with a peak above 1 and deeper lobes. It restores the contrast that the shrink
weakened, and rings for it. What the shrink removed stays lost.
""",
    uses_picture=True,
)
