"""What the user did since the last run, found by looking at each widget.

A callback or a trigger fires once, and is lost if a newer run overtakes its own. A widget's value
is still there for the next run to find.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import streamlit as st


@dataclass
class _Input:
    key: str
    read: Callable[[Any], Any]
    take: Callable[[Any], None]
    known: Any = None
    generation: int = 0


def widget_key(
    name: str, shown: Any, take: Callable[[Any], None], read: Callable[[Any], Any] = lambda raw: raw
) -> str:
    """The key for a widget that shows `shown`. `take` gets whatever the user changes it to.

    To show another value the widget is replaced. If it were only told to change, a message that
    was already under way would bring the old value back, as if the user had chosen it.
    """
    before = _inputs().get(name)
    generation = before.generation + (before.known != shown) if before else 0
    key = f"{name}-{generation}" if generation else name
    _inputs()[name] = _Input(key, read, take, shown, generation)
    return key


def listen(key: str, name: str, take: Callable[[Any], None]) -> None:
    """Give `take` each value that the component with this key sends with `announce(name, …)`."""
    before = _inputs().get(f"{key} {name}")
    _inputs()[f"{key} {name}"] = _Input(
        key,
        lambda state: state.get(name),
        lambda message: take(message["value"]),
        before and before.known,
    )


def take_inputs() -> None:
    for each in list(_inputs().values()):
        raw = st.session_state.get(each.key)
        now = None if raw is None else each.read(raw)
        if now is not None and now != each.known:
            each.take(now)
            each.known = now
        elif raw is None and each.key in st.session_state:
            each.known = None  # It was emptied, which means nothing. It will be drawn afresh.


def rerun_if_announced(key: str, name: str) -> None:
    """For a fragment: run the whole page if a component's announcement has not been taken yet.

    When a fragment and the page ask for a run at the same moment, Streamlit runs only the fragment.
    """
    listener = _inputs().get(f"{key} {name}")
    if listener and listener.read(st.session_state.get(key) or {}) not in (None, listener.known):
        st.rerun()


def known_inputs() -> dict[str, tuple[int, Any]]:
    """What a new session needs to give the browser's widgets the same keys and meaning."""
    return {name: (each.generation, each.known) for name, each in _inputs().items()}


def restore_inputs(known: Mapping[str, tuple[int, Any]]) -> None:
    """They take nothing until their widgets are drawn again."""
    for name, (generation, value) in known.items():
        _inputs()[name] = _Input("not drawn", lambda _: None, lambda _: None, value, generation)


def _inputs() -> dict[str, _Input]:
    return st.session_state.setdefault("inputs", {})
