"""The memory for what users keep on the server. What does not fit is refused: nobody is evicted."""

import threading
import weakref
from collections.abc import Collection
from dataclasses import dataclass

from interp import ImageError

from . import quotas


class MemoryFull(ImageError):
    """The request is valid, but the server does not have the memory for it."""


@dataclass(frozen=True, eq=False)
class Reservation:
    """Memory that counts as used until it is released, or until nothing refers to this object."""

    size: int
    content: object  # Reservations for the very same content count once.
    owner: object
    decoding_bytes: int = 0  # Uploads must leave this much free, or it could not be read again.

    def release(self) -> None:
        with _lock:
            _reservations.discard(self)


_lock = threading.RLock()
_reservations: weakref.WeakSet[Reservation] = weakref.WeakSet()


def reserve(
    size: int,
    content: object,
    owner: object,
    replacing: Collection[Reservation] = (),
    decoding_bytes: int = 0,
) -> Reservation:
    """Raises `MemoryFull`. The memory of `replacing` counts as free."""
    with _lock:
        shared = max((each.size for each in _reservations if each.content is content), default=0)
        if size - shared > (left := free(replacing, decoding_bytes)):
            raise _refusal(size, left)
        _reservations.add(reservation := Reservation(size, content, owner, decoding_bytes))
    return reservation


def used(without: Collection[Reservation] = ()) -> int:
    by_size = sorted(_all_but(without), key=lambda each: each.size)
    return sum({id(each.content): each.size for each in by_size}.values())


def free(without: Collection[Reservation] = (), decoding_bytes: int = 0) -> int:
    kept_free = max([decoding_bytes, *(each.decoding_bytes for each in _all_but(without))])
    budget = min(quotas.max_held_bytes(), quotas.image_bytes() - kept_free)
    return max(budget - used(without), 0)


def reservations_of(owner: object) -> list[Reservation]:
    return [each for each in _all_but(()) if each.owner is owner]


def _all_but(without: Collection[Reservation]) -> list[Reservation]:
    with _lock:
        return [each for each in _reservations if each not in without]


def _refusal(size: int, left: int) -> MemoryFull:
    if size > quotas.max_held_bytes():
        return over_the_upload_budget(size)
    return MemoryFull(
        f"The server's memory for uploads is full: this needs {megabytes(size)}, and "
        f"{megabytes(left)} of {megabytes(quotas.max_held_bytes())} is free. Use a smaller image, "
        f"or try again in a few minutes. Whoever runs the server can raise `{_variable()}`."
    )


def over_the_upload_budget(size: int) -> MemoryFull:
    return MemoryFull(
        f"It needs {megabytes(size)} of memory, over this server's limit of "
        f"{megabytes(quotas.max_held_bytes())} for all uploads. Use a smaller image, or have "
        f"`{_variable()}` raised."
    )


def too_little_to_work(needed: int, available: int, advice: str) -> MemoryFull:
    """For work that does not fit beside the uploaded files. The advice is a whole sentence."""
    enough = quotas.megabytes_needed(quotas.image_bytes() + needed - available)
    return MemoryFull(
        f"This needs {megabytes(round(needed, -6))} of memory, and the server has "
        f"{megabytes(round(max(available, 0), -6))} for it. {advice} Whoever runs the server can "
        f"allow it with `{quotas.MEMORY_VARIABLE}={enough}`, if the machine has that much."
    )


def _variable() -> str:
    is_set_and_reached = quotas.set_upload_bytes() == quotas.max_held_bytes()
    return quotas.UPLOADS_VARIABLE if is_set_and_reached else quotas.MEMORY_VARIABLE


def megabytes(count: float) -> str:
    return f"{count / 1e6:,.1f}".removesuffix(".0") + " MB"
