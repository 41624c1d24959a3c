"""Users as threads, for tests that order them with events instead of with time."""

import threading
import time
from concurrent.futures import Future


def as_user(name, work):
    """Outside a page, a thread's name stands for its user."""
    future = Future()

    def run():
        try:
            future.set_result(work())
        except BaseException as error:
            future.set_exception(error)

    threading.Thread(target=run, name=name, daemon=True).start()
    return future


def until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.001)
