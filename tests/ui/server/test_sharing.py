"""Equal requests share one computation, and its result stays in a bounded cache."""

import threading

import numpy as np
import pytest

from tests.ui.server.threads import as_user, until
from ui.server import cache, progress, queues, quotas, sharing, workspaces
from ui.server.properties import cached_property


class Left(BaseException):
    """Like the exception with which Streamlit ends a run."""


class ClosedPage:
    def progress(self, *_):
        raise Left


def leave():
    progress.status.place, progress.status.quiet_until = ClosedPage(), 0


def waiting_for(key):
    computation = sharing._computations.get(key)
    return len(computation.audience.threads) - 1 if computation else None


def test_the_shared_cache_is_bounded_in_bytes_and_drops_the_oldest():
    made = []

    def third_of_budget(name):
        return cache.shared(
            ("test", name), lambda: made.append(name) or bytes(quotas.cache_bytes() // 3)
        )

    for name in "abacab":
        third_of_budget(name)
    assert made == list("abcb")


@pytest.mark.parametrize("size", [1, quotas.cache_bytes() + 1])
def test_thirty_equal_requests_are_computed_once_even_if_the_cache_cannot_keep_the_result(size):
    key, made = object(), []

    def make():
        until(lambda: waiting_for(key) == 29)
        made.append(bytes(size))
        return made[-1]

    users = [as_user(str(n), lambda: cache.shared(key, make)) for n in range(30)]
    assert all(user.result(30) is made[0] for user in users) and len(made) == 1


def test_a_computation_survives_its_first_user_leaving():
    key, steps = object(), []

    def make():
        until(lambda: waiting_for(key) == 1)
        leave()
        for step in range(3):
            progress.report("")
            steps.append(step)
        return "result"

    first = as_user("first", lambda: cache.shared(key, make))
    until(lambda: waiting_for(key) == 0)
    assert as_user("second", lambda: cache.shared(key, make)).result(30) == "result"
    assert steps == [0, 1, 2] and isinstance(first.exception(30), Left)


def test_a_computation_ends_once_all_its_users_have_left():
    key = object()

    def make():
        until(lambda: waiting_for(key) == 1)
        leave()
        until(lambda: progress.report(""))

    first = as_user("first", lambda: cache.shared(key, make))
    until(lambda: waiting_for(key) == 0)
    second = as_user("second", lambda: (leave(), cache.shared(key, make)))
    assert isinstance(first.exception(30), Left) and isinstance(second.exception(30), Left)
    assert waiting_for(key) is None and cache.held(key) is None


def test_a_failure_stays_with_its_own_user_and_the_next_one_tries():
    key = object()

    def fail():
        until(lambda: waiting_for(key) == 1)
        raise MemoryError

    first = as_user("first", lambda: cache.shared(key, fail))
    until(lambda: waiting_for(key) == 0)
    assert as_user("second", lambda: cache.shared(key, lambda: 7)).result(30) == 7
    assert isinstance(first.exception(30), MemoryError)


def test_those_who_wait_for_a_result_leave_their_places_to_its_maker():
    key = object()

    def make():
        until(lambda: waiting_for(key) == 2)
        with queues.turn(1e9, ""):
            return 7

    def ask_during_a_turn():
        with queues.turn(1e9, ""):
            return cache.shared(key, make)

    users = [as_user("maker", lambda: cache.shared(key, make))]
    until(lambda: waiting_for(key) == 0)
    users += [as_user(str(n), ask_during_a_turn) for n in range(2)]
    assert {user.result(30) for user in users} == {7}


def test_users_share_their_latest_arrays_but_not_their_other_values(monkeypatch):
    spaces = [workspaces.Workspace() for _ in range(3)]

    def latest(user, key, make):
        monkeypatch.setattr(workspaces, "current", lambda: spaces[user])
        return cache.latest("test", key, make)

    arrays = [latest(user, key, lambda: np.zeros(3)) for user, key in enumerate("aab")]
    assert arrays[0] is arrays[1] is not arrays[2]
    assert latest(0, "c", list) is not latest(1, "c", list)


def test_interrupted_scoring_carries_on_where_it_stopped():
    calls = []

    def step(value):
        calls.append(value)
        if calls == [1, 2]:
            raise InterruptedError
        return value

    steps = [lambda value=value: step(value) for value in (1, 2, 3)]
    with pytest.raises(InterruptedError):
        queues.summed("interrupted", steps, 1, "")
    assert queues.summed("interrupted", steps, 1, "") == 6
    assert calls == [1, 2, 2, 3]


def test_one_users_cached_property_does_not_wait_for_anothers():
    class Picture:
        def __init__(self, find):
            self.find = find

        @cached_property
        def focus(self):
            return self.find()

    started, release = threading.Event(), threading.Event()
    slow = as_user("slow", lambda: Picture(lambda: started.set() or release.wait(30)).focus)
    quick = Picture(list)
    assert started.wait(30) and quick.focus is quick.focus and not slow.done()
    release.set()
