"""Tiny grey images drawn as tables, with each pixel's level written on it."""

from collections.abc import Mapping
from html import escape

import numpy as np
import streamlit as st


def show_pixel_tables(
    images: Mapping[str, np.ndarray], known: np.ndarray, chosen: tuple[int, int]
) -> None:
    """Draw each image under its title. NaN is drawn as a question mark.

    Pixels where `known` is true are underlined, and the one at `chosen` (row, column) is outlined.
    """

    def cell(level: float, row: int, column: int) -> str:
        classes = "known" if known[row, column] else ""
        if (row, column) == chosen:
            classes += " chosen"
        if np.isnan(level):
            return f'<td class="{classes}">?</td>'
        text_colour = "#000" if level > 117 else "#fff"  # On 117, both have the same contrast.
        style = f"background:rgb({level:.0f} {level:.0f} {level:.0f});color:{text_colour}"
        return f'<td class="{classes}" style="{style}">{level:.0f}</td>'

    def table(title: str, image: np.ndarray) -> str:
        rows = "".join(
            f"<tr>{''.join(cell(level, row, column) for column, level in enumerate(levels))}</tr>"
            for row, levels in enumerate(image)
        )
        shape = "one-row" if len(image) == 1 else ""
        return f'<table class="{shape}"><caption>{escape(title)}</caption>{rows}</table>'

    st.html(f'<div class="lab-pixels">{"".join(map(table, images, images.values()))}</div>')
