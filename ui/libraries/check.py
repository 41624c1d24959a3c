"""Check my resizer: the verdict and what to do, then the pictures, then the evidence."""

from dataclasses import replace
from functools import partial

import streamlit as st

from interp.diagnosis import Diagnosis, diagnose
from interp.diagnosis.reporting.report import SAVING_CODE, Report
from interp.diagnosis.sources import NOISE_RESULT, was_made_from_pattern
from interp.files.writing import png_bytes

from ..server.cache import latest, shared
from ..server.memory_budget import MemoryFull
from ..server.queues import Lane
from ..server.workspaces import working_memory
from ..state.checked_pair import RESULT, SOURCE
from ..state.panes import Pane
from ..state.pictures import Picture
from ..text import literal, size_of
from ..widgets.downloads import download_button
from ..widgets.heatmaps import heatmap
from ..widgets.tables import table
from ..widgets.viewer import View, viewer
from .examples import EXAMPLE, example_result, noise_picture, pattern_picture
from .measured import show_measured

MOST_PIXELS = 4_000_000  # in either image. The check's memory grows with the larger one.
_BYTES_PER_PIXEL = 50  # the peak that was measured for an RGB result of 4 megapixels
_CHECKS = Lane()  # A check takes seconds, so uploads and pictures must not queue behind it.


def show_check() -> None:
    with st.sidebar:
        _show_inputs()
    if not RESULT.picture:
        _show_how_to_start()
    if _refuse_large(source=SOURCE.picture, result=RESULT.picture):
        return
    if SOURCE.picture and not RESULT.picture:
        st.info("Now upload the result that your resizer made from this source.")
        return
    result = RESULT.picture or example_result(EXAMPLE.value)
    source = SOURCE.picture or _test_image_of(result)
    sizes = f"{size_of(source.shape)} → {size_of(result.shape)}"
    if RESULT.picture:
        st.caption(f"{literal(source.name, 30)} → {literal(result.name, 30)}, {sizes}")
    else:
        st.caption(f"A worked example, {sizes}. Upload your own result in the sidebar.")

    key = (source.digest, result.digest)
    remember = partial(latest, "diagnosis") if RESULT.picture else shared
    try:
        diagnosis = remember(key, lambda: _diagnosis(source, result))
    except MemoryFull as error:
        st.error(f"The result was not checked. {error}")
        return
    if diagnosis is None:
        st.error(
            f"The source is {source.kind}, so the result cannot be {result.kind}. "
            "Upload the source just as your code saw it."
        )
        return
    _show_verdict(diagnosis.structured_report)
    for title, picture in (("Source", source), ("Result", result)):
        if picture.notes:
            st.caption(f"{title}: {' '.join(picture.notes)}")
    panes = _panes(key, result, diagnosis)
    viewer("check", panes, View(key), height="max(350px, min(100vh - 22rem, 27vw))")
    _show_evidence(diagnosis)
    report = partial(str, diagnosis.report)
    download_button("Save the report", report, "resizer_report.txt", key="download_report")


def _show_inputs() -> None:
    for upload in (SOURCE, RESULT):
        upload.widget()
        upload.removable_name()
    if RESULT.picture:
        _test_image_button()
    elif not SOURCE.picture:
        EXAMPLE.menu()


def _show_how_to_start() -> None:
    download, code = st.columns([1, 3], vertical_alignment="center")
    with download:
        _test_image_button()
        st.caption(f"Resize it to {size_of(NOISE_RESULT)}, and load and save it with these lines.")
    code.code("\n".join(SAVING_CODE), wrap_lines=True)


def _test_image_button() -> None:
    download_button(
        "Get the test image",
        partial(png_bytes, noise_picture().pixels),
        "resizer_test.png",
        key="download_test_image",
        help="It is noise, in which every weight of a resizer can be measured.",
        width="stretch",
    )


def _refuse_large(**pictures: Picture | None) -> bool:
    """Say so if a picture is too large to check, and return whether one is."""
    for role, picture in pictures.items():
        if picture and _pixel_count(picture) > MOST_PIXELS:
            st.error(
                f"The {role} is {size_of(picture.shape)}, and this page checks images of up "
                f"to {MOST_PIXELS / 1e6:g} megapixels. Run your resizer on the test image, which "
                "shows more than a photo does, or on a small crop. In Python, "
                "`interp.diagnose` has no limit."
            )
            return True
    return False


def _pixel_count(picture: Picture) -> int:
    return picture.shape[0] * picture.shape[1]


def _test_image_of(result: Picture) -> Picture:
    """Results made from either test image need no source."""
    if not RESULT.picture:
        return pattern_picture()
    is_pattern = latest("test image", result.digest, lambda: was_made_from_pattern(result.pixels))
    return pattern_picture() if is_pattern else noise_picture()


def _diagnosis(source: Picture, result: Picture) -> Diagnosis | None:
    """None if the two cannot belong together."""
    pair = source.pixels, result.pixels
    memory = _BYTES_PER_PIXEL * max(map(_pixel_count, (source, result)))
    # Every check counts as a large job, so that only one runs at a time.
    with working_memory(memory), _CHECKS.turn(float("inf"), "Measuring the weights…"):
        try:
            # The matches refer to working copies of both images, and the page does not show them.
            return replace(diagnose(*pair), matches=[])
        except ValueError:
            return None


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
    label = "The explanation" if diagnosis.explained else "The closest method"
    yours, ours = (
        Pane(name, (key, name), pixels, None, result.alpha, result.levels)
        for name, pixels in (("Your result", result.pixels), (label, diagnosis.predicted))
    )
    if not diagnosis.structured_report.evidence:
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
