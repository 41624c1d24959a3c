"""How long a user of Compare waits for pictures while other users run batches.

Run as `python -m benchmarks.beside_a_batch`. Periods with and without batches alternate, so that
other load on the machine affects both equally.
"""

import io
import itertools
import statistics
import time
import zipfile
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager

from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from .harness import running_server
from .photos import jpeg
from .timing import machine, print_header, print_row
from .user import TIMEOUT_SECONDS, User

BATCHES, ROUNDS, CHANGES = (0, 1, 3), 3, 5


class TimedUser(User):
    _pictures_at = 0.0

    def waits(self, scale: float) -> tuple[float, float]:
        """Seconds until the pictures have arrived, and until every score has."""
        start, self._pictures_at = time.perf_counter(), 0
        whole = self.change(scale=scale)
        assert self._pictures_at and not self.errors, self.errors
        return self._pictures_at - start, whole

    def _receive(self, seconds: float = TIMEOUT_SECONDS) -> ForwardMsg:
        reply = super()._receive(seconds)
        if reply.delta.new_element.bidi_component.component_name.endswith("viewer.js"):
            self._pictures_at = self._pictures_at or time.perf_counter()
        return reply


def long_batch() -> bytes:
    """A ZIP with far more photos than can be scored during one measurement."""
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for seed in range(60):
            archive.writestr(f"{seed}.jpg", jpeg(1224, 1632, seed))
    return file.getvalue()


@contextmanager
def batches_running(url: str, count: int, content: bytes) -> Iterator[None]:
    with ThreadPoolExecutor() as pool, ExitStack() as users:
        runs = []
        for _ in range(count):
            users.callback((user := User(url, "benchmark")).close)  # Leaving stops the batch.
            user.change()
            runs.append(pool.submit(user.upload, content, "photos.zip", "originals"))
            while not any(" of 60" in notice for notice in list(user.progress_notices)):
                assert not runs[-1].done(), runs[-1].result()
                time.sleep(0.1)
        yield
        assert not any(run.done() for run in runs)


def main() -> None:
    content = long_batch()
    waits: dict[tuple[str, int], list[tuple[float, float]]] = defaultdict(list)
    scales = (round(3 + step / 100, 2) for step in itertools.count())  # never one that is cached
    with running_server(INTERP_LAB_UPLOAD_MEMORY_MB="400") as server:
        timed_users = {"a sample": TimedUser(server.url), "12 megapixels": TimedUser(server.url)}
        for user in timed_users.values():
            user.change()
        timed_users["12 megapixels"].upload(jpeg(3000, 4000))
        for count in BATCHES * ROUNDS:
            with batches_running(server.url, count, content):
                for name, user in timed_users.items():
                    waits[name, count] += [user.waits(next(scales)) for _ in range(CHANGES)]
            time.sleep(2)
        for user in timed_users.values():
            user.close()

    print(f"{machine()}\nMedians of {ROUNDS * CHANGES} changes of scale, batches of 2 MP photos")
    print_header("image", "batches", "pictures (ms)", "÷ no batch", "slowest", "all scores (ms)")
    for name, count in itertools.product(timed_users, BATCHES):
        pictures, whole = zip(*waits[name, count], strict=True)
        median, alone = statistics.median(pictures), statistics.median(p for p, _ in waits[name, 0])
        slowest, scores = 1e3 * max(pictures), 1e3 * statistics.median(whole)
        figures = f"{1e3 * median:.0f}", f"{median / alone:.2f}×", f"{slowest:.0f}", f"{scores:.0f}"
        print_row(name, count, *figures)


if __name__ == "__main__":
    main()
