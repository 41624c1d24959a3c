"""What the Benchmark page sends to its JavaScript."""

from typing import TypedDict


class Cell(TypedDict):
    text: str
    best: bool
    gain: str


class Row(TypedDict):
    image: str
    cells: list[Cell]


class ImagesMessage(TypedDict):
    methods: list[str]
    rows: list[Row]
    scale: float
