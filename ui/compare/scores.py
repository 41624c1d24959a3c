"""The table of scores, on the page and as CSV."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

import streamlit as st

from interp.metrics import METRICS, Metric
from interp.scoring.escaping import csv_table

from ..server.cache import short_id
from ..server.fragments import fragment
from ..server.queues import pause
from ..state.entries import Entry, column_of
from ..text import common_style, number
from ..widgets.bridge import came_into_sight
from ..widgets.tables import Cell, explain_columns, table
from .naming import recorded_settings
from .stage import Stage


@dataclass(frozen=True)
class Column:
    title: str  # with its unit
    description: str  # what it measures and which way is better, for a beginner
    best: Callable[[list[float]], float]
    style: str | None = None  # If None, the numbers decide.
    times: float = 1
    slow: bool = False

    @classmethod
    def of(cls, metric: Metric) -> "Column":
        best = max if metric.higher_is_better else min
        style = None if metric.decimals is None else f".{metric.decimals}f"
        return cls(metric.heading, metric.description, best, style, slow=metric.slow)

    def written(self, values: list[float | None]) -> list[str]:
        style = self.style or common_style([value for value in values if value is not None])
        return ["–" if value is None else number(value * self.times, style) for value in values]


# By their names in the CSV.
COLUMNS = {column_of(metric): Column.of(metric) for metric in METRICS.values()} | {
    "detail": Column(
        "Detail (%)",
        "Detail is the contrast left in the rings that the small image can hold. "
        "Closer to 100% is better.",
        partial(min, key=lambda share: abs(share - 1)),
        ".1f",
        100,
    ),
    "aliasing": Column(
        "Aliasing (%)",
        "Aliasing is the contrast left in the rings that are too fine for it, where any pattern "
        "is false. Lower is better.",
        min,
        ".1f",
        100,
    ),
}
_FIRST_IN_CSV = ("mse", "psnr_db", "ssim", "seconds")  # Others follow the settings.
_EXPLAINED_IN_VIEWER = ("mse", "psnr_db")
_ALL_ALIASING = 0.995  # This is shown as 100%.
_ROW_HEIGHT = 37
# The element that reports whether the table is in sight lies over the table, and takes no room.
_WATCHER_STYLE = """<style>
.st-key-score_table { position: relative; }
.st-key-score_table [class*="st-key-unseen_"] { position: absolute; top: 0; pointer-events: none; }
</style>"""


def has_scores(stage: Stage) -> bool:
    """False when an image is enlarged, and there is no true image to compare with."""
    return bool(stage.experiment.columns)


def show_scores(stage: Stage) -> None:
    """The table, with an explanation of each column that the viewer does not explain."""
    st.html(_WATCHER_STYLE)
    with st.container(key="score_table"):
        _show_table_in_sight(stage)
    explained = () if stage.show in ("result", "small") else _EXPLAINED_IN_VIEWER
    names = (name for name in stage.experiment.columns if name not in explained)
    explain_columns(COLUMNS[name].description for name in names)
    st.caption(stage.experiment.about_scores())


def scores_csv(stage: Stage) -> bytes:
    experiment = stage.experiment
    settings = recorded_settings(experiment)
    last = [name for name in experiment.columns if name not in _FIRST_IN_CSV]
    header = ["image", "method", *_FIRST_IN_CSV, *settings, *last]
    hidden = experiment.columns if stage.hides_scores else ()

    def scores(entry: Entry, names: Sequence[str]) -> list[float | None]:
        return [None if name in hidden else entry.score(name) for name in names]

    rows = (
        [
            experiment.picture.name,
            entry.maker,
            *scores(entry, _FIRST_IN_CSV),
            *settings.values(),
            *scores(entry, last),
        ]
        for entry in stage.entries
    )
    return csv_table([header, *rows]).encode("utf-8-sig")  # Excel needs the mark to read UTF-8.


@fragment
def _show_table_in_sight(stage: Stage) -> None:
    """The slow columns wait until the browser shows the table, each time its results change."""
    place = st.empty()
    results = short_id((stage.experiment.peak, *(entry.pane.key for entry in stage.entries)))
    slow = any(COLUMNS[name].slow for name in stage.experiment.columns)
    if slow and st.session_state.get("fully_scored") != results:
        with place:
            _show_table(stage, with_slow=False)
        if not came_into_sight(f"scores_{results}", _ROW_HEIGHT * (len(stage.entries) + 1)):
            return
        # On a laptop the browser needs these same cores to draw the pictures, so it goes first.
        pause(0.1)
    with place:
        _show_table(stage, with_slow=True)
    st.session_state["fully_scored"] = results


def _show_table(stage: Stage, *, with_slow: bool) -> None:
    columns = {name: COLUMNS[name] for name in stage.experiment.columns}
    cells = [
        _cells(name, stage) if with_slow or not column.slow else ["…"] * len(stage.entries)
        for name, column in columns.items()
    ]
    names = [Cell(entry.pane.label, "name", entry.pane.colour) for entry in stage.entries]
    table(["Method", *(each.title for each in columns.values())], zip(names, *cells, strict=True))


def _cells(name: str, stage: Stage) -> list[Cell | str]:
    column, values = COLUMNS[name], [entry.score(name) for entry in stage.entries]
    texts = column.written(values)
    known = [place for place, text in enumerate(texts) if text != "–"]
    if len(known) < 2 or not stage.experiment.has_winner:
        return [*texts]
    if name == "detail":  # Copying pixels keeps all the contrast, the false as well as the true.
        aliasing = [entry.score("aliasing") or 0 for entry in stage.entries]
        known = [place for place in known if aliasing[place] < _ALL_ALIASING]
    ranked = [values[place] or 0 for place in known]
    best = texts[known[ranked.index(column.best(ranked))]] if known else None
    return [
        Cell(f"★ {text}", "best") if place in known and text == best else text
        for place, text in enumerate(texts)
    ]
