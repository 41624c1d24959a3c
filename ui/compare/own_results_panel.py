"""The panel for uploading the user's own results, and the notices about each of them."""

import streamlit as st

from interp.files.writing import exact_file
from interp.wording import listed

from ..server.queues import turn
from ..state.checked_pair import check_this
from ..state.own_results import RESULTS, forget_small_image
from ..state.pair_experiment import PairExperiment
from ..state.pictures import Picture
from ..state.remembered import remembered
from ..state.size import set_size, size_giving
from ..state.sources import IMAGE, USE_UPLOAD, current_picture
from ..text import literal, size_of
from ..widgets.downloads import download_button
from ..widgets.navigation import go_to
from ..widgets.notices import notice_row
from .naming import download_name
from .own_results import (
    SMALL_IMAGE_SETTINGS,
    OwnResults,
    faults_in,
    small_image_for_download,
    small_picture,
)


def show_stale_notice(results: OwnResults) -> None:
    if not results.stale:
        return
    _, origin = results.stale[-1]
    names = listed([literal(picture.name, 30) for picture, _ in results.stale])
    several = len(results.stale) > 1
    upload_is_gone = origin["settings"][USE_UPLOAD.name] and not (
        IMAGE.picture and IMAGE.picture.digest == origin["picture_digest"]
    )
    with notice_row("stale"):
        st.warning(
            f"{names} no longer {'belong' if several else 'belongs'} here: the small image has "
            f"changed. {'They are' if several else 'It is'} kept for when "
            + (
                f"{literal(origin['picture_name'], 30)} is back."
                if upload_is_gone
                else "it changes back."
            )
        )
        if not upload_is_gone and st.button("Change back", key="change_back"):
            for setting in SMALL_IMAGE_SETTINGS:
                setting.set(origin["settings"][setting.name])
            st.rerun()


def show_own_results(experiment: PairExperiment, results: OwnResults) -> None:
    """The instructions, the small image's download, the uploader, and the uploaded files."""
    if RESULTS.pictures:
        remembered()["had_results"] = True  # It stays open when the last file is removed.
    with st.expander("Add your own result", "had_results" in remembered()):
        st.markdown(
            f"Download the {experiment.source_title.lower()}, resize it to "
            f"**{size_of(experiment.shape)}** with anything you like, and upload up to four "
            "results. Avoid JPEG, which adds errors."
        )
        with st.container(horizontal=True, vertical_alignment="bottom"):
            _small_image_button(experiment)
            with st.container():
                RESULTS.widget(on_read=forget_small_image)
        with st.container(gap=None):
            RESULTS.removable_names()
        for picture, problem in results.wrong_size:
            st.error(f"{literal(picture.name)} is not shown. {problem}")
            if experiment.shrink is None and experiment.truth is None:
                _offer_size(picture)


def show_findings(experiment: PairExperiment, results: OwnResults) -> None:
    """What was changed to score each result, and any fault that makes its score false."""
    for result in results.shown:
        name, found = literal(result.picture.name, 40) + ":", faults_in(experiment, result)
        notes = [*result.picture.notes, *result.matched.notes]
        with notice_row(result.entry.name):
            if found:
                st.warning(" ".join([name, *(fault.message for fault in found), *notes]))
            else:
                st.caption(" ".join([name, "No shift or swap was found.", *notes]))
            if st.button("Check my resizer", key=f"check_{result.entry.name}"):
                if check_this(small_picture(experiment), result.picture):
                    go_to("Libraries")
                st.error("The server has too little free memory for this. Try again in a while.")


def _small_image_button(experiment: PairExperiment) -> None:
    def file() -> bytes:
        with turn(experiment.shape[0] * experiment.shape[1], "Saving…"):
            return exact_file(small_image_for_download(experiment))[0]

    kind = "png" if experiment.picture.dtype.kind == "u" else "tif"
    download_button(
        f"{experiment.source_title}, {size_of(experiment.pair.small.shape)}",
        file,
        download_name(experiment, experiment.source_title.split()[0].lower(), extension=kind),
        key="download_handout",
    )


def _offer_size(picture: Picture) -> None:
    height, width = picture.shape[:2]
    if st.button(f"Resize to {size_of((height, width))} instead", key=f"size_of_{picture.name}"):
        set_size(size_giving(current_picture().shape, picture.shape))
        st.rerun()
