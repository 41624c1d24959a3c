"""The report on one result: the verdict and what to do, then the pictures, then the evidence."""

from functools import partial

import streamlit as st

from interp import ImageError
from interp.diagnosis import Diagnosis
from interp.diagnosis.reporting.report import SAVING_CODE, Report
from interp.marking.marks import Mark
from interp.marking.tables import report_text, score_sentences

from ..server.cache import latest, shared
from ..state.decoding import as_stored
from ..state.panes import Pane
from ..state.pictures import Picture
from ..text import literal, size_of
from ..widgets.downloads import download_button
from ..widgets.heatmaps import heatmap
from ..widgets.tables import table
from ..widgets.viewer import View, viewer
from .diagnosing import diagnosis_of, refuse_large, source_of, with_scores
from .examples import EXAMPLE, example_result, pattern_picture
from .measured import show_measured


def show_example() -> None:
    source, result = pattern_picture(), example_result(EXAMPLE.value)
    st.caption(f"A worked example, {_sizes(source, result)}. Upload your own in the sidebar.")
    try:
        diagnosis = shared((source.digest, result.digest), partial(diagnosis_of, source, result))
    except ImageError as error:
        st.error(f"The example was not checked. {error}")
    else:
        _show_diagnosis(source, result, diagnosis, Mark.of(diagnosis))


def show_report(result: Picture) -> None:
    try:
        refuse_large(result, "result")
        source = source_of(result)
        names = f"{literal(source.name, 30)} → {literal(result.name, 200)}"
        st.caption(f"{names}, {_sizes(source, result)}")
        key = source.digest, result.digest
        diagnosis = latest("diagnosis", key, partial(diagnosis_of, source, result))
        mark = with_scores(Mark.of(diagnosis), source, result)
    except ImageError as error:
        st.error(f"The result was not checked. {error}")
    else:
        _show_diagnosis(source, result, diagnosis, mark)


def _sizes(source: Picture, result: Picture) -> str:
    return f"{size_of(source.shape)} → {size_of(result.shape)}"


def _show_diagnosis(source: Picture, result: Picture, diagnosis: Diagnosis, mark: Mark) -> None:
    _show_verdict(mark.report)
    if scores := score_sentences(mark):
        st.markdown(" ".join(scores))
    if diagnosis.uses_stored_levels:
        source, result = as_stored(source), as_stored(result)
    for title, picture in (("Source", source), ("Result", result)):
        if picture.notes:
            st.caption(f"{title}: {' '.join(picture.notes)}")
    key = source.digest, result.digest
    panes = _panes(key, result, diagnosis)
    viewer("check", panes, View(key), height="max(350px, min(100vh - 22rem, 27vw))")
    _show_evidence(diagnosis)
    report = partial(report_text, result.name, mark)
    download_button("Save the report", report, "resizer_report.txt", key="download_report")


def _show_verdict(report: Report) -> None:
    say = {"good": st.success, "warning": st.warning, "unsure": st.info}[report.tone]
    with st.container(key="lecture"):
        say(f"**{report.headline}**\n\n{' '.join(report.sentences)}")
    if report.shows_how_to_save:
        st.caption("To load and save without loss:")
        st.code("\n".join(SAVING_CODE), wrap_lines=True)
    for mistake in report.mistakes:
        with st.container(border=True, gap="xsmall"):
            st.markdown(f":orange[:material/warning:] **{mistake.symptom}** {mistake.cause}")
            st.markdown(f"**What to do:** {mistake.remedy}")
            st.code("\n".join(mistake.code), wrap_lines=True)


def _panes(key: tuple[str, str], result: Picture, diagnosis: Diagnosis) -> list[Pane]:
    """The result and, if a model was found, its pixels and the difference."""
    evidence = diagnosis.structured_report.evidence
    label = "The explanation" if diagnosis.explained else "The closest method"
    if list(evidence) == ["Fit"]:  # No method is named.
        label = "With the measured weights"
    yours, ours = (
        Pane(name, (key, name), pixels, None, result.alpha, result.levels)
        for name, pixels in (("Your result", result.pixels), (label, diagnosis.predicted))
    )
    if not evidence:
        return [yours]
    gain = 64 if diagnosis.explained else 4
    return [yours, ours, heatmap(ours, yours, signed=True, gain=gain, label="The difference")]


def _show_evidence(diagnosis: Diagnosis) -> None:
    if evidence := diagnosis.structured_report.evidence:
        with st.expander("The evidence"):
            rows = [[label, f"{words[0].upper()}{words[1:]}."] for label, words in evidence.items()]
            table(["Part", "What was found"], rows, "words")
            if diagnosis.drawings:
                show_measured(diagnosis.drawings)
