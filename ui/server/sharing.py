"""Equal requests that overlap in time share one computation."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import progress, turns
from .progress import Audience, status

Value = TypeVar("Value")


@dataclass
class _Computation:
    maker: threading.Thread = field(default_factory=threading.current_thread)
    audience: Audience = field(default_factory=Audience)
    ended: threading.Event = field(default_factory=threading.Event)
    results: list[Any] = field(default_factory=list)  # one, or none if the maker failed


_lock = threading.Lock()
_computations: dict[Hashable, _Computation] = {}
_awaited: dict[threading.Thread, _Computation] = {}


def once(key: Hashable, make: Callable[[], Value]) -> Value:
    """Call `make`, or wait for the thread that is already doing so for this key.

    That thread carries on for the others if its own user leaves. If it fails, the next one tries.
    """
    while True:
        own = _Computation()
        with _lock:
            computation = _computations.setdefault(key, own)
            if computation is not own:
                computation.audience.size += 1
                _awaited[own.maker] = computation
        if computation is own:
            return _make(key, own, make)
        _wait_for(computation)
        if computation.results:
            return computation.results[0]


def working_for(thread: threading.Thread) -> threading.Thread:
    """The thread whose work this one is waiting for, or else this one itself."""
    computation = _awaited.get(thread)
    if computation is None or computation.ended.is_set():
        return thread
    return working_for(computation.maker)


def _make(key: Hashable, computation: _Computation, make: Callable[[], Value]) -> Value:
    outer = status.audiences
    status.audiences = (*outer, computation.audience)
    try:
        computation.results.append(make())
    finally:
        status.audiences = outer
        with _lock:
            del _computations[key]
        computation.ended.set()
    if status.interruption:
        progress.end_if_replaced()
    return computation.results[0]


def _wait_for(computation: _Computation) -> None:
    audience = computation.audience
    try:
        with turns.place_in(None, progress.report_waiting):
            while not computation.ended.wait(2 * turns.POLL_SECONDS):
                progress.show(audience.text, audience.done)
    finally:
        with _lock:
            audience.size -= 1
            del _awaited[threading.current_thread()]
    progress.clear_report()
