"""Former names, for callers that do not use `queues.turn` and `progress.report` yet."""

from . import queues, turns
from .progress import report_waiting

BATCHES = SLOW_SCORES = queues


def pause_for_others() -> None:
    turns.give_way(report_waiting)
