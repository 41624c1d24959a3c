"""What the user should know about the files: failures, false scores, and what was left out."""

from collections.abc import Sequence

import streamlit as st

from interp.scoring.batch.cautions import FALSE_SCORE, repeat_messages
from interp.scoring.batch.listing import FileMessage
from interp.scoring.batch.summary import Summary, grouped
from interp.wording import counted, listed

from ..text import literal
from ..widgets.tables import table
from .batch import Batch
from .copies import offer_to_leave_out

# More would push the scores off the screen, so the full list is folded under the alert.
_MOST_LINES, _MOST_NAMES_IN_A_LINE = 3, 3


def show_problems(batch: Batch, summary: Summary) -> None:
    offer_to_leave_out(summary.repeats)  # first, because copies also keep results from matching
    kinds = {
        "could not be scored": (batch.failures + summary.failures, st.error, "error"),
        "could not be matched": (batch.unmatched, st.warning, "link_off"),
        FALSE_SCORE: (summary.faults, st.warning, "warning"),
    }
    for what, (messages, alert, icon) in kinds.items():
        groups = list(grouped(messages).items())
        lines = [f"{_some_of(files)} {what}. {text}" for text, files in groups[:_MOST_LINES]]
        if any(len(files) > _MOST_NAMES_IN_A_LINE for _, files in groups) or groups[_MOST_LINES:]:
            headline = f"**{_file_count(messages)} {what}.**"
            alert("  \n".join([headline, *lines] if len(groups) > 1 else lines))
            _show_list(f"Every file that {what}", messages, icon)
        elif lines:
            alert("  \n".join(lines))
    for caveat in summary.caveats():
        st.warning(caveat)


def show_notes(batch: Batch, summary: Summary) -> None:
    repeats = repeat_messages(summary.repeats)
    if messages := [*repeats, *summary.left_out(), *summary.notes, *batch.skipped]:
        _show_list(f"{_file_count(messages)} with notes", messages, "info")


def _some_of(files: list[str]) -> str:
    names = [literal(file) for file in files[:_MOST_NAMES_IN_A_LINE]]
    more = len(files) - len(names)
    return listed([*names, f"{more:,} more"] if more else names)


def _file_count(messages: Sequence[FileMessage]) -> str:
    return counted(len({file for file, _ in messages}), "file")


def _show_list(title: str, messages: Sequence[FileMessage], icon: str) -> None:
    with st.expander(title, icon=f":material/{icon}:"), st.container(key=f"messages_{icon}"):
        rows = ([", ".join(files), text] for text, files in grouped(messages).items())
        table(["File", "Message"], rows, "words")
