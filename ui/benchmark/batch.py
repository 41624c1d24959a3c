"""The batch that the sidebar describes: its files, and the jobs that they make."""

from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass
from typing import NamedTuple, cast

import streamlit as st

from interp import ImageError
from interp.scoring.batch.archives import MAX_ZIP_BYTES, MAX_ZIP_FILES
from interp.scoring.batch.code_pages import decode_names
from interp.scoring.batch.jobs import Job, Setup, label_of, plan
from interp.scoring.batch.listing import FileMessage, ImageFile, Listing, list_files
from interp.scoring.batch.matching import match_results

from ..server import cache
from ..state import methods, pictures
from ..state.experiment_settings import EDGE, GRID, LINEAR, PEAK, PROTOCOL, SHRINK
from ..state.methods import ChosenMethod
from ..state.pictures import Picture
from ..state.settings import Several
from ..state.uploads import Files, decoded
from .copies import choose_originals
from .fingerprints import fingerprint_reader
from .stale_results import without_stale

# Only the photographs: a test pattern's score would dominate their mean.
SAMPLES = ("astronaut", "cat", "coffee", "camera", "brick", "page", "text")

_ZIPS = f"A ZIP may hold {MAX_ZIP_FILES:,} files and {MAX_ZIP_BYTES // 2**20:,} MB unpacked."
ORIGINALS = Files("originals", "Your images, or a ZIP", f"They replace the samples. {_ZIPS}")
RESULTS = Files(
    "batch_results",
    "Your results, or a ZIP",
    "`baby_x4.png` and `babyx4_SR.png` both belong to `baby.png` at 4×. Each ZIP is one method. "
    "A file replaces an earlier one of the same name.",
)
SCALES = Several(
    "scales",
    "Scales",
    ["2", "3", "4"],
    "How many times smaller each side gets, before it is enlarged again.",
    {scale: f"{scale}×" for scale in ("1.5", "2", "3", "4", "8")},
    page="Benchmark",
)


class Sample(NamedTuple):
    """The key of a file that is one of the samples."""

    name: str


@dataclass(frozen=True)
class Batch:
    setup: Setup
    scales: list[float]
    methods: dict[str, ChosenMethod]  # by label
    originals: list[ImageFile]
    images: list[list[Job]]
    failures: list[FileMessage]
    unmatched: list[FileMessage]
    skipped: list[FileMessage]

    @property
    def key(self) -> Hashable:
        """The same only for the same work."""
        return self.setup, tuple(job.key for jobs in self.images for job in jobs)


def current_batch() -> Batch:
    setup = Setup(
        PROTOCOL.value, SHRINK.value, GRID.value, EDGE.value, LINEAR.value, PEAK.value or None
    )
    scales, chosen = list(map(float, SCALES.value)), methods.chosen()
    if setup.protocol == "paper" and any(scale % 1 for scale in scales):
        scales = [scale for scale in scales if not scale % 1]
        st.warning("The papers' protocol needs whole-number scales, so 1.5× is left out.")
    if not scales or not (chosen or RESULTS.files):
        st.info(f"Choose at least one {'method' if scales else 'scale'} in the sidebar.")
        st.stop()

    originals = listing_of(ORIGINALS) if ORIGINALS.files else _samples()
    results = listing_of(RESULTS)
    original_files, result_files = decode_names(originals.files, results.files)
    with fingerprint_reader(original_files, opened) as read:
        copies = choose_originals(original_files, read)
        matches, unmatched = match_results(result_files, copies.others, scales)
        matches = without_stale(result_files, matches, read)
    return Batch(
        setup,
        scales,
        {label_of(method.resizer): method for method in reversed(chosen)},
        copies.others,
        plan(copies.others, scales, [method.resizer for method in chosen], matches),
        originals.failures + results.failures,
        unmatched,
        [
            *(FileMessage(file.name, "A small copy, so it was left out.") for file in copies.small),
            *(
                FileMessage(copy.name, f"A copy of {kept.name}, so it was left out.")
                for copy, kept in copies.repeats.items()
            ),
            *(
                FileMessage(name, "Not an image, so it was skipped.")
                for name in originals.skipped + results.skipped
            ),
        ],
    )


def listing_of(slot: Files) -> Listing:
    files = slot.files
    return cache.latest(f"listing_{slot.slot}", tuple(files), lambda: list_files(files))


def opened(file: ImageFile) -> AbstractContextManager[Picture]:
    """A file's picture. A member of a ZIP is unpacked within the budget. Raises `ImageError`."""
    if not isinstance(file.key, Sample):
        content = cast(Callable[[], bytes], file.content)  # An upload is never a path.
        return decoded(file.name, content, file.unpacked_bytes)
    try:
        return nullcontext(pictures.sample(file.key.name))
    except pictures.SampleError as error:
        raise ImageError("This sample could not be loaded.") from error


def _samples() -> Listing:
    return Listing([ImageFile(name, "", Sample(name), bytes) for name in SAMPLES])
