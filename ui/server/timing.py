"""How long work takes, measured on a server that has other users."""

import os
import time
from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, TypeVar

from interp.metrics import Steps

from . import cache, turns
from .progress import report
from .queues import turn
from .sharing import once

Name = TypeVar("Name", bound=Hashable)

MOST_RUNS = 5
_ENOUGH_SECONDS = 0.1  # A job is not run again once it has taken this long in all.
_PATIENCE_SECONDS = 1.5  # for repeating the steps that were disturbed every time
_DISTURBED_KEPT_SECONDS = 30  # long enough for a class to share one measurement
_CLOCK_SECONDS = 0.016 if os.name == "nt" else 0.001  # how coarse the processor's clock may be
_DOING = "Timing…"


@dataclass(frozen=True)
class Timing:
    seconds: float  # the sum of each step's shortest time
    runs: int
    is_disturbed: bool  # Other work ran beside it, so it may be several times too long.
    measured_at: float = field(default_factory=time.monotonic)


def timings(
    key: Hashable,
    jobs: Callable[[], Mapping[Name, Steps]],
    pixels: float,
    again: bool = False,
    least_runs: int = 1,
) -> dict[Name, Timing]:
    """Time each job once for all users. Disturbed times are soon forgotten.

    `jobs` gives each job's steps, and a step returns the seconds that it took. With `again`, the
    jobs are timed anew, and the result is not kept. Even a slow job runs `least_runs` times.
    """
    key = ("timings", key, least_runs)
    if again:
        return once((key, "again"), lambda: _measured(jobs(), pixels, least_runs))
    if any(map(_is_out_of_date, cache.held(key, {}).values())):
        cache.forget(key)
    return cache.shared(key, lambda: _measured(jobs(), pixels, least_runs))


def _is_out_of_date(timing: Timing) -> bool:
    return timing.is_disturbed and time.monotonic() - timing.measured_at > _DISTURBED_KEPT_SECONDS


class _Run(NamedTuple):
    seconds: float
    is_disturbed: bool


class _Step:
    def __init__(self, work: Callable[[], float]) -> None:
        self._work = work
        self.runs: list[_Run] = []
        self.spent = 0.0  # more than its runs' times, if it repeats itself to find the shortest

    @property
    def is_disturbed(self) -> bool:
        return all(run.is_disturbed for run in self.runs)

    def run(self) -> None:
        others_worked = turns.watch_for_other_work()
        start, processor_start = time.perf_counter(), time.process_time()
        seconds = self._work()
        elapsed, computed = time.perf_counter() - start, time.process_time() - processor_start
        lost_the_processor = computed + _CLOCK_SECONDS < 0.8 * elapsed  # to another program
        self.spent += max(elapsed, seconds)
        self.runs.append(_Run(seconds, others_worked() or lost_the_processor))


def _measured(jobs: Mapping[Name, Steps], pixels: float, least_runs: int) -> dict[Name, Timing]:
    by_job = {name: [_Step(work) for work in steps] for name, steps in jobs.items()}
    every_step = [step for steps in by_job.values() for step in steps]
    with turn(pixels, _DOING):
        # The jobs alternate, so that a slow moment does not spoil all the runs of one.
        due = every_step
        for runs in range(1, MOST_RUNS + 1):
            for step in due:
                report(_DOING, sum(bool(each.runs) for each in every_step) / len(every_step))
                step.run()
            quick = [steps for steps in by_job.values() if _spent(steps) < _ENOUGH_SECONDS]
            if runs >= least_runs:
                due = [step for steps in quick for step in steps]
        _repeat_disturbed(every_step)
    return {
        name: Timing(
            sum(min(step.runs).seconds for step in steps),
            min((len(step.runs) for step in steps), default=0),
            any(step.is_disturbed for step in steps),
        )
        for name, steps in by_job.items()
    }


def _spent(steps: list[_Step]) -> float:
    return sum(step.spent for step in steps)


def _repeat_disturbed(steps: list[_Step]) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    for step in steps * MOST_RUNS:
        if step.is_disturbed and time.monotonic() < deadline:
            report(_DOING, 1)
            step.run()
