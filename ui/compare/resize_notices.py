"""Resize's notices: what the download would get wrong, and why a given pair scores badly."""

import math

import streamlit as st

from interp.resizing import doubled_shape
from interp.scoring.pair_checks import pair_on_better_grid
from interp.scoring.pairs import Pair, scored_part

from ..server.cache import shared
from ..server.queues import turn
from ..state.answers import answers_hidden
from ..state.experiment_settings import GRID
from ..state.pictures import Picture
from ..state.resizing import Resizing
from ..state.settings import Choice
from ..state.size import DOUBLING, size_giving, suggest
from ..state.sources import TRUTH
from ..text import four_digits, literal, size_of
from ..widgets.notices import notice_row
from .result_format import FORMAT, format_warning, offered_formats, suited_format
from .result_method import RESULT_METHOD, invented_values_warning
from .stage import Stage

_GRIDS = {"centers": "pixel centres", "corners": "corners", "origin": "origins"}


def show_resize_notices(experiment: Resizing, stage: Stage) -> None:
    if warning := invented_values_warning(experiment, stage.result):
        _warn_of_choice(warning, RESULT_METHOD, "Nearest")
    if warning := format_warning(experiment):
        _warn_of_choice(warning, FORMAT, offered_formats(experiment)[suited_format(experiment)])
    if not (truth := TRUTH.picture):
        return
    if not experiment.truth:
        _explain_missing_scores(experiment, truth)
    elif experiment.has_winner and not answers_hidden():
        _offer_better_grid(experiment, truth)


def _warn_of_choice(warning: str, setting: Choice, suited: str) -> None:
    with notice_row(setting.name):
        st.warning(warning)
        if st.button(f"Use {suited}", key=f"use_suited_{setting.name}"):
            setting.reset()
            st.rerun()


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
            _resize_to(picture, truth)
        doubled = doubled_shape(picture.shape)
        if scored_part(truth.pixels, doubled) is None:
            return
        if st.button(f"Double to {size_of(doubled)}", key="use_doubling"):
            DOUBLING.set(True)
            st.rerun()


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
    used = "doubling" if DOUBLING.value else f"aligned {_GRIDS[experiment.conventions.grid]}"
    with notice_row("grid"):
        st.info(
            f"These scores are right for {used}. But the two images line up better on another "
            f"grid: with {_GRIDS[grid]} aligned, "
            f"bicubic has an MSE of {four_digits(there)} instead of {four_digits(here)}."
        )
        if st.button(f"Align {_GRIDS[grid]}, at {size_of(truth.shape)}", key="use_grid"):
            GRID.set(grid)
            _resize_to(experiment.picture, truth)


def _resize_to(picture: Picture, truth: Picture) -> None:
    DOUBLING.reset()
    suggest(size_giving(picture.shape, truth.shape))
    st.rerun()
