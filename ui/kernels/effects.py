"""What a kernel's shape does to a picture: its frequency response, and its effects in words."""

import numpy as np

from interp.kernels import Kernel
from interp.teaching import analysis

from ..server.cache import shared
from ..state.answers import answers_hidden
from ..state.methods import NEUTRAL, ChosenMethod, standard
from ..widgets.bridge import component
from ..widgets.percentages import percent
from .editing import last_edit
from .messages import Effects, EffectsMessage

_FREQUENCIES = np.linspace(0, 1.5, 76)
_DETAIL = 0.25  # cycles per source pixel: stripes that are two pixels wide
_FALSE_COPY = 1 - _DETAIL  # Sampling adds a copy of those stripes at this frequency.
_SHARPNESS = {0.9: "Blurs", 0.97: "Blurs slightly", 1.03: "Keeps detail", np.inf: "Sharpens"}


def show_effects(method: ChosenMethod) -> None:
    message = EffectsMessage(
        measured=effects_message(method),
        usual=effects_message(standard("bicubic"))["response"],
        usualColour=NEUTRAL,
        lastEdit=last_edit().id,
    )
    component(
        "kernel_effects",
        "kernels/effects.js",
        message,
        html="kernels/effects.html",
        css="kernels/plot.css kernels/effects.css",
    )


def effects_message(method: ChosenMethod) -> Effects:
    """For effects.js. A preview renews this part."""
    hidden = answers_hidden()

    def measure() -> tuple[np.ndarray, list[tuple[str, str]]]:
        response = analysis.frequency_response(method.kernel, _FREQUENCIES, normalized=True)
        return response.astype(np.float32), effects(method.kernel, hidden)

    response, found = shared(("kernel effects", method.kernel, hidden), measure)
    return Effects(
        title=method.title,
        colour=method.colour,
        highest=_FREQUENCIES[-1],
        response=response,
        effects=found,
    )


def effects(kernel: Kernel, hidden: bool = False) -> list[tuple[str, str]]:
    """Each effect as a few words for bold type, and the measurement behind them.

    `hidden` leaves out the size of the overshoot, which a quiz on the step response asks for.
    """
    detail, copy = analysis.frequency_response(kernel, np.array([_DETAIL, _FALSE_COPY]), True)
    overshoot, sums = analysis.overshoot(kernel), np.abs(analysis.weight_sums(kernel))
    unevenness = np.abs(sums / sums.mean() - 1).max()

    sharpness = next(words for limit, words in _SHARPNESS.items() if detail < limit)
    stripes = f"stripes that repeat every {1 / _DETAIL:g} pixels ({_DETAIL} cycles per pixel)"
    found = [(sharpness, f"{stripes} get {percent(detail, 0)} of their contrast.")]
    if overshoot >= 0.005:
        amount = "" if hidden else f" by {percent(overshoot, 0)}"
        found.append(("Rings", f"an edge overshoots{amount}."))
    else:
        found.append(("Does not ring", "no edge overshoots visibly."))
    if copy > 0.12:
        found.append(("Looks blocky", f"it adds a false pattern of {copy:.0%} to those stripes."))
    if unevenness >= 0.01 or abs(sums.mean() - 1) >= 0.01:
        low, high = f"{sums.min():.2f}", f"{sums.max():.2f}"
        total = low if low == high else f"{low}–{high}"
        found.append(
            ("Would shift brightness", f"its weights sum to {total}, so resizing divides by that.")
        )
    return found
