"""Who computes next. Only a few threads compute at once, and they take turns between steps.

Quick jobs go in order of arrival. After them, the next turn goes to the user who has lately had the
least time. A quick change therefore passes a long job, and users with long jobs get equal shares.
"""

import math
import threading
import time
import weakref
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager

from . import internals

POLL_SECONDS = 0.25
_HALF_LIFE_SECONDS = 2  # of the time that counts against a user
_QUICK_SECONDS = 0.5  # Users who have lately had less than this count as equal.
_PAGE_SECONDS = 0.1  # counted for each run of a page, even one that is replaced while it waits

WhileWaiting = Callable[[int], None]  # It is told how many are ahead, and may raise to give up.

_lock = threading.Lock()
_moves = 0
_of_this_thread = threading.local()


class _Job:
    """Where one thread is: at work in a queue, waiting in one, or in none."""

    def __init__(self) -> None:
        self.user = internals.session_id() or threading.current_thread().name
        self.queue: Queue | None = None
        self.called = threading.Event()
        self.called_at, self.arrived_at = 0.0, time.monotonic()


class Queue:
    def __init__(self, places: int, longest_step: float = math.inf) -> None:
        self.places = places
        self._longest_step = longest_step  # A longer one goes on, but its place counts as free.
        self.running: list[_Job] = []
        self.waiting: list[_Job] = []
        self._recent_seconds: dict[Hashable, float] = {}  # by user
        self._faded_at = time.monotonic()

    def remove(self, job: _Job) -> None:
        if job in self.waiting:
            self.waiting.remove(job)
        else:
            self.running.remove(job)
            self.count(job.user, time.monotonic() - job.called_at)

    def count(self, user: Hashable, seconds: float) -> None:
        now = time.monotonic()
        share, self._faded_at = 0.5 ** ((now - self._faded_at) / _HALF_LIFE_SECONDS), now
        faded = {each: share * used for each, used in self._recent_seconds.items() if used > 1e-4}
        self._recent_seconds = faded | {user: faded.get(user, 0) + seconds}

    def forgive(self, job: _Job) -> None:
        self._recent_seconds.pop(job.user, None)
        job.called_at = time.monotonic()

    def call_next(self) -> None:
        self.waiting.sort(key=self._rank)
        now = time.monotonic()
        taken = sum(now - job.called_at < self._longest_step for job in self.running)
        for job in self.waiting[: max(self.places - taken, 0)]:
            self.waiting.remove(job)
            self.running.append(job)
            job.called_at = now
            job.called.set()

    def _rank(self, job: _Job) -> tuple[float, float]:
        return max(self._recent_seconds.get(job.user, 0), _QUICK_SECONDS), job.arrived_at


# Light work is mostly Python, and a second thread would only compete for the GIL. A step of heavy
# work can take seconds, for which no page should wait, and not every other heavy job either.
LIGHT, HEAVY = Queue(places=1, longest_step=0.25), Queue(places=2)


@contextmanager
def place_in(queue: Queue | None, while_waiting: WhileWaiting) -> Iterator[None]:
    """Hold a place in this queue during the block, instead of any that the thread holds now.

    With None, the thread stands aside to wait for something else. No thread then waits while it
    holds a place, so the queues cannot deadlock.
    """
    job = _own_job()
    outer = job.queue
    try:
        _move_to(queue, while_waiting)
        yield
    finally:
        _move_to(outer, while_waiting)


def give_way(while_waiting: WhileWaiting) -> None:
    """Let any user go first who has had less time than this one."""
    if queue := _own_job().queue:
        _move_to(queue, while_waiting)


def forgive_recent_time() -> None:
    """For a user who has worked for others too, and should not now wait behind them all."""
    job = _own_job()
    with _lock:
        for queue in (LIGHT, HEAVY):
            queue.forgive(job)


def begin_page_run(while_waiting: WhileWaiting) -> None:
    """Hold a place in the light queue until this thread ends.

    Dozens of pages that are laid out at once would leave the web server's thread so little of the
    GIL that none of them is sent.
    """
    if not hasattr(_of_this_thread, "token"):
        # Python frees a thread's local objects when it ends. Streamlit has no hook for that.
        _of_this_thread.token = token = threading.Event()
        weakref.finalize(token, _move, _own_job(), None).atexit = False
    with _lock:
        LIGHT.count(_own_job().user, _PAGE_SECONDS)
    _move_to(LIGHT, while_waiting)


def watch_for_other_work() -> Callable[[], bool]:
    """Returns a function that says whether another thread has been at work since this call."""
    own = _own_job()
    with _lock:
        moves, any_at_work = _moves, any(job is not own for job in LIGHT.running + HEAVY.running)
    return lambda: any_at_work or _moves != moves


def _own_job() -> _Job:
    if not hasattr(_of_this_thread, "job"):
        _of_this_thread.job = _Job()
    return _of_this_thread.job


def _move_to(queue: Queue | None, while_waiting: WhileWaiting) -> None:
    job = _own_job()
    _move(job, queue)
    while queue and not job.called.wait(POLL_SECONDS):
        with _lock:
            queue.call_next()
            ahead = [*queue.running, *queue.waiting].index(job)
        if not job.called.is_set():
            while_waiting(ahead)


def _move(job: _Job, queue: Queue | None) -> None:
    global _moves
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
