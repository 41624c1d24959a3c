"""The server's side of the viewer.

The browser gets a small map of the whole image and, for each pane, the part that is visible. A tile
that it holds already is not sent again. If it misses one, it says so and gets them all again.
"""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from ...server.cache import short_id
from ...server.progress import report
from ...server.queues import turn
from ...state.address import current_visit
from ...state.panes import Pane
from ..bridge import component, component_state
from .messages import (
    FollowUpMessage,
    PanelMessage,
    PaneMessage,
    ScoresMessage,
    TileMessage,
    ViewerMessage,
)
from .regions import (
    MAP_PIXELS,
    NARROW_MARGIN,
    WIDE_MARGIN,
    asked_region,
    opening_region,
    rescaled_region,
    whole_image,
    with_margin,
)
from .tiles import MOST_WINDOW_BYTES, Region, described, fitted, shades_id, tile, tile_id

LINKED_VIEWER = "linked_viewer"
FILL_WINDOW = "clamp(max(330px, 560px - 18vw), 100vh - var(--top) - 6rem, max(60vw, 560px))"


@dataclass(frozen=True)
class View:
    """Where to look first. After that the view is the user's, until the scene changes."""

    scene: Hashable
    focus: tuple[int, int] | None = None  # (row, column); the middle if None
    span: int | None = None  # the pixels to show across a pane; the whole image if None
    magnification: tuple[float, float] = (1, 1)  # If it changes, the view stays on its subject.


@dataclass(frozen=True)
class Figure:
    """Everything that a viewer shows. The panes and heatmaps all have the same size."""

    panes: Sequence[Pane]
    view: View
    height: str = FILL_WINDOW
    marked: tuple[int, int] | None = None
    cursor: bool = False  # If so, the arrow keys move the marked pixel.
    map: Pane | None = None  # the same scene at any size; the first pane if None
    headline: str = ""
    explanation: str = ""
    about_curves: str = ""
    show_values: bool = True  # under the pointer, and on the pixels at a high zoom
    overview: bool = False  # If so, each pane heads a column with its heatmap and its kernel.
    # Both of these are by the index of the pane that they belong to.
    heatmaps: Mapping[int, Pane] = field(default_factory=dict)
    kernel_panels: Mapping[int, PanelMessage] = field(default_factory=dict)


@dataclass(frozen=True)
class _Sent:
    """What a browser should hold by now."""

    lost: int | None = None  # the last report of a missing tile that was answered
    regions: Mapping[str, Region] = field(default_factory=dict)  # by `shades_id`
    tile_ids: frozenset[str] = frozenset()


def viewer(
    key: str,
    panes: Sequence[Pane],
    view: View,
    *,
    on_pick: Callable[[int, int], None] | None = None,
    **options: Any,
) -> None:
    """Show panes of equal size. The options are those of `Figure`."""
    show_figure(key, Figure(panes, view, **options), on_pick)


def show_figure(
    key: str,
    figure: Figure,
    on_pick: Callable[[int, int], None] | None = None,
    on_parameter: Callable[[str, float], None] | None = None,
) -> None:
    """`on_pick` gets a clicked row and column, and `on_parameter` a slider's name and value."""
    message, sent = _message(key, figure)
    component(
        key,
        "widgets/viewer/viewer.js",
        message | {"pickable": on_pick is not None},
        states=("window", "lost"),
        on={
            "pick": lambda place: on_pick and on_pick(int(place["y"]), int(place["x"])),
            "parameter": lambda moved: on_parameter and on_parameter(moved["name"], moved["value"]),
        },
        html="widgets/viewer/viewer.html",
        css="widgets/viewer/viewer.css",
    )
    _sent_tiles()[key] = sent


def send_scores(key: str, scores: ScoresMessage) -> None:
    """Scores take longer than the pictures of the viewer with this key, so they follow those."""
    with st.container(key=f"hidden_follow_up_{key}"):
        message = FollowUpMessage(viewer=key, scores=scores)
        component(f"follow_up_{key}", "widgets/viewer/follow_up.js", message)


def preview_message(key: str, figure: Figure, scores: ScoresMessage) -> ViewerMessage:
    """For `showPreview` in viewer.js. The browser keeps none of its tiles."""
    return _message(key, figure)[0] | {"scores": scores}


def _message(key: str, figure: Figure) -> tuple[ViewerMessage, _Sent]:
    view, visit = figure.view, current_visit()
    panes = [*figure.panes, *figure.heatmaps.values()]
    shape = panes[0].image.shape
    focus = view.focus or (shape[0] // 2, shape[1] // 2)
    scene, opening = short_id(view.scene), short_id((focus, view.span))
    linked = st.session_state.setdefault(LINKED_VIEWER, key) == key  # Links carry the first viewer.

    before, lost = _sent_tiles().get(key, _Sent()), component_state(key, "lost")
    if lost != before.lost:
        before = _Sent()
    request = component_state(key, "window")
    asked = request if request and request["scene"] == scene else None
    visible = _asked_for(asked, opening, shape) or opening_region(
        focus, view.span, request and request["pane"], shape
    )
    shown = (asked and asked["panes"]) or range(len(panes))
    wanted = [pane for index, pane in enumerate(panes) if index in shown]
    regions = _regions(wanted, visible, before.regions, moved=bool(asked and asked["moved"]))

    map_pane = figure.map or panes[0]
    map_part = map_pane, whole_image(map_pane.image.shape, MAP_PIXELS)
    parts = [(pane, region) for pane in panes if (region := regions.get(shades_id(pane)))]
    tiles = {tile_id(*part): part for part in (*parts, map_part)}

    def describe(pane: Pane, under: int | None = None) -> PaneMessage:
        region = regions.get(shades_id(pane))
        message = described(pane, [tile_id(pane, region)] if region else [], under)
        return message if figure.show_values else message | {"showsValues": False}

    message: ViewerMessage = {
        "key": key,
        "scene": scene,
        "opening": opening,
        "size": (shape[1], shape[0]),
        "focus": (focus[1] + 0.5, focus[0] + 0.5),
        "span": view.span,
        "magnification": view.magnification[::-1],
        "height": figure.height,
        "marked": figure.marked and figure.marked[::-1],
        "cursor": figure.cursor,
        "headline": figure.headline,
        "explanation": figure.explanation,
        "aboutCurves": figure.about_curves,
        "overview": figure.overview,
        "kernelPanels": figure.kernel_panels,
        "visit": visit.token,
        "linked": linked,
        "view": visit.view if linked else {},
        "panes": [describe(pane) for pane in figure.panes]
        + [describe(pane, under) for under, pane in figure.heatmaps.items()],
        "map": described(map_pane, [tile_id(*map_part)]),
        "tiles": _made({name: part for name, part in tiles.items() if name not in before.tile_ids}),
        "request": request,
        "window": with_margin(visible, NARROW_MARGIN, shape).message,
        # A message must follow a lost tile, and replace a preview if a drag ends where it began.
        "answers": [lost, component_state(key, "parameter")],
    }
    return message, _Sent(lost, regions, frozenset(tiles))


def _asked_for(asked: dict[str, Any] | None, opening: str, shape: tuple[int, ...]) -> Region | None:
    """What the browser last said is visible, unless the settings have moved its view since."""
    if not asked or not (asked["moved"] or asked["opening"] == opening):
        return None
    same_size = asked["size"] == [shape[1], shape[0]]
    return (asked_region if same_size else rescaled_region)(asked, shape)


def _regions(
    panes: Sequence[Pane], visible: Region, held: Mapping[str, Region], moved: bool
) -> dict[str, Region]:
    """The region that the browser should hold of each pane, by `shades_id`."""
    if not panes:
        return {}
    shape = panes[0].image.shape
    narrow, wide = (
        fitted(with_margin(visible, margin, shape), panes, MOST_WINDOW_BYTES)
        for margin in (NARROW_MARGIN, WIDE_MARGIN)
    )
    if not narrow:
        return {}

    def region_for(old: Region | None) -> Region:
        if old and old.covers(narrow if moved else visible):
            return old
        return wide if old and moved and wide and wide.covers(narrow) else narrow

    return {name: region_for(held.get(name)) for name in map(shades_id, panes)}


def _made(missing: dict[str, tuple[Pane, Region]]) -> dict[str, TileMessage]:
    if not missing:
        return {}
    tiles = {}
    largest = max(part.width * part.height for _, part in missing.values())
    with turn(largest, "Drawing…"):
        for index, (name, (pane, part)) in enumerate(missing.items()):
            report("Drawing…", index / len(missing))
            tiles[name] = tile(pane, part)
    return tiles


def _sent_tiles() -> dict[str, _Sent]:
    return st.session_state.setdefault("tiles_sent", {})
