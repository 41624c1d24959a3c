"""What the viewer's Python and JavaScript send to each other. Sizes and places are (x, y)."""

from collections.abc import Mapping, Sequence
from typing import Any, NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray


class Rectangle(TypedDict):
    x: int
    y: int
    width: int
    height: int


class RegionMessage(Rectangle):
    step: int  # Each square of step×step pixels is averaged into one.


class TileMessage(RegionMessage):
    """It has `shades`, or else `indices` into the two tables. All but the tables are compressed."""

    rows: int
    columns: int
    exact: bool
    shades: NotRequired[NDArray[np.uint8]]
    values: NotRequired[NDArray[np.uint8]]  # if they differ from the shades
    type: NotRequired[str]  # of the values
    indices: NotRequired[NDArray[np.uint8]]
    shadeTable: NotRequired[NDArray[np.uint8]]
    valueTable: NotRequired[np.ndarray]


class PaneMessage(TypedDict):
    id: str
    label: str
    caption: str
    colour: str | None
    alpha: bool
    levels: tuple[float, float]
    palette: NDArray[np.uint8] | None
    band: tuple[float, float] | None  # for a spectrum: the share of each side that is outlined
    showsValues: bool
    shades: str  # the same for two panes that look the same
    tileIds: list[str]
    under: int | None  # for a heatmap: the index of the pane that it belongs to


class CurveMessage(TypedDict):
    subject: str
    heights: NDArray[np.int16]  # evenly spread across the plot
    unit: int  # the height that stands for 1
    across: tuple[float, float]
    up: tuple[float, float]
    ticks: Sequence[float]
    band: float | None  # If given, a box of height 1 reaches from 0 to here.
    titles: tuple[str, str] | None  # of the axes: across, and up


class BarPart(TypedDict):
    colour: str
    length: float  # as a share of the column's width
    number: str
    meaning: str
    ending: str  # the rest of the meaning, which is left out if it has no room


class SliderMessage(TypedDict):
    name: str
    label: str
    symbol: str
    help: str
    value: float
    default: float
    low: float
    high: float
    step: float
    curves: NDArray[np.int16]  # the heights for each stop of the slider


class PanelMessage(TypedDict):
    name: str
    title: str
    colour: str | None
    note: str
    curve: CurveMessage | None
    sliders: Sequence[SliderMessage]
    bar: NotRequired[Sequence[BarPart]]
    barTitle: NotRequired[str]


class LabelMessage(TypedDict):
    caption: str
    metric: NotRequired[str]
    detail: NotRequired[str]


class ScoresMessage(TypedDict):
    figure: str  # the ids of the panes that the verdict is about
    panes: Mapping[str, LabelMessage]
    verdict: NotRequired[tuple[str, str]]  # a few words for bold type, and the rest


class FollowUpMessage(TypedDict):
    viewer: str
    scores: ScoresMessage


class WindowRequest(RegionMessage):
    """From the browser: what is visible."""

    panes: list[int] | None  # None means all of them.
    pane: tuple[int, int]  # the size of one, in device pixels
    moved: bool
    scene: str
    opening: str
    size: tuple[int, int]


class ParameterChange(TypedDict):
    """From the browser: a slider's value."""

    name: str
    value: float


class ViewerMessage(TypedDict):
    key: str
    scene: str
    opening: str
    size: tuple[int, int]
    focus: tuple[float, float]
    span: int | None
    magnification: tuple[float, float]
    height: str
    marked: tuple[int, int] | None
    cursor: bool
    headline: str
    explanation: str
    aboutCurves: str
    overview: bool
    kernelPanels: Mapping[int, PanelMessage]
    visit: str
    linked: bool
    view: Mapping[str, str]
    panes: list[PaneMessage]
    map: PaneMessage
    tiles: Mapping[str, TileMessage]  # those that the browser does not hold yet
    request: WindowRequest | None
    window: RegionMessage  # what a new pane would get
    # The browser never reads this, but Streamlit sends a message only if it has changed.
    answers: list[Any]
    pickable: NotRequired[bool]
    scores: NotRequired[ScoresMessage]  # only in a preview
