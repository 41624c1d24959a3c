"""How many made each mistake, and the table of files, from which any opens its report."""

from interp.marking import tables
from interp.marking.hand_ins import Owners
from interp.marking.marks import Mark, size_of
from interp.wording import counted

from ..state.checked_pair import TRUTH
from ..widgets.bridge import component
from .marking import Marking
from .messages import MarkRow, MarksMessage, MistakeCount


def show_marks(marking: Marking, marks: tables.Marks, owners: Owners) -> None:
    keys = {file.name: file.key for file, mark in marks.items() if mark.is_checked}

    def open_report(name: str) -> None:
        if name in keys:
            marking.open(keys[name])

    message = MarksMessage(
        counts=[_count(each, owners) for each in tables.mistake_counts(marks, owners)],
        score_headings=tables.score_headings() if TRUTH.picture else [],
        rows=[_row(file.name, mark) for file, mark in marks.items()],
        opened=next((name for name, key in keys.items() if key == marking.opened), ""),
    )
    component(
        "marks_table",
        "libraries/marks.js",
        message,
        on={"open": open_report},
        html="libraries/marks.html",
        css="style.css libraries/marks.css",
    )


def _count(count: tables.Count, owners: Owners) -> MistakeCount:
    whose = f"{counted(count.owners, owners.kind)}, " if count.owners else ""
    return MistakeCount(name=count.mistake, count=whose + counted(count.files, "file"))


def _row(name: str, mark: Mark) -> MarkRow:
    outcome = tables.outcome_of(mark)
    return MarkRow(
        file=name,
        size=size_of(mark.shape),
        outcome=outcome,
        outcome_words=tables.OUTCOMES[outcome],
        verdict=mark.report.headline.replace("`", ""),
        remarks=" ".join(mark.remarks),
        mistakes=tables.mistake_names(mark),
        counted_under=tables.counted_names(mark),
        scores=tables.score_texts(mark) if TRUTH.picture else [],
    )
