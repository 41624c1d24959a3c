"""Mounting our own browser components, and sending them numbers and pixels."""

import json
from collections.abc import Callable, Mapping
from functools import cache
from pathlib import Path
from typing import Any, Literal

import numpy as np
import streamlit as st

from ..server.fragments import fragment
from ..server.updates import SOURCE
from ..state.address import in_browser
from ..state.inputs import listen
from ..state.remembered import remembered

FOLDER = Path(__file__).parent.parent


@cache
def source(*names: str) -> str:
    """The text of these files under ui/, joined."""
    return "\n".join((FOLDER / name).read_text(encoding="utf-8") for name in names)


def component(
    key: str,
    module: str,
    message: Mapping[str, object],
    *,
    states: tuple[str, ...] = (),
    on: Mapping[str, Callable[[Any], None]] | None = None,
    height: int | Literal["content"] = "content",
    **parts: str,
) -> None:
    """Show a component made of files under ui/. Its module's default export gets the message.

    The message's type is in a `messages.py`, against which the JavaScript is checked too.
    `parts` names its `html` and `css` files, with spaces between several.

    It may set `states`, to be read with `component_state`, and announce what the user did to the
    handlers in `on`. Neither is sent as a trigger, which is lost if a newer run replaces its own.
    """
    markup = {kind: source(*files.split()) for kind, files in parts.items()}
    js = source("widgets/module_stub.js")
    mount = st.components.v2.component(
        f"{SOURCE.version}:{module}", js=js, html=markup.get("html"), css=markup.get("css")
    )
    for name, take in (on or {}).items():
        listen(key, name, take)
    declared: dict[str, Any] = {
        f"on_{name}_change": lambda: None for name in (*states, *(on or ()))
    }
    mount(key=key, data=packed(message), height=height, **declared)


def component_state(key: str, name: str) -> Any:
    """What a component last set with `setStateValue`, or None."""
    return (st.session_state.get(key) or {}).get(name)


def packed(message: Mapping[str, object]) -> bytes:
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


def came_into_sight(key: str, height: int) -> bool:
    """False, while holding a place of this height, until the browser has shown that place."""
    seen, watcher = remembered().setdefault("seen", {}), f"unseen_{key}"
    if component_state(watcher, "seen"):
        seen[key] = True
    if in_browser() and key not in seen:
        component(watcher, "widgets/in_sight.js", {}, states=("seen",), height=height)
        return False
    return True


def show_when_in_sight(key: str, height: int, show: Callable[[], None]) -> None:
    """Let a chart wait for the pictures: loading Plotly freezes a browser for a second."""
    # The place is empty for a moment before the chart comes. If the page shrank then, it would
    # scroll, and that closes any open menu.
    st.html(f"<style>.st-key-place_{key} {{ min-height: {height}px; }}</style>")
    with st.container(key=f"place_{key}"):
        _show_alone(key, height, show)


@fragment
def _show_alone(key: str, height: int, show: Callable[[], None]) -> None:
    """As a fragment, it appears without a run of the whole page."""
    if came_into_sight(key, height):
        show()
