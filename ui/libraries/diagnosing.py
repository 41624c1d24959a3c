"""Diagnosing and scoring one result on a shared server: within its memory, and in turn."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

import numpy as np

from interp import ImageError
from interp.diagnosis import Diagnosis, diagnose
from interp.diagnosis.images import DifferentChannels
from interp.diagnosis.sources import was_made_from_pattern
from interp.marking.marks import Mark, scored

from ..server.cache import shared
from ..server.queues import turn
from ..server.workspaces import working_memory
from ..state.checked_pair import SOURCE, TRUTH
from ..state.decoding import as_stored, is_converted
from ..state.pictures import Picture
from ..text import size_of
from .examples import noise_picture, pattern_picture

MOST_PIXELS = 4_000_000  # in either image. The check's memory grows with the larger one.
_BYTES_AT_LEAST, _BYTES_PER_VALUE = 20_000_000, 17  # from the measured peaks of checks


@dataclass(frozen=True)
class _AsRead:
    """A picture in the form that `read_image` returns, which can give its stored levels."""

    picture: Picture
    pixels: np.ndarray
    alpha: bool
    peak: float
    converted: bool
    notes: tuple[str, ...] = ()
    fitting_peak: None = None

    @classmethod
    def of(cls, picture: Picture) -> "_AsRead":
        return cls(picture, picture.pixels, picture.alpha, picture.peak, is_converted(picture))

    def stored(self) -> "_AsRead":
        return _AsRead.of(as_stored(self.picture))


def refuse_large(picture: Picture, role: str) -> None:
    """Raises `ImageError` if a picture is too large to check."""
    if _pixel_count(picture) > MOST_PIXELS:
        raise ImageError(
            f"The {role} is {size_of(picture.shape)}, and this page checks images of up to "
            f"{MOST_PIXELS / 1e6:g} megapixels. Run your resizer on the test image, which shows "
            "more than a photo does, or on a small crop. `python -m interp check` has no limit."
        )


def source_of(result: Picture) -> Picture:
    """Results made from either test image need no source."""
    if SOURCE.picture:
        return SOURCE.picture
    is_pattern = shared(("test image", result.digest), lambda: was_made_from_pattern(result.pixels))
    return pattern_picture() if is_pattern else noise_picture()


def diagnosis_of(source: Picture, result: Picture) -> Diagnosis:
    """Raises `ImageError` if the two cannot belong together, or if memory is short."""
    pair = _AsRead.of(source), _AsRead.of(result)
    with _turn(source, result, "Measuring the weights…"):
        try:
            # The matches refer to working copies of both images, and the page does not show them.
            return replace(diagnose(*pair, channel_axis=2), matches=[])
        except DifferentChannels:
            raise ImageError(
                f"The source is {source.kind}, so the result cannot be {result.kind}. "
                "Upload the source just as your code saw it."
            ) from None


def with_scores(mark: Mark, source: Picture, result: Picture) -> Mark:
    """The mark, scored against the true image if the user gave one."""
    if not (truth := TRUTH.picture):
        return mark

    def score() -> Mark:
        images = [_AsRead.of(each) for each in (source, result, truth)]
        with _turn(result, truth, "Scoring…"):
            return scored(mark, *images)

    return shared(("scored mark", source.digest, result.digest, truth.digest), score)


@contextmanager
def _turn(first: Picture, second: Picture, doing: str) -> Iterator[None]:
    """A check is one step of a second or more, so it counts as a large job whatever its size."""
    values = max(math.prod(first.shape), math.prod(second.shape))
    with working_memory(_BYTES_AT_LEAST + _BYTES_PER_VALUE * values), turn(math.inf, doing):
        yield


def _pixel_count(picture: Picture) -> int:
    return picture.shape[0] * picture.shape[1]
