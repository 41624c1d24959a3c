"""Long work: it waits its turn, shows progress, and carries on where it was interrupted."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import streamlit as st

from .cache import shared

HEAVY_PIXELS = 2_000_000
_QUIET_SECONDS = 0.25  # Progress that would only flash by is not shown.


class _Status(threading.local):
    """Where this thread reports. A download is made in a thread with no page, and is silent."""

    place: Any = None  # an `st.empty()`
    quiet_until = 0.0
    showing = False
    own_progress = False


_status = _Status()


def reserve_status_line() -> None:
    _status.place = st.container(key="status").empty()
    _status.quiet_until = time.monotonic() + _QUIET_SECONDS


def report(text: str, done: float = 0) -> None:
    """Show progress. This is also where Streamlit stops a run that a newer one has replaced."""
    if _status.place is not None and time.monotonic() >= _status.quiet_until:
        _status.place.progress(done, text)
        _status.quiet_until, _status.showing = time.monotonic() + 0.1, True


def clear_report() -> None:
    if _status.place is not None and _status.showing:
        _status.place.empty()
        _status.showing = False


@contextmanager
def with_own_progress() -> Iterator[None]:
    """For work that has its own progress bar: the status line then only tells of waiting."""
    _status.own_progress = True
    try:
        yield
    finally:
        _status.own_progress = False


class Lane:
    """Jobs take turns in order of arrival: heavy ones in one queue and light ones in another.

    Heavy jobs side by side would exhaust the memory, and light ones would fight over the GIL.
    """

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._light: deque[threading.Event] = deque()
        self._heavy: deque[threading.Event] = deque()

    @property
    def busy(self) -> bool:
        return bool(self._light or self._heavy)

    @contextmanager
    def turn(self, pixels: float, doing: str) -> Iterator[None]:
        heavy = pixels >= HEAVY_PIXELS
        queue, called = self._heavy if heavy else self._light, threading.Event()
        with self._lock:
            queue.append(called)
            queue[0].set()
        try:
            while not called.wait(_QUIET_SECONDS):
                with self._lock:
                    ahead = max(queue.index(called), 1)
                report(f"The server is busy. Waiting for your turn: {ahead} ahead of you.")
            if _status.own_progress:
                clear_report()
            else:
                if heavy:
                    _status.quiet_until = 0
                report(doing)
            yield
        finally:
            with self._lock:
                queue.remove(called)
                if queue:
                    queue[0].set()
        clear_report()


# Separate lanes, so that nobody's pictures wait for somebody's slow scores.
PICTURES, SCORES, DOWNLOADS = Lane(), Lane(), Lane()


def summed(
    key: Hashable, steps: Sequence[Callable[[], float]], pixels: float, doing: str
) -> float | None:
    """The sum of the steps, or None if there are none. Steps done earlier are not done again."""
    done: dict[int, float] = shared(key, dict)
    if len(done) < len(steps):
        with SCORES.turn(pixels, doing):
            for index, step in enumerate(steps):
                if index not in done:
                    report(doing, index / len(steps))
                    done[index] = step()
    return math.fsum(done.values()) if steps else None
