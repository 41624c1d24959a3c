"""Long work waits for its turn, shows its progress, and resumes after an interruption."""

import math
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager

from .cache import shared
from .progress import clear_report, report, report_waiting, status
from .turns import HEAVY, LIGHT, begin_page_run, place_in

HEAVY_PIXELS = 2_000_000


def wait_for_page_turn() -> None:
    """Laying out a page is light work, whose turn lasts until the run ends or gives way."""
    begin_page_run(report_waiting)


def pause(seconds: float) -> None:
    """Like `time.sleep`, but other users have the turn meanwhile."""
    with place_in(None, report_waiting):
        time.sleep(seconds)


@contextmanager
def turn(pixels: float, doing: str) -> Iterator[None]:
    """Wait for a turn to work on this many pixels. Each `report` in the block gives way."""
    is_heavy = pixels >= HEAVY_PIXELS
    with place_in(HEAVY if is_heavy else LIGHT, report_waiting):
        if is_heavy:
            status.quiet_until = 0
        report(doing)
        yield
    clear_report()


def summed(
    key: Hashable, steps: Sequence[Callable[[], float]], pixels: float, doing: str
) -> float | None:
    """The sum of the steps, or None if there are none. No step is done twice, by any user."""

    def add_up() -> float:
        done: list[float] = shared((key, "steps"), list)
        with turn(pixels, doing):
            for step in steps[len(done) :]:
                report(doing, len(done) / len(steps))
                done.append(step())
        return math.fsum(done)

    return shared(key, add_up) if steps else None
