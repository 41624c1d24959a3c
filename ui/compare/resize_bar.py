"""Resize's row of controls: the size, the method, the file format and the download."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from ..state import methods
from ..state.answers import answers_hidden
from ..state.experiment_settings import MODE
from ..state.inputs import widget_key
from ..state.methods import GOOD_FOR_PHOTOS, MENU_TITLES, METHODS
from ..state.pictures import Picture
from ..state.remembered import remembered
from ..state.resizing import Resizing
from ..state.settings import Choice
from ..state.size import (
    DOUBLING,
    is_carried_over,
    is_suggested,
    requested_size,
    suggest,
    usual_size,
)
from ..state.sources import IMAGE, TRUTH, current_picture
from ..text import size_of
from ..widgets.downloads import download_button
from .files import result_file
from .result_format import FORMAT, format_to_save, offered_formats, suited_format
from .result_method import RESULT_METHOD, suited_method
from .stage import SHOW, Stage

_ALWAYS_OFFERED = ("nearest", "bilinear", "bicubic", "lanczos", "network")


def offer_to_resize(picture: Picture) -> None:
    explanation = "Skip the experiment: make your image larger or smaller, and save it."
    offered = picture is IMAGE.picture and MODE.value != "resize"
    if offered and st.button("Just resize it", "just_resize", explanation, type="primary"):
        MODE.set("resize")
        SHOW.set("result")
        if is_suggested() or not requested_size().is_set:
            suggest(usual_size(picture.shape))
        if not {*METHODS.value} & {*GOOD_FOR_PHOTOS}:
            methods.choose("lanczos")
        st.rerun()


def forget_choices_for_a_mask(picture: Picture) -> None:
    """A method or a format that was picked for another image would spoil a mask."""
    is_another = remembered().get("picked_for", picture.digest) != picture.digest
    if is_another and picture.labels is not None:
        del remembered()["picked_for"]
        RESULT_METHOD.reset()
        FORMAT.reset()
        st.rerun()  # The address has been written already.


def show_result_download(experiment: Resizing, stage: Stage) -> None:
    name, formats = stage.result.name, offered_formats(experiment)
    listed = {name, *_ALWAYS_OFFERED, *(method.name for method in methods.chosen())}
    titles = {
        each: title
        for each, title in MENU_TITLES.items()
        if each in listed and experiment.can_use(methods.tuned(each))
    }
    _menu(RESULT_METHOD, titles, name, partial(_take_method, suited_method(experiment).name))
    chosen_format = format_to_save(experiment)
    _menu(FORMAT, formats, chosen_format, partial(_take_format, suited_format(experiment)))
    file = result_file(experiment, stage.result, chosen_format)
    download_button(
        f"Download {size_of(experiment.shape)}, {MENU_TITLES[name]}",
        file.content,
        file.name,
        key="download_resized",
        size=file.estimated_bytes,
        type="primary",
    )


def show_reason(experiment: Resizing, stage: Stage) -> None:
    advice, sentences = suited_method(experiment), []
    if is_carried_over():
        sentences.append("**The size is the one that you set for the previous image.**")
    if advice.name == stage.result.name and not answers_hidden():
        sentences.append(advice.reason)
    if experiment.levels != experiment.picture.levels:
        sentences.append("The viewer brightens this dark image, but the download does not.")
    if DOUBLING.value and not TRUTH.picture:
        sentences.append("For scores, add the true large image to the settings in the sidebar.")
    if sentences:
        st.container(key="reason").caption(" ".join(sentences))


def _menu(setting: Choice, titles: dict[str, str], shown: str, take: Callable[[str], None]) -> None:
    def pick(name: str) -> None:
        remembered()["picked_for"] = current_picture().digest
        take(name)

    names, key = list(titles), widget_key(f"setting_{setting.name}", shown, pick)
    st.selectbox(setting.label, names, names.index(shown), titles.__getitem__, key)


# Whoever goes back to what suits this image also wants what suits the next.
def _take_method(suited: str, name: str) -> None:
    if name == suited:
        RESULT_METHOD.reset()
    else:
        RESULT_METHOD.set(name)
        methods.choose(name)


def _take_format(suited: str, name: str) -> None:
    FORMAT.set(FORMAT.default if name == suited else name)
