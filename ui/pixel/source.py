"""What the Pixel page enlarges: a crop of the user's image, or a grid of numbers to edit."""

from dataclasses import replace

import numpy as np
import streamlit as st

from interp.engine.rasters import window_around
from interp.files.limits import MAX_SIDE
from interp.scoring.patterns import small_grid

from ..state.pictures import Picture
from ..state.settings import Choice, Number
from ..widgets.number_grid import NumberGrid

CROP_SIDE = 8

SOURCE = Choice(
    "source",
    "Source",
    "image",
    "A crop of the image, or a grid of numbers that you can edit.",
    {"image": "Image", "grid4": "4×4", "grid8": "8×8"},
    page="Pixel",
)
GRIDS = {
    f"grid{side}": NumberGrid(
        f"values{side}",
        "Source pixels",
        tuple(small_grid(side).ravel().tolist()),
        "Click one and type to change it.",
        0,
        255,
        page="Pixel",
    )
    for side in (4, 8)
}
LEFT, TOP = (
    Number(
        name,
        f"Crop {name}",
        -1,
        "In pixels. −1 finds a busy spot.",
        -1,
        MAX_SIDE,
        1,
        True,
        page="Pixel",
    )
    for name in ("left", "top")
)


def crop_controls(picture: Picture) -> Picture:
    size, shape = (CROP_SIDE, CROP_SIDE), picture.pixels.shape
    centre = list(picture.closeup)
    for axis, setting, column in zip((1, 0), (LEFT, TOP), st.columns(2), strict=True):
        with column:
            if setting.box() >= 0:
                centre[axis] = int(setting.value) + CROP_SIDE // 2
    rows, columns = window = window_around(centre[0], centre[1], size, shape)
    name = f"The crop at x {columns.start}, y {rows.start}"
    return replace(
        picture, name=name, digest=f"{picture.digest} {name}", pixels=picture.pixels[window]
    )


def grid_picture() -> Picture:
    values = GRIDS[SOURCE.value].value
    side = round(len(values) ** 0.5)
    return Picture("The grid", str(values), np.array(values, np.uint8).reshape(side, side))


def grid_editor(source: Picture) -> None:
    GRIDS[SOURCE.value].editor(rows=len(source.pixels))
