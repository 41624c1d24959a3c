"""Working memory: decoded pixels, and everything else that can be computed again.

Each user has a workspace, the only place in their session that refers to large arrays. When memory
is short, the workspaces of idle users are emptied, the least recently used first. If that is not
enough, the work waits for others to finish. Work that could not fit even then is refused.

Arrays are counted through weak references, so one counts for exactly as long as it exists.
"""

import gc
import threading
import time
import weakref
from collections import Counter
from collections.abc import Collection, Hashable, Iterator
from contextlib import ExitStack, contextmanager
from typing import Any, Generic, TypeVar

import numpy as np
import streamlit as st

from . import allocator, internals, memory_budget, progress, quotas, sharing, turns

Value = TypeVar("Value")

LARGE_BYTES = 2_000_000  # Smaller arrays are neither counted nor dropped.
# A job's temporary arrays, and the gaps that they leave in the heap, are not counted. The program's
# own share of the memory covers those of one job, and this much is kept free for each further one.
_SPARE_BYTES = 40_000_000
_PATIENCE_SECONDS = 20  # for memory that no running work holds, such as an uncollected download's
_ADVICE = "Use a smaller image, or ask for less at once."
_LATER = "Try again in a minute."

_lock = threading.RLock()
_workspaces: weakref.WeakSet["Workspace"] = weakref.WeakSet()
_arrays: weakref.WeakValueDictionary[int, np.ndarray] = weakref.WeakValueDictionary()
_never_counted: weakref.WeakValueDictionary[int, np.ndarray] = weakref.WeakValueDictionary()
_granted: Counter[threading.Thread] = Counter()  # bytes, for work that is in progress
_waiting: list[threading.Thread] = []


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
    def has_unused_arrays(self) -> bool:
        return bool(self._large - self.keys_in_use())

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

    def keys_in_use(self) -> set[Hashable]:
        with _lock:
            return set().union(*(self._in_use[thread] for thread in self.threads))

    def bytes_used_by(self, thread: threading.Thread) -> int:
        with _lock:
            values = [self._values[key] for key in self._in_use.get(thread, ())]
            return sum(each.nbytes for each in arrays_in(values, depth=5) if id(each) in _arrays)

    def empty(self, but: Collection[Hashable] = ()) -> None:
        with _lock:
            for key in self._large.difference(but):
                self.remove(key)
            for droppable in self.droppables:
                droppable.value = None

    def _mark_in_use(self, keys: set[Hashable]) -> None:
        self._in_use.setdefault(threading.current_thread(), set()).update(keys & self._large)
        self.used_at = time.monotonic()


class BackgroundThread(threading.Thread):
    """Works for a user outside any run of a page."""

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
    """The memory for images, less the files that are held and those that have just arrived."""
    return quotas.image_bytes() - memory_budget.used() - (internals.unreleased_upload_bytes() or 0)


def available() -> int:
    """The most that this thread could get by waiting, beside what it is using already."""
    thread = threading.current_thread()
    return capacity() - _granted[thread] - current().bytes_used_by(thread)


@contextmanager
def working_memory(size: int, advice: str = _ADVICE) -> Iterator[None]:
    """Wait until `size` bytes are free, and count them as used during the block.

    Raises `MemoryFull`, with the advice, if waiting could never free that much.
    """
    if size < LARGE_BYTES:
        yield
        return
    thread = threading.current_thread()
    before = _granted[thread]
    try:
        with turns.place_in(None, progress.report_waiting):
            _wait_and_grant(thread, size, advice)
        progress.clear_report()
        yield
    finally:
        with _lock:
            _granted[thread] = before
            if not before:
                del _granted[thread]
        allocator.release_free_pages()  # A decoder's buffers would otherwise stay in the heap.


@contextmanager
def granted(size: int) -> Iterator[None]:
    """Like `working_memory`, for work that a page cannot do without. A refusal ends the page."""
    with ExitStack() as stack:
        try:
            stack.enter_context(working_memory(size))
        except memory_budget.MemoryFull as error:
            if not internals.in_page_run():
                raise
            st.error(str(error))
            st.stop()
        yield


def free_up(size: int) -> bool:
    """Drop arrays that no thread is using until `size` bytes are free. Returns whether they are."""
    with _lock:
        other_jobs = len(_threads_with_memory() - {threading.current_thread(), *_waiting})
        limit = capacity() - size - _SPARE_BYTES * min(other_jobs, turns.HEAVY.places)
        for workspace in sorted(_workspaces, key=lambda each: each.used_at):
            if (before := used()) <= capacity() - size - _SPARE_BYTES * turns.HEAVY.places:
                break
            if workspace.has_unused_arrays:
                workspace.empty(but=workspace.keys_in_use())
                internals.forget_last_script()
                if used() == before:
                    gc.collect()  # An interrupted run can leave its variables in a reference cycle.
        return used() <= limit


def _wait_and_grant(thread: threading.Thread, size: int, advice: str) -> None:
    _join_those_waiting(thread)
    patient_until = None
    try:
        while size <= available():
            with _lock:
                ahead = _waiting.index(thread)
                if not ahead and free_up(size):
                    _granted[thread] += size
                    return
                others = set(map(sharing.awaited_by, _threads_with_memory() - {thread}))
                is_any_at_work = bool(others.difference(_waiting))
            if ahead or is_any_at_work:
                patient_until = None
            elif others and internals.in_page_run():
                # Each waits for memory that another holds, so this run starts again with none.
                current().empty()
                st.rerun()
            elif patient_until is None:
                internals.forget_last_script()
                gc.collect()
                patient_until = time.monotonic() + _PATIENCE_SECONDS
            elif time.monotonic() > patient_until:
                raise memory_budget.too_little_to_work(size, capacity() - used(), _LATER)
            progress.report_waiting(ahead + 1)
            # Those further back check less often, or a class would take the GIL from those at work.
            time.sleep(min(0.02 * (ahead + 1), 2 * turns.POLL_SECONDS))
        raise memory_budget.too_little_to_work(size, available(), advice)
    finally:
        with _lock:
            _waiting.remove(thread)


def _join_those_waiting(thread: threading.Thread) -> None:
    """Threads that hold memory go first, and among them the runs, which can start again."""
    with _lock:
        holders = _threads_with_memory()
        _waiting.append(thread)
        _waiting.sort(key=lambda each: (each not in holders, isinstance(each, BackgroundThread)))


def _threads_with_memory() -> set[threading.Thread]:
    with _lock:
        return set(_granted).union(*(workspace.threads for workspace in _workspaces))
