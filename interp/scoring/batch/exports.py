"""Tables as CSV, plain text, Markdown and LaTeX. A file's name stays text in every format."""

from collections.abc import Callable, Iterable

from ...engine.rasters import spans
from ...metrics import METRICS
from ..escaping import csv_table, latex_text, markdown_text, terminal_text
from .cautions import caution_lines, repeat_messages
from .jobs import Outcome, parameters_of
from .summary import Summary
from .tables import Figure, Table, report

_ROWS_ON_A_PAGE = 40
_FIRST_METRICS = ("mse", "psnr", "ssim")  # Columns keep their places, so any others come last.


def as_csv(summary: Summary) -> str:
    """A row for each image, scale and method, in full precision."""
    others = [name for name in METRICS if name not in _FIRST_METRICS]
    header = ["image", "scale", "method", *_FIRST_METRICS, "parameters", "set", "warnings", *others]
    repeats = dict(repeat_messages(summary.repeats))
    rows: Iterable[list[str | float]] = (
        [
            job.original.name,
            f"{job.scale:.10g}",
            job.label,
            *(outcome.scores[name] for name in _FIRST_METRICS),
            parameters_of(job.method),
            summary.set_names.get(job.original.name, ""),
            _warnings(outcome, repeats.get(job.original.name)),
            *(outcome.scores[name] for name in others),
        ]
        for job, outcome in summary.rows
    )
    return csv_table([header, *rows])


def _warnings(outcome: Outcome, repeat: str | None) -> str:
    return " ".join(filter(None, [*(text for _, text in outcome.faults), repeat]))


def as_text(table: Table) -> str:
    """Aligned columns, for a terminal."""
    header, *body = _aligned(_cells(table, terminal_text, "{}"))
    return "\n".join([terminal_text(table.caption), "", *map("   ".join, [header, *body])]) + "\n"


def as_markdown(table: Table) -> str:
    header, *body = _aligned(_cells(table, markdown_text, "**{}**"))
    rule = ["-" * len(header[0]), *("-" * (len(title) - 1) + ":" for title in header[1:])]
    lines = (f"| {' | '.join(row)} |" for row in [header, rule, *body])
    return "\n".join([markdown_text(table.caption), "", *lines]) + "\n"


def as_latex(table: Table) -> str:
    """A floating table that needs no package. A long one becomes a table for each page."""
    header, *body = (
        " & ".join(row) + r" \\" for row in _cells(table, latex_text, r"\textbf{{{}}}")
    )
    columns = "l" + "r" * (len(table.header) - 1)
    lines = []
    for rows in spans(0, len(body), _ROWS_ON_A_PAGE):
        caption = table.caption if rows.start == 0 else f"{table.caption} Continued."
        lines += [
            r"\begin{table}[htp]",
            r"\centering\small",
            rf"\caption{{{latex_text(caption)}}}",
            rf"\begin{{tabular}}{{{columns}}}",
            *(r"\hline", header, r"\hline", *body[rows], r"\hline"),
            r"\end{tabular}",
            r"\end{table}",
        ]
        if len(body) > _ROWS_ON_A_PAGE:
            lines.append(r"\clearpage")  # LaTeX limits its pending floats.
    return "\n".join(lines) + "\n"


def markdown_document(summary: Summary, baseline: str) -> str:
    """All the tables, and then any warnings."""
    parts = [*map(as_markdown, report(summary, baseline, with_images=True))]
    if lines := caution_lines(summary):
        parts += ["Warnings:\n", "".join(f"- {markdown_text(line)}\n" for line in lines)]
    return "\n".join(parts)


def latex_document(summary: Summary, baseline: str) -> str:
    """All the tables, and then any warnings."""
    parts = [*map(as_latex, report(summary, baseline, with_images=True))]
    if lines := caution_lines(summary):
        items = "".join(f"\\item {latex_text(line)}\n" for line in lines)
        parts.append(f"Warnings:\n\\begin{{itemize}}\n{items}\\end{{itemize}}\n")
    return "\n".join(parts)


def _cells(table: Table, escaped: Callable[[str], str], bold: str) -> list[list[str]]:
    def written(figure: Figure) -> str:
        text = escaped(f"{figure.text} ({figure.note})" if figure.note else figure.text)
        return bold.format(text) if figure.best else text

    body = ([escaped(name), *map(written, figures)] for name, figures in table.rows.items())
    return [[escaped(title) for title in table.header], *body]


def _aligned(cells: list[list[str]]) -> list[list[str]]:
    first, *others = (max(3, *map(len, column)) for column in zip(*cells, strict=True))
    return [[row[0].ljust(first), *map(str.rjust, row[1:], others)] for row in cells]
