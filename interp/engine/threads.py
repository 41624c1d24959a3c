"""Sharing independent pieces of work among the cores. NumPy releases the GIL while it computes."""

import os
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar

Piece = TypeVar("Piece")
Answer = TypeVar("Answer")

_CORES = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
THREADS = min(_CORES, 4)  # Beyond this, threads mostly wait for the GIL.
_pool = ThreadPoolExecutor(max(THREADS - 1, 1), thread_name_prefix="interp")


def map_threads(work: Callable[[Piece], Answer], pieces: Sequence[Piece]) -> list[Answer]:
    """`[work(piece) for piece in pieces]`, helped by whichever threads are free.

    The caller works too, so it never queues behind somebody else's large image.
    """
    answers: list[Any] = [None] * len(pieces)
    waiting = iter(range(len(pieces)))

    def drain() -> None:
        for index in waiting:
            answers[index] = work(pieces[index])

    helpers = [_pool.submit(drain) for _ in range(min(THREADS, len(pieces)) - 1)]
    drain()
    for helper in helpers:
        if not helper.cancel():
            helper.result()
    return answers
