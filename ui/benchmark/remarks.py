"""What the user should know about the files: failures, false scores, and what was left out."""

from collections.abc import Sequence

import streamlit as st

from interp.scoring.batch.listing import Remark
from interp.scoring.batch.summary import Summary, grouped
from interp.scoring.batch.tables import counted

from ..text import literal
from ..widgets.tables import table
from .batch import Batch

_MOST_LINES = 3  # A longer list would push the scores off the screen, so it is folded.


def show_problems(batch: Batch, summary: Summary) -> None:
    kinds = {
        "could not be scored": (batch.failures + summary.failures, st.error, "error"),
        "could not be matched": (batch.unmatched, st.warning, "link_off"),
        "may have a false score": (summary.slips, st.warning, "warning"),
    }
    for what, (remarks, alert, icon) in kinds.items():
        if len(remarks) > _MOST_LINES:
            _show_list(what, remarks, icon, expanded=not summary.rows)
        elif remarks:
            alert("  \n".join(f"{literal(file)} {what}. {text}" for file, text in remarks))
    for caveat in summary.caveats():
        st.warning(caveat)


def show_notes(batch: Batch, summary: Summary) -> None:
    skipped = [Remark(name, "Not an image, so it was skipped.") for name in batch.skipped]
    if remarks := [*summary.left_out(), *summary.notes, *skipped]:
        _show_list("with notes", remarks, "info", expanded=False)


def _show_list(what: str, remarks: Sequence[Remark], icon: str, *, expanded: bool) -> None:
    title = f"{counted(len({file for file, _ in remarks}), 'file')} {what}"
    folded = st.expander(title, expanded, icon=f":material/{icon}:")
    with folded, st.container(key=f"remarks_{icon}"):
        rows = ([", ".join(files), text] for text, files in grouped(remarks).items())
        table(["File", "Remark"], rows, "words")
