"""Resize's notices: what the download would get wrong, and why a given pair scores badly."""

import math

import streamlit as st

from interp.scoring.pair_checks import pair_on_better_grid
from interp.scoring.pairs import Pair

from ..server.cache import shared
from ..server.queues import turn
from ..state.answers import answers_hidden
from ..state.experiment_settings import GRID
from ..state.pictures import Picture
from ..state.resizing import Resizing
from ..state.size import DOUBLING, Size, suggest
from ..state.sources import TRUTH
from ..text import four_digits, literal, size_of
from ..widgets.notices import notice_row
from .result_format import format_warning
from .result_method import invented_values_warning
from .stage import Stage

_GRIDS = {"centers": "pixel centres", "corners": "aligned corners", "origin": "aligned origins"}


def show_resize_notices(experiment: Resizing, stage: Stage) -> None:
    for warning in invented_values_warning(experiment, stage.result), format_warning(experiment):
        if warning:
            st.warning(warning)
    if not (truth := TRUTH.picture):
        return
    if not experiment.truth:
        _explain_missing_scores(experiment, truth)
    elif experiment.has_winner and not answers_hidden():
        _offer_better_grid(experiment, truth)


def _explain_missing_scores(experiment: Resizing, truth: Picture) -> None:
    picture, name = experiment.picture, literal(truth.name)
    if truth.kind != picture.kind:
        st.warning(
            f"No scores: the true image {name} is {truth.kind}, but the result is {picture.kind}."
        )
        return
    with notice_row("true_size"):
        st.warning(
            f"No scores: the true image {name} is {size_of(truth.shape)}, but the result is "
            f"{size_of(experiment.shape)}."
        )
        if st.button(f"Resize to {size_of(truth.shape)}", key="use_true_size"):
            _resize_to(truth)


def _offer_better_grid(experiment: Resizing, truth: Picture) -> None:
    def error(pair: Pair) -> float:
        comparison = pair.comparison(pair.enlarged("bicubic"), experiment.peak)
        return comparison.score("mse") if comparison else math.nan

    def search() -> tuple[str, float, float] | None:
        with turn(math.prod(experiment.shape), "Trying the other grids…"):
            if better := pair_on_better_grid(experiment.pair, truth.pixels):
                return better.conventions.grid, error(better), error(experiment.pair)
            return None

    if not (found := shared((experiment.key, "better grid"), search)):
        return
    grid, there, here = found
    if there >= here:
        return
    with notice_row("grid"):
        st.info(
            f"This pair fits another grid better. With {_GRIDS[grid]}, "
            f"bicubic has an MSE of {four_digits(there)}, against {four_digits(here)} "
            + ("when doubling." if DOUBLING.value else "here.")
        )
        if st.button(f"Use {_GRIDS[grid]}", key="use_grid"):
            GRID.set(grid)
            _resize_to(truth)


def _resize_to(truth: Picture) -> None:
    DOUBLING.reset()
    suggest(Size(width=truth.shape[1], height=truth.shape[0]))
    st.rerun()
