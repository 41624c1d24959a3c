"""Who computes next. Only a few threads compute at once, and they take turns between steps.

The next turn goes to the user who has lately had the least time. A quick change therefore passes a
long job, and users with long jobs get equal shares.
"""

import threading
import time
import weakref
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

from . import internals

PLACES = 2  # in each queue, so that one long step does not hold up everybody else
POLL_SECONDS = 0.25
_HALF_LIFE_SECONDS = 2  # of the time that counts against a user

WhileWaiting = Callable[[int], None]  # It is told how many are ahead, and may raise to give up.

_lock = threading.Lock()
_jobs: weakref.WeakKeyDictionary[threading.Thread, "_Job"] = weakref.WeakKeyDictionary()
_moves = 0


class _Job:
    """Where one thread is: at work in a queue, waiting in one, or in none."""

    def __init__(self) -> None:
        self.user = internals.session_id() or threading.current_thread().name
        self.queue: Queue | None = None
        self.called = threading.Event()
        self.called_at = 0.0
        self.is_standing_aside = False

    @property
    def is_waiting(self) -> bool:
        return not self.called.is_set() if self.queue else self.is_standing_aside


class Queue:
    def __init__(self) -> None:
        self.running: list[_Job] = []
        self.waiting: list[_Job] = []
        self._recent_seconds: dict[Hashable, float] = {}  # by user
        self._faded_at = time.monotonic()

    def remove(self, job: _Job) -> None:
        if job in self.waiting:
            self.waiting.remove(job)
            return
        self.running.remove(job)
        now = time.monotonic()
        share, self._faded_at = 0.5 ** ((now - self._faded_at) / _HALF_LIFE_SECONDS), now
        faded = {user: share * seconds for user, seconds in self._recent_seconds.items()}
        faded[job.user] = faded.get(job.user, 0) + now - job.called_at
        self._recent_seconds = {user: seconds for user, seconds in faded.items() if seconds > 1e-4}

    def call_next(self) -> None:
        self.waiting.sort(key=lambda job: self._recent_seconds.get(job.user, 0))
        while self.waiting and len(self.running) < PLACES:
            self.running.append(job := self.waiting.pop(0))
            job.called_at = time.monotonic()
            job.called.set()


@contextmanager
def place_in(queue: Queue | None, while_waiting: WhileWaiting) -> Iterator[None]:
    """Hold a place in this queue during the block, instead of any that the thread holds now.

    With None, the thread stands aside to wait for something else. No thread then waits while it
    holds a place, so the queues cannot deadlock.
    """
    job = _own_job()
    outer, was_standing_aside = job.queue, job.is_standing_aside
    try:
        job.is_standing_aside = queue is None
        _move_to(queue, while_waiting)
        yield
    finally:
        job.is_standing_aside = was_standing_aside
        _move_to(outer, while_waiting)


def give_way(while_waiting: WhileWaiting) -> None:
    """Let any user go first who has had less time than this one."""
    if queue := _own_job().queue:
        _move_to(queue, while_waiting)


def note_page_run() -> None:
    """Laying out a page takes no place in a queue, but it does disturb a timing."""
    global _moves
    _own_job()
    with _lock:
        _moves += 1


def watch_for_other_work() -> Callable[[], bool]:
    """Returns a function that says whether another thread has been at work since this call."""
    own = threading.current_thread()
    with _lock:
        moves = _moves
        others = [job for thread, job in _jobs.items() if thread is not own and thread.is_alive()]
        any_at_work = not all(job.is_waiting for job in others)
    return lambda: any_at_work or _moves != moves


def _own_job() -> _Job:
    thread = threading.current_thread()
    with _lock:
        return _jobs.get(thread) or _jobs.setdefault(thread, _Job())


def _move_to(queue: Queue | None, while_waiting: WhileWaiting) -> None:
    global _moves
    job = _own_job()
    with _lock:
        _moves += 1
        left, job.queue = job.queue, queue
        job.called.clear()
        if left:
            left.remove(job)
        if queue:
            queue.waiting.append(job)
        for each in filter(None, (left, queue)):
            each.call_next()
    while queue and not job.called.wait(POLL_SECONDS):
        with _lock:
            ahead = [*queue.running, *queue.waiting].index(job)
        while_waiting(max(ahead, 1))
