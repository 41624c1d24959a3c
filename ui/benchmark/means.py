"""The tables of mean scores: one for all the images, and one for each test set."""

import streamlit as st

from interp.scoring.batch.summary import Summary
from interp.scoring.batch.tables import (
    NOT_AS_PUBLISHED,
    Figure,
    Table,
    averaged_metrics,
    means_table,
)
from interp.wording import counted

from ..server.internals import Container
from ..state.experiment_settings import PROTOCOL
from ..text import literal
from ..widgets.tables import Cell, explain_columns, table
from .method_styles import MethodStyle


def show_means(summary: Summary, styles: dict[str, MethodStyle], place: Container) -> None:
    with place.container():
        if not summary.rows:
            st.caption("No image has been scored.")
            return
        means = means_table(summary)
        show_by_method(means, styles)
        words = f"{means.caption} The best are in bold."
        if any(figure.note for row in means.rows.values() for figure in row):
            words += " A mean of only some images cannot be compared, but the gains below can."
        if summary.setup.protocol != "paper":
            choice = PROTOCOL.labels["paper"]
            words += f" {NOT_AS_PUBLISHED} For those, set **{PROTOCOL.label}** to *{choice}*."
        st.caption(words)
        explain_columns(metric.description for metric in averaged_metrics())
        for name, part in summary.by_set().items():
            count = counted(len(part.originals), "image")
            st.markdown(f"**Only** {literal(name)} ({count})")
            show_by_method(means_table(part), styles)


def show_by_method(scores: Table, styles: dict[str, MethodStyle]) -> None:
    def cell(figure: Figure) -> Cell:
        return Cell(figure.text, "best" if figure.best else "", note=figure.note)

    rows = (
        [Cell(styles[label].title, colour=styles[label].colour), *map(cell, figures)]
        for label, figures in scores.rows.items()
    )
    table(scores.header, rows, "by-method")
