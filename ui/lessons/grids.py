import numpy as np
import streamlit as st

from interp import psnr, resize
from interp.grids import GRIDS, positions
from interp.teaching.demonstrations import round_trip_shift

from ..state.experiment_settings import GRID
from ..state.methods import NEUTRAL
from ..state.settings import Choice
from ..text import in_decibels, number
from ..widgets.charts import chart, dots
from .display import explain_metrics, pane, picture_crop, show_finding, show_panes
from .lesson import Lesson

DOWN = Choice(
    "down", "Shrink 4× on", "centers", "The grid for shrinking.", GRID.labels, page="Lessons"
)
UP = Choice(
    "up", "Enlarge again on", "origin", "The grid for enlarging.", GRID.labels, page="Lessons"
)
SIDE = 128


def experiment() -> None:
    choices, diagram = st.columns([1, 3], gap="medium")
    with choices:
        down, up = DOWN.menu(), UP.menu()
    with diagram:
        _plot_grids()
    image = picture_crop(SIDE)
    small = resize(image, (SIDE // 4, SIDE // 4), grid=down)
    same, other = (resize(small, (SIDE, SIDE), grid=grid) for grid in (down, up))
    matched, mixed = psnr(image, same), psnr(image, other)
    panes = [
        pane("Same grid", same, in_decibels(matched)),
        pane("Your choice", other, in_decibels(mixed)),
    ]
    show_panes("grids", [pane("Original", image), *panes], height="max(290px, min(37vh, 27vw))")
    show_finding(_finding(down, up, 0 if matched == mixed else matched - mixed))
    explain_metrics("psnr")


def _finding(down: str, up: str, lost: float) -> str:
    if down == up:
        return "Both steps use the same grid, so the picture does not move."
    shift = round_trip_shift(SIDE, SIDE // 4, down, up)
    return (
        f"The picture moves by **{number(shift[0], '+.2f')} pixels** at the left and "
        f"**{number(shift[-1], '+.2f')}** at the right, which {'gains' if lost < 0 else 'costs'} "
        f"**{in_decibels(abs(lost))}**."
    )


def _plot_grids() -> None:
    traces = [dots(np.arange(4), ["4 source pixels"] * 4, "", NEUTRAL, symbol="square", size=16)]
    for grid in GRIDS:
        traces.append(dots(positions(4, 8, grid), [GRID.labels[grid]] * 8, "", "#2f83e4", size=13))
    cells = [
        {"type": "line", "x0": x, "x1": x, "y0": 0, "y1": 1, "yref": "paper"}
        | {"line": {"color": NEUTRAL, "width": 1, "dash": "dot"}}
        for x in np.arange(5) - 0.5
    ]
    chart(
        "grids",
        traces,
        "8 new pixels",
        height=150,
        x={"dtick": 0.5, "zeroline": False},
        y={"autorange": "reversed"},
        shapes=cells,
        showlegend=False,
        margin=dict.fromkeys("lrtb", 4),
    )


LESSON = Lesson(
    title="Where is a pixel?",
    background="A grid says where the new pixels lie among the old ones, and three grids are in "
    "common use.",
    question="Does it matter if you shrink on one grid and enlarge on another?",
    experiment=experiment,
    answer="""
Yes. If you shrink and enlarge on the same grid, every pixel returns to where it started. If you
**mix** two grids, it does not. Shrink 4× on pixel centres and enlarge on the origin, and everything
moves 1.5 pixels to the left and up. Enlarge on corners instead, and the middle stays in place while
the borders move 1.5 pixels outward.

On the astronaut, that shift lowers the PSNR by more than the whole difference between bilinear and
bicubic. To see the picture jump, click it and press 1, 2 and 3.
""",
    uses_picture=True,
)
