"""Memory and response times of a real server on loopback.

Name scenarios to run only those. `--beside FOLDER` also runs `samples` on another checkout.
"""

import argparse
import math
import random
import re
import statistics
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import product
from pathlib import Path

import psutil

from .harness import ROOT, STREAMLIT, running_server
from .photos import jpeg, phone_photo
from .timing import machine, print_header, print_row
from .user import User

FIVE_METHODS = "nearest,bilinear,bicubic,mitchell,lanczos"
OWN_PHOTO = "Yours: photo"
ZIP_BUTTON = "download_Everything-as-ZIP"
CHOICES: dict[str, list[str]] = {
    "scale": [f"{tenths / 10:g}" for tenths in range(11, 161)],
    "a": [f"{steps / 20:g}" for steps in range(-60, 21)],
    "sample": ["astronaut", "cat", "coffee", "camera", "page", "zoneplate"],
    "edge": ["symmetric", "edge", "reflect"],
    "shrink": ["bicubic", "area", "decimate"],
}


class Watched:
    """A fresh server, and its resident memory in MB."""

    def __init__(self, url: str, pid: int) -> None:
        self.url, self.pid, self.peak = url, pid, 0.0
        self.users: list[User] = []
        self._process = psutil.Process(pid)

    def memory(self) -> float:
        now = self._process.memory_info().rss / 1e6
        self.peak = max(self.peak, now, self._recorded_peak())
        return now

    def _recorded_peak(self) -> float:
        """Linux records the exact peak, which could fall between two readings."""
        status = Path(f"/proc/{self.pid}/status")
        found = status.exists() and re.search(r"VmHWM:\s+(\d+)", status.read_text("utf-8"))
        return int(found[1]) * 1024 / 1e6 if found else 0

    def kill_if_over(self, megabytes: float) -> None:
        if max(self.memory(), self.peak) > megabytes:
            self._process.kill()

    def cpu_seconds(self) -> float:
        return sum(self._process.cpu_times()[:2])

    def user(self, page: str = "", first_screen: bool = False) -> User:
        self.users.append(user := User(self.url, page, first_screen))
        return user

    def report(self, load: str, also: str) -> None:
        errors = [error for user in self.users for error in user.errors]
        first = f": {errors[0]}" if errors else ""
        print_row(load, f"{self.peak:.0f} MB", f"{len(errors)}{first}", also)


@contextmanager
def watched_server(
    folder: Path = ROOT, cap: float = math.inf, **environment: str
) -> Iterator[Watched]:
    """As in a container, the server is killed if it takes more than `cap` megabytes."""
    command = (*STREAMLIT[:-1], str(folder / "app.py"))
    with running_server(command, folder, None, **environment) as server:
        watched, stop = Watched(server.url, server.pid), threading.Event()

        def watch() -> None:
            with suppress(psutil.Error, OSError):  # It has been killed.
                while not stop.wait(0.01):
                    watched.kill_if_over(cap)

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
        assert user.picture.startswith(OWN_PHOTO)
        server.report(
            f"One {megapixels:.0f} MP photo: the usual four and {fifth}, all scores, heatmaps",
            f"{seconds / megapixels:.2f} s per MP",
        )


def percentile_95(values: list[float]) -> float:
    return statistics.quantiles(values, n=20, method="inclusive")[-1]


def samples(folder: Path = ROOT, students: int = 30, changes: int = 12, pause: float = 5) -> None:
    def student(seed: int) -> list[float]:
        chance, user = random.Random(seed), server.user(first_screen=True)
        time.sleep(chance.uniform(0, pause))
        start, waits = time.monotonic(), []
        user.change()
        for turn in range(1, changes + 1):
            time.sleep(max(start + turn * pause - time.monotonic(), 0))
            change_something(user, chance)
            waits.append(user.seconds_to_psnr)
        return waits

    with watched_server(folder) as server, ThreadPoolExecutor(students) as pool:
        waits = [wait for each in pool.map(student, range(students)) for wait in each]
        cpu = server.cpu_seconds()
    server.report(
        f"{students} users on the samples, each changing a setting every {pause:g} s"
        + ("" if folder == ROOT else f", in {folder.name}"),
        f"Pictures and PSNR take {statistics.median(waits):.2f} s at the median; 95% are within "
        f"{percentile_95(waits):.2f} s. The server computes for {cpu:.0f} s in all.",
    )


def own_photos(students: int = 30, minutes: int = 4) -> None:
    """Each acts at a random moment of each minute: first to upload, and then to change a setting.

    Beforehand a lone user makes the same kinds of changes. Afterwards, three save their ZIP.
    """
    photos = [phone_photo(seed) for seed in range(students + 2)]

    def arrive(seed: int) -> User:
        (user := server.user(first_screen=True)).change()
        user.upload(*photos[seed])
        return user

    def timed_change(user: User, chance: random.Random) -> float:
        change_something(user, chance)
        return user.seconds_to_psnr

    def wait_for_moment(start: float, minute: int, chance: random.Random) -> None:
        time.sleep(max(start + 60 * (minute + chance.random()) - time.monotonic(), 0))

    def upload(seed: int, start: float) -> tuple[User, float]:
        wait_for_moment(start, 0, random.Random(f"upload {seed}"))
        began = time.monotonic()
        return arrive(seed), time.monotonic() - began

    def changes(seed: int, start: float) -> list[float]:
        chance, waits = random.Random(seed), []
        for minute in range(minutes):
            wait_for_moment(start, minute, chance)
            waits.append(timed_change(users[seed], chance))
        return waits

    with watched_server() as server:
        chance, alone = random.Random(0), []
        for seed in (students, students + 1):
            user = arrive(seed)
            alone += [timed_change(user, chance) for _ in range(15)]
    lone = statistics.median(alone)

    with watched_server() as server, ThreadPoolExecutor(students) as pool:
        seeds = range(students)
        users, opening = zip(*pool.map(upload, seeds, [time.monotonic()] * students), strict=True)
        server.report(
            f"{students} users upload different 12 MP photos within a minute, JPEG and HEIC",
            f"{sum(user.refused for user in users)} are refused. The photo shows after "
            f"{statistics.median(opening):.1f} s at the median, and {max(opening):.1f} s at most.",
        )
        each = list(pool.map(changes, seeds, [time.monotonic()] * students))
        with_jpeg, with_heic = ([wait for some in each[k::2] for wait in some] for k in (0, 1))
        waits = with_jpeg + with_heic
        assert all(user.picture.startswith(OWN_PHOTO) or user.refused for user in users)
        slow = percentile_95(waits)
        server.report(
            "They then each change a setting once a minute",
            f"Pictures and PSNR take {statistics.median(with_jpeg):.2f} s at the median for JPEG, "
            f"and {statistics.median(with_heic):.2f} s for HEIC. 95% of all are within "
            f"{slow:.2f} s, {slow / lone:.1f} times a lone user's median of {lone:.2f} s.",
        )
        start = time.monotonic()
        sizes = list(pool.map(lambda user: len(user.download(ZIP_BUTTON)), users[:3]))
        server.report(
            "Three of them then save their ZIP at once",
            f"All arrive in {time.monotonic() - start:.0f} s, {sum(sizes) / 1e6:.0f} MB in all.",
        )


def all_at_once(students: int = 30) -> None:
    """The worst case for memory. Then all leave, and are given a second to come back."""
    photos = [phone_photo(seed) for seed in range(students)]
    settings = {"STREAMLIT_SERVER_DISCONNECTED_SESSION_TTL": "1"}
    with watched_server(ROOT, math.inf, **settings) as server, ThreadPoolExecutor(students) as pool:
        users = [server.user(first_screen=True) for _ in photos]
        for user in users:
            user.change()
        seconds = list(pool.map(lambda user, photo: user.upload(*photo), users, photos))
        told = sum(any("turn" in text for text in user.progress_notices) for user in users)
        list(pool.map(lambda user: user.change(scale=1.5), users))
        full = server.memory()
        for user in users:
            user.close()
        time.sleep(8)
        emptied = server.memory()
    server.report(
        f"{students} users upload 12 MP photos in the same second, then all change the scale",
        f"{sum(user.refused for user in users)} are refused, {told} see a notice to wait, and all "
        f"have their photo after {max(seconds):.0f} s. Memory falls from {full:.0f} to "
        f"{emptied:.0f} MB when all leave.",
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


SCENARIOS: dict[str, Callable[[], None]] = {
    each.__name__: each for each in (one_photo, samples, own_photos, all_at_once, endurance)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*", help=", ".join(SCENARIOS))
    parser.add_argument("--beside", type=Path, metavar="FOLDER")
    arguments = parser.parse_args()
    print(machine())
    print_header("Load", "Peak memory", "Errors", "Also")
    for name in arguments.scenarios or SCENARIOS:
        SCENARIOS[name]()
        if name == "samples" and arguments.beside:
            samples(arguments.beside.resolve())
