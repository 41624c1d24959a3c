"""Timings count only undisturbed runs, or say that there was none."""

import itertools
import threading
import time
from dataclasses import replace

import pytest

from tests.ui.running import opened, press, words
from tests.ui.server.threads import as_user
from ui.lessons import cost
from ui.server import queues, timing
from ui.server.timing import timings


@pytest.fixture(autouse=True)
def quiet_machine(monkeypatch):
    monkeypatch.setattr(timing, "_CLOCK_SECONDS", 1e9)


def step(*seconds):
    return itertools.chain(seconds, itertools.repeat(seconds[-1])).__next__


def beside_a_page(work, times=1e9):
    """Another user opens a page during the first `times` runs of this step."""
    runs = itertools.count()

    def disturbed():
        if next(runs) < times:
            (visitor := threading.Thread(target=queues.wait_for_page_turn)).start()
            visitor.join()
        return work()

    return disturbed


def timed(*steps, key=None, again=False):
    return timings(key or object(), lambda: {"job": list(steps)}, 1e9, again)["job"]


def test_each_step_counts_with_its_shortest_time_and_a_slow_job_runs_once():
    jobs = {"quick": [step(0.003, 0.001, 0.002), step(0.0002, 0.0004)], "slow": [step(2, 1)]}
    quick, slow = timings(object(), lambda: jobs, 1).values()
    assert (quick.seconds, quick.runs, quick.is_disturbed) == (pytest.approx(0.0012), 5, False)
    assert (slow.seconds, slow.runs, slow.is_disturbed) == (2, 1, False)


def test_a_disturbed_step_is_repeated_until_it_is_alone():
    result = timed(beside_a_page(step(5, 4, 1, 0.5), times=2))
    assert (result.seconds, result.is_disturbed) == (1, False)


def test_a_page_that_was_already_running_disturbs():
    started, release = threading.Event(), threading.Event()
    page = as_user("other", lambda: (queues.wait_for_page_turn(), started.set(), release.wait(30)))
    assert started.wait(30) and timed(step(1)).is_disturbed
    release.set()
    page.result(30)


def test_a_step_that_lost_the_processor_is_disturbed(monkeypatch):
    monkeypatch.setattr(timing, "_CLOCK_SECONDS", 0.001)
    assert timed(lambda: time.sleep(0.02) or 1).is_disturbed


def test_later_visitors_get_undisturbed_times_but_not_disturbed_ones(monkeypatch):
    key = object()
    assert timed(beside_a_page(step(5)), key=key).is_disturbed
    assert timed(step(1), key=key).seconds == 5  # The rest of the class shares it.
    monkeypatch.setattr(timing, "_DISTURBED_KEPT_SECONDS", -1)
    assert timed(step(1), key=key).seconds == 1
    assert timed(step(2), key=key, again=True).seconds == 2
    assert timed(step(3), key=key).seconds == 1


def test_the_cost_lesson_says_when_its_times_were_disturbed(monkeypatch):
    def disturbed_at_first(key, jobs, pixels, again=False):
        one = timing.Timing(0.01, 1, is_disturbed=False)
        return dict.fromkeys(jobs(), replace(one, is_disturbed=not again))

    monkeypatch.setattr(cost, "timings", disturbed_at_first)
    app = opened("lessons", lesson="cost", largest=1024, sample="text")
    assert "was busy" in words(app)
    assert "was busy" not in words(press(app, "Measure again"))
    assert "was busy" not in words(app.run())
