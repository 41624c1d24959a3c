"""The user's own results, beside the methods."""

import hashlib
from dataclasses import dataclass, field, replace

import numpy as np

from interp.scoring.external_results import (
    ExternalResult,
    LevelMapping,
    WrongSize,
    match_to_reference,
)
from interp.scoring.protocols import round_trip
from interp.scoring.result_checks import Fault, find_faults
from interp.scoring.stored_levels import with_profile_of_original

from ..server import cache
from ..server.queues import turn
from ..state import experiment_settings as settings
from ..state.decoding import is_converted, profile_of
from ..state.entries import Entry, measures_of
from ..state.experiment import Experiment
from ..state.own_results import COLOURS, NAMES, RESULTS, SmallImageUsed, small_images_used
from ..state.pair_experiment import PairExperiment
from ..state.pictures import Picture
from ..state.sources import USE_UPLOAD
from .naming import download_name

SMALL_IMAGE_SETTINGS = (
    USE_UPLOAD,
    settings.SAMPLE,
    settings.MODE,
    settings.SCALE,
    settings.SHRINK,
    settings.GRID,
    settings.EDGE,
    settings.LINEAR,
    settings.PROTOCOL,
    settings.PEAK,
)


@dataclass(frozen=True, eq=False)
class OwnResult:
    picture: Picture
    matched: ExternalResult
    entry: Entry


@dataclass(frozen=True)
class OwnResults:
    shown: list[OwnResult] = field(default_factory=list)
    wrong_size: list[tuple[Picture, str]] = field(default_factory=list)
    stale: list[tuple[Picture, SmallImageUsed]] = field(default_factory=list)

    @classmethod
    def of(cls, experiment: Experiment) -> "OwnResults":
        """A result is tied to the small image that is current when it first has the right size."""
        results, known = cls(), small_images_used()
        if not (RESULTS.pictures and isinstance(experiment, PairExperiment)):
            return results
        now = _origin(experiment)
        for name, colour, picture in zip(NAMES, COLOURS, RESULTS.pictures, strict=False):
            if known.get(picture.digest, now)["digest"] != now["digest"]:
                results.stale.append((picture, known[picture.digest]))
                continue
            try:
                results.shown.append(_own_result(experiment, picture, name, colour))
                known[picture.digest] = now
            except WrongSize as error:
                results.wrong_size.append((picture, str(error)))
        return results


def small_image_for_download(experiment: PairExperiment) -> np.ndarray:
    """The small image as another program takes it: in colour and rounded, whatever the protocol."""
    if not (experiment.pair.border and experiment.shrink):
        return experiment.pair.small
    picture, (height, width) = experiment.picture, experiment.shape
    conventions = replace(experiment.conventions, alpha=picture.alpha)
    large = picture.pixels[:height, :width]
    return round_trip(large, experiment.scale, conventions, experiment.shrink).small


def _small_image_digest(experiment: PairExperiment) -> str:
    def digest() -> str:
        with turn(experiment.shape[0] * experiment.shape[1], "Shrinking…"):
            pixels = np.ascontiguousarray(small_image_for_download(experiment))
            return f"{pixels.shape} {hashlib.sha256(pixels.data).hexdigest()}"

    if experiment.shrink is None:
        return experiment.picture.digest
    return cache.shared((experiment.key, "small image digest"), digest)


def _origin(experiment: PairExperiment) -> SmallImageUsed:
    picture = experiment.picture
    values = {setting.name: setting.value for setting in SMALL_IMAGE_SETTINGS}
    return SmallImageUsed(
        digest=_small_image_digest(experiment),
        picture_digest=picture.digest,
        picture_name=picture.name,
        settings=values,
    )


def small_picture(experiment: PairExperiment) -> Picture:
    if experiment.shrink is None:
        return experiment.picture
    name = download_name(experiment, "small", extension="png")
    pixels, digest = small_image_for_download(experiment), _small_image_digest(experiment)
    return replace(experiment.picture, name=name, digest=digest, data=pixels, highlight=None)


def faults_in(experiment: PairExperiment, result: OwnResult) -> list[Fault]:
    def search() -> list[Fault]:
        with turn(experiment.shape[0] * experiment.shape[1], "Looking for a shift…"):
            return find_faults(result.matched)

    return cache.shared((result.entry.pane.key, "faults"), search)


def _own_result(experiment: PairExperiment, picture: Picture, name: str, colour: str) -> OwnResult:
    source, pair, key = experiment.picture, experiment.pair, (experiment.key, picture.digest)
    whole, profile_notes = _in_srgb(experiment, picture, name)

    def conversion() -> tuple[LevelMapping, tuple[str, ...]]:
        found = match_to_reference(whole, pair, source.pixels, source.levels)
        return found.mapping, profile_notes + found.notes

    pixels = whole[: pair.shape[0], : pair.shape[1]]
    matched = ExternalResult(pixels, pair, *cache.shared((key, "conversion"), conversion))
    pane = experiment.pane(picture.name, (key, picture.name), matched, colour)
    measures = measures_of(pane, pair.comparison(matched, experiment.peak))
    return OwnResult(picture, matched, Entry(name, picture.name, pane, measures))


def _in_srgb(
    experiment: PairExperiment, result: Picture, name: str
) -> tuple[np.ndarray, tuple[str, ...]]:
    """The result's pixels, with the image's colour profile applied if the result has lost it."""
    source, pair = experiment.picture, experiment.pair
    if is_converted(result) or not (profile := profile_of(source)):
        return result.pixels, ()
    pixels, original = result.pixels, source.pixels
    return cache.latest(
        f"srgb_{name}",
        (source.digest, result.digest, pair.border),
        lambda: with_profile_of_original(pixels, pair, original, profile),
        pixels.nbytes,
    )
