"""The experiment that the settings describe, and its cached scores."""

from collections.abc import Hashable
from dataclasses import dataclass

import streamlit as st

from interp.engine.rasters import Raster
from interp.files.limits import MAX_SIDE
from interp.kernels import Kernel
from interp.metrics import Steps, decibels
from interp.resizing import Conventions, doubled_shape, enlarged_shape
from interp.scoring.pairs import Pair
from interp.scoring.protocols import paper_objection, round_trip

from ..server import cache, quotas
from ..server.queues import PICTURES, summed
from ..text import literal, size_of
from .experiment_settings import (
    EDGE,
    GRID,
    HEIGHT,
    LINEAR,
    MODE,
    PEAK,
    PROTOCOL,
    SCALE,
    SHRINK,
    SIZE,
    WIDTH,
)
from .methods import NEUTRAL, ChosenMethod
from .panes import Pane
from .pictures import Picture
from .sources import TRUTH
from .spot import PICK, pick


@dataclass(frozen=True, eq=False)
class Experiment:
    picture: Picture
    pair: Pair
    key: Hashable  # everything that the pixels depend on, but for the method
    peak: float
    summary: str
    notices: tuple[str, ...] = ()

    @property
    def pixel_count(self) -> int:
        return self.pair.shape[0] * self.pair.shape[1]

    @property
    def magnification(self) -> tuple[float, float]:
        """Result pixels per pixel of the picture, down and across."""
        if self.pair.small is not self.picture.pixels:
            return 1, 1
        height, width = self.picture.pixels.shape[:2]
        return self.pair.shape[0] / height, self.pair.shape[1] / width

    @property
    def focus(self) -> tuple[int, int]:
        centre = self.picture.focus if self.magnification == (1, 1) else self.picture.closeup
        row, column = (
            min(int(place * times), side - 1)
            for place, times, side in zip(centre, self.magnification, self.pair.shape, strict=True)
        )
        return row, column

    @property
    def picked(self) -> tuple[int, int] | None:
        """The result's pixel at the user's spot."""
        if PICK.value is None:
            return None
        row, column = (
            min(max(int((place + 0.5) * times), 0), side - 1)
            for place, times, side in zip(
                PICK.value, self.magnification, self.pair.shape, strict=True
            )
        )
        return row, column

    @property
    def spot(self) -> tuple[int, int]:
        return self.picked or self.focus

    def pick(self, row: int, column: int) -> None:
        down, across = self.magnification
        digits = 2 + len(str(int(max(down, across))))
        pick(
            (round((row + 0.5) / down - 0.5, digits), round((column + 0.5) / across - 0.5, digits))
        )

    @property
    def detail_span(self) -> int:
        """A width in result pixels at which the methods' differences show."""
        return max(round(20 * self.pair.shape[1] / self.pair.small.shape[1]), 48)

    def reference_pane(self) -> Pane | None:
        if self.pair.reference is None:
            return None
        # Where it is the picture itself, other settings do not change it, so it is not sent again.
        untouched = self.pair.reference is self.picture.pixels
        key = self.picture.digest if untouched else (self.key, "reference")
        return self.pane("Original", key, self.pair.reference)

    def small_pane(self) -> Pane:
        return self.pane("Small image", (self.key, "small"), self.pair.small)

    def method_pane(self, method: ChosenMethod) -> Pane:
        key, enlarged = (self.key, method.resizer), self.pair.enlarged(method.resizer)
        return self.pane(method.title, key, enlarged, method.colour)

    def pane(self, label: str, key: Hashable, image: Raster, colour: str = NEUTRAL) -> Pane:
        alpha, levels = self.pair.conventions.alpha, self.picture.levels
        return Pane(label, key, image, colour=colour, alpha=alpha, levels=levels)

    def mse(self, kernel: Kernel) -> float | None:
        return self._sum("MSE", kernel, self.pair.mse_steps(kernel))

    def psnr(self, kernel: Kernel) -> float | None:
        error = self.mse(kernel)
        return None if error is None else decibels(error, self.peak)

    def ssim(self, kernel: Kernel) -> float | None:
        return self._sum("SSIM", kernel, self.pair.ssim_steps(kernel, self.peak), self.peak)

    def seconds(self, kernel: Kernel) -> float | None:
        return self._sum("the time", kernel, self.pair.timing_steps(kernel))

    def _sum(self, score: str, kernel: Kernel, steps: Steps, *depends_on: float) -> float | None:
        doing = f"Measuring {score} of {kernel.name}…"
        return summed((self.key, kernel, score, depends_on), steps, self.pixel_count, doing)


def current_experiment(picture: Picture) -> Experiment:
    """What the sidebar describes. Stops the page with a message if it is over the limits."""
    return _enlargement(picture) if MODE.value == "enlarge" else _round_trip(picture)


def _round_trip(picture: Picture) -> Experiment:
    scale, shrink, protocol = (
        SCALE.value,
        SHRINK.value,
        PROTOCOL.value,
    )
    conventions, shape, notices = (
        _conventions(picture, GRID.value),
        picture.pixels.shape,
        [],
    )
    if protocol == "paper" and paper_objection(shape, scale):
        protocol = "full"
        notices.append(
            "The papers' protocol needs a whole-number scale and an image three times that size, "
            "so every pixel and channel is scored instead."
        )
    if min(shape[:2]) <= scale:
        notices.append(
            f"At {size_of(shape)} this image is too small to shrink {scale:g}× both ways, so a "
            "side stops at one pixel. **Enlarge only** may suit it better."
        )

    def shrunk() -> Pair:
        with PICTURES.turn(shape[0] * shape[1], "Shrinking…"):
            return round_trip(picture.pixels, scale, conventions, shrink, protocol)

    key = (picture.digest, scale, conventions, shrink, protocol)
    pair = cache.latest("pair", key, shrunk)
    sizes = f"{size_of(pair.shape)} → {size_of(pair.small.shape)} → {size_of(pair.shape)}"
    summary = sizes + (", Y only" if protocol == "paper" else "")
    return Experiment(picture, pair, key, _peak(picture), summary, tuple(notices))


def _enlargement(picture: Picture) -> Experiment:
    grid, source = GRID.value, picture.pixels.shape
    if SIZE.value == "double":
        shape, grid = doubled_shape(source), "corners"
    elif SIZE.value == "exact":
        shape = int(HEIGHT.value), int(WIDTH.value)
    else:
        shape = enlarged_shape(source, SCALE.value)
    if shape[0] * shape[1] > quotas.max_output_pixels() or max(shape) > MAX_SIDE:
        st.error(
            f"The result would be {size_of(shape)} ({shape[0] * shape[1] / 1e6:.1f} megapixels). "
            f"The limit is {quotas.max_output_pixels() / 1e6:g} megapixels and {MAX_SIDE:,} pixels "
            "a side. Choose a smaller size."
        )
        st.stop()

    truth, notices = TRUTH.picture, []
    if truth and (truth.pixels.shape[:2], truth.kind) != (shape, picture.kind):
        notices.append(
            f"No scores: the true image {literal(truth.name)} is {size_of(truth.pixels.shape)}, "
            f"{truth.kind}, but the result is {size_of(shape)}, {picture.kind}."
        )
        truth = None
    elif truth:
        notices.extend(f"True image: {note}" for note in truth.notes)
    conventions = _conventions(picture, grid)
    pair = Pair(picture.pixels, shape, truth.pixels if truth else None, conventions)
    key = (picture.digest, shape, conventions, truth and truth.digest)
    summary = f"{size_of(source)} → {size_of(shape)}"
    return Experiment(picture, pair, key, _peak(truth or picture), summary, tuple(notices))


def _conventions(picture: Picture, grid: str) -> Conventions:
    return Conventions(grid, EDGE.value, picture.alpha, LINEAR.value)


def _peak(picture: Picture) -> float:
    return max(PEAK.value or picture.peak, 1e-30)  # SSIM needs its fourth power.
