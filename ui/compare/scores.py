"""The table of scores, on the page and as CSV."""

import csv
import io
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import streamlit as st

from interp.scoring.cells import csv_text

from ..text import common_style, number
from ..widgets.tables import Cell, table
from .naming import recorded_settings
from .stage import Stage


@dataclass(frozen=True)
class Column:
    title: str
    best: Callable[[list[float]], float]
    style: str | None = None  # If None, the numbers decide.
    times: float = 1
    slow: bool = False

    def written(self, values: list[float | None]) -> list[str]:
        style = self.style or common_style([value for value in values if value is not None])
        return ["–" if value is None else number(value * self.times, style) for value in values]


# By their names in the CSV.
COLUMNS = {
    "mse": Column("MSE", min),
    "psnr_db": Column("PSNR (dB)", max, ".3f"),
    "ssim": Column("SSIM", max, ".4f", slow=True),
    "seconds": Column("Time (ms)", min, ".1f", times=1e3, slow=True),
    "detail": Column("Detail (%)", partial(min, key=lambda share: abs(share - 1)), ".1f", 100),
    "aliasing": Column("Aliasing (%)", min, ".1f", 100),
}
_FIRST_IN_CSV = ("mse", "psnr_db", "ssim", "seconds")  # Others follow the settings.


def show_quick_scores(stage: Stage) -> None:
    """The table as far as it can be had at once."""
    _show_table(stage, with_slow=st.session_state.get("scored") == _identity(stage))


def show_all_scores(stage: Stage) -> None:
    if st.session_state.get("scored") != _identity(stage):
        # On a laptop the browser needs these same cores to draw the pictures. Let it go first.
        time.sleep(0.2)
        _show_table(stage, with_slow=True)
        st.session_state["scored"] = _identity(stage)


def scores_csv(stage: Stage) -> bytes:
    experiment, text = stage.experiment, io.StringIO()
    settings = recorded_settings(experiment)
    last = [name for name in experiment.columns if name not in _FIRST_IN_CSV]
    writer = csv.DictWriter(text, ["image", "method", *_FIRST_IN_CSV, *settings, *last])
    writer.writeheader()
    for entry in stage.entries:
        names = {"image": csv_text(experiment.picture.name), "method": csv_text(entry.maker)}
        writer.writerow(names | settings | {name: entry.score(name) for name in experiment.columns})
    return text.getvalue().encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


def _identity(stage: Stage) -> object:
    return stage.experiment.peak, [entry.pane.key for entry in stage.entries]


def _show_table(stage: Stage, *, with_slow: bool) -> None:
    columns = {name: COLUMNS[name] for name in stage.experiment.columns}
    cells = [
        _cells(column, [entry.score(name) for entry in stage.entries])
        if with_slow or not column.slow
        else ["…"] * len(stage.entries)
        for name, column in columns.items()
    ]
    names = [Cell(entry.pane.label, "name", entry.pane.colour) for entry in stage.entries]
    table(["Method", *(each.title for each in columns.values())], zip(names, *cells, strict=True))


def _cells(column: Column, values: list[float | None]) -> list[Cell | str]:
    texts = column.written(values)
    known = [
        value
        for value, text in zip(values, texts, strict=True)
        if value is not None and text != "–"
    ]
    best = texts[values.index(column.best(known))] if len(known) > 1 else None
    return [Cell(f"★ {text}", "best") if text == best else text for text in texts]
