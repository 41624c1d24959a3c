"""The table of scores, on the page and as CSV."""

import csv
import io
import time
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st

from interp.kernels import Kernel

from ..state.experiment import Experiment
from ..state.methods import ChosenMethod
from ..text import csv_text, number
from ..widgets.tables import Cell, table


@dataclass(frozen=True)
class Column:
    title: str
    csv_name: str
    measure: Callable[[Experiment, Kernel], float | None]
    written: Callable[[float], str]
    best: Callable[[list[float]], float]
    slow: bool = False


def _error(value: float) -> str:
    return number(value, ".2f" if 1 <= value < 1e7 else ".3g")


COLUMNS = (
    Column("MSE", "mse", Experiment.mse, _error, min),
    Column("PSNR (dB)", "psnr_db", Experiment.psnr, lambda value: number(value, ".3f"), max),
    Column("SSIM", "ssim", Experiment.ssim, lambda value: number(value, ".4f"), max, slow=True),
    Column("Time (ms)", "seconds", Experiment.seconds, lambda s: f"{s * 1e3:.1f}", min, slow=True),
)


def show_quick_scores(experiment: Experiment, methods: list[ChosenMethod]) -> None:
    """The table as far as it can be had at once."""
    shown_before = st.session_state.get("scored") == (experiment.key, experiment.peak, methods)
    _show_table(experiment, methods, with_slow=shown_before)


def show_all_scores(experiment: Experiment, methods: list[ChosenMethod]) -> None:
    if st.session_state.get("scored") != (scored := (experiment.key, experiment.peak, methods)):
        # On a laptop the browser needs these same cores to draw the pictures. Let it go first.
        time.sleep(0.2)
        _show_table(experiment, methods, with_slow=True)
        st.session_state["scored"] = scored


def _show_table(experiment: Experiment, methods: list[ChosenMethod], *, with_slow: bool) -> None:
    columns = [
        _cells(column, experiment, methods)
        if with_slow or not column.slow
        else ["…"] * len(methods)
        for column in COLUMNS
    ]
    names = [Cell(method.title, colour=method.colour) for method in methods]
    table(["Method", *(column.title for column in COLUMNS)], zip(names, *columns, strict=True))


def explain_scores(experiment: Experiment) -> None:
    pair = experiment.pair
    if pair.reference is None:
        st.caption("Scores need something to compare with: upload the true large image.")
        return
    area = f"all but a {pair.border}-pixel border" if pair.border else "the whole image"
    lines = [f"★ marks the best. Scores cover {area}, with a peak value of {experiment.peak:g}."]
    if pair.conventions.alpha:
        lines.append("They compare alpha, and colour weighted by alpha.")
    if min(pair.shape) - 2 * pair.border < 11:
        lines.append("The image is too small for SSIM, whose window is 11×11 pixels.")
    st.caption(" ".join([*lines, "Time is for enlarging, on this server."]))


def scores_csv(
    experiment: Experiment, methods: list[ChosenMethod], settings: dict[str, str]
) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(["image", "method", *(column.csv_name for column in COLUMNS), *settings])
    for method in methods:
        scores = [column.measure(experiment, method.resizer) for column in COLUMNS]
        writer.writerow(
            [csv_text(experiment.picture.name), method.resizer, *scores, *settings.values()]
        )
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


def _cells(column: Column, experiment: Experiment, methods: list[ChosenMethod]) -> list[Cell | str]:
    values = [column.measure(experiment, method.resizer) for method in methods]
    known = [value for value in values if value is not None]
    best = column.written(column.best(known)) if len(known) > 1 else None
    texts = ["–" if value is None else column.written(value) for value in values]
    return [Cell(f"★ {text}", "best") if text == best else text for text in texts]
