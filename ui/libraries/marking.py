"""The uploaded results of a class, and the marks that they have so far."""

import time
from collections.abc import Callable, Hashable
from contextlib import AbstractContextManager
from dataclasses import dataclass, field
from typing import cast

import streamlit as st

from interp.marking.marks import Mark
from interp.scoring.batch.listing import ImageFile

from ..server.cache import shared
from ..server.memory_budget import MemoryFull
from ..state.checked_pair import SOURCE, TRUTH
from ..state.pictures import Picture
from ..state.uploads import decoded
from .diagnosing import diagnosis_of, refuse_large, source_of, with_scores

_SECONDS_BETWEEN_TABLES = 2


@dataclass
class Marking:
    """It is kept in the session, so it refers to files only by their keys."""

    images: Hashable  # the source and the true image
    file_keys: list[Hashable]
    marks: dict[Hashable, Mark] = field(default_factory=dict)
    refused: set[Hashable] = field(default_factory=set)  # for lack of memory, which may pass
    is_stopped: bool = False
    opened: Hashable = None  # the file whose report was opened last
    shows_report: bool = False
    continues: bool = False  # whether the next run was started by the work, and not by the user

    def stop(self) -> None:
        self.is_stopped = True

    def carry_on(self) -> None:
        self.marks = {key: mark for key, mark in self.marks.items() if key not in self.refused}
        self.refused, self.is_stopped = set(), False

    def open(self, key: Hashable) -> None:
        self.opened, self.shows_report = key, True

    def close(self) -> None:
        self.shows_report = False

    def mark_some(self, files: list[ImageFile], show_progress: Callable[[ImageFile], None]) -> None:
        """Work on the files that have no mark yet, until the table is due to be drawn again."""
        due = time.monotonic() + _SECONDS_BETWEEN_TABLES
        for file in files:
            if file.key not in self.marks and time.monotonic() < due:
                show_progress(file)
                self.marks[file.key] = self._mark(file)

    def _mark(self, file: ImageFile) -> Mark:
        shape: tuple[int, ...] = ()
        try:
            with opened(file) as result:
                shape = result.shape
                refuse_large(result, "result")
                source = source_of(result)
                key = "mark", source.digest, result.digest
                mark = shared(key, lambda: Mark.of(diagnosis_of(source, result)))
                return with_scores(mark, source, result)
        except Exception as error:  # Whatever goes wrong with one file, the others are checked.
            if isinstance(error, MemoryFull):
                self.refused.add(file.key)
            return Mark.failed(error, shape)


def marking_of(files: list[ImageFile]) -> Marking:
    """Any change of the inputs ends a stop and closes a report. Marks that still hold are kept."""
    images = [upload.picture and upload.picture.digest for upload in (SOURCE, TRUTH)]
    marking = Marking(tuple(images), [file.key for file in files])
    earlier: Marking | None = st.session_state.get("marking")
    if earlier and earlier.images == marking.images:
        if earlier.file_keys == marking.file_keys:
            return earlier
        kept = set(marking.file_keys) - earlier.refused
        marking.marks = {key: mark for key, mark in earlier.marks.items() if key in kept}
    st.session_state["marking"] = marking
    return marking


def forget_marking() -> None:
    st.session_state.pop("marking", None)


def opened(file: ImageFile) -> AbstractContextManager[Picture]:
    """Raises `ImageError`."""
    content = cast(Callable[[], bytes], file.content)  # An upload is never a path.
    return decoded(file.name, content, file.unpacked_bytes)
