"""What the components that many pages share and their JavaScript send to each other."""

from collections.abc import Mapping, Sequence
from typing import Literal, NotRequired, TypedDict


class AddressMessage(TypedDict):
    visit: str
    link: str
    previousLink: str  # the page and its settings just before this visit began
    view: Mapping[str, str]
    go: bool


class SentFile(TypedDict):
    id: str  # given by the browser, and empty for a file that the server made
    slot: str  # empty while it is set aside
    name: str


class Delivery(TypedDict):
    """From the browser: files that the server should take, without their own uploader."""

    session: str
    number: int
    attempt: int
    files: list[SentFile]
    # For a new session: the old one's `snapshot`, and the query of the page's address.
    snapshot: NotRequired[str]
    query: NotRequired[str]


class SessionMessage(TypedDict):
    session: str
    restoring: bool  # If so, the page waits for a delivery with a snapshot.
    snapshot: str
    held: list[SentFile]
    taken: list[str]  # the ids of the last files that were opened or refused
    delivered: int | None  # the number of the last delivery
    pinged: int | None  # the number of the last request for a run
    secret: str | None
    mostBytes: int
    mostFileBytes: int


class UploadStatus(TypedDict):
    free: float  # how many more bytes the server would accept
    arrived: list[str]  # the ids of the files that no run has taken yet


class DownloadStatus(TypedDict):
    state: Literal["waiting", "needs page", "making", "ready", "failed"]
    name: NotRequired[str]
    pieces: NotRequired[int]
    problem: NotRequired[str]


class ChartMessage(TypedDict):
    name: str


class LessonMessage(TypedDict):
    lesson: str


class NumberGridMessage(TypedDict):
    label: str
    values: Sequence[int]
    columns: int
    min: int
    max: int
    visit: str
