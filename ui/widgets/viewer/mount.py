"""The server's side of the viewer.

The browser holds an overview of each pane and, for a large image, the window it last asked for.
Only tiles that it does not hold yet are sent. If it misses one, it says so and gets them all again.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from interp.engine.rasters import window_around

from ...server.cache import short_id
from ...server.queues import PICTURES, report
from ...state.panes import Pane
from ...state.settings import note_interaction
from ..bridge import component, packed, send_late, told
from .tiles import Region, overview, tile, tile_id

_SCRIPTS = tuple(
    f"widgets/viewer/{name}.js"
    for name in ("camera", "tiles", "layout", "paint", "input", "viewer")
)
FILL_WINDOW = "clamp(max(330px, 560px - 18vw), 100vh - var(--top) - 4rem, max(60vw, 560px))"
_MOST_WINDOW_PIXELS = 40_000_000  # over all panes; several times what a 4K screen needs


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
    on_pick: Callable[[int, int], None] | None = None,
) -> None:
    """Show panes of equal size. `on_pick` gets the row and column of a clicked pixel."""
    shape = panes[0].image.shape
    scene = short_id(view.scene)
    focus = view.focus or (shape[0] // 2, shape[1] // 2)
    regions = _regions(key, scene, shape, focus, len(panes))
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
        "pickable": on_pick is not None,
        "panes": [_described(pane, names) for pane, names in zip(panes, ids, strict=True)],
        "tiles": _tiles(missing),
        # Never read. It changes the payload, so the browser checks its tiles again even if the
        # payload that carried them was overtaken.
        "answers": lost,
    }

    def picked() -> None:
        note_interaction()
        if on_pick and (place := st.session_state[key].get("pick")):
            on_pick(int(place["y"]), int(place["x"]))

    component(
        "viewer", _SCRIPTS, html="widgets/viewer/viewer.html", css="widgets/viewer/viewer.css"
    )(
        key=key,
        data=packed(message),
        on_window_change=note_interaction,
        on_pick_change=picked,
        on_lost_change=note_interaction,
    )
    sent[key] = lost, {name for names in ids for name in names}


def set_captions(key: str, captions: Sequence[tuple[Pane, str]]) -> None:
    """Add scores to the labels of a viewer that is already on the page."""
    send_late(key, {pane.id: text for pane, text in captions})


def _regions(
    key: str, scene: str, shape: tuple[int, ...], focus: tuple[int, int], count: int
) -> list[list[Region]]:
    """For each pane, the regions that the browser should hold, coarsest first."""
    whole = overview(shape)
    if whole.step == 1:
        return [[whole]] * count
    asked = told(key, "window")
    if asked and asked["scene"] == scene and asked["size"] == [shape[1], shape[0]]:
        detail = Region(*(int(asked[name]) for name in ("x", "y", "width", "height", "step")))
        wanted = asked["panes"] or range(count)
        inside = 0 <= detail.x < detail.x + detail.width <= shape[1]
        inside &= 0 <= detail.y < detail.y + detail.height <= shape[0]
        pixels = detail.width * detail.height * len(wanted)
        if inside and detail.step >= 1 and pixels <= _MOST_WINDOW_PIXELS * detail.step**2:
            return [[whole, detail] if index in wanted else [whole] for index in range(count)]
    rows, columns = window_around(*focus, (320, 400), shape)
    first = Region(columns.start, rows.start, columns.stop - columns.start, rows.stop - rows.start)
    return [[whole, first]] * count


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


def _described(pane: Pane, tile_ids: list[str]) -> dict[str, Any]:
    shown = ("id", "label", "caption", "colour", "alpha", "levels", "palette")
    return {name: getattr(pane, name) for name in shown} | {"tiles": tile_ids}
