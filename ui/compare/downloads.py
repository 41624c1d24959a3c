"""Downloads. Each is made only when its button is pressed."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath

import streamlit as st

from interp.files.writing import png_bytes

from ..server.queues import DOWNLOADS
from ..state import experiment_settings
from ..state.methods import MENU_TITLES
from ..state.panes import Pane
from ..text import file_name, size_of
from .scores import scores_csv
from .sheet import comparison_sheet
from .stage import AGAINST, Stage


def show_downloads(stage: Stage) -> None:
    experiment, settings = stage.experiment, _settings(stage)
    stem = PurePath(experiment.picture.name).stem

    def button(label: str, make: Callable[[], bytes], name: str, kind: str, help: str) -> None:
        st.download_button(
            label,
            make,
            file_name(stem, name.lower().replace("−", "-"), extension=kind),
            "text/csv" if kind == "csv" else "image/png",
            key=f"download_{label}",
            help=help,
            on_click="ignore",
            icon=":material/download:",
            width="stretch",
        )

    panes = {MENU_TITLES[method.name]: stage.pictures[method.name] for method in stage.methods}
    titles = AGAINST.labels
    panes |= {
        f"Heatmap: {titles[name]} against {titles[stage.base]}": pane
        for name, pane in stage.heatmaps.items()
    }
    panes["Small image"] = experiment.small_pane()

    st.subheader("Downloads", anchor=False)
    sheet = partial(comparison_sheet, stage, experiment.spot, settings)
    about = "Labelled crops, heatmaps and scores, around the pixel that you last clicked."
    button("Comparison sheet", sheet, "comparison", "png", about)
    scores = partial(scores_csv, experiment, stage.methods, settings)
    button(
        "Scores as CSV", scores, "scores", "csv", "The table in full precision, with the settings."
    )
    name = st.selectbox(
        "Result or heatmap",
        list(panes),
        key="to_save",
        help="What the button below saves.",
    )
    saved_as = panes[name].label if panes[name].palette is None else name
    about = "Full size. 8-bit images and 16-bit grey are exact; others are saved as displayed."
    button("Save as PNG", partial(_png, panes[name]), saved_as, "png", about)


def _png(pane: Pane) -> bytes:
    with DOWNLOADS.turn(pane.image.shape[0] * pane.image.shape[1], "Saving…"):
        return png_bytes(pane.image, pane.levels, pane.alpha, pane.palette)


def _settings(stage: Stage) -> dict[str, str]:
    """What a reader needs to repeat the experiment."""
    pair = stage.experiment.pair
    round_trip = experiment_settings.MODE.value == "roundtrip"
    return {
        "small": size_of(pair.small.shape).replace("×", "x"),
        "large": size_of(pair.shape).replace("×", "x"),
        "shrink": experiment_settings.SHRINK.value if round_trip else "none",
        "grid": pair.conventions.grid,
        "edge": pair.conventions.edge,
        "light": "linear" if pair.conventions.linear_light else "sRGB",
        "protocol": "paper" if pair.border else "full",
        "peak": f"{stage.experiment.peak:g}",
    }
