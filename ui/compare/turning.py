"""The experiment "Turn full circle": N turns by 360°/N, and each kernel's error after them."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import partial

import numpy as np
import streamlit as st

from interp.kernels import Kernel
from interp.resizing import Conventions
from interp.scoring.turning import EDGE, Circle, Turned, Turning

from ..server import cache, workspaces
from ..server.progress import report
from ..server.queues import turn
from ..server.sharing import once
from ..state.entries import Entry, measures_of
from ..state.experiment import Experiment, peak_for, sides
from ..state.experiment_settings import LINEAR, TURNS
from ..state.methods import ChosenMethod, left_out
from ..state.pictures import Picture
from ..text import size_of
from ..widgets.bridge import show_when_in_sight
from ..widgets.charts import chart, line

SMALLEST_USEFUL_SIDE = 20  # With fewer pixels, the disc has hardly room for one SSIM window.


@dataclass(frozen=True, eq=False, kw_only=True)
class FullCircle(Experiment):
    circle: Circle
    turns: int

    def entries(self, methods: list[ChosenMethod]) -> list[Entry]:
        return [self._entry(method, turned) for method, turned in self.turned(methods).items()]

    def about_methods(self, methods: list[ChosenMethod]) -> tuple[str, ...]:
        return left_out(methods, "only a kernel can read an image at any position.")

    @property
    def scored_area(self) -> str:
        return "the whole disc"

    def about_scores(self) -> str:
        return (
            f"★ marks the best. Scores cover the disc of radius {self.circle.radius}, which never "
            f"leaves the frame, with a peak value of {self.peak:g}. Values are neither rounded nor "
            "clipped until the last turn."
        )

    @property
    def detail_span(self) -> int:
        return 160

    @property
    def scene(self) -> Hashable:
        return self.picture.digest, "turned"

    @property
    def focus(self) -> tuple[int, int]:
        (row, column), middle = super().focus, self.circle.side // 2
        well_inside = np.hypot(row - middle, column - middle) < 0.75 * self.circle.radius
        return (row, column) if well_inside else (middle, middle)

    def turned(self, methods: list[ChosenMethod]) -> dict[ChosenMethod, Turned]:
        kernels = {method: method.kernel for method in methods if method.is_kernel}
        known = {kernel: cache.held((self.key, kernel)) for kernel in kernels.values()}
        if missing := [kernel for kernel, turned in known.items() if not turned]:
            known |= once((self.key, *missing), partial(self._turn, missing))
        return {method: known[kernel] for method, kernel in kernels.items()}

    def _turn(self, kernels: list[Kernel]) -> dict[Kernel, Turned]:
        # Each kernel has an image of floats, and the reference takes as much as ten more.
        size = 4 * self.circle.square.size * (len(kernels) + 10)
        start = partial(Turning, self.circle, kernels, self.turns)
        with turn(self.circle.side**2 * self.turns, "Turning…"):
            turning = cache.latest("turning", (self.key, *kernels), start, size)
            while not turning.finished:
                turning.advance()
                workspaces.count_arrays(turning)
                report(f"Turn {turning.done} of {self.turns}…", turning.done / self.turns)
            results = {
                kernel: cache.keep((self.key, kernel), turned, turned.pixels.nbytes)
                for kernel, turned in turning.results().items()
            }
        cache.forget_latest()
        return results

    def _entry(self, method: ChosenMethod, turned: Turned) -> Entry:
        pane = self.pane(method.title, (self.key, method.kernel), turned.pixels, method.colour)
        comparison = self.circle.comparison(self.circle.square, turned.pixels, self.peak)
        measures = measures_of(pane, comparison) | {"seconds": lambda: turned.seconds}
        return Entry(method.name, str(method.kernel), pane, measures)


def current_circle(picture: Picture) -> FullCircle:
    turns, linear, peak = int(TURNS.value), LINEAR.value, peak_for(picture)
    circle = Circle.cut_from(
        picture.pixels, picture.focus, alpha=picture.alpha, linear_light=linear, data_range=peak
    )
    shape, (top, left) = (circle.side, circle.side), (part.start for part in circle.window)
    whole = shape == picture.shape[:2]
    what = size_of(shape) if whole else f"The {size_of(shape)} crop at x {left}, y {top}"
    tiny = (
        f"Only {size_of(shape)} pixels can be turned, which is too few for the scores to mean much."
    )
    return FullCircle(
        picture=picture,
        key=(picture.digest, "turned", turns, circle.encoding),
        shape=shape,
        conventions=Conventions.of("centers", EDGE, circle.encoding),
        peak=peak,
        summary=f"{what}, turned {turns} times by {360 / turns:.4g}°",
        tag=f"{turns}_turns",
        facts={"shrink": "", "grid": "", "protocol": "", "turns": str(turns)}
        | {"crop": f"{sides(shape)} at {left},{top}"},
        reference=circle.original,
        notices=(tiny,) if circle.side < SMALLEST_USEFUL_SIDE else (),
        corner=(top, left),
        circle=circle,
        turns=turns,
    )


def show_losses(experiment: FullCircle, methods: list[ChosenMethod]) -> None:
    st.subheader("The loss, turn by turn", anchor=False)
    st.caption(
        "Part of the way round, each picture is compared with the original turned there in one "
        "nearly ideal step."
    )
    turns = np.arange(experiment.turns + 1)
    traces = [
        line(turns, np.sqrt([0, *turned.losses]), method.title, method.colour)
        | {"mode": "lines+markers"}
        for method, turned in experiment.turned(methods).items()
    ]
    y = {"hoverformat": ".3~g"}
    draw = partial(
        chart, "losses", traces, "Turns", "RMS error, in levels", y=y, hovermode="x unified"
    )
    show_when_in_sight("losses", 360, draw)
