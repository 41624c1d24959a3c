"""What Compare's own components and their JavaScript send to each other."""

from typing import TypedDict

from ..widgets.viewer.messages import PaneMessage, RegionMessage, TileMessage, ViewerMessage


class PreviewAnswer(TypedDict):
    at: float
    message: ViewerMessage


class PreviewMessage(TypedDict):
    viewer: str
    answer: PreviewAnswer | None


class SheetRequest(RegionMessage):
    """From the browser: the pixels that it needs."""

    at: float
    panes: list[str]


class SheetPane(TypedDict):
    pane: PaneMessage
    tile: TileMessage


class Sheet(TypedDict):
    name: str
    title: str
    facts: list[str]
    notes: list[str]  # sentences for under the pictures
    base: str  # the label of the picture that the heatmaps subtract
    scores: list[str]
    pictures: list[SheetPane]
    heatmaps: list[SheetPane | None]


class SheetAnswer(TypedDict):
    at: float
    sheet: Sheet | None
    problem: str


class SheetMessage(TypedDict):
    viewer: str
    answer: SheetAnswer | None
