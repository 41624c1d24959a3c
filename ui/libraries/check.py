"""Check my resizer: its inputs, and the choice between an example, one report and a table."""

from functools import partial

import streamlit as st

from interp import ImageError
from interp.diagnosis.reporting.report import SAVING_CODE
from interp.diagnosis.sources import NOISE_RESULT
from interp.files.writing import png_bytes

from ..state.checked_pair import RESULT, RESULTS, SOURCE, TRUTH
from ..text import size_of
from ..widgets.downloads import download_button
from ..widgets.file_list import show_file_list
from .diagnosing import refuse_large
from .examples import EXAMPLE, noise_picture
from .many_results import show_many_results
from .marking import forget_marking
from .report import show_example, show_report


def show_check() -> None:
    with st.sidebar:
        _show_inputs()
    if not RESULTS.files:
        forget_marking()
    if not _has_results():
        _show_how_to_start()
    try:
        for role, picture in (("source", SOURCE.picture), ("true image", TRUTH.picture)):
            if picture:
                refuse_large(picture, role)
    except ImageError as error:
        st.error(str(error))
        return
    if RESULTS.files:
        show_many_results()
    elif RESULT.picture:
        show_report(RESULT.picture)
    elif SOURCE.picture:
        st.info("Now upload the result that your resizer made from this source.")
    else:
        show_example()


def _has_results() -> bool:
    return bool(RESULT.picture or RESULTS.files)


def _show_inputs() -> None:
    SOURCE.widget()
    SOURCE.removable_name()
    RESULTS.widget()
    RESULT.removable_name()
    show_file_list(RESULTS)
    if RESULTS.files or TRUTH.picture:
        TRUTH.widget()
        TRUTH.removable_name()
    if _has_results():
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
