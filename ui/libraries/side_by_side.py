"""The user's image as each library would resize it."""

from dataclasses import dataclass, replace
from itertools import combinations

import numpy as np
import streamlit as st

from interp.engine.rasters import window_around
from interp.libraries.catalogue import COMMON_METHODS, LIBRARIES
from interp.libraries.recipes import Recipe
from interp.resizing import enlarged_shape, shrunk_shape
from interp.scoring.differences import largest_and_mean_gap

from ..server.cache import latest
from ..server.progress import report
from ..server.queues import PICTURES
from ..state.experiment_settings import SCALE
from ..state.methods import TITLES
from ..state.panes import Pane
from ..state.pictures import Picture
from ..state.settings import Choice, Number
from ..text import size_of
from ..widgets.heatmaps import heatmap
from ..widgets.sidebar import picture_controls, show_notices
from ..widgets.viewer import View, viewer
from .reasons import show_calls, show_matrix, show_reasons

MOST_RESULT_SIDE = 1024  # Five results are held at once, so a larger one is made from a crop.

METHOD = Choice(
    "call",
    "Method asked for",
    "bicubic",
    "Each library is called with this method and its default options.",
    {name: TITLES[name] for name in COMMON_METHODS},
    page="Libraries",
)
DIRECTION = Choice(
    "direction",
    "Direction",
    "shrink",
    "Libraries disagree most when shrinking, because only some filter first.",
    {"shrink": "Shrink", "enlarge": "Enlarge"},
    page="Libraries",
)
BASE = Choice(
    "minus",
    "Show",
    "none",
    "The results, or how each differs from one of them.",
    {"none": "Pictures"}
    | {name: f"Differences from {each.title}" for name, each in LIBRARIES.items()},
    page="Libraries",
)
GAIN = Number(
    "boost",
    "Gain",
    16.0,
    "Higher gain makes smaller differences visible.",
    1,
    255,
    1,
    page="Libraries",
)


@dataclass(frozen=True)
class Results:
    source_shape: tuple[int, ...]
    focus: tuple[int, int]
    recipes: dict[str, Recipe]
    images: dict[str, np.ndarray]
    differences: dict[frozenset[str], tuple[float, float]]


def show_side_by_side() -> None:
    with st.sidebar:
        picture = picture_controls()
        method, direction = METHOD.menu(), DIRECTION.buttons(width="stretch")
        scale = SCALE.slider(format="%g×")
        offered = [
            name for name in BASE.labels if name == "none" or method in LIBRARIES[name].methods
        ]
        base = BASE.menu({name: BASE.labels[name] for name in offered})
        gain = GAIN.box() if base != "none" else 1

    key = (picture.digest, method, direction, scale)
    results = latest("libraries", key, lambda: _resize_all(picture, method, direction, scale))
    shape = next(iter(results.images.values())).shape
    cropped = "A crop of " * (results.source_shape != picture.pixels.shape)
    missing = [each.title for each in LIBRARIES.values() if method not in each.methods]
    st.caption(
        f"{cropped}{size_of(results.source_shape)} → {size_of(shape)}, {picture.kind}. These are "
        "**reproductions**, made by this app's own engine; MATLAB's are the least checked."
        + "".join(f" {title} has no {TITLES[method]}." for title in missing)
    )
    show_notices(picture)

    panes = {
        name: Pane(LIBRARIES[name].title, (key, name), image, None, picture.alpha, picture.levels)
        for name, image in results.images.items()
    }
    if base != "none":
        panes = {base: replace(panes[base], caption="subtracted")} | {
            name: heatmap(panes[base], pane, False, gain)
            for name, pane in panes.items()
            if name != base
        }
    times = shape[0] / results.source_shape[0], shape[1] / results.source_shape[1]
    view = View((picture.digest, direction), results.focus, max(round(20 * times[1]), 40), times)
    viewer("libraries", list(panes.values()), view)

    show_matrix(list(results.images), results.differences)
    show_reasons(results.recipes, integers=picture.pixels.dtype.kind == "u")
    show_calls(list(results.images), method, picture.pixels, shape)


def _resize_all(picture: Picture, method: str, direction: str, scale: float) -> Results:
    side = int(MOST_RESULT_SIDE / scale if direction == "enlarge" else MOST_RESULT_SIDE * scale)
    centre = picture.closeup if direction == "enlarge" else picture.focus
    window = window_around(*centre, (side, side), picture.pixels.shape)
    source = picture.pixels[window]
    shape = (enlarged_shape if direction == "enlarge" else shrunk_shape)(source.shape, scale)
    recipes = {
        name: library.recipe(method, source, shape)
        for name, library in LIBRARIES.items()
        if method in library.methods
    }
    images: dict[str, np.ndarray] = {}
    with PICTURES.turn(max(source.shape[0] * source.shape[1], shape[0] * shape[1]), "Resizing…"):
        for name, recipe in recipes.items():
            report(f"Resizing as {LIBRARIES[name].title}…", len(images) / len(recipes))
            images[name] = recipe.apply(source, shape)
        differences = {
            frozenset(pair): largest_and_mean_gap(images[pair[0]], images[pair[1]], picture.alpha)
            for pair in combinations(images, 2)
        }
    row, column = (
        (centre[axis] - window[axis].start) * shape[axis] // source.shape[axis] for axis in (0, 1)
    )
    return Results(source.shape, (row, column), recipes, images, differences)
