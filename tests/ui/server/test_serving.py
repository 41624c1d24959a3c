"""The pieces that keep a shared server fair, bounded and private."""

import threading
import time

import pytest

from ui.server import cache, queues


def test_the_shared_cache_is_bounded_in_bytes_and_drops_the_oldest():
    made = []

    def third_of_budget(name):
        return cache.shared(
            ("test", name), lambda: made.append(name) or bytes(cache.BUDGET_BYTES // 3)
        )

    for name in "abacab":
        third_of_budget(name)
    assert made == list("abcb")


def test_heavy_jobs_take_turns_in_order_while_light_ones_pass():
    lane, order = queues.Lane(), []

    def job(name, pixels):
        with lane.turn(pixels, name):
            order.append(name)

    with lane.turn(queues.HEAVY_PIXELS, "first"):
        waiting = [threading.Thread(target=job, args=(name, 1e9)) for name in ("second", "third")]
        for place, thread in enumerate(waiting, 2):
            thread.start()
            while len(lane._heavy) < place:
                time.sleep(0.001)
        job("light", 1)
    for thread in waiting:
        thread.join()
    assert order == ["light", "second", "third"]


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
