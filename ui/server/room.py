"""The memory that all users' uploads share. What does not fit is refused, and nobody is evicted."""

import threading
import weakref
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import numpy as np

from interp import ImageError

from . import quotas


class NoRoom(ImageError):
    """The upload is sound, but the server cannot hold it."""


@dataclass(frozen=True, eq=False)
class Claim:
    """Room that is taken until it is released, or until nothing refers to the claim."""

    size: int
    content: object  # Claims on the very same content count once.

    def release(self) -> None:
        with _lock:
            _claims.discard(self)


_lock = threading.RLock()
_claims: weakref.WeakSet[Claim] = weakref.WeakSet()


def claim(content: np.ndarray | bytes, replacing: Collection[Claim] = ()) -> Claim:
    """Take room for `content`, or raise `NoRoom`. On success, `replacing` is released."""
    size = len(content) if isinstance(content, bytes) else content.nbytes
    with _lock:
        taken = _admit(Claim(size, content), replacing)
        for old in replacing:
            old.release()
    return taken


@contextmanager
def reserved(size: int, replacing: Collection[Claim] = ()) -> Iterator[None]:
    """Keep `size` bytes free for the work in the block, or raise `NoRoom`."""
    taken = _admit(Claim(size, object()), replacing)
    try:
        yield
    finally:
        taken.release()


def used(without: Collection[Claim] = ()) -> int:
    with _lock:
        return _total([each for each in _claims if each not in without])


def _total(claims: list[Claim]) -> int:
    return sum({id(each.content): each.size for each in claims}.values())


def _admit(wanted: Claim, replacing: Collection[Claim]) -> Claim:
    capacity = quotas.max_held_bytes()
    with _lock:
        staying = [each for each in _claims if each not in replacing]
        if _total([*staying, wanted]) > capacity:
            raise NoRoom(_refusal(wanted.size, capacity - _total(staying), capacity))
        _claims.add(wanted)
    return wanted


def _refusal(size: int, free: int, capacity: int) -> str:
    need, free_now, whole = (_megabytes(max(count, 0)) for count in (size, free, capacity))
    if size > capacity:
        return (
            f"It needs {need} of memory, over this server's limit of {whole} for all uploads. "
            f"Use a smaller image, or have `{quotas.MEMORY_VARIABLE}` raised."
        )
    return (
        f"The server's memory for uploads is full: this needs {need}, and {free_now} of {whole} "
        "is free. Use a smaller image, remove one of yours, or try again in a few minutes."
    )


def _megabytes(count: int) -> str:
    return f"{count / 1e6:,.1f}".removesuffix(".0") + " MB"
