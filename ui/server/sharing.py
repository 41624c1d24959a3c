"""Equal requests that overlap in time share one computation."""

import threading
from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from . import progress, turns
from .progress import Audience, status

Value = TypeVar("Value")

_lock = threading.Lock()


@dataclass
class _Computation:
    audience: Audience = field(default_factory=Audience)  # Its first thread does the work.
    results: list[Any] = field(default_factory=list)  # one, once it is made
    changed: threading.Condition = field(default_factory=lambda: threading.Condition(_lock))


_computations: dict[Hashable, _Computation] = {}


def once(key: Hashable, make: Callable[[], Value]) -> Value:
    """Call `make`, or wait for the thread that is already doing so for this key.

    That thread carries on for the others if its own user leaves. If it fails, the next one tries.
    """
    own = threading.current_thread()
    with _lock:
        computation = _computations.setdefault(key, _Computation())
        threads = computation.audience.threads
        threads.append(own)
    try:
        if threads[0] is not own:
            _wait_for(computation)
        if not computation.results:
            with progress.working_for(computation.audience):
                computation.results.append(make())
            if len(threads) > 1:
                turns.forgive_recent_time()
    finally:
        with _lock:
            threads.remove(own)
            if (computation.results or not threads) and _computations.get(key) is computation:
                del _computations[key]
            computation.changed.notify_all()
    if status.interruption:
        progress.end_if_replaced()
    return computation.results[0]


def awaited_by(thread: threading.Thread) -> threading.Thread:
    """The thread whose work this one is waiting for, or else this one itself."""
    with _lock:
        groups = [each.audience.threads for each in _computations.values()]
        makers = {waiting: maker for maker, *others in groups for waiting in others}
    while thread in makers:
        thread = makers.pop(thread)
    return thread


def _wait_for(computation: _Computation) -> None:
    audience, own = computation.audience, threading.current_thread()

    def is_over() -> bool:
        with computation.changed:
            return computation.changed.wait_for(
                lambda: bool(computation.results) or audience.threads[0] is own,
                2 * turns.POLL_SECONDS,
            )

    with turns.place_in(None, progress.report_waiting):
        while not is_over():
            progress.show(audience.text, audience.done)
    progress.clear_report()
