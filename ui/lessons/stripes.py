import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from urllib.parse import urlencode

import numpy as np
import streamlit as st

from interp import resize
from interp.spectra.bands import Band, Split, band_of, keep_band
from interp.spectra.power import spectrum_picture
from interp.teaching.best_kernels import BEST
from interp.teaching.waves import broadest_stripes, errors_by_band, pattern_count, with_rings
from interp.viewing.shades import brightness, to_bytes

from ..server import cache
from ..server.queues import turn
from ..state.address import parameters
from ..state.answers import answers_hidden
from ..state.methods import NEUTRAL, TITLES
from ..state.panes import Pane
from ..state.settings import Choice, Number
from ..state.sources import current_picture
from ..widgets.charts import Trace, chart
from .display import pane, picture_crop, show_panes
from .lesson import Lesson

SIDE = 240
ALL_PATTERNS = pattern_count((SIDE, SIDE))
PANES_HEIGHT = "max(280px, min(430px, 1100px - 100vw))"  # A narrow screen has two rows of panes.
INSIDE_COLOUR, OUTSIDE_COLOUR, RING_COLOUR = "#f5a300", "#a9b1c0", (0, 190, 255)

STEP = Choice(
    "stripes_step",
    "Step",
    "sum",
    "Each step builds on the one before it.",
    {
        "sum": "1\\. Add up",
        "band": "2\\. Shrink",
        "enlarge": "3\\. Enlarge",
        "error": "4\\. Score",
    },
    page="Lessons",
)
PATTERNS = Number(
    "patterns",
    "Patterns added",
    100,
    "The broadest come first.",
    1,
    ALL_PATTERNS,
    1,
    whole=True,
    page="Lessons",
)
SCALE = Number(
    "band_scale",
    "Shrink by",
    4,
    "How many times smaller each side gets.",
    2,
    8,
    1,
    whole=True,
    page="Lessons",
)


def experiment() -> None:
    with st.container(horizontal=True, gap="medium"):
        step = STEP.buttons(wrap=True)
        with st.container(width=300):
            if step == "sum":
                stops = (1, 2, 3, 10, 30, 100, 300, 1000, 3000, 10000, ALL_PATTERNS)
                amount = PATTERNS.slider_with_stops(stops, "")
            else:
                amount = SCALE.slider(format="%d×")
    grey = to_bytes(brightness(picture_crop(SIDE)), (0, 255))
    STEPS[step](grey, int(amount))


def show_sum(original: np.ndarray, count: int) -> None:
    stripes = broadest_stripes(original, count)
    strength = max(float(np.abs(stripes.last).max()), 1e-6)
    spectrum = with_rings(spectrum_picture(original), stripes.frequency, RING_COLOUR)
    panes = [
        pane(f"Pattern {count:,}", to_bytes(stripes.last, (-strength, strength))),
        pane(f"Sum of {count:,}", to_bytes(stripes.total, (0, 255))),
        pane("Original", original),
        replace(pane("Its spectrum", spectrum), band=(1, 1)),
    ]
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        "Add patterns, from broad to fine, until their sum is the original. Pattern "
        f"{count:,} repeats every {1 / math.hypot(*stripes.frequency):.3g} pixels. In the "
        "**spectrum**, each pattern is a point: further from the middle if it is finer, and "
        "brighter if it is stronger. The point lies in the direction that crosses the stripes, "
        f"which can be either way, so two blue rings mark pattern {count:,}."
    )


def show_band(original: np.ndarray, scale: int) -> None:
    small = resize(original, scale=1 / scale)
    band = band_of(small.shape, original.shape)
    inside = keep_band(original, band)
    panes = [
        pane("Original", original),
        _spectrum_pane("Its spectrum", original, band),
        pane("Inside the band", to_bytes(inside, (0, 255))),
        pane("Outside the band", to_bytes(original - inside, (-64, 64))),
    ]
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        f"Shrunk {scale}×, the image holds only stripes that take more than {2 / band[0]:.3g} of "
        "the original's pixels to repeat: that is its Nyquist limit. The limit applies across and "
        "down, so these broad stripes fill a square, the **band**. They add up to a blurred "
        "picture, with ripples beside its edges. The finer stripes outside the band are what makes "
        "the edges sharp, and **shrinking removes them**."
    )


def show_enlargements(original: np.ndarray, scale: int) -> None:
    small = resize(original, scale=1 / scale)
    band, panes = band_of(small.shape, original.shape), []
    for name in ("nearest", "lanczos"):
        result = resize(small, original.shape, name)
        panes += [pane(TITLES[name], result), _spectrum_pane("Its spectrum", result, band)]
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        "The small image is enlarged again. The samples of broad stripes also fit finer ones, and "
        "**nearest** draws those too. In its picture they make the blocks, and in its spectrum "
        "they are **false copies** of the band. **Lanczos** is a better kernel and draws almost "
        "none, but it has none of the original's fine stripes either. Now predict: would a still "
        "better kernel gain inside the band, or outside it?"
    )


def show_errors(original: np.ndarray, scale: int) -> None:
    key = ("lesson_errors_by_band", current_picture().digest, scale)
    errors = cache.shared(key, partial(_errors, original, scale))
    _plot_errors(errors)
    about_best = "The best kernel was fitted to this very picture by a computer."
    if answers_hidden():
        st.markdown(f"{about_best} How much of each error lies outside the band?")
        return
    lanczos, best = errors["lanczos"], errors[BEST]
    st.markdown(
        f"{about_best} Inside the band, it takes Lanczos' error from **{lanczos.inside:.1f}** to "
        f"**{best.inside:.1f}**. Outside, it takes it from **{lanczos.outside:.1f}** to "
        f"**{best.outside:.1f}**."
    )
    _link_to_compare(scale)


def _spectrum_pane(label: str, image: np.ndarray, band: Band) -> Pane:
    return replace(pane(label, spectrum_picture(image)), band=band)


def _errors(original: np.ndarray, scale: int) -> dict[str, Split]:
    with turn(SIDE**2, "Fitting a kernel…"):
        return errors_by_band(original, scale)


def _plot_errors(errors: dict[str, Split]) -> None:
    """Two bars for each method, or only their sum while the class is predicting."""
    titles, splits = [TITLES.get(name, "Best kernel") for name in errors], errors.values()

    def bars(name: str, colour: str, heights: list[float]) -> Trace:
        trace = {"type": "bar", "name": name, "x": titles, "y": heights, "hoverinfo": "skip"}
        labels = {"texttemplate": "%{y:.1f}", "textposition": "outside", "cliponaxis": False}
        return trace | labels | {"marker": {"color": colour}}

    if answers_hidden():
        traces = [bars("Whole error", NEUTRAL, [each.total for each in splits])]
    else:
        traces = [
            bars("Error inside the band", INSIDE_COLOUR, [each.inside for each in splits]),
            bars("Error outside the band", OUTSIDE_COLOUR, [each.outside for each in splits]),
        ]
    y = {"rangemode": "nonnegative"}
    chart("errors_by_band", traces, "Enlarged by", "Mean squared error", height=330, y=y)


def _link_to_compare(scale: int) -> None:
    settings = {"mode": "roundtrip", "scale": scale, "show": "spectrum"}
    query = urlencode(parameters("Compare") | settings)
    link = f'<a class="lab-link" href="./?{escape(query)}">Spectrum on the Compare page</a>'
    st.html(f"<p>This lesson uses a grey crop. {link} scores the whole image, with any method.</p>")


STEPS: dict[str, Callable[[np.ndarray, int], None]] = {
    "sum": show_sum,
    "band": show_band,
    "enlarge": show_enlargements,
    "error": show_errors,
}

LESSON = Lesson(
    title="An image as a sum of stripes",
    background="Every image is a sum of striped patterns, which the Fourier transform finds. A "
    "kernel is the rule by which an enlarger mixes nearby pixels.",
    question="Which part of an enlargement's error can a better kernel remove?",
    experiment=experiment,
    answer="""
It can remove much of the error **inside the band**. The small image still holds those stripes, only
too weakly, and a better kernel gives them their contrast back. Outside the band it can remove only
**false copies**, such as nearest's.

The rest, on a photo the largest part, is the **fine stripes that shrinking removed**. A kernel can
only make the stripes of the small image, and their copies, stronger or weaker. That is why **no
kernel makes the astronaut sharp**, and why Lanczos is so little ahead of bicubic. To do better, a
method has to guess the missing stripes, as a neural network does later in this course.
""",
    steps=STEP,
    builds_on=("scores", "sampling"),
    uses_picture=True,
)
