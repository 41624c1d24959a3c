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
        table = np.reshape(self.value, (rows, -1))
        edits = st.session_state.setdefault("edits", {})
        # The editor remembers its edits under its key. Ours go into the value, so the key moves on.
        key = f"editor_{self.name}_{edits.get(self.name, 0)}"

        def take() -> None:
            changed = table.copy()
            for row, cells in st.session_state[key]["edited_rows"].items():
                for column, number in cells.items():
                    if number is not None:
                        changed[int(row), int(column)] = np.clip(number, self.low, self.high)
            self.set(tuple(changed.ravel().tolist()))
            edits[self.name] = edits.get(self.name, 0) + 1

        cell = st.column_config.NumberColumn(
            min_value=self.low, max_value=self.high, step=1, width=40
        )
        columns = {str(index): column for index, column in enumerate(table.T)}
        st.caption(f"{self.label}, from {self.low} to {self.high}. {self.help}")
        st.data_editor(
            columns,
            key=key,
            on_change=take,
            hide_index=True,
            column_config=dict.fromkeys(columns, cell),
            alt=self.label,
        )
        return table
