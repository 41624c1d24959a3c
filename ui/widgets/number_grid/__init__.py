"""A setting that is a small table of whole numbers."""

from dataclasses import dataclass

import numpy as np
import streamlit as st

from ...state.settings import Setting
from ..bridge import component, packed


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
        key = f"editor_{self.name}"

        def take() -> None:
            if text := st.session_state[key].get("numbers"):
                self.set(self.parse(text))

        message = {"label": self.label, "values": self.value, "columns": len(self.value) // rows}
        st.caption(f"{self.label}, from {self.low} to {self.high}. {self.help}")
        files = {"html": "widgets/number_grid/grid.html", "css": "widgets/number_grid/grid.css"}
        component("numbers", ("widgets/number_grid/grid.js",), **files)(
            key=key,
            data=packed(message | {"min": self.low, "max": self.high}),
            on_numbers_change=take,
        )
        return np.reshape(self.value, (rows, -1))
