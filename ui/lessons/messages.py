"""What the Lessons page sends to its JavaScript."""

from typing import TypedDict


class SlideMessage(TypedDict):
    viewerKey: str
    name: str  # of the saved file, without its extension
