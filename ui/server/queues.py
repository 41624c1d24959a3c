"""Long work waits for its turn, shows its progress, and resumes after an interruption."""

import math
import sys
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from . import turns
from .cache import shared
from .progress import clear_report, report, report_waiting, status

HEAVY_PIXELS = 2_000_000

# A step of a heavy job can take seconds, for which no light job should wait.
LIGHT, HEAVY = turns.Queue(), turns.Queue()


@contextmanager
def turn(pixels: float, doing: str) -> Iterator[None]:
    """Wait for a turn to work on this many pixels. Each `report` in the block gives way."""
    is_heavy = pixels >= HEAVY_PIXELS
    with turns.place_in(HEAVY if is_heavy else LIGHT, report_waiting):
        if is_heavy:
            status.quiet_until = 0
        report(doing)
        yield
    clear_report()


def summed(
    key: Hashable, steps: Sequence[Callable[[], float]], pixels: float, doing: str, lane: Any = None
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


# The former lanes, for callers that do not use `turn` directly yet.
DECODING = PICTURES = SCORES = DOWNLOADS = sys.modules[__name__]


def Lane() -> Any:
    return PICTURES
