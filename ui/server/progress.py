"""The status line, and what happens between two steps of long work."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import streamlit as st

from . import internals, turns

QUIET_SECONDS = 0.25  # Progress that would only flash by is not shown.


@dataclass
class Audience:
    """The threads that want one result, and the progress that they show meanwhile."""

    threads: list[threading.Thread] = field(default_factory=list)
    text: str = "Computing…"
    done: float = 0


class _Status(threading.local):
    """Where this thread reports. A download is made in a thread with no page, and is silent."""

    place: Any = None  # an `st.empty()`
    quiet_until = 0.0
    showing = False
    own_progress = False
    audiences: tuple[Audience, ...] = ()  # of the shared results that this thread is making
    interruption: BaseException | None = None  # It is held back for as long as others wait.


status = _Status()


def reserve_status_line() -> None:
    status.place = st.container(key="status").empty()
    status.quiet_until = time.monotonic() + QUIET_SECONDS


def report(text: str, done: float = 0) -> None:
    """Call this before each step. Other users get their turns here, and a replaced run ends."""
    turns.give_way(report_waiting)
    if status.own_progress:
        clear_report()
        end_if_replaced()
    else:
        show(text, done)


def report_waiting(ahead: int) -> None:
    show(f"The server is busy. Waiting for your turn: {ahead} ahead of you.")


def show(text: str, done: float = 0) -> None:
    for audience in status.audiences:
        audience.text, audience.done = text, done
    end_if_replaced()
    if status.place is not None and time.monotonic() >= status.quiet_until:
        with _interruption_held_back():
            status.place.progress(done, text)
        status.quiet_until, status.showing = time.monotonic() + 0.1, True


def clear_report() -> None:
    if status.place is not None and status.showing:
        with _interruption_held_back():
            status.place.empty()
        status.showing = False


def end_if_replaced() -> None:
    """End a run whose user has left or asked for another, unless others wait for its result."""
    with _interruption_held_back():
        if status.interruption is None and internals.in_page_run():
            st.session_state.get("status")  # Streamlit ends such a run at any use of its session.


@contextmanager
def _interruption_held_back() -> Iterator[None]:
    try:
        yield
    except Exception:
        raise
    except BaseException as interruption:  # Streamlit's own are no subclasses of Exception.
        status.interruption = status.interruption or interruption
    if status.interruption and all(len(each.threads) == 1 for each in status.audiences):
        due, status.interruption = status.interruption, None
        raise due


@contextmanager
def working_for(audience: Audience) -> Iterator[None]:
    outer = status.audiences
    status.audiences = (*outer, audience)
    try:
        yield
    finally:
        status.audiences = outer


@contextmanager
def with_own_progress() -> Iterator[None]:
    """For work that has its own progress bar: the status line then only reports waiting."""
    status.own_progress = True
    try:
        yield
    finally:
        status.own_progress = False
