"""The heaviest uploads and actions, on servers that are killed if they pass their memory figure.

Name rows to run only those. All load goes to servers that this script starts on loopback.
"""

import argparse
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

from interp import resize
from interp.files.writing import png_bytes

from .load import Watched, watched_server
from .photos import deep_png, phone_photo, photo, upright_jpeg
from .timing import machine, print_header
from .user import User

PAGES = ("kernels", "pixel", "lessons", "libraries", "benchmark", "")
PHONE_SHAPE = 6048, 8064  # 48.8 MP, as an iPhone makes it


@contextmanager
def capped_server(megabytes: int = 690) -> Iterator[Watched]:
    with watched_server(cap=megabytes, INTERP_LAB_MEMORY_MB=str(megabytes)) as server:
        yield server


def visit_every_page(user: User) -> None:
    for page in PAGES:
        user.page = page
        user.change(methods="nearest", scales=8)


def arrive(server: Watched) -> User:
    user = server.user(first_screen=True)
    user.change(methods="nearest")
    return user


def opens(user: User, content: bytes, name: str) -> bool:
    user.refused = False
    user.upload(content, name)
    return not user.refused and user.picture == f"Yours: {name}"


def outcome(is_open: bool) -> str:
    return "opens" if is_open else "is refused"


def saves(user: User, button: str) -> str:
    try:
        return f"arrives with {len(user.download(button)) / 1e6:.0f} MB"
    except RuntimeError as refusal:
        return f"is refused: “{str(refusal).partition('. ')[0]}”"


def too_large() -> None:
    with capped_server() as server:
        visit_every_page(user := arrive(server))
        deep = opens(user, deep_png(6000, 8000), "deep.png")
        large = opens(user, upright_jpeg(7000, 10_000), "large.jpg")
        largest = opens(user, deep_png(4300, 6000), "largest.png")
    server.report(
        "At 690 MB, after a visit to each page: 48 MP in 16-bit RGBA, a 70 MP JPEG, and then "
        "25.8 MP in 16-bit RGBA",
        f"The first {outcome(deep)}, the second {outcome(large)}, the third {outcome(largest)}.",
    )


def phone() -> None:
    with capped_server() as server:
        user = arrive(server)
        first = opens(user, upright_jpeg(*PHONE_SHAPE), "first.jpg")
        visit_every_page(user)
        user.change(scale=1.1)
        second = opens(user, upright_jpeg(*PHONE_SHAPE, seed=1), "second.jpg")
        result = saves(user, "download_Save-as-PNG")
    server.report(
        "At 690 MB: a 48 MP phone photo, each page, a scale of 1.1, a second such photo, its PNG",
        f"The first {outcome(first)}, and the second {outcome(second)}. The PNG {result}.",
    )


def tools() -> None:
    """The work that needs the most beside its image, on a server that holds another photo."""
    source = photo(500, 500)
    with capped_server() as server:
        opens(arrive(server), upright_jpeg(3000, 4000), "other.jpg")
        visit_every_page(user := arrive(server))
        opens(user, upright_jpeg(3000, 4000, seed=1), "photo.jpg")
        saved = []
        for name in ("jpeg", "webp"):
            user.change(mode="resize", factor=2, show="result", format=name)
            saved.append(saves(user, "download_resized"))
        user.change(format="png")
        opens(user, deep_png(1180, 1180), "deep.png")  # the largest whole spectrum
        user.change(mode="roundtrip", scale=2, show="spectrum", methods="nearest,bicubic")

        marker = server.user("libraries")  # In a browser, the check would wait for its timer.
        marker.change(tool="check")
        marker.upload(png_bytes(source), "source.png", "source")
        results = {name: resize(source, scale=4, method=name) for name in ("bilinear", "bicubic")}
        sent = [marker.send(png_bytes(each), f"{name}.png") for name, each in results.items()]
        marker.open_sent(sent, "result")
    server.report(
        "At 690 MB: a 12 MP photo saved at 48 MP, the spectra of 16-bit RGBA, and a check of two "
        "4 MP results",
        f"The JPEG {saved[0]}. The WebP {saved[1]}.",
    )


def thirty(students: int = 30) -> None:
    photos = [phone_photo(seed) for seed in range(students)]
    with capped_server() as server, ThreadPoolExecutor(students) as pool:
        visit_every_page(arrive(server))
        users = [arrive(server) for _ in photos]
        opened = sum(pool.map(lambda user, file: opens(user, *file), users, photos))
        list(pool.map(lambda user: user.change(scale=1.1), users))
    server.report(
        f"At 690 MB: {students} users upload 12 MP photos at once, and then all choose 1.1×",
        f"{opened} open, and {sum(user.refused for user in users)} users see a refusal.",
    )


def laptop() -> None:
    with capped_server(8000) as server:
        deep = opens(arrive(server), deep_png(7000, 10_000), "deep.png")
    server.report(
        "At 8,000 MB, the default on a laptop with 16 GB: 70 MP in 16-bit RGBA",
        f"It {outcome(deep)}.",
    )


ROWS: dict[str, Callable[[], None]] = {
    each.__name__: each for each in (too_large, phone, tools, thirty, laptop)
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help=", ".join(ROWS))
    rows = parser.parse_args().rows or ROWS
    print(machine())
    print_header("Load", "Peak memory", "Errors", "Also")
    for row in rows:
        ROWS[row]()
