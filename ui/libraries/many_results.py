"""Several results at once: their table while it fills, its exports, and each one's report."""

import io
import itertools
import zipfile
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import streamlit as st

from interp import ImageError
from interp.marking import tables
from interp.marking.hand_ins import files_of, owners_of, owners_without_images
from interp.scoring.batch.listing import ImageFile, Listing, list_files
from interp.wording import counted, listed

from ..server.cache import latest
from ..server.progress import with_own_progress
from ..state.address import in_browser
from ..state.checked_pair import RESULTS, SOURCE
from ..text import literal
from ..widgets.downloads import download_button
from ..widgets.notices import notice_row
from ..widgets.tables import table
from .marking import Marking, marking_of, opened
from .marks_table import show_marks
from .report import show_report

_MOST_NAMED = 10  # students without an image. The list of skipped files shows any others.
_HOW_TO_USE = "Click a file for its report, or a mistake for its files."
_STYLE = """<style>
.stApp:has(.st-key-marking_progress) [data-testid="stStatusWidget"] { display: none; }
</style>"""  # Streamlit's own Stop would leave the page half drawn.


def show_many_results() -> None:
    uploads = tuple(RESULTS.files)
    listing = latest("checked results", uploads, lambda: list_files(uploads, inner_zips=True))
    files = files_of(listing)
    marking = marking_of(files)
    done = [file for file in files if file.key in marking.marks]
    continues, marking.continues = marking.continues, False
    if marking.shows_report:
        _show_opened(marking, [file for file in done if marking.marks[file.key].is_checked])
        return

    # The downloads outlast this run, and must not keep a removed upload in memory.
    marks = {replace(file, content=bytes): marking.marks[file.key] for file in done}
    is_running = len(marks) < len(files) and not marking.is_stopped
    st.html(_STYLE)
    status, results = st.container(key="notices"), st.container(key="marks")
    if is_running:
        with status.container(key="marking_progress", horizontal=True, vertical_alignment="center"):
            bar = st.container().empty()
            st.button("Stop", on_click=marking.stop, icon=":material/stop:")
    else:
        with status:
            _offer_to_carry_on(marking, len(files))
    if marks:
        with results:
            _show_table(marking, marks, listing, is_running)
    if not is_running:
        return
    if in_browser() and not continues:
        bar.progress(len(marks) / len(files), f"Checking {counted(len(files), 'file')}…")
        _continue_after_this_run(marking, itertools.count())
        return

    def show_progress(file: ImageFile) -> None:
        count = len(marking.marks)
        doing = f"Checking {count + 1:,} of {len(files):,}: {literal(file.name, 50)}"
        bar.progress(count / len(files), doing)

    with with_own_progress():
        marking.mark_some(files, show_progress)
    _continue(marking)


@st.fragment(run_every=0.2)
def _continue_after_this_run(marking: Marking, calls: Iterator[int]) -> None:
    """Only a run that ends without `st.rerun` removes what the page showed before the table."""
    if next(calls):
        _continue(marking)


def _continue(marking: Marking) -> None:
    """A run can draw the table only once, so each further part of the work has its own."""
    marking.continues = True
    st.rerun()


def _offer_to_carry_on(marking: Marking, count: int) -> None:
    if len(marking.marks) < count:
        text = f"Stopped after {len(marking.marks):,} of {counted(count, 'file')}."
    elif marking.refused:
        text = f"The server had too little free memory for {counted(len(marking.refused), 'file')}."
    else:
        return
    with notice_row("stopped"):
        st.warning(text)
        st.button("Carry on", on_click=marking.carry_on, icon=":material/play_arrow:")


def _show_table(marking: Marking, marks: tables.Marks, listing: Listing, is_running: bool) -> None:
    owners = owners_of([file.name for file in files_of(listing)])
    source = literal(SOURCE.picture.name, 30) if SOURCE.picture else "the test image"
    with notice_row("marks"):
        with st.container(gap=None):
            st.markdown(f"**{tables.summary(marks, owners)}**")
            st.caption(f"The source is {source}. {_HOW_TO_USE}")
        with st.container(horizontal=True, width="content"):
            _show_exports(marks, is_running)
    show_marks(marking, marks, owners)
    if without := [literal(owner) for owner in owners_without_images(listing)]:
        if len(without) > _MOST_NAMED:
            without[_MOST_NAMED:] = [f"{len(without) - _MOST_NAMED:,} more"]
        st.warning(f"No image was found for {listed(without)}.")
    if listing.skipped:
        with st.expander(f"{counted(len(listing.skipped), 'other file')} skipped"):
            names = ([name] for name in listing.skipped)
            table(["Reports, code and other files that are not images"], names, "words")


def _show_exports(marks: tables.Marks, is_running: bool) -> None:
    download_button(
        "CSV",
        lambda: tables.as_csv(marks).encode("utf-8-sig"),  # Excel needs the mark to read UTF-8.
        "resizer_checks.csv",
        key="download_marks",
        disabled=is_running,
        help="The table, with a row for each file.",
    )
    download_button(
        "Reports",
        partial(_zipped_reports, marks),
        "resizer_reports.zip",
        key="download_reports",
        disabled=is_running,
        help="A text file to hand back for each result, in the same folders as the results.",
    )


def _zipped_reports(marks: tables.Marks) -> bytes:
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in tables.report_files(marks):
            archive.writestr(name, content)
    return file.getvalue()


def _show_opened(marking: Marking, files: list[ImageFile]) -> None:
    place = [file.key for file in files].index(marking.opened)
    with st.container(horizontal=True):
        st.button("All results", on_click=marking.close, icon=":material/arrow_back:")
        for label, other in (("Previous", place - 1), ("Next", place + 1)):
            key = files[other].key if 0 <= other < len(files) else None
            st.button(label, on_click=marking.open, args=(key,), disabled=key is None)
    try:
        with opened(files[place]) as result:
            show_report(result)
    except ImageError as error:
        st.error(f"{literal(files[place].name)} was not opened. {error}")
