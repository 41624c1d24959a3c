"""The user's own results, and the small image that each was made from."""

from typing import Any, TypedDict

from .pictures import Picture
from .remembered import remembered
from .uploads import Uploads

RESULTS = Uploads("results", "Your results", "What your own tool made of the image.", most=4)
COLOURS = ("#e0218a", "#00a3a3", "#8a6d1f", "#6b5bff")
NAMES = tuple(f"own{place + 1}" for place in range(RESULTS.most))
_MOST_REMEMBERED = 12


class SmallImageUsed(TypedDict):
    """The small image that was shown when a result was uploaded."""

    digest: str  # of its pixels
    picture_digest: str
    picture_name: str
    settings: dict[str, Any]


def small_images_used() -> dict[str, SmallImageUsed]:
    """The small image that each uploaded result was made from, keyed by the result's digest."""
    known = remembered().setdefault("small_images_used", {})
    # Some are kept for files that are not here, because a restored session gets its files later.
    held = {each.digest for each in RESULTS.pictures}
    for digest in [each for each in known if each not in held][:-_MOST_REMEMBERED]:
        del known[digest]
    return known


def forget_small_image(result: Picture) -> None:
    small_images_used().pop(result.digest, None)
