"""Pictures and results, as several lessons show them.

While a class is predicting (see ui/state/answers.py), these leave out captions, findings and
the values of pixels.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import streamlit as st

from interp import psnr
from interp.metrics import METRICS
from interp.teaching.crops import square_crop

from ..state.answers import answers_hidden
from ..state.methods import TITLES, colour_of
from ..state.panes import Pane
from ..state.sources import current_picture
from ..text import in_decibels
from ..widgets.bridge import component
from ..widgets.heatmaps import palette
from ..widgets.viewer import View, viewer
from .messages import SlideMessage

# Heights of the viewer. Four panes stand in one row, or on a phone in two.
THREE_PANES_HEIGHT = "max(330px, min(44vh, 27vw))"
FOUR_PANES_HEIGHT = "max(330px, min(44vh, 23vw))"
MAGENTA = (255, 0, 255)  # marks pixels that have no value


def picture_crop(side: int) -> np.ndarray:
    """An 8-bit RGB square from the user's image."""
    picture = current_picture()
    return square_crop(picture.pixels, picture.focus, side, picture.levels, picture.alpha)


def pane(label: str, pixels: np.ndarray, caption: str = "", colour: str | None = None) -> Pane:
    """A pane for a small image with levels from 0 to 255. Its cache key is a hash of the pixels."""
    key = (pixels.shape, pixels.dtype.name, hashlib.sha256(pixels.tobytes()).hexdigest())
    return Pane(label, key, pixels, colour, caption="" if answers_hidden() else caption)


def scored_pane(method: str, result: np.ndarray, original: np.ndarray) -> Pane:
    """A method's result, with its PSNR as the caption."""
    return pane(TITLES[method], result, in_decibels(psnr(original, result)), colour_of(method))


def signed_pane(label: str, values: np.ndarray, limit: float) -> Pane:
    """Positive values in red and negative ones in blue, at full strength from `limit` on."""
    return replace(pane(label, values), levels=(-limit, limit), palette=palette(signed=True))


def show_panes(name: str, panes: Sequence[Pane], height: str = THREE_PANES_HEIGHT) -> None:
    """Show panes of equal size, with a button to save them. `name` must be unique on the page."""
    key, view = f"lesson_{name}", View(panes[0].image.shape[:2])
    with st.container(gap=None):
        viewer(key, panes, view, height=height, show_values=not answers_hidden())
        message = SlideMessage(viewerKey=key, name=name)
        component(f"save_{key}", "lessons/slide.js", message, css="widgets/charts.css")


def show_finding(markdown: str) -> None:
    """State what the experiment measured."""
    if not answers_hidden():
        st.markdown(markdown)


def masked(text: str) -> str:
    """The text of a table cell that holds an answer, or a question mark in its place."""
    return "?" if answers_hidden() else text


def explain_metrics(*names: str) -> None:
    """Say what the scores mean and which way is better, unless they are hidden."""
    if not answers_hidden():
        st.caption(" ".join(METRICS[name].description for name in names))
