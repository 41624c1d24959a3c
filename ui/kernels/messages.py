"""What the Kernels page and its JavaScript send to each other."""

from collections.abc import Sequence
from typing import NotRequired, TypedDict

import numpy as np
from numpy.typing import NDArray

from ..widgets.viewer.messages import ViewerMessage


class Curve(TypedDict):
    title: str
    colour: str
    heights: NDArray[np.int16]  # evenly spread from −reach to reach
    dashed: NotRequired[bool]


class PointsMessage(TypedDict):
    setting: str
    colour: str
    heights: Sequence[float]
    step: float
    limit: float
    through: bool  # whether the points at whole distances are fixed
    curves: NDArray[np.int16]  # what each point adds to the right half of the curve


class EditorSlider(TypedDict):
    name: str
    label: str
    symbol: str
    help: str
    value: float
    low: float
    high: float
    step: float
    landmarks: list[tuple[float, str]]
    curves: NDArray[np.int16]  # the right half of the curve, for each stop of the slider


class EditorMessage(TypedDict):
    visit: str
    method: str
    lastEdit: float | None
    problem: str
    reach: float
    unit: int  # the height that stands for a weight of 1
    curve: Curve
    others: list[Curve]
    points: PointsMessage
    sliders: list[EditorSlider]


class Edit(TypedDict):
    """From the browser: a setting, and its new value as a link would write it."""

    setting: str
    text: str


class Effects(TypedDict):
    title: str
    colour: str
    highest: float  # the last frequency of the response
    response: NDArray[np.float32]
    effects: list[tuple[str, str]]


class EffectsMessage(TypedDict):
    measured: Effects
    usual: NDArray[np.float32]
    usualColour: str
    lastEdit: float | None  # It makes each message differ, so that one replaces every preview.


class EditAnswer(TypedDict):
    at: float
    problem: str
    effects: NotRequired[Effects]
    pictures: NotRequired[ViewerMessage]


class EditPreviewMessage(TypedDict):
    viewer: str
    answer: EditAnswer | None
