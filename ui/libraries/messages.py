"""What the Libraries page sends to its JavaScript."""

from typing import TypedDict


class MistakeCount(TypedDict):
    name: str
    count: str


class MarkRow(TypedDict):
    file: str
    size: str
    outcome: str  # a class in marks.css
    outcome_words: str
    verdict: str
    remarks: str
    mistakes: list[str]
    counted_under: list[str]
    scores: list[str]


class MarksMessage(TypedDict):
    counts: list[MistakeCount]
    score_headings: list[str]
    rows: list[MarkRow]
    opened: str  # the file whose report the user has come back from, if any
