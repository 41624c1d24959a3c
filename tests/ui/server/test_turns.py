"""Users take turns. The queues read a clock that only the tests' steps advance."""

import threading
from types import SimpleNamespace

import pytest

from tests.ui.server.threads import as_user, until
from ui.server import queues, sharing, turns
from ui.server.progress import report
from ui.server.queues import HEAVY_PIXELS, turn


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    clock = SimpleNamespace(now=0.0, monotonic=lambda: clock.now)
    monkeypatch.setattr(turns, "time", clock)
    monkeypatch.setattr(turns, "_QUICK_SECONDS", 0)
    for name in ("LIGHT", "HEAVY"):
        monkeypatch.setattr(turns, name, queue := turns.Queue(places=1))
        monkeypatch.setattr(queues, name, queue)
    yield clock
    until(lambda: not any(each.running or each.waiting for each in (turns.LIGHT, turns.HEAVY)))


def order_of_steps(clock, *jobs):
    """Each job is its user's letter and the seconds of its steps. They arrive in this order."""
    order, users = [], []

    def work(name, steps):
        with turn(1, ""):
            for seconds in steps:
                report("")
                order.append(name)
                clock.now += seconds

    with turn(1, ""):
        for job in jobs:
            users.append(as_user(job[0], lambda job=job: work(*job)))
            until(lambda: len(queues.LIGHT.waiting) == len(users))
            clock.now += 1e-6
    for user in users:
        user.result(30)
    return "".join(order)


def test_a_short_job_passes_a_long_one_after_one_step(clock):
    assert order_of_steps(clock, ("L", [1] * 4), ("s", [0.01] * 3)) == "LsssLLL"


def test_quick_jobs_finish_in_order_of_arrival(clock, monkeypatch):
    monkeypatch.setattr(turns, "_QUICK_SECONDS", 0.5)
    jobs = ("L", [0.4] * 4), ("a", [0.1] * 2), ("b", [0.1] * 2)
    assert order_of_steps(clock, *jobs) == "LLaabbLL"


def test_work_that_others_shared_does_not_count_against_its_maker(clock):
    key = object()

    def make():
        with turn(1, ""):
            clock.now += 10
        until(lambda: len(sharing._computations[key].audience.threads) == 2)

    order_of_steps(clock, ("b", [1]))
    maker = as_user("m", lambda: sharing.once(key, make))
    until(lambda: key in sharing._computations)
    assert as_user("w", lambda: sharing.once(key, make)).result(30) is maker.result(30)
    assert order_of_steps(clock, ("b", [0]), ("m", [0])) == "mb"


def test_users_get_equal_time_and_not_equal_numbers_of_steps(clock):
    order = order_of_steps(clock, ("L", [0.031] * 3), ("s", [0.01] * 12))
    assert order == "LssssLsssLsssss"


def test_many_jobs_of_one_user_count_together(clock):
    assert order_of_steps(clock, *[("B", [0.1])] * 4, ("q", [0.01] * 2)) == "BqqBBB"


def test_time_that_was_used_long_ago_no_longer_counts(clock):
    order_of_steps(clock, ("a", [10]))
    clock.now += 60
    order_of_steps(clock, ("b", [0.01]))
    assert order_of_steps(clock, ("b", [0]), ("a", [0])) == "ab"


def test_a_light_job_does_not_wait_for_a_heavy_step_and_a_heavy_one_does():
    def job(pixels):
        with turn(pixels, ""):
            return "done"

    with turn(HEAVY_PIXELS, ""):
        heavy = as_user("heavy", lambda: job(HEAVY_PIXELS))
        until(lambda: queues.HEAVY.waiting)
        assert as_user("light", lambda: job(HEAVY_PIXELS - 1)).result(30) == "done"
        assert not heavy.done()
    assert heavy.result(30) == "done"


def test_turns_inside_turns_do_not_deadlock():
    both_inside = threading.Barrier(2, timeout=30)

    def job(outer, inner):
        with turn(outer, ""):
            both_inside.wait()
            with turn(inner, ""), turn(inner, ""):
                return "done"

    users = [as_user("a", lambda: job(1, 1e9)), as_user("b", lambda: job(1e9, 1))]
    assert [user.result(30) for user in users] == ["done", "done"]


def test_a_user_who_gives_up_waiting_leaves_the_queue():
    def give_up(ahead):
        raise InterruptedError(ahead)

    def job():
        with turns.place_in(queues.LIGHT, give_up):
            pass

    with turn(1, ""):
        assert as_user("impatient", job).exception(30).args == (1,)
        assert not queues.LIGHT.waiting


def test_a_step_that_takes_too_long_no_longer_holds_up_the_queue(clock):
    queue = turns.Queue(places=1, longest_step=1)

    def job():
        with turns.place_in(queue, print):
            return "done"

    with turns.place_in(queue, print):
        other = as_user("other", job)
        until(lambda: queue.waiting)
        clock.now += 2
        assert other.result(30) == "done"


def test_pages_are_laid_out_one_by_one_and_first_for_the_user_who_asked_least():
    order, pages = [], []

    def page(name):
        queues.wait_for_page_turn()
        order.append((name, len(turns.LIGHT.running)))

    with turn(1, ""):
        for name in "BBBq":
            pages.append(as_user(name, lambda name=name: page(name)))
            until(lambda: len(turns.LIGHT.waiting) == len(pages))
    for each in pages:
        each.result(30)
    assert order == [("q", 1), ("B", 1), ("B", 1), ("B", 1)]
