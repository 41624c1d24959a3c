"""The viewer's part of a link. The browser writes it, so that panning never waits for a server."""

import re
from dataclasses import dataclass

_NUMBER = r"\d{1,6}(\.\d{1,9})?"


@dataclass(frozen=True)
class ViewParameter:
    name: str
    pattern: str
    allowed: str

    def parse(self, text: str) -> str:
        if not re.fullmatch(self.pattern, text, re.ASCII):
            raise ValueError(self.allowed)
        return text


VIEW_PARAMETERS = (
    ViewParameter("zoom", rf"fit|(?=.*[1-9]){_NUMBER}", "fit, or a number above 0"),
    ViewParameter("centre", f"{_NUMBER},{_NUMBER}", "an x and a y, such as 120,80"),
    ViewParameter("layout", "side|swipe|flip", "one of side, swipe, flip"),
    ViewParameter("panes", r"[1-9]\d?(,[1-9]\d?)?", "one or two panes' numbers, such as 1,4"),
    ViewParameter("split", r"0(\.\d{1,9})?|1(\.0{1,9})?", "a number from 0 to 1"),
)
