"""Doing a batch's jobs, one image at a time, so that memory does not grow with their number."""

import math
from collections.abc import Hashable, Iterator, Sequence
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import groupby
from pathlib import PurePosixPath

from ...engine.rasters import Raster
from ...files import ImageError, read_image
from ...files.reading import LoadedImage, applied_profile
from ...files.writing import exact_file
from ...metrics import Steps
from ..external_results import WrongSize, match_to_reference
from ..pairs import Pair
from ..protocols import paper_protocol_error, paper_protocol_notes, round_trip
from ..result_checks import find_faults, peak_warning
from ..stored_levels import with_profile_of_original
from .fingerprints import Fingerprint
from .jobs import Image, Job, Outcome, Setup
from .listing import FileMessage, ImageFile

_NOT_CROPPED = (
    "It has the size of the whole original, but the paper protocol crops the original before it "
    "shrinks it. So it was probably enlarged from another small image than the other methods."
)


@dataclass
class Worker:
    """A server overrides the first four methods, to read its uploads and to queue its work."""

    setup: Setup
    outcomes: dict[Job, Outcome] = field(default_factory=dict)
    fingerprints: dict[Hashable, Fingerprint] = field(default_factory=dict)  # by each file's key

    def opened(self, file: ImageFile) -> AbstractContextManager[Image]:
        return nullcontext(read_image(file.content()))

    def profile_of(self, image: Image) -> bytes | None:
        """The colour profile that converted an image from `opened`, if one did."""
        return applied_profile(image) if isinstance(image, LoadedImage) else None

    def turn(self, pixels: int) -> AbstractContextManager[None]:
        """Surrounds the shrinking of one image, or the scoring of one result."""
        return nullcontext()

    def between_steps(self) -> None:
        """Called at least once a megapixel. It may raise to stop the work."""

    def do(self, jobs: Sequence[Job]) -> None:
        """Add the outcomes of jobs that share an original, reading it once."""
        try:
            with self.opened(jobs[0].original) as image:
                self._keep_fingerprint(jobs[0].original, image)
                for scale, at_scale in groupby(jobs, lambda job: job.scale):
                    self._do_at(scale, list(at_scale), image)
        except ImageError as error:
            self._fail(jobs, str(error))
        except MemoryError:
            self._fail(jobs, "There is not enough memory to score this image.")

    def fingerprint(self, file: ImageFile) -> Fingerprint | None:
        """None if the file cannot be read, which its scoring will report."""
        if file.key not in self.fingerprints:
            with suppress(ImageError, MemoryError), self.opened(file) as image:
                self._keep_fingerprint(file, image)
        return self.fingerprints.get(file.key)

    def small_files(
        self, original: ImageFile, stem: PurePosixPath, scales: Sequence[float]
    ) -> Iterator[tuple[str, bytes]]:
        """What another program should enlarge, named so that its results will be matched."""
        setup = self.setup
        with suppress(ImageError), self.opened(original) as image:  # Its scoring reports the error.
            for scale in scales:
                pixels = image.pixels
                if setup.protocol == "paper":  # Papers crop the same way, but publish colour.
                    if paper_protocol_error(pixels.shape, scale):
                        continue
                    height, width = (side - side % int(scale) for side in pixels.shape[:2])
                    pixels = pixels[:height, :width]
                with self.turn(math.prod(pixels.shape[:2])):
                    pair = round_trip(pixels, scale, setup.conventions(image), setup.shrink)
                    content, extension = exact_file(pair.small)
                yield f"{stem}_x{scale:g}.{extension}", content

    def _keep_fingerprint(self, file: ImageFile, image: Image) -> None:
        if file.key not in self.fingerprints:
            with self.turn(math.prod(image.pixels.shape[:2])):
                self.fingerprints[file.key] = Fingerprint.of(image)

    def _do_at(self, scale: float, jobs: list[Job], image: Image) -> None:
        setup, pixels = self.setup, image.pixels
        if setup.protocol == "paper" and (error := paper_protocol_error(pixels.shape, scale)):
            self._fail(jobs, f"At {scale:g}×, the {error}.")
            return
        with self.turn(math.prod(pixels.shape[:2])):
            pair = round_trip(pixels, scale, setup.conventions(image), setup.shrink, setup.protocol)
        about = partial(FileMessage, jobs[0].original.name)
        protocol_notes = paper_protocol_notes(pixels.shape, image.alpha) if pair.border else []
        notes = tuple(map(about, [*image.notes, *protocol_notes]))
        wrong_peak: tuple[FileMessage, ...] = ()
        if (fitting := image.fitting_peak) and not setup.data_range:
            warning = peak_warning(image.peak, fitting)
            wrong_peak = (about(f"{warning} Set the peak to {fitting:g}."),)
        for job in jobs:
            if isinstance(job.method, ImageFile):
                outcome = self._score_file(job.method, pair, image)
            else:
                with self.turn(math.prod(pair.shape)):
                    outcome = self._score(pair.enlarged(job.method), pair, setup.peak(image))
            self.outcomes[job] = replace(
                outcome, notes=notes + outcome.notes, faults=wrong_peak + outcome.faults
            )

    def _score_file(self, file: ImageFile, pair: Pair, original: Image) -> Outcome:
        about = partial(FileMessage, file.name)
        try:
            # The file is opened first, because a server may have to wait for memory to read it.
            with self.opened(file) as image, self.turn(math.prod(pair.shape)):
                profile = None if self.profile_of(image) else self.profile_of(original)
                pixels, notes = with_profile_of_original(
                    image.pixels, pair, original.pixels, profile
                )
                try:
                    result = match_to_reference(pixels, pair, original.pixels)
                except WrongSize as error:
                    return Outcome(failure=about(f"{error}{_advice(pixels.shape, pair)}"))
                faults = [fault.message for fault in find_faults(result)]
                if pair.shape != pixels.shape[:2] == original.pixels.shape[:2]:
                    faults.append(_NOT_CROPPED)
                return replace(
                    self._score(result, pair, self.setup.peak(original)),
                    faults=tuple(map(about, faults)),
                    notes=tuple(map(about, (*image.notes, *notes, *result.notes))),
                )
        except ImageError as error:
            return Outcome(failure=about(str(error)))

    def _score(self, result: Raster, pair: Pair, peak: float) -> Outcome:
        return Outcome(pair.scores(result, peak, self._total))

    def _total(self, steps: Steps) -> float:
        parts = []
        for step in steps:
            self.between_steps()
            parts.append(step())
        return math.fsum(parts)

    def _fail(self, jobs: Sequence[Job], reason: str) -> None:
        for job in jobs:
            self.outcomes.setdefault(job, Outcome(failure=FileMessage(job.original.name, reason)))


def _advice(shape: tuple[int, ...], pair: Pair) -> str:
    """Most upscalers multiply the size by a whole number, which the original may not allow."""
    sides = zip(shape, pair.shape, pair.small.shape, strict=False)
    if pair.border or any(abs(own - wanted) > wanted / small for own, wanted, small in sides):
        return ""
    return " The paper protocol avoids this: it crops each image to a multiple of the scale first."
