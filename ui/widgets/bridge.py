"""Mounting our own browser components, and sending them numbers and pixels."""

import json
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import streamlit as st

from ..state.settings import note_interaction

_FOLDER = Path(__file__).parent.parent


@cache
def source(*names: str) -> str:
    return "\n".join((_FOLDER / name).read_text(encoding="utf-8") for name in names)


def component(name: str, scripts: tuple[str, ...], **parts: str) -> Any:
    """A component from files under ui/. Its scripts are joined into one module: no build step."""
    markup = {kind: source(file) for kind, file in parts.items()}
    js = source("widgets/bridge.js", *scripts)
    return st.components.v2.component(name, js=js, html=markup.get("html"), css=markup.get("css"))


def told(key: str, name: str) -> Any:
    """What a component last set with `setStateValue`, or None.

    Whatever it must not lose goes this way. A trigger is dropped if another run overtakes its own.
    """
    return (st.session_state.get(key) or {}).get(name)


def packed(message: dict[str, Any]) -> bytes:
    """JSON with its arrays appended raw: a component takes bytes only as its whole payload.

    The layout is the JSON's length in four bytes, the JSON, and the arrays. `unpack` reads it.
    Use it even without arrays: given a dict, Streamlit imports pandas to look for tables in it.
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
        message = packed({"channel": channel, "news": news})
        component("late", ("widgets/late.js",))(key=f"news_{channel}", data=message)


def came_into_sight(key: str, height: int, on_seen: Callable[[], None] = note_interaction) -> bool:
    """False, while holding a place of this height, until the browser has shown that place."""
    seen, watcher = st.session_state.setdefault("seen", set()), f"unseen_{key}"
    if told(watcher, "seen"):
        seen.add(key)
    in_browser = bool(st.context.url)
    if in_browser and key not in seen:
        component("in_sight", ("widgets/in_sight.js",))(
            key=watcher, height=height, on_seen_change=on_seen
        )
        return False
    return True


@st.fragment
def show_when_in_sight(key: str, height: int, show: Callable[[], None]) -> None:
    """Let a chart wait for the pictures: loading Plotly freezes a browser for a second.

    It runs alone. A run of the whole page would void a download that is clicked meanwhile.
    """
    # A fragment skips `sync_with_url`, so a noted interaction would linger into the next run.
    if came_into_sight(key, height, on_seen=lambda: None):
        show()
