"""The two halves of the Libraries page."""

from ..state.settings import Choice
from .check import show_check
from .side_by_side import show_side_by_side

TOOLS = {"compare": show_side_by_side, "check": show_check}
TOOL = Choice(
    "tool",
    "Tool",
    "compare",
    "See how libraries differ, or find out what made an image.",
    {"compare": "Compare libraries", "check": "Check my resizer"},
    page="Libraries",
)
