"""Mounting our own browser components, and sending them numbers and pixels."""

import hashlib
import json
from collections.abc import Hashable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from .settings import note_interaction

_FOLDER = Path(__file__).parent


@cache
def source(*names: str) -> str:
    return "\n".join((_FOLDER / name).read_text(encoding="utf-8") for name in names)


def component(name: str, scripts: tuple[str, ...], **parts: str) -> Any:
    """A component from files under ui/. Its scripts are joined into one module: no build step."""
    markup = {kind: source(file) for kind, file in parts.items()}
    js = source("frontend.js", *scripts)
    return st.components.v2.component(name, js=js, html=markup.get("html"), css=markup.get("css"))


def short_id(key: Hashable) -> str:
    return hashlib.sha256(repr(key).encode()).hexdigest()[:20]


def packed(message: dict[str, Any]) -> bytes:
    """JSON with its arrays appended raw: a component takes bytes only as its whole payload.

    The layout is the JSON's length in four bytes, the JSON, and the arrays. `unpack` reads it.
    """
    parts: list[bytes] = []

    def describe(array: np.ndarray) -> dict[str, Any]:
        start = sum(map(len, parts))
        parts.append(array.tobytes())
        return {"array": array.dtype.name, "start": start, "bytes": array.nbytes}

    header = json.dumps(message, default=describe, allow_nan=False).encode()
    return b"".join([len(header).to_bytes(4, "little"), header, *parts])


def send_late(channel: str, news: Any) -> None:
    """Tell a component on this page something that took longer than its pictures did."""
    with st.container(key=f"late_{channel}"):
        component("late", ("late.js",))(
            key=f"news_{channel}", data={"channel": channel, "news": news}
        )


def came_into_sight(key: str, height: int) -> bool:
    """Holds a place for a chart until the user scrolls to it.

    Loading Plotly freezes a browser for a second, and the pictures should not wait for that.
    """

    def seen() -> None:
        st.session_state["charts_seen"] = True
        note_interaction()

    in_browser = bool(st.context.url)
    if in_browser and not st.session_state.get("charts_seen"):
        component("in_sight", ("in_sight.js",))(key=f"sight_{key}", height=height, on_seen_change=seen)
        return False
    return True
