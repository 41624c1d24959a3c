import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from html import escape
from urllib.parse import urlencode

import numpy as np
import streamlit as st

from interp import resize
from interp.spectra.bands import Band, Split, band_of, keep_band, split_by_band
from interp.spectra.power import spectrum_picture
from interp.teaching.best_kernels import BEST
from interp.teaching.waves import coarsest_stripes, errors_by_band, pattern_count, with_rings
from interp.viewing.shades import brightness, to_bytes

from ..server import cache
from ..server.queues import turn
from ..state.address import parameters
from ..state.answers import answers_hidden
from ..state.methods import TITLES, colour_of
from ..state.panes import Pane
from ..state.settings import Choice, Number
from ..state.sources import current_picture
from ..widgets.charts import Trace, chart
from .display import pane, picture_crop, show_finding, show_panes
from .lesson import Lesson

SIDE = 240
ALL_PATTERNS = pattern_count((SIDE, SIDE))
PANES_HEIGHT = "max(280px, min(430px, 1100px - 100vw))"  # A narrow screen has two rows of panes.
INSIDE_COLOUR, OUTSIDE_COLOUR, RING_COLOUR = "#f5a300", "#a9b1c0", (0, 190, 255)

STEP = Choice(
    "stripes_step",
    "Three steps",
    "sum",
    "Each step builds on the one before it.",
    {"sum": "1\\. Add up", "band": "2\\. Keep a band", "enlarge": "3\\. Enlarge"},
    page="Lessons",
)
PATTERNS = Number(
    "patterns",
    "Patterns added",
    100,
    "The coarsest come first.",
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
    STEPS[step](picture_crop(SIDE), int(amount))


def show_sum(original: np.ndarray, count: int) -> None:
    grey = brightness(original)
    stripes = coarsest_stripes(grey, count)
    strength = max(float(np.abs(stripes.last).max()), 1e-6)
    spectrum = with_rings(spectrum_picture(grey), stripes.frequency, RING_COLOUR)
    panes = [
        pane(f"Pattern {count:,}", to_bytes(stripes.last, (-strength, strength))),
        pane(f"Sum of {count:,}", to_bytes(stripes.total, (0, 255))),
        pane("Original", to_bytes(grey, (0, 255))),
        replace(pane("Spectrum", spectrum), band=(1 / SCALE.value, 1 / SCALE.value)),
    ]
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        f"The last pattern added repeats every {1 / math.hypot(*stripes.frequency):.3g} pixels, "
        f"and is drawn at full contrast. All {ALL_PATTERNS:,} give the original exactly. The "
        "**spectrum** is a map of them: coarse patterns lie in the middle and fine ones further "
        "out, and a brighter point is a stronger pattern. Each appears twice, as the blue rings "
        "show for the last one. Point at it to see others. Step 2 explains the orange square."
    )


def show_band(original: np.ndarray, scale: int) -> None:
    small = resize(original, scale=1 / scale)
    band = band_of(small.shape, original.shape)
    inside = keep_band(original, band)
    panes = [
        _spectrum_pane("Spectrum", original, band),
        pane("Original", original),
        pane("Inside the band", to_bytes(inside, (0, 255))),
        pane("Outside the band", to_bytes(original - inside, (-64, 64))),
    ]
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        f"Shrunk {scale}×, these {SIDE}×{SIDE} pixels become {len(small)}×{len(small)}, whose "
        f"Nyquist limit is one cycle in {2 / band[0]:.3g} of the original's pixels. The stripes "
        "below that limit lie in the orange square, the **band**, and add up to a blurred picture. "
        "Those outside it, drawn at twice their contrast, make the sharp edges. **Shrinking "
        "removes them.**"
    )
    show_finding(
        "With exactly the band and nothing else, the mean squared error (MSE) is "
        f"**{split_by_band(original, band).outside:.1f}**. Step 3 tries real kernels."
    )


def show_enlargements(original: np.ndarray, scale: int) -> None:
    small = resize(original, scale=1 / scale)
    band = band_of(small.shape, original.shape)
    panes = [_spectrum_pane("Original", original, band)]
    for name in ("nearest", "bicubic", "lanczos"):
        spectrum = _spectrum_pane(TITLES[name], resize(small, (SIDE, SIDE), name), band)
        panes.append(replace(spectrum, colour=colour_of(name)))
    show_panes("stripes", panes, PANES_HEIGHT)
    st.markdown(
        "These are the spectra of the original and of three enlargements of the small image. "
        "Outside the band, **nearest** has false copies of the band, which are the edges of its "
        "blocks. **Lanczos** is nearly empty there. None has the original's detail. Each has "
        "errors inside the band and outside it: which of them could a still better kernel remove?"
    )
    if not answers_hidden():
        key = ("lesson_errors_by_band", current_picture().digest, scale)
        errors = cache.shared(key, partial(_errors, original, scale))
        _show_errors(errors, lost=split_by_band(original, band).outside)
        _link_to_compare(scale)


def _spectrum_pane(label: str, image: np.ndarray, band: Band) -> Pane:
    return replace(pane(label, spectrum_picture(brightness(image))), band=band)


def _errors(original: np.ndarray, scale: int) -> dict[str, Split]:
    with turn(SIDE**2, "Fitting a kernel…"):
        return errors_by_band(original, scale)


def _show_errors(errors: dict[str, Split], lost: float) -> None:
    """Each method's MSE as a bar in two parts, under that of a result that is exactly the band."""
    rows = {"Exactly the band": Split(inside=0, outside=lost)}
    rows |= {TITLES.get(name, "Best kernel"): split for name, split in errors.items()}

    def bars(name: str, colour: str, lengths: list[float]) -> Trace:
        trace = {"type": "bar", "orientation": "h", "name": name, "x": lengths, "y": list(rows)}
        return trace | {"marker": {"color": colour}, "hoverinfo": "skip"}

    outside = bars("Outside the band", OUTSIDE_COLOUR, [each.outside for each in rows.values()])
    inside = bars("Inside the band", INSIDE_COLOUR, [each.inside for each in rows.values()])
    sums = {"text": [f"{each.outside:.1f} + {each.inside:.1f}" for each in rows.values()]}
    chart(
        "errors_by_band",
        [outside, inside | sums | {"textposition": "outside", "cliponaxis": False}],
        "MSE",
        height=260,
        x={"rangemode": "nonnegative"},
        y={"autorange": "reversed"},
        barmode="stack",
        legend_traceorder="normal",
        margin={"l": 10, "r": 90, "t": 30, "b": 10},
    )
    lanczos, best = errors["lanczos"], errors[BEST]
    st.markdown(
        "The best kernel is a curve that was fitted to this very picture. Against Lanczos, it "
        f"takes the error inside the band from **{lanczos.inside:.1f}** to **{best.inside:.1f}**, "
        f"and the error outside from **{lanczos.outside:.1f}** to **{best.outside:.1f}**. That can "
        "be less than for exactly the band, because a real shrink lets some finer stripes through "
        "as aliases, and a kernel's copies put a little of them back."
    )


def _link_to_compare(scale: int) -> None:
    query = urlencode(
        parameters("Compare") | {"mode": "roundtrip", "scale": scale, "show": "spectrum"}
    )
    link = f'<a class="lab-link" href="./?{escape(query)}">Spectrum on the Compare page</a>'
    st.html(f"<p>This is a part of the image. {link} measures all of it, with any method.</p>")


STEPS: dict[str, Callable[[np.ndarray, int], None]] = {
    "sum": show_sum,
    "band": show_band,
    "enlarge": show_enlargements,
}

LESSON = Lesson(
    title="An image as a sum of stripes",
    background="Every image is a sum of striped patterns: sine waves of all frequencies and "
    "directions, each with its own strength. The Fourier transform finds them.",
    question="Which part of an enlargement's error can a better kernel remove?",
    experiment=experiment,
    answer="""
It can remove **wrong contrast inside the band** and **false copies outside it**. It cannot remove
the largest part of the error on a photo, which is the **detail that lay outside the band**.

A small image holds only the coarse stripes, those below its Nyquist limit. They are its band. The
shrink and the kernel both weaken the finest of them, and a better kernel gives them their contrast
back. Every kernel also adds copies of the band further out, because faster waves fit the same
samples. Nearest keeps them strong, which makes blocks, and Lanczos nearly removes them.

But a kernel only makes the stripes that the small image holds, and their copies, stronger or
weaker. Sharp edges need the stripes outside the band, and shrinking has removed nearly all of
those. That is why **no kernel makes the astronaut sharp**, and why Lanczos is so little ahead of
bicubic: both have already removed most of the error that a kernel can remove. To do better, a
method has to guess the missing stripes, as the neural network in the last chapter does.
""",
    builds_on=("scores", "sampling"),
    uses_picture=True,
)
