"""Downloads. Each is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import streamlit as st

from ..server.downloads import query_at_click
from ..state.address import full_link
from ..state.inputs import widget_key
from ..state.methods import best_for_photos
from ..state.remembered import remembered
from ..widgets.downloads import download_button
from .files import MOST_ZIP_BYTES, ImageFile, fits_in_zip, image_files, zipped
from .naming import download_name
from .scores import scores_csv
from .sheet import sheet_button
from .stage import Stage


def show_downloads(stage: Stage) -> None:
    experiment = stage.experiment
    st.subheader("Downloads", anchor=False)
    sheet_button(stage)
    _button(
        "Scores as CSV",
        partial(scores_csv, stage),
        download_name(experiment, "scores", extension="csv"),
        help="The table in full precision, with the settings. In a quiz its scores are empty.",
    )
    files, fits = image_files(stage), fits_in_zip(stage)
    _button(
        "Everything as ZIP",
        partial(_zip_with_view, stage, full_link()),
        download_name(experiment, extension="zip"),
        help="Every image at full size, heatmaps with their colour bar, the scores and the link.",
        size=sum(file.estimated_bytes for file in files.values()),
        disabled=not fits,
    )
    if not fits:
        st.caption(
            f"A ZIP holds up to {MOST_ZIP_BYTES / 1e6:g} MB of pixels. Choose fewer methods, or "
            "save the images one by one."
        )
    best = best_for_photos(entry.name for entry in stage.entries)
    file = _choose_file(list(files.values()), files.get(stage.result.name, files[best]))
    _button(
        "Save as PNG" if file.name.endswith("png") else "Save as TIFF",
        file.content,
        file.name,
        help="Full size. An image keeps every value: floats are saved as TIFF.",
        size=file.estimated_bytes,
    )


def _choose_file(files: list[ImageFile], default: ImageFile) -> ImageFile:
    """The default follows the methods, until the user makes a choice of their own."""
    titles, state = [file.title for file in files], remembered()
    shown = state["to_save"] if state.get("to_save") in titles else default.title
    key = widget_key("to_save_menu", shown, lambda title: state.update(to_save=title))
    explanation = "What the button below saves."
    st.selectbox("Result or heatmap", titles, titles.index(shown), key=key, help=explanation)
    return files[titles.index(shown)]


def _zip_with_view(stage: Stage, link: str) -> bytes:
    """Only the browser knows the zoom and the centre, so the link takes its query."""
    query = query_at_click()
    return zipped(stage, urlsplit(link)._replace(query=query).geturl() if query else link)


def _button(label: str, make: Callable[[], bytes], name: str, **options: Any) -> None:
    download_button(label, make, name, key=f"download_{label}", width="stretch", **options)
