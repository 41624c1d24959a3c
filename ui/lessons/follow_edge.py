import numpy as np
import streamlit as st

from interp import resize
from interp.scoring.patterns import pixel_art
from interp.teaching.upscaling import (
    chosen_directions,
    colour_count,
    fine_stripes,
    ring_and_cross,
)
from interp.viewing.shades import brightness

from ..state.settings import Choice
from .lesson import FOUR_PANES, Lesson, pane, picture_crop, scored_pane, show_panes

SUBJECT = Choice(
    "subject",
    "Keep every second pixel of",
    "shapes",
    "The gaps are then filled again, and the result is scored against the original.",
    {"shapes": "Shapes", "photo": "The image", "stripes": "Fine stripes"},
    page="Lessons",
)
SIDE = 61
ORIGINALS = {"shapes": ring_and_cross, "photo": picture_crop, "stripes": fine_stripes}
RISING, FALLING, BLENDED = (255, 150, 30), (60, 145, 255), (150, 150, 150)


def direction_map(original: np.ndarray) -> np.ndarray:
    """A colour for each choice, with the picture showing through."""
    angles = chosen_directions(original[::2, ::2])[..., None]
    colours = np.select([angles == 45, angles == 135], [RISING, FALLING], BLENDED)
    shade = 0.45 + 0.55 * brightness(original)[..., None] / 255
    return (shade * resize(colours, (SIDE, SIDE), "nearest")).astype(np.uint8)


def experiment() -> None:
    original = ORIGINALS[SUBJECT.buttons()](SIDE)
    small = original[::2, ::2]
    results = [
        scored_pane(name, resize(small, (SIDE, SIDE), name, grid="corners"), original)
        for name in ("bicubic", "dcci")
    ]
    panes = [pane("Original", original), *results, pane("Direction", direction_map(original))]
    show_panes("follow_edge", panes, FOUR_PANES)
    st.markdown(
        "Between four kept pixels, DCCI followed the :orange[**rising ↗**] or the "
        ":blue[**falling ↘**] diagonal. Where the map is grey, it blended both."
    )

    st.markdown("**Pixel art**, enlarged 4×:")
    arts = {
        title: resize(pixel_art(), scale=4, method=title.lower())
        for title in ("Nearest", "Bicubic", "DCCI", "Scale2x")
    }
    panes = [pane(title, art, f"{colour_count(art):,} colours") for title, art in arts.items()]
    show_panes("pixel_art", panes, FOUR_PANES)


LESSON = Lesson(
    "Follow the edge",
    "Bicubic turns a slanted edge into a staircase. Could a method that looks first do better?",
    experiment,
    """
Bicubic works along rows and columns, so on a slanted edge it mixes pixels from both sides, more
for some pixels than for their neighbours: a **staircase**. **DCCI** uses the same weights,
[−1, 9, 9, −1] / 16, but measures the variation in two directions and interpolates **along the
calmer one**. It fills the diagonal gaps first, and then the others, along a row or a column.

It has only the kept pixels to go by. The **fine stripes** rise, but every second pixel of them
lines up the other way. DCCI draws crisp stripes that fall, and loses even to bicubic's muddle.

**Scale2x** follows edges without any arithmetic. Where two neighbours have exactly the same colour,
that colour takes the corner between them. So it never makes a new colour.
""",
    uses_picture=True,
)
