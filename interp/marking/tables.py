"""The marks of a class as counts, tables and reports. A file's name stays text in all of them."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..diagnosis.reporting.report import SOURCE_ITSELF
from ..metrics import METRICS
from ..scoring.batch.listing import ImageFile
from ..scoring.batch.names import unique_stems
from ..scoring.batch.tables import MISSING
from ..scoring.escaping import csv_table, terminal_text
from ..wording import counted, listed
from .hand_ins import Owners
from .marks import METRIC_NAMES, Mark, size_of

Marks = Mapping[ImageFile, Mark]

OUTCOMES = {
    "good": "with no mistake",
    "warning": "with something to correct",
    "unsure": "uncertain",
    "source": "equal to the source",
    "failed": "not checked",
}


class Count(NamedTuple):
    """How often one mistake was made."""

    mistake: str
    owners: int
    files: int


def outcome_of(mark: Mark) -> str:
    """A key of `OUTCOMES`."""
    if mark.report.headline == SOURCE_ITSELF:
        return "source"
    return mark.report.tone if mark.is_checked else "failed"


def mistake_names(mark: Mark) -> list[str]:
    return list(dict.fromkeys(mistake.name for mistake in mark.report.mistakes))


def counted_names(mark: Mark) -> list[str]:
    """The mistakes in the resizer, and those in calling it or in saving its result."""
    return [*mistake_names(mark), *mark.report.problems]


def summary(marks: Marks, owners: Owners) -> str:
    outcomes = Counter(map(outcome_of, marks.values()))
    parts = [f"{outcomes[key]:,} {words}" for key, words in OUTCOMES.items() if outcomes[key]]
    seen = {owners.by_file.get(file.name) for file in marks} - {None}
    whose = f" from {counted(len(seen), owners.kind)}" if seen else ""
    return f"{counted(len(marks), 'file')}{whose}: {listed(parts)}."


def mistake_counts(marks: Marks, owners: Owners) -> list[Count]:
    """The most widespread first."""
    files = defaultdict(list)
    for file, mark in marks.items():
        for name in counted_names(mark):
            files[name].append(file.name)
    counts = (
        Count(mistake, len(set(map(owners.by_file.get, names)) - {None}), len(names))
        for mistake, names in files.items()
    )
    return sorted(counts, key=lambda count: (-count.owners, -count.files, count.mistake))


def count_table(marks: Marks, owners: Owners) -> list[list[str]]:
    """The header and the rows. Owners have a column only if the paths show them."""
    rows = [["Mistake", f"{owners.kind.capitalize()}s", "Files"]]
    rows += [
        [name, f"{many:,}", f"{files:,}"] for name, many, files in mistake_counts(marks, owners)
    ]
    return rows if owners.kind else [[name, files] for name, _, files in rows]


def score_headings() -> list[str]:
    return [METRICS[name].heading for name in METRIC_NAMES]


def score_texts(mark: Mark) -> list[str]:
    if not mark.scores:
        return [MISSING for _ in METRIC_NAMES]
    mse, psnr = mark.scores["mse"], mark.scores["psnr"]
    return [format(mse, ".3g" if 0 < mse < 1 else ".2f"), f"{psnr:.2f}".replace("inf", "∞")]


def as_csv(marks: Marks) -> str:
    """A row for each file. The scores are in full precision."""
    rows = (
        [
            file.name,
            terminal_text(size_of(mark.shape)),
            _plain(mark.report.headline),
            "; ".join(mistake_names(mark)),
            *map(mark.scores.get, METRIC_NAMES),
            _plain(" ".join(mark.remarks)),
        ]
        for file, mark in marks.items()
    )
    return csv_table([["file", "size", "verdict", "mistakes", *METRIC_NAMES, "remarks"], *rows])


def as_text(marks: Marks, owners: Owners, *, with_scores: bool) -> str:
    """For a terminal: a line for each file, and then the counts."""
    rows = [["File", "Size", *(score_headings() if with_scores else ()), "Verdict"]]
    for file, mark in marks.items():
        mistakes = [f"Mistake: {name}." for name in mistake_names(mark)]
        verdict = _plain(" ".join([mark.report.headline, *mistakes, *mark.remarks]))
        scores = score_texts(mark) if with_scores else ()
        rows.append([file.name, size_of(mark.shape) or MISSING, *scores, verdict])
    lines = [*_aligned(rows, ends_in_words=True), "", summary(marks, owners)]
    if len(counts := count_table(marks, owners)) > 1:
        lines += ["", *_aligned(counts, ends_in_words=False)]
    return "\n".join(lines) + "\n"


def report_files(marks: Marks) -> Iterator[tuple[str, bytes]]:
    """A text file for each result, in the same folders as the results."""
    for file, stem in unique_stems(list(marks)).items():
        yield f"{stem}.txt", report_text(file.name, marks[file]).encode()


def report_text(name: str, mark: Mark) -> str:
    title = f"{name}, {size_of(mark.shape)}" if mark.shape else name
    lines = [title, "", mark.report.text]
    if scores := " ".join(score_sentences(mark)):
        lines += ["", scores]
    return "\n".join(lines) + "\n"


def score_sentences(mark: Mark) -> list[str]:
    if not mark.scores:
        return list(mark.score_notes)
    mse, psnr = score_texts(mark)
    return [f"Against the true image, MSE is {mse} and PSNR is {psnr} dB.", *mark.score_notes]


def _plain(sentences: str) -> str:
    return terminal_text(sentences.replace("`", ""))


def _aligned(rows: Sequence[Sequence[str]], *, ends_in_words: bool) -> list[str]:
    """The first column is aligned to the left, and the columns of numbers to the right."""
    cells = [list(map(terminal_text, row)) for row in rows]
    first, *others = (max(map(len, column)) for column in zip(*cells, strict=True))
    if ends_in_words:
        others[-1] = 0
    return ["   ".join([row[0].ljust(first), *map(str.rjust, row[1:], others)]) for row in cells]
