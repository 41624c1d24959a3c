"""A class that follows its teacher: thirty users on one link, and users beside a heavy one.

Name rows to run only those. Two rows run only when they are named: `every_link` sends the class to
each link in docs/teachers.md, and `worst_links` only to those that cost the most on a later visit.
All load goes to servers that this script starts on loopback.
"""

import argparse
import random
import re
import statistics
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial
from urllib.parse import parse_qsl, urlsplit

from interp.kernels import KERNELS
from interp.upscalers import UPSCALERS

from .harness import ROOT
from .load import Watched, watched_server
from .photos import jpeg
from .timing import machine, print_header, print_row
from .user import User

STUDENTS, ARRIVAL_SECONDS = 30, 2
LINKS = {
    "cost": "/lessons?lesson=cost",
    "benchmark": "/benchmark?protocol=paper&methods=bicubic,spline,lanczos",
    "best-kernel": "/lessons?lesson=best-kernel",
    "rotation": "/lessons?lesson=rotation",
    "check": "/libraries?tool=check&example=overshoot",
    "editor": "/kernels?edit=tabulated",
}
# These make a server import a page's modules, and compute nothing that a row needs.
WARM_UP = {"sample": "grid", "lesson": "contents", "scales": "16", "methods": "nearest"}
EVERY_KERNEL = ",".join(name for name in KERNELS if name != "tabulated")


def seconds_to_open(server: Watched, link: str, delay: float = 0) -> float:
    time.sleep(delay)
    address = urlsplit(link)
    user = server.user(address.path.strip("/"), first_screen=True)
    seconds = user.change(**dict(parse_qsl(address.query)))
    user.close()
    return seconds


def open_together(server: Watched, link: str, students: int) -> tuple[float, float]:
    """The longest wait, and the seconds for which the server computed."""
    before, delays = server.cpu_seconds(), [n * ARRIVAL_SECONDS / students for n in range(students)]
    with ThreadPoolExecutor(students) as pool:
        longest = max(pool.map(partial(seconds_to_open, server, link), delays))
    return longest, server.cpu_seconds() - before


def same_link(links: Sequence[str]) -> None:
    """A lone user and the class each have a server, so that neither finds the other's results."""
    print_header(
        f"{STUDENTS} users open a link within {ARRIVAL_SECONDS} s",
        "Alone",
        "Longest wait",
        "Difference",
        "Server time ÷ a lone user's",
        "Expected, with the work done once",
        "Errors",
    )
    with watched_server() as quiet, watched_server() as crowded:
        for server in (quiet, crowded):
            for page in {urlsplit(link).path.strip("/") for link in links}:
                server.user(page, first_screen=True).change(**WARM_UP)
        for link in links:
            crowded.users.clear()
            alone, first_visit = open_together(quiet, link, 1)
            # A later visit finds all results in the cache, and only lays out the page.
            layout = statistics.mean(open_together(quiet, link, 1)[1] for _ in range(3))
            longest, computed = open_together(crowded, link, STUDENTS)
            expected = set(quiet.users[-1].errors)  # such as a warning that is the page's verdict
            errors = [
                each for user in crowded.users for each in user.errors if each not in expected
            ]
            if_shared = first_visit + (STUDENTS - 1) * layout
            print_row(
                f"`{link}`",
                f"{alone:.2f} s",
                f"{longest:.2f} s",
                f"{longest - alone:+.2f} s",
                f"{computed / first_visit:.1f}",
                f"{if_shared / first_visit:.1f}",
                len(errors),
            )


@contextmanager
def meanwhile(actions: Sequence[Callable[[], None]], at_most_seconds: float) -> Iterator[None]:
    """Repeat each action in a thread of its own during the block."""
    stop, deadline = threading.Event(), time.monotonic() + at_most_seconds

    def repeat(action: Callable[[], None]) -> None:
        while not stop.is_set() and time.monotonic() < deadline:
            action()

    with ThreadPoolExecutor(len(actions)) as pool:
        repeating = [pool.submit(repeat, action) for action in actions]
        try:
            yield
        finally:
            stop.set()
    for each in repeating:
        each.result()


def print_waits(load: str, user: User, alone: list[float], beside: list[float]) -> None:
    usual, longest = statistics.median(alone), max(beside)
    print_row(
        load, f"{usual:.2f} s", f"{longest:.2f} s", f"{longest / usual:.1f}", len(user.errors)
    )


def large_photo() -> None:
    with watched_server() as server:
        user, other = server.user(first_screen=True), server.user(first_screen=True)
        for each, shape in ((user, (3000, 4000)), (other, (6000, 8000))):
            each.change()
            each.upload(jpeg(*shape))
        alone = [user.change(scale=scale) for scale in (3, 3.4, 3.8, 4.2)][1:]
        other.start_change(1, scale=1.1, methods=",".join([*UPSCALERS, EVERY_KERNEL]))
        beside = [user.change(scale=scale) for scale in (3.3, 3.5, 3.7, 3.9, 4.1)]
        assert other.is_still_running(), other.errors
    load = "A 12 MP photo's change of scale, beside a 48 MP photo with every method at 1.1×"
    print_waits(load, user, alone, beside)


def full_circle() -> None:
    with watched_server() as server:
        user, other = server.user(first_screen=True), server.user(first_screen=True)
        other.change()
        user.change(mode="turn", turns=2)
        alone = [user.change(turns=turns) for turns in (14, 16)]
        other.start_change(1, mode="turn", turns=60, methods=EVERY_KERNEL)
        beside = [user.change(turns=15)]
        assert other.is_still_running(), other.errors
    print_waits(
        "“Turn full circle”, beside another with 60 turns and every kernel", user, alone, beside
    )


def sliders(others: int = 12) -> None:
    def move_slider(user: User, chance: random.Random) -> None:
        user.start_change(0.25, a=round(chance.uniform(-3, 1), 3))

    with watched_server() as server:
        user, *movers = [server.user(first_screen=True) for _ in range(1 + others)]
        for each in (user, *movers):
            each.change()
        alone = [user.change(scale=scale) for scale in (2.1, 2.6, 3.1)]
        actions = [partial(move_slider, each, random.Random(n)) for n, each in enumerate(movers)]
        with meanwhile(actions, at_most_seconds=20):
            time.sleep(2)
            beside = []
            for scale in (2.2, 2.4, 2.7, 2.9, 3.2):
                time.sleep(0.5)
                beside.append(user.change(scale=scale))
    load = f"A change on a sample, beside {others} users who change `a` four times a second"
    print_waits(load, user, alone, beside)


def teachers_links() -> list[str]:
    text = (ROOT / "docs/teachers.md").read_text(encoding="utf-8")
    return list(dict.fromkeys(re.findall(r"\(http://localhost:8501(/[^)]*)\)", text)))


def worst_links(count: int = 3) -> list[str]:
    """What a later visitor costs is not shared, so a class multiplies it."""
    with watched_server() as server:
        later = {
            link: min(open_together(server, link, 1)[1] for _ in range(3))
            for link in teachers_links()
        }
    worst = sorted(later, key=later.__getitem__, reverse=True)[:count]
    usual, most = statistics.median(later.values()), later[worst[0]]
    print(
        f"A later visit to one of the {len(later)} links takes the server {usual:.2f} s at the "
        f"median, and {most:.2f} s at most."
    )
    return worst


BESIDE_OTHERS: dict[str, Callable[[], None]] = {
    each.__name__: each for each in (large_photo, full_circle, sliders)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    choices = ", ".join([*LINKS, *BESIDE_OTHERS, "every_link", "worst_links"])
    parser.add_argument("rows", nargs="*", help=f"{choices}, or a link such as /?sample=cat")
    rows = parser.parse_args().rows or [*LINKS, *BESIDE_OTHERS]
    if unknown := [row for row in rows if row not in choices.split(", ") and row[:1] != "/"]:
        parser.error(f"There is no row {unknown[0]!r}. Choose from {choices}.")
    print(machine())
    links = [LINKS.get(row, row) for row in rows if row in LINKS or row.startswith("/")]
    if "every_link" in rows:
        links += teachers_links()
    elif "worst_links" in rows:
        links += worst_links()
    if links:
        same_link(links)
    if beside_others := [BESIDE_OTHERS[row] for row in rows if row in BESIDE_OTHERS]:
        print_header("Load", "Median alone", "Longest beside the others", "Ratio", "Errors")
        for row in beside_others:
            row()
