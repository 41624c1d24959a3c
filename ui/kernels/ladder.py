"""The best `a` and the best kernel for this image, and the ladder from bicubic to the network."""

import math
from dataclasses import replace

import numpy as np
import streamlit as st

from interp.fitting import best_kernel
from interp.kernels import Cubic, Kernel, Tabulated

from ..server.cache import shared
from ..server.queues import HEAVY_PIXELS, turn
from ..state import methods
from ..state.answers import answers_hidden
from ..state.methods import LARGEST_HEIGHT, A, ChosenMethod
from ..state.pair_experiment import PairExperiment
from ..text import in_decibels, number
from ..widgets.tables import Cell, table
from . import editing
from .editor import stops

_COARSE = 5  # The search for the best `a` first tries every fifth stop of the slider.


def why_no_fit(experiment: PairExperiment) -> str | None:
    if experiment.reference is None:
        return (
            "Scores and the best kernel need an original to compare with. Choose **Shrink, "
            "enlarge** in the sidebar, or upload the true large image there."
        )
    if np.less(experiment.shape, experiment.pair.small.shape[:2]).any():
        return "The best kernel can only be found for a result that is larger than its source."
    return None


def show_fit_button(experiment: PairExperiment) -> None:
    objection = why_no_fit(experiment)
    if st.button(
        "Find the best kernel",
        "fit",
        objection or "Moves the points to the curve that restores this image with the least error.",
        type="secondary" if answers_hidden() else "primary",
        disabled=bool(objection),
    ):
        best = _best_kernel(experiment)
        if isinstance(best, Cubic):
            editing.use_bicubic(best.a)
        else:
            editing.use_drawing(best)
        st.rerun()


def ladder_is_wanted(experiment: PairExperiment) -> bool:
    """It takes seconds for a large image, and previews would wait for it, so it is asked for."""
    if not _ladder_is_shown(experiment):
        if not st.button("Score the best *a*, the best kernel and the network", "ladder"):
            return False
        st.session_state["ladder_for"] = experiment.key
        st.rerun()
    return True


def _ladder_is_shown(experiment: PairExperiment) -> bool:
    is_quick = math.prod(experiment.shape) < HEAVY_PIXELS
    return is_quick or st.session_state.get("ladder_for") == experiment.key


def show_ladder(experiment: PairExperiment) -> None:
    a = best_a(scores_by_a(experiment))

    def cell(method: ChosenMethod, note: str) -> Cell:
        return Cell(in_decibels(_psnr(experiment, method)), note=note)

    cells = {
        "Bicubic": cell(methods.standard("bicubic"), f"a = {number(A.default)}"),
        "Best a": cell(_as_method(Cubic(a)), f"a = {number(a)}"),
        "Best kernel": cell(_as_method(_best_kernel(experiment)), "saw the original"),
        "Network": cell(methods.standard("network"), "not a kernel"),
    }
    table(["This image", *cells], [["PSNR", *cells.values()]], "dense")


def show_caveats(experiment: PairExperiment, with_network: bool) -> None:
    network = experiment.about_methods([methods.standard("network")]) if with_network else ()
    through = " through the samples" if editing.held_through_samples() else ""
    st.caption(
        f"The best *a* and the best kernel{through} have **seen the original**, which no real "
        "enlarger has. Benchmark shows if a gain holds on other images. " + " ".join(network)
    )


def scores_by_a(experiment: PairExperiment) -> dict[float, float]:
    """Bicubic's PSNR over the range of `a`, with every stop of the slider near the best one."""

    def scored(values: list[float]) -> dict[float, float]:
        return {a: _psnr(experiment, _as_method(Cubic(a))) for a in values}

    values = stops(A)
    scores = scored(values[::_COARSE])
    best = values.index(best_a(scores))
    scores |= scored([*values[max(best - _COARSE, 0) : best + _COARSE], A.value])
    return dict(sorted(scores.items()))


def best_a(scores: dict[float, float]) -> float:
    """Among equal scores, the `a` nearest to the default wins."""
    return max(scores, key=lambda a: (scores[a], -abs(a - A.default)))


def _best_kernel(experiment: PairExperiment) -> Tabulated | Cubic:
    """The fitted curve, which must not lose to the best `a` that stands beside it.

    A curve through points half a pixel apart only comes near to a cubic. If that is not near
    enough, the points are set twice as densely. If the cubic still wins, it is the best kernel.
    """
    if not _ladder_is_shown(experiment):
        return _fitted(experiment, 0.5)
    scores = scores_by_a(experiment)
    a = best_a(scores)
    for step in (0.5, 0.25):
        fitted = _fitted(experiment, step)
        if _psnr(experiment, _as_method(fitted)) >= scores[a]:
            return fitted
    return Cubic(a)


def _fitted(experiment: PairExperiment, step: float) -> Tabulated:
    """The best curve through points `step` apart, with heights that are short enough for a link."""
    pair, through = experiment.pair, editing.held_through_samples()

    def fit() -> Tabulated:
        assert pair.reference is not None
        with turn(0, "Finding the best kernel…"):  # It takes a sample, so it is never heavy.
            found = best_kernel(
                pair.small,
                pair.reference,
                pair.conventions,
                step=step,
                interpolating=through,
                border=pair.border,
            )
        heights = np.array(found.values)
        heights *= min(LARGEST_HEIGHT / np.abs(heights).max(), 1)
        try:
            return Tabulated(heights.round(3), step)
        except ValueError:  # The fit can end at the very limit of what is usable.
            return Tabulated(heights, step)

    return shared(("best kernel", experiment.key, through, step), fit)


def _as_method(kernel: Kernel) -> ChosenMethod:
    return replace(methods.standard(kernel.name), resizer=kernel)


def _psnr(experiment: PairExperiment, method: ChosenMethod) -> float:
    return experiment.entry(method).score("psnr_db") or 0.0
