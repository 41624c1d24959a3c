"""Long work: it waits its turn, shows progress, and carries on where it was interrupted."""

import math
import threading
import time
from collections import deque
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

import streamlit as st

from .cache import shared

HEAVY_PIXELS = 2_000_000
_QUIET_SECONDS = 0.25  # Progress that would only flash by is not shown.


class _Status(threading.local):
    """Where this thread reports. A download is made in a thread with no page, and is silent."""

    place: "st.delta_generator.DeltaGenerator | None" = None
    quiet_until = 0.0
    showing = False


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


class Lane:
    """Heavy jobs go through a lane one at a time, in order of arrival. Light ones pass freely."""

    def __init__(self) -> None:
        self._changed = threading.Condition()
        self._queue: deque[object] = deque()

    @contextmanager
    def turn(self, pixels: float, doing: str) -> Iterator[None]:
        if pixels < HEAVY_PIXELS:
            yield
            return
        ticket = object()
        with self._changed:
            self._queue.append(ticket)
        try:
            while ahead := self._wait(ticket):
                report(f"The server is busy. Waiting for your turn: {ahead} ahead of you.")
            _status.quiet_until = 0
            report(doing)
            yield
        finally:
            with self._changed:
                self._queue.remove(ticket)
                self._changed.notify_all()
        clear_report()

    def _wait(self, ticket: object) -> int:
        with self._changed:
            self._changed.wait_for(lambda: self._queue[0] is ticket, _QUIET_SECONDS)
            return self._queue.index(ticket)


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
        clear_report()
    return math.fsum(done.values()) if steps else None
