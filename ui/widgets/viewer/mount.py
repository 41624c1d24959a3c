"""The server's side of the viewer.

The browser holds an overview of each pane and, for a large image, the window it last asked for.
Only tiles that it does not hold yet are sent. If it misses one, it says so and gets them all again.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import streamlit as st

from interp.engine.rasters import window_around

from ...server.cache import short_id
from ...server.queues import PICTURES, report
from ...state.address import current_visit
from ...state.panes import Pane
from ..bridge import component, send_late, told
from .tiles import (
    MOST_OVERVIEW_BYTES,
    MOST_WINDOW_BYTES,
    Region,
    asked_region,
    described,
    fitted,
    overview,
    tile,
    tile_id,
)

_SCRIPTS = tuple(
    f"widgets/viewer/{name}.js"
    for name in ("camera", "tiles", "layout", "paint", "map", "link", "input", "viewer")
)
_DRAFT_STEP = 3  # Any less reduced, and the real overview is quick enough.
LINKED_VIEWER = "linked_viewer"
FILL_WINDOW = "clamp(max(330px, 560px - 18vw), 100vh - var(--top) - 4rem, max(60vw, 560px))"


@dataclass(frozen=True)
class View:
    """Where to look first. After that the view is the user's, until the scene changes."""

    scene: Hashable
    focus: tuple[int, int] | None = None  # (row, column); the middle if None
    span: int | None = None  # the pixels to show across a pane; the whole image if None
    magnification: tuple[float, float] = (1, 1)  # If it changes, the view stays on its subject.


def viewer(
    key: str,
    panes: Sequence[Pane],
    view: View,
    *,
    height: str = FILL_WINDOW,
    marked: tuple[int, int] | None = None,
    cursor: bool = False,
    on_pick: Callable[[int, int], None] | None = None,
) -> None:
    """Show panes of equal size. `on_pick` gets the row and column of a clicked pixel.

    With `cursor`, the arrow keys move the `marked` pixel. Links carry a page's first viewer.
    """
    shape, visit = panes[0].image.shape, current_visit()
    linked = st.session_state.setdefault(LINKED_VIEWER, key) == key
    scene = short_id(view.scene)
    focus = view.focus or (shape[0] // 2, shape[1] // 2)
    regions = _regions(told(key, "window"), scene, panes, focus)
    ids = [
        [tile_id(pane, part) for part in parts] for pane, parts in zip(panes, regions, strict=True)
    ]

    sent, lost = st.session_state.setdefault("tiles_sent", {}), told(key, "lost")
    answered, held = sent.get(key, (None, ()))
    if lost != answered:  # The browser has reported a new loss.
        held = ()
    missing = {
        name: (pane, part)
        for pane, parts, names in zip(panes, regions, ids, strict=True)
        for part, name in zip(parts, names, strict=True)
        if name not in held
    }
    message = {
        "key": key,
        "scene": scene,
        "size": [shape[1], shape[0]],
        "focus": [focus[1] + 0.5, focus[0] + 0.5],
        "span": view.span,
        "magnification": view.magnification[::-1],
        "height": height,
        "marked": marked and marked[::-1],
        "cursor": cursor,
        "visit": visit.token,
        "linked": linked,
        "view": visit.view if linked else {},
        "pickable": on_pick is not None,
        "panes": [described(pane, names) for pane, names in zip(panes, ids, strict=True)],
        "tiles": _tiles(missing),
        # Never read. It changes the payload, so the browser checks its tiles again even if the
        # payload that carried them was overtaken.
        "answers": lost,
    }

    component(
        key,
        _SCRIPTS,
        message,
        states=("window", "lost"),
        on={"pick": lambda place: on_pick and on_pick(int(place["y"]), int(place["x"]))},
        html="widgets/viewer/viewer.html",
        css="widgets/viewer/viewer.css",
    )
    sent[key] = lost, {name for names in ids for name in names}


def set_captions(key: str, captions: Sequence[tuple[Pane, str]]) -> None:
    """Add scores to the labels of a viewer that is already on the page."""
    send_late(key, {pane.id: text for pane, text in captions})


def _regions(
    asked: dict[str, Any] | None, scene: str, panes: Sequence[Pane], focus: tuple[int, int]
) -> list[list[Region]]:
    """For each pane, the regions that the browser should hold, coarsest first."""
    shape, count = panes[0].image.shape, len(panes)
    whole = overview(shape)
    whole = fitted(whole, panes, MOST_OVERVIEW_BYTES) or replace(whole, step=whole.step + 1)
    if whole.step == 1 and whole.with_values:
        return [[whole]] * count
    wholes = [
        replace(whole, draft=bool(pane.draft) and whole.step >= _DRAFT_STEP) for pane in panes
    ]
    if asked and asked["scene"] == scene and asked["size"] == [shape[1], shape[0]]:
        wanted = [index for index in range(count) if index in (asked["panes"] or [index])]
        region = asked_region(asked, shape)
        if detail := region and fitted(region, [panes[i] for i in wanted], MOST_WINDOW_BYTES):
            return [[each, *[detail] * (index in wanted)] for index, each in enumerate(wholes)]
    rows, columns = window_around(*focus, (320, 400), shape)
    first = Region(columns.start, rows.start, columns.stop - columns.start, rows.stop - rows.start)
    return [[each, first] for each in wholes]


def _tiles(missing: dict[str, tuple[Pane, Region]]) -> dict[str, Any]:
    if not missing:
        return {}
    tiles = {}
    largest = max(part.width * part.height for _, part in missing.values())
    with PICTURES.turn(largest, "Drawing…"):
        for index, (name, (pane, part)) in enumerate(missing.items()):
            report("Drawing…", index / len(missing))
            tiles[name] = tile(pane, part)
    return tiles
