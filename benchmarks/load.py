"""Memory and response times of a real server on loopback. Name scenarios to run only those."""

import random
import statistics
import sys
import threading
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import product

import psutil

from .harness import ROOT, STREAMLIT, running_server
from .photos import jpeg
from .timing import machine, print_header, print_row
from .user import User

FIVE_METHODS = "nearest,bilinear,bicubic,mitchell,lanczos"
OWN_PHOTO = "Yours: photo.jpg"
CHOICES: dict[str, list[str]] = {
    "scale": [f"{tenths / 10:g}" for tenths in range(11, 161)],
    "a": [f"{steps / 20:g}" for steps in range(-60, 21)],
    "sample": ["astronaut", "cat", "coffee", "camera", "page", "zoneplate"],
    "show": ["pictures", "differences"],
    "edge": ["symmetric", "edge", "reflect"],
    "shrink": ["bicubic", "area", "decimate"],
}


class Watched:
    """A fresh server, and its resident memory in MB."""

    def __init__(self, url: str, pid: int) -> None:
        self.url, self.peak = url, 0.0
        self.users: list[User] = []
        self._process = psutil.Process(pid)

    def memory(self) -> float:
        now = self._process.memory_info().rss / 1e6
        self.peak = max(self.peak, now)
        return now

    def user(self, page: str = "") -> User:
        self.users.append(user := User(self.url, page))
        return user

    def report(self, load: str, also: str) -> None:
        errors = [error for user in self.users for error in user.errors]
        first = f": {errors[0]}" if errors else ""
        print_row(load, f"{self.peak:.0f} MB", f"{len(errors)}{first}", also)


@contextmanager
def watched_server(**environment: str) -> Iterator[Watched]:
    with running_server(STREAMLIT, ROOT, None, **environment) as server:
        watched, stop = Watched(server.url, server.pid), threading.Event()

        def watch() -> None:
            while not stop.wait(0.01):
                watched.memory()

        watcher = threading.Thread(target=watch)
        watcher.start()
        try:
            yield watched
        finally:
            stop.set()
            watcher.join()
            for user in watched.users:
                user.close()


def change_something(user: User, chance: random.Random) -> float:
    name = chance.choice([n for n in CHOICES if n != "sample" or "upload" not in user.settings])
    return user.change(
        **{name: chance.choice([v for v in CHOICES[name] if v != user.settings.get(name)])}
    )


def whole_comparison(user: User, photo: bytes, methods: str = FIVE_METHODS) -> float:
    """Five methods with all their scores, and then their heatmaps."""
    user.change(methods=methods)
    return user.upload(photo) + user.change(show="differences")


def one_photo() -> None:
    for shape, fifth in product(((3000, 4000), (6124, 8165)), ("mitchell", "network")):
        megapixels, photo = shape[0] * shape[1] / 1e6, jpeg(*shape)
        methods = FIVE_METHODS.replace("mitchell", fifth)
        with watched_server() as server:
            seconds = whole_comparison(user := server.user(), photo, methods)
        assert user.picture == OWN_PHOTO
        server.report(
            f"One {megapixels:.0f} MP photo: the usual four and {fifth}, all scores, heatmaps",
            f"{seconds / megapixels:.2f} s per MP",
        )


def classroom(students: int = 30, changes: int = 12, pause: float = 5) -> None:
    def student(seed: int) -> list[float]:
        chance, user = random.Random(seed), server.user()
        time.sleep(chance.uniform(0, pause))
        start, waits = time.monotonic(), []
        user.change()
        for turn in range(1, changes + 1):
            time.sleep(max(start + turn * pause - time.monotonic(), 0))
            waits.append(change_something(user, chance))
        return waits

    with watched_server() as server, ThreadPoolExecutor(students) as pool:
        waits = [wait for each in pool.map(student, range(students)) for wait in each]
    median, slow = statistics.median(waits), statistics.quantiles(waits, n=20)[-1]
    server.report(
        f"{students} users on the samples, each changing a setting every {pause:g} s",
        f"Updates take {median:.2f} s at the median; 95% are within {slow:.1f} s",
    )


def twenty_photos(students: int = 20) -> None:
    """More than the server will hold. Then all leave, and are given a second to come back."""
    photos = [jpeg(3000, 4000, seed) for seed in range(students)]
    settings = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    with watched_server(**settings) as server, ThreadPoolExecutor(students) as pool:
        server.user().change()  # the teacher
        users = [server.user() for _ in photos]
        seconds = list(pool.map(whole_comparison, users, photos))
        told = sum(any("turn" in text for text in user.progress_notices) for user in users)
        afterwards = server.user().change()
        for user in users:
            user.change(show="pictures")
        holding, full = sum(user.picture == OWN_PHOTO for user in users), server.memory()
        for user in server.users:
            user.close()
        time.sleep(8)
        emptied = server.memory()
    refused = sum(user.refused for user in users)
    server.report(
        f"{students} users at once, each with a different 12 MP photo",
        f"{holding} keep their photo and {refused} are told that memory is full. {told} see a "
        f"notice to wait, and all are done after {max(seconds):.0f} s. A new user is then served "
        f"in {afterwards:.2f} s. Memory falls from {full:.0f} to {emptied:.0f} MB when all leave.",
    )


def endurance() -> None:
    chance, levels = random.Random(0), []
    with watched_server() as server:
        user = server.user()
        user.change()
        for upload in range(20):
            user.upload(jpeg(1200, 1600, upload))
            for _ in range(10):
                change_something(user, chance)
            levels.append(server.memory())
    quarters = ", ".join(f"{statistics.mean(levels[at : at + 5]):.0f}" for at in range(0, 20, 5))
    server.report("200 changes and 20 uploads of 2 MP", f"By quarter of the run: {quarters} MB")


SCENARIOS = {each.__name__: each for each in (one_photo, classroom, twenty_photos, endurance)}

if __name__ == "__main__":
    print(machine())
    print_header("Load", "Peak memory", "Errors", "Also")
    for name in sys.argv[1:] or SCENARIOS:
        SCENARIOS[name]()
