"""A setting that is a small table of whole numbers."""

from dataclasses import dataclass

import numpy as np
import streamlit as st

from .settings import Setting


@dataclass(eq=False)
class Numbers(Setting[tuple[int, ...]]):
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
        # The editor keeps its edits on top of the table it started from. It gets a new table, and
        # so loses the cursor, only when the value was changed somewhere else.
        start, edited = st.session_state.get(f"{key}_tables", (None, None))
        if edited != self.value or f"{key}_{start}" not in st.session_state:
            start = self.value
        st.session_state[f"{key}_tables"] = start, self.value
        table = np.reshape(start, (rows, -1))

        def take() -> None:
            changed = table.copy()
            for row, cells in st.session_state[f"{key}_{start}"]["edited_rows"].items():
                for column, number in cells.items():
                    changed[int(row), int(column)] = np.clip(number or 0, self.low, self.high)
            self.set(tuple(changed.ravel().tolist()))
            st.session_state[f"{key}_tables"] = start, self.value

        cell = st.column_config.NumberColumn(
            min_value=self.low, max_value=self.high, step=1, required=True, width=40
        )
        columns = {str(index): column for index, column in enumerate(table.T)}
        st.caption(f"{self.label}, from {self.low} to {self.high}. {self.help}")
        st.data_editor(
            columns,
            key=f"{key}_{start}",
            on_change=take,
            hide_index=True,
            column_config=dict.fromkeys(columns, cell),
            alt=self.label,
        )
        return np.reshape(self.value, (rows, -1))
