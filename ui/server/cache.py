"""Cached results. Keys hold a digest of the whole file, so images are never mixed up."""

import hashlib
import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Any, TypeVar

from . import quotas, workspaces
from .sharing import once

Value = TypeVar("Value")

_ENTRY_BYTES = 4096  # a generous allowance for a key and a few numbers

_lock = threading.Lock()
_entries: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
_held_bytes = 0
_MISSING = object()


def shared(key: Hashable, make: Callable[[], Value]) -> Value:
    """A result that is made once for all users, and kept until the cache needs its room."""

    def made_and_kept() -> Value:
        if (value := held(key, _MISSING)) is not _MISSING:  # It was finished a moment ago.
            return value
        value = make()
        size = sum(array.nbytes for array in workspaces.arrays_in(value))
        return keep(key, value, len(value) if isinstance(value, bytes) else size)

    value = held(key, _MISSING)
    return once(key, made_and_kept) if value is _MISSING else value


def held(key: Hashable, otherwise: Any = None) -> Any:
    with _lock:
        if key not in _entries:
            return otherwise
        _entries.move_to_end(key)
        return _entries[key][0]


def keep(key: Hashable, value: Value, nbytes: int) -> Value:
    """Returns the value that is now shared, which is an earlier one if there is any."""
    global _held_bytes
    size, budget = _ENTRY_BYTES + nbytes, quotas.cache_bytes()
    with _lock:
        if key in _entries:
            return _entries[key][0]
        if size > budget:  # It would push out everything else, and then itself.
            return value
        _entries[key] = value, size
        _held_bytes += size
        while _held_bytes > budget:
            _held_bytes -= _entries.popitem(last=False)[1][1]
    return value


def forget(key: Hashable) -> None:
    global _held_bytes
    with _lock:
        _held_bytes -= _entries.pop(key, (None, 0))[1]


def latest(slot: str, key: Hashable, make: Callable[[], Value], size: int = 0) -> Value:
    """A result that may be large. Each user's workspace holds only their latest in each slot.

    Users who ask for the same arrays share them. If the `size` in bytes is given, making the
    result waits until that much working memory is free.
    """
    workspace, place = workspaces.current(), ("latest", slot)

    def found_or_made() -> tuple[Hashable, Value]:
        equal = (entry for entry in workspaces.of_all_users(place) if entry[0] == key)
        if found := next(filter(workspaces.arrays_in, equal), None):
            return found
        with workspaces.granted(size):
            return workspace.put(place, (key, make()))

    entry = workspace.get(place)
    if entry is None or entry[0] != key:
        entry = None
        workspace.remove(place)  # Free the old one before the new one is made.
        entry = workspace.put(place, once((place, key), found_or_made))
        workspaces.free_up(0)
    return entry[1]


def forget_latest() -> None:
    workspace = workspaces.current()
    for key in workspace.keys():  # noqa: SIM118
        if isinstance(key, tuple) and key[0] == "latest":
            workspace.remove(key)


def short_id(key: Hashable) -> str:
    return hashlib.sha256(repr(key).encode()).hexdigest()[:20]
