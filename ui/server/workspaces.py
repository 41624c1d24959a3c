"""Working memory: decoded pixels, and everything else that can be computed again.

Each user has a workspace, the only place in their session that refers to large arrays. When memory
is short, the workspaces of idle users are emptied, the least recently used first. If that is not
enough, the work waits for others to finish.

Arrays are counted through weak references, so one counts for exactly as long as it exists.
"""

import gc
import math
import threading
import time
import weakref
from collections import Counter, deque
from collections.abc import Hashable, Iterator
from contextlib import contextmanager
from typing import Any, Generic, TypeVar

import numpy as np
import streamlit as st

from . import allocator, internals, memory_budget, progress, quotas, sharing, turns

Value = TypeVar("Value")

# Working memory is the unused part of the budget for uploads, and at least this much.
LEAST_BYTES = 130_000_000
LARGE_BYTES = 2_000_000  # Smaller arrays are neither counted nor dropped.

_lock = threading.RLock()
_workspaces: weakref.WeakSet["Workspace"] = weakref.WeakSet()
_arrays: weakref.WeakValueDictionary[int, np.ndarray] = weakref.WeakValueDictionary()
_never_counted: weakref.WeakValueDictionary[int, np.ndarray] = weakref.WeakValueDictionary()
_granted: Counter[threading.Thread] = Counter()  # bytes, for work that is in progress
_waiting: deque[threading.Thread] = deque()


class Droppable(Generic[Value]):
    """A value that may refer to pixels. It becomes None when its user's workspace is emptied."""

    def __init__(self, value: Value) -> None:
        self.value: Value | None = value
        with _lock:
            current().droppables.add(self)


class Workspace:
    def __init__(self) -> None:
        self.droppables: weakref.WeakSet[Droppable[Any]] = weakref.WeakSet()
        self._values: dict[Hashable, Any] = {}
        self._large: set[Hashable] = set()
        self._in_use: weakref.WeakKeyDictionary[threading.Thread, set[Hashable]]
        self._in_use = weakref.WeakKeyDictionary()
        self.used_at = 0.0
        with _lock:
            _workspaces.add(self)

    @property
    def has_large_arrays(self) -> bool:
        return bool(self._large)

    @property
    def threads(self) -> set[threading.Thread]:
        """Those that are using its large arrays now."""
        with _lock:
            return {each for each, keys in self._in_use.items() if keys and each.is_alive()}

    def get(self, key: Hashable) -> Any:
        with _lock:
            self._mark_in_use({key})
            return self._values.get(key)

    def put(self, key: Hashable, value: Value) -> Value:
        with _lock:
            self.remove(key)
            self._values[key] = value
            if count_arrays(value):
                self._large.add(key)
            self._mark_in_use({key})
        return value

    def remove(self, key: Hashable) -> None:
        with _lock:
            self._values.pop(key, None)
            for keys in (self._large, *self._in_use.values()):
                keys.discard(key)

    def keys(self) -> list[Hashable]:
        with _lock:
            return list(self._values)

    def use_all(self) -> None:
        """Keep it from being emptied for as long as this thread runs."""
        with _lock:
            self._mark_in_use(self._large)

    def empty(self) -> None:
        with _lock:
            for key in list(self._large):
                self.remove(key)
            for droppable in self.droppables:
                droppable.value = None

    def _mark_in_use(self, keys: set[Hashable]) -> None:
        self._in_use.setdefault(threading.current_thread(), set()).update(keys & self._large)
        self.used_at = time.monotonic()


class BackgroundThread(threading.Thread):
    """Works for a user outside any run of a page. No page waits for its memory."""

    workspace: Workspace


_WITHOUT_USER = Workspace()
_of_this_thread = threading.local()


def current() -> Workspace:
    thread = threading.current_thread()
    if isinstance(thread, BackgroundThread):
        return thread.workspace
    # It is remembered because a run that Streamlit has stopped can no longer read its session.
    if not hasattr(_of_this_thread, "workspace"):
        if not internals.in_page_run():
            return _WITHOUT_USER
        _of_this_thread.workspace = st.session_state.setdefault("workspace", Workspace())
    return _of_this_thread.workspace


def of_all_users(key: Hashable) -> list[Any]:
    with _lock:
        return [each._values[key] for each in _workspaces if key in each._values]


def arrays_in(value: object, depth: int = 4) -> list[np.ndarray]:
    """The arrays that a value keeps in memory, through its items, its attributes or as views."""
    if isinstance(value, np.ndarray):
        return [_owner_of(value)]
    contents = value if isinstance(value, list | tuple | dict) else getattr(value, "__dict__", ())
    parts = list(contents.values()) if isinstance(contents, dict) else contents
    found = [array for part in parts for array in arrays_in(part, depth - 1)] if depth else []
    return list({id(array): array for array in found}.values())


def count_arrays(value: object) -> bool:
    """Count the large arrays in a value as working memory. Returns whether it has any."""
    large = {id(each): each for each in arrays_in(value) if each.nbytes >= LARGE_BYTES}
    with _lock:
        counted = {key: array for key, array in large.items() if key not in _never_counted}
        _arrays.update(counted)
    return bool(counted)


def never_count(array: np.ndarray) -> None:
    """For an array that counts against the budget for uploads instead."""
    with _lock:
        _never_counted[id(_owner_of(array))] = _owner_of(array)


def _owner_of(view: np.ndarray) -> np.ndarray:
    return _owner_of(view.base) if isinstance(view.base, np.ndarray) else view


def used() -> int:
    with _lock:
        return sum(array.nbytes for array in _arrays.values()) + _granted.total()


def capacity() -> int:
    return max(quotas.max_held_bytes() - memory_budget.used(), LEAST_BYTES)


@contextmanager
def working_memory(size: int) -> Iterator[None]:
    """Wait until `size` bytes are free, and count them as used during the block.

    Raises `MemoryFull` if waiting could never free that much.
    """
    thread = threading.current_thread()
    alone = memory_budget.free(memory_budget.reservations_of(current())) == math.inf
    if not alone and _granted[thread] + size > capacity():
        raise memory_budget.refusal(_granted[thread] + size)
    with granted(size):
        yield


@contextmanager
def granted(size: int) -> Iterator[None]:
    """Like `working_memory`, for work that was accepted earlier and so is never refused."""
    thread = threading.current_thread()
    if size < LARGE_BYTES:
        yield
        return
    before = _granted[thread]
    try:
        with turns.place_in(None, progress.report_waiting):
            _wait_and_grant(thread, size)
        progress.clear_report()
        yield
    finally:
        with _lock:
            _granted[thread] = before
            if not before:
                del _granted[thread]
        allocator.release_free_pages()  # A decoder's buffers would otherwise stay in the heap.


def free_up(size: int) -> bool:
    """Empty idle workspaces until `size` bytes are free. Returns whether they are."""
    with _lock:
        # Files that have arrived but are not yet open will soon be part of the budget for uploads.
        whole, arrived = capacity(), internals.unreleased_upload_bytes() or 0
        limit = max(whole - arrived, min(whole, LEAST_BYTES)) - size
        idle = [each for each in _workspaces if each.has_large_arrays and not each.threads]
        for workspace in sorted(idle, key=lambda each: each.used_at):
            if (before := used()) <= limit:
                break
            workspace.empty()
            internals.forget_last_script()
            if used() == before:
                gc.collect()  # An interrupted run can leave its variables in a reference cycle.
        return used() <= limit


def _wait_and_grant(thread: threading.Thread, size: int) -> None:
    with _lock:
        # A thread that has memory goes first, since others may be waiting for what it has.
        _waiting.insert(0 if thread in _page_runs_with_memory() else len(_waiting), thread)
    try:
        while True:
            with _lock:
                ahead = _waiting.index(thread)
                # If no other run is going to release anything, waiting would never end.
                holders = set(map(sharing.working_for, _page_runs_with_memory()))
                if not ahead and (free_up(size) or not holders - {*_waiting}):
                    _granted[thread] += size
                    return
            progress.report_waiting(ahead + 1)
            time.sleep(0.02)
    finally:
        with _lock:
            _waiting.remove(thread)


def _page_runs_with_memory() -> set[threading.Thread]:
    threads = set(_granted).union(*(workspace.threads for workspace in _workspaces))
    return {thread for thread in threads if not isinstance(thread, BackgroundThread)}
