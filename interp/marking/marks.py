"""What is found out about one result. A mark holds no pixels, so a class takes little memory."""

from dataclasses import dataclass, field, replace
from typing import Protocol

import numpy as np

from ..diagnosis import Diagnosis, diagnose
from ..diagnosis.images import DifferentChannels
from ..diagnosis.reporting.report import Report
from ..files import ImageError
from ..scoring.batch import jobs
from ..scoring.external_results import match_to_reference
from ..scoring.pairs import Pair, scored_part

METRIC_NAMES = ("mse", "psnr")


class Image(jobs.Image, Protocol):
    """An image that has been read from a file."""

    @property
    def converted(self) -> bool: ...

    def stored(self) -> "Image": ...


@dataclass(frozen=True)
class Mark:
    report: Report
    shape: tuple[int, ...] = ()  # empty if the file could not be read
    is_checked: bool = True  # If not, the report's headline gives the cause.
    scores: dict[str, float] = field(default_factory=dict)
    score_notes: tuple[str, ...] = ()  # how it was scored, or why it was not

    @classmethod
    def of(cls, diagnosis: Diagnosis) -> "Mark":
        return cls(diagnosis.structured_report, diagnosis.predicted.shape[:2])

    @classmethod
    def failed(cls, cause: str | Exception, shape: tuple[int, ...] = ()) -> "Mark":
        return cls(Report(cause if isinstance(cause, str) else _words_for(cause)), shape[:2], False)

    @property
    def remarks(self) -> list[str]:
        return [*self.report.remarks, *self.score_notes]


def diagnosed(source: Image, result: Image) -> Mark:
    try:
        return Mark.of(diagnose(source, result, channel_axis=2))
    except DifferentChannels:
        cause = f"The source is {_kind(source)}, so the result cannot be {_kind(result)}."
        return Mark.failed(cause, result.pixels.shape)


def scored(mark: Mark, source: Image, result: Image, truth: Image) -> Mark:
    """The mark with the result's scores against the true image, or with why it has none."""
    shape, true_shape = result.pixels.shape[:2], truth.pixels.shape[:2]
    if scored_part(truth.pixels, shape) is None:
        note = f"It has no score, as it is {size_of(shape)} and the true image is "
        return replace(mark, score_notes=(f"{note}{size_of(true_shape)}.",))

    scores, notes = _scores(source, result.stored(), truth.stored())
    if truth.converted or result.converted:
        levels = "on the stored levels, without the colour profile"
        # The file without a profile may hold stored levels or sRGB. The pixels show which.
        if truth.converted != result.converted:
            in_srgb = _scores(source, result, truth)
            if in_srgb[0]["psnr"] > scores["psnr"]:
                (scores, notes), levels = in_srgb, "in sRGB, with the colour profile applied"
        notes.append(f"It was scored {levels}.")
    if shape != true_shape:
        notes.append("It was scored without the true image's last row and column.")
    if scores["mse"] == 0:
        notes.append("It equals the true image.")
    return replace(mark, scores=scores, score_notes=tuple(notes))


def size_of(shape: tuple[int, ...]) -> str:
    return f"{shape[1]}×{shape[0]}" if shape else ""


def _scores(source: Image, result: Image, truth: Image) -> tuple[dict[str, float], list[str]]:
    reference = scored_part(truth.pixels, result.pixels.shape)
    assert reference is not None
    small = source.pixels
    if (small.shape[2:], small.dtype) != (reference.shape[2:], reference.dtype):
        small = reference  # A pair's two images must have the same channels and levels.
    pair = Pair(small, reference.shape[:2], reference, jobs.Setup().conventions(truth))
    matched = match_to_reference(result.pixels, pair, reference)
    scores = pair.scores(matched, truth.peak)
    return {name: scores[name] for name in METRIC_NAMES}, list(matched.notes)


def _kind(image: Image) -> str:
    colour = "RGB" if np.atleast_3d(image.pixels).shape[2] >= 3 else "grey"
    return f"{colour} with transparency" if image.alpha else colour


def _words_for(error: Exception) -> str:
    if isinstance(error, ImageError):
        return str(error)
    if isinstance(error, MemoryError):
        return "There is not enough memory to check this image."
    return f"The check itself failed on this image, with {type(error).__name__}: {error}"
