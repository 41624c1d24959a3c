"""The experiment "Resize": each method resizes the image itself, to any size.

The results are scored against a true image if the user has one. Without one, a shrink is still
measured, on a zone plate.
"""

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import partial
from typing import ClassVar, NoReturn

import numpy as np
import streamlit as st

from interp.files.limits import MAX_SIDE
from interp.resizing import enlarged_shape
from interp.scoring.pair_checks import are_unrelated
from interp.scoring.pairs import Pair, scored_part
from interp.scoring.shrinking import shrink_quality

from ..server import quotas
from ..server.cache import shared
from ..server.queues import turn
from ..text import literal, size_of
from .entries import Entry
from .experiment import conventions_for, peak_for, sides
from .experiment_settings import ANTIALIAS, GRID
from .methods import ChosenMethod, left_out
from .pair_experiment import PairExperiment
from .panes import Pane
from .pictures import Picture
from .size import (
    Shape,
    Size,
    fits,
    only_shrinks,
    requested_size,
    set_size,
    shrinks_a_side,
    stretch_notice,
)
from .sources import TRUTH

_MOST_ZONE_PLATE_SCALE = 32  # The memory that measuring takes grows with the scale.


@dataclass(frozen=True, eq=False, kw_only=True)
class Resizing(PairExperiment):
    """`pair.small` is the source, even if the result is the smaller of the two."""

    only_kernels: bool

    source_title: ClassVar[str] = "Source image"

    @property
    def shrinks(self) -> bool:
        return only_shrinks(self.picture.shape, self.shape)

    @property
    def keeps_size(self) -> bool:
        return self.shape == self.picture.shape[:2]

    @property
    def crops_truth(self) -> bool:
        return self.truth is not None and self.truth.shape[:2] != self.shape

    @property
    def zone_plate_scale(self) -> float | None:
        """How many times the zone plate is shrunk, if the scores come from it."""
        if self.truth or not self.shrinks:
            return None
        return min(float(f"{1 / self.scale:.10g}"), _MOST_ZONE_PLATE_SCALE)

    @property
    def columns(self) -> tuple[str, ...]:
        return ("detail", "aliasing") if self.zone_plate_scale else super().columns

    @property
    def levels(self) -> tuple[float, float]:
        """Labels such as 0, 1 and 2 would all look black, so the highest is shown as white."""
        labels, (black, white) = self.picture.labels, self.picture.levels
        highest = white if labels is None or self.picture.alpha else float(labels.max())
        return (0, highest) if black == 0 < highest < white / 4 else (black, white)

    def can_use(self, method: ChosenMethod) -> bool:
        return method.is_kernel or not self.only_kernels

    def entries(self, methods: list[ChosenMethod]) -> list[Entry]:
        return super().entries([method for method in methods if self.can_use(method)])

    def entry(self, method: ChosenMethod) -> Entry:
        entry, scale = super().entry(method), self.zone_plate_scale
        if not (scale and method.is_kernel):
            return entry
        kernel, antialias, grid = method.kernel, self.pair.antialias, self.conventions.grid
        measure = partial(shrink_quality, kernel, scale, antialias=antialias, grid=grid)
        quality = partial(shared, (kernel, scale, antialias, grid), measure)
        measures = {"detail": lambda: quality().detail, "aliasing": lambda: quality().aliasing}
        return replace(entry, measures=entry.measures | measures)

    def about_methods(self, methods: list[ChosenMethod]) -> tuple[str, ...]:
        if self.only_kernels:
            return left_out(methods, "only kernels shrink.")
        return super().about_methods(methods)

    @property
    def scored_area(self) -> str:
        if self.crops_truth:
            return "all but the true image's last row and column"
        return super().scored_area

    def about_scores(self) -> str:
        if not self.zone_plate_scale:
            return super().about_scores()
        ranking = (
            "★ marks the best, but not for detail that comes with 100% aliasing."
            if self.has_winner
            else "They rank methods for photos, and not for a mask or pixel art."
        )
        return (
            "These figures are the same for every image. A shrink has no true "
            f"answer, so each kernel shrinks a zone plate {self.zone_plate_scale:.3g}× instead: a "
            "pattern of rings that get finer outward. Choose the image *Zone plate* to see it. "
            f"{ranking}"
        )

    def source_pane(self) -> Pane:
        return self.pane(self.source_title, self.picture.digest, self.pair.small)

    @property
    def detail_span(self) -> int:
        if self.keeps_size:  # The methods do not differ yet, so the subject matters more.
            return min(self.shape[1], 640)
        return 160 if self.shrinks else super().detail_span

    @property
    def scene(self) -> Hashable:
        return (self.picture.digest, "shrunk") if self.shrinks else super().scene

    @property
    def focus(self) -> tuple[int, int]:
        return self._in_result(self.picture.focus) if self.shrinks else super().focus


def current_resizing(picture: Picture) -> Resizing:
    size, source = requested_size(), picture.shape
    shape = size.shape_for(source)
    if not fits(source, shape):
        _refuse(source, shape)

    magnification = shape[0] / source[0], shape[1] / source[1]
    has_shorter_side = shrinks_a_side(source, shape)
    antialias = ANTIALIAS.value or not has_shorter_side
    scale = min(magnification) if has_shorter_side else max(magnification)
    if size.keeps_proportions and shape != source[:2]:
        scale = size.factor_for(source)  # The sides have been rounded.
    conventions = conventions_for(picture, "corners" if size.doubled else GRID.value)

    reference = _reference(picture, shape, size.doubled)
    truth = None if reference is None else TRUTH.picture
    is_unrelated = truth is not None and _are_unrelated(picture, truth)
    # A zone plate ranks Nearest last, but only Nearest is right for the user's mask.
    is_own_and_unscored = truth is None and not picture.function
    is_shrunk_mask = (
        is_own_and_unscored and only_shrinks(source, shape) and picture.labels is not None
    )
    return Resizing(
        picture=picture,
        key=(picture.digest, shape, conventions, antialias, truth and truth.digest),
        shape=shape,
        conventions=conventions,
        peak=peak_for(truth or picture),
        summary=f"{size_of(source)} → {size_of(shape)}",
        tag=_tag(size, source, antialias),
        facts=_facts(source, shape, antialias, is_scored=truth is not None),
        reference=reference,
        truth=truth,
        notices=_notices(picture, shape, truth, is_unrelated),
        # A link with a width and a height may name any method, whatever the image's size.
        only_kernels=only_shrinks(source, shape) and size.keeps_proportions,
        has_winner=not (is_unrelated or is_shrunk_mask),
        magnification=magnification,
        pair=Pair(picture.pixels, shape, reference, conventions, antialias=antialias),
        scale=scale,
    )


def _reference(picture: Picture, shape: Shape, doubled: bool) -> np.ndarray | None:
    truth = TRUTH.picture
    if truth and truth.kind == picture.kind and (doubled or truth.shape[:2] == shape):
        return scored_part(truth.pixels, shape)
    return None


def _are_unrelated(picture: Picture, truth: Picture) -> bool:
    def check() -> bool:
        with turn(math.prod(truth.shape[:2]), "Comparing the two images…"):
            return are_unrelated(picture.pixels, truth.pixels, picture.alpha)

    return shared((picture.digest, truth.digest, "unrelated"), check)


def _notices(
    picture: Picture, shape: Shape, truth: Picture | None, is_unrelated: bool
) -> tuple[str, ...]:
    if truth is None:
        stretched = stretch_notice(picture.shape, shape)
        return (f"{stretched} **Keep proportions** prevents that.",) if stretched else ()
    notices = [f"True image: {note}" for note in truth.notes]
    if is_unrelated:
        notices.append(
            f"{literal(picture.name, 30)} and the true image {literal(truth.name, 30)} do not "
            "seem to show the same picture. The scores then say nothing about the methods, so "
            "none is named the best."
        )
    elif stretched := stretch_notice(picture.shape, shape, slack=1):
        notices.append(f"{stretched} If either image was cropped, the scores mean little.")
    return tuple(notices)


def _tag(size: Size, source: tuple[int, ...], antialias: bool) -> str:
    shape = size.shape_for(source)
    verb = "shrunk" if only_shrinks(source, shape) else "enlarged"
    if verb == "enlarged" and (shrinks_a_side(source, shape) or shape == source[:2]):
        verb = "resized"
    amount = f"x{size.factor:g}" if size.factor and size.is_factor else sides(shape)
    return f"{verb}_{amount}" if antialias else f"{verb}_{amount}_no_antialias"


def _facts(
    source: tuple[int, ...], shape: Shape, antialias: bool, is_scored: bool
) -> dict[str, str]:
    filtering = {"antialias": "on" if antialias else "off"}
    if is_scored or not only_shrinks(source, shape):
        return {"small": sides(source), "large": sides(shape)} | ({} if antialias else filtering)
    unused = dict.fromkeys(("shrink", "protocol", "peak"), "")
    return {"small": sides(shape), "large": sides(source)} | unused | filtering


def _refuse(source: tuple[int, ...], shape: Shape) -> NoReturn:
    limit = quotas.max_output_pixels()
    bound = min(math.sqrt(limit / (source[0] * source[1])), MAX_SIDE / max(source[:2]))
    factors = (tenths / 10 for tenths in range(int(10 * bound), 10, -1))
    largest = next((each for each in factors if fits(source, enlarged_shape(source, each))), None)
    advice = f"A factor of up to {largest:g}× fits." if largest else "Choose a smaller size."
    st.error(
        f"The result would be {size_of(shape)} ({shape[0] * shape[1] / 1e6:,.1f} megapixels). "
        f"The limit is {limit / 1e6:g} megapixels and {MAX_SIDE:,} pixels a side. {advice}"
    )
    if largest and st.button(f"Enlarge {largest:g}×", type="primary"):
        set_size(Size(largest))
        st.rerun()
    st.stop()
