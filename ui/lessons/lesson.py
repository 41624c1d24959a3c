"""What a lesson is made of, and the pieces that several share."""

import hashlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from interp import psnr
from interp.teaching.crops import square_crop

from ..state.methods import TITLES, colour_of
from ..state.panes import Pane
from ..state.sources import current_picture
from ..text import in_decibels
from ..widgets.heatmaps import palette
from ..widgets.viewer import View, viewer

FOUR_PANES = "max(330px, min(44vh, 23vw))"  # a height for one row, or on a phone for two


@dataclass(frozen=True)
class Lesson:
    title: str
    question: str
    experiment: Callable[[], None]
    answer: str
    uses_picture: bool = False


def picture_crop(side: int) -> np.ndarray:
    """An 8-bit RGB square from the user's image."""
    picture = current_picture()
    return square_crop(picture.pixels, picture.focus, side, picture.levels, picture.alpha)


def pane(label: str, pixels: np.ndarray, caption: str = "", colour: str | None = None) -> Pane:
    """A small image, known by its own pixels."""
    key = (pixels.shape, pixels.dtype.name, hashlib.sha256(pixels.tobytes()).hexdigest())
    return Pane(label, key, pixels, colour, caption=caption)


def scored_pane(method: str, result: np.ndarray, original: np.ndarray) -> Pane:
    return pane(TITLES[method], result, in_decibels(psnr(original, result)), colour_of(method))


def signed_pane(label: str, values: np.ndarray, limit: float) -> Pane:
    """Positive values in red and negative ones in blue, at full strength from `limit` on."""
    return replace(pane(label, values), levels=(-limit, limit), palette=palette(signed=True))


def show_panes(
    name: str, panes: Sequence[Pane], height: str = "max(350px, min(50vh, 27vw))"
) -> None:
    viewer(f"lesson_{name}", panes, View(panes[0].image.shape[:2]), height=height)
