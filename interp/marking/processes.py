"""Marking files in a process for each core. The diagnosis holds the GIL, so threads do not help."""

import multiprocessing
import os
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent import futures
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager
from pathlib import Path

from ..engine.threads import THREADS
from ..files import ImageError
from ..scoring.batch.listing import ImageFile
from .marks import Mark

MarkContent = Callable[[Path | bytes], Mark]

_LEAST_FILES = 4  # For fewer, starting the processes takes as long as it saves.
_BLAS_THREADS = ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")
_PROCESS_ENDED = "The check of this image was ended by the system, probably for lack of memory."


def mark_all(files: Sequence[ImageFile], mark: MarkContent) -> Iterator[tuple[ImageFile, Mark]]:
    """Each file with its mark, as they finish. Only the files in progress are in memory."""
    if THREADS > 1 and len(files) >= _LEAST_FILES:
        with _one_blas_thread():
            yield from _in_processes(files, mark)
        return
    for file in files:
        try:
            yield file, mark(file.content())
        except ImageError as error:
            yield file, Mark.failed(error)


def _in_processes(
    files: Sequence[ImageFile], mark: MarkContent
) -> Iterator[tuple[ImageFile, Mark]]:
    """Each process has its own pool, so that one which is killed loses only its own file."""
    waiting, idle = deque(files), [_process() for _ in range(THREADS)]
    running: dict[futures.Future[Mark], tuple[ImageFile, futures.Executor]] = {}
    try:
        while waiting or running:
            while waiting and idle:
                file = waiting.popleft()
                try:
                    job = idle[-1].submit(mark, file.content())
                    running[job] = file, idle.pop()
                except ImageError as error:
                    yield file, Mark.failed(error)
            for job in futures.wait(running, return_when=futures.FIRST_COMPLETED).done:
                file, process = running.pop(job)
                has_ended = isinstance(job.exception(), BrokenProcessPool)
                idle.append(_process() if has_ended else process)
                yield file, Mark.failed(_PROCESS_ENDED) if has_ended else job.result()
    finally:
        for process in (*idle, *(process for _, process in running.values())):
            process.shutdown()


def _process() -> futures.Executor:
    """Ctrl+C ends it at once, and without a traceback."""
    context = multiprocessing.get_context("spawn")  # Forking is unsafe once threads have started.
    return futures.ProcessPoolExecutor(1, context, signal.signal, (signal.SIGINT, signal.SIG_DFL))


@contextmanager
def _one_blas_thread() -> Iterator[None]:
    """In new processes, whose idle BLAS threads would otherwise take each other's cores."""
    unset = [name for name in _BLAS_THREADS if name not in os.environ]
    os.environ.update(dict.fromkeys(unset, "1"))
    try:
        yield
    finally:
        for name in unset:
            del os.environ[name]
