"""The memory that all users' uploads share. What does not fit is refused, and nobody is evicted."""

import math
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
    """Take room for `content`, or raise `NoRoom`. It may count on that of `replacing`."""
    size = len(content) if isinstance(content, bytes) else content.nbytes
    return _admit(Claim(size, content), replacing)


@contextmanager
def reserved(size: int) -> Iterator[None]:
    """Keep `size` bytes free for the work in the block, or raise `NoRoom`."""
    taken = _admit(Claim(size, object()), ())
    try:
        yield
    finally:
        taken.release()


def used(without: Collection[Claim] = ()) -> int:
    with _lock:
        sizes = {id(each.content): each.size for each in _claims if each not in without}
    return sum(sizes.values())


def free(without: Collection[Claim] = ()) -> float:
    taken = used(without)
    if not taken and not quotas.memory_is_set():
        return math.inf  # By default, any image within the pixel limit opens on an idle server.
    return max(quotas.max_held_bytes() - taken, 0)


def refusal(size: int, without: Collection[Claim] = ()) -> NoRoom:
    capacity = quotas.max_held_bytes()
    need, left, whole = map(_megabytes, (size, free(without), capacity))
    if size > capacity:
        return NoRoom(
            f"It needs {need} of memory, over this server's limit of {whole} for all uploads. "
            f"Use a smaller image, or have `{quotas.MEMORY_VARIABLE}` raised."
        )
    return NoRoom(
        f"The server's memory for uploads is full: this needs {need}, and {left} of {whole} is "
        "free. Use a smaller image, or try again in a few minutes. Whoever runs the server can "
        f"raise `{quotas.MEMORY_VARIABLE}`."
    )


def _admit(wanted: Claim, replacing: Collection[Claim]) -> Claim:
    with _lock:
        already_held = any(each.content is wanted.content for each in _claims)
        if not already_held and wanted.size > free(replacing):
            raise refusal(wanted.size, replacing)
        _claims.add(wanted)
    return wanted


def _megabytes(count: float) -> str:
    return f"{count / 1e6:,.1f}".removesuffix(".0") + " MB"
