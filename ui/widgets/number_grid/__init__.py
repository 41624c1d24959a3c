"""A setting that is a small table of whole numbers."""

from dataclasses import dataclass

import numpy as np
import streamlit as st

from ...state.address import current_visit
from ...state.settings import Setting
from ..bridge import component
from ..messages import NumberGridMessage


@dataclass(eq=False)
class NumberGrid(Setting[tuple[int, ...]]):
    low: int
    high: int

    def parse(self, text: str) -> tuple[int, ...]:
        try:
            numbers = tuple(map(int, text.split(",")))
        except ValueError:
            numbers = ()
        if len(numbers) != len(self.default) or not all(
            self.low <= n <= self.high for n in numbers
        ):
            count = len(self.default)
            raise ValueError(
                f"{count} comma-separated whole numbers from {self.low} to {self.high}"
            )
        return numbers

    def in_url(self, value: tuple[int, ...]) -> str:
        return ",".join(map(str, value))

    def editor(self, rows: int) -> np.ndarray:
        message = NumberGridMessage(
            label=self.label,
            values=self.value,
            columns=len(self.value) // rows,
            min=self.low,
            max=self.high,
            visit=current_visit().token,
        )
        st.caption(f"{self.label}, from {self.low} to {self.high}. {self.help}")
        component(
            f"editor_{self.name}",
            "widgets/number_grid/grid.js",
            message,
            on={"numbers": lambda text: self.set(self.parse(text))},
            html="widgets/number_grid/grid.html",
            css="widgets/number_grid/grid.css",
        )
        return np.reshape(self.value, (rows, -1))
