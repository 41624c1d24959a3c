"""Running a batch on a shared server: taking turns with others, and resuming where it stopped."""

import time
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field

import streamlit as st

from interp.scoring.batch.jobs import Image, Job, Outcome
from interp.scoring.batch.listing import ImageFile
from interp.scoring.batch.summary import Summary
from interp.scoring.batch.worker import Worker

from ..server.internals import Container
from ..server.memory_budget import MemoryFull
from ..server.progress import report, with_own_progress
from ..server.queues import turn
from ..state.decoding import profile_of
from ..state.pictures import Picture
from ..text import literal
from .batch import Batch, opened
from .fingerprints import known_fingerprints
from .outcome_cache import OutcomeCache

_QUIET_SECONDS, _REDRAW_SECONDS, _INTERIM_SECONDS = 0.3, 0.15, 1.0


@dataclass
class QueuedWorker(Worker):
    tick: Callable[[], None] = lambda: None
    # The files for which memory was lacking. They are tried again on the next run.
    refused: set[str] = field(default_factory=set)

    @contextmanager
    def opened(self, file: ImageFile) -> Iterator[Picture]:
        self.between_steps()
        try:
            with opened(file) as picture:
                yield picture
        except MemoryFull:
            self.refused.add(file.name)
            raise

    def profile_of(self, image: Image) -> bytes | None:
        return profile_of(image) if isinstance(image, Picture) else None

    def turn(self, pixels: int) -> AbstractContextManager[None]:
        return turn(pixels, "Scoring…")

    def between_steps(self) -> None:
        self.tick()
        report("Scoring…")


def run(batch: Batch, place: Container, show_interim: Callable[[Summary], None]) -> Summary:
    """Do what is left of the batch, unless the user has stopped it. Only whole images count."""
    worker = QueuedWorker(batch.setup, fingerprints=known_fingerprints())
    cache = OutcomeCache(batch)
    outcomes = worker.outcomes
    outcomes |= cache.recall()

    def finished() -> list[list[Job]]:
        return [jobs for jobs in batch.images if all(job in outcomes for job in jobs)]

    def summary() -> Summary:
        done = [(job, outcomes[job]) for jobs in finished() for job in jobs]
        return Summary(done, batch.setup, worker.fingerprints)

    if st.session_state.get("batch_stopped") == batch.key and len(finished()) < len(batch.images):
        so_far = summary()
        with place.container(horizontal=True, vertical_alignment="center"):
            st.warning(f"Stopped after {so_far.progress(len(batch.images))}.")
            st.button("Carry on", on_click=_stop, args=(None,), icon=":material/play_arrow:")
        return so_far

    _stop(None)  # A Stop ends when the work changes, even if it later changes back.
    progress = _Progress(batch, outcomes, place)
    worker.tick = progress.draw
    with with_own_progress():
        for place_in_batch, jobs in enumerate(batch.images):
            progress.image = place_in_batch
            if left := [job for job in jobs if job not in outcomes]:
                try:
                    cache.do_once(left, worker)
                finally:  # A newer run may interrupt at any step.
                    cache.keep(
                        {job: outcomes[job] for job in left if job in outcomes}, worker.refused
                    )
                if progress.interim_is_due():
                    show_interim(summary())
    place.empty()
    return summary()


def _stop(key: Hashable) -> None:
    st.session_state["batch_stopped"] = key


class _Progress:
    """A bar and a Stop button. Drawing is also where Streamlit ends a run that was replaced."""

    def __init__(self, batch: Batch, outcomes: dict[Job, Outcome], place: Container) -> None:
        self.image = 0
        self._batch, self._outcomes, self._place = batch, outcomes, place
        self._jobs = sum(map(len, batch.images))
        self._bar: Container | None = None
        self._next_bar = self._next_interim = time.monotonic() + _QUIET_SECONDS

    def draw(self) -> None:
        if time.monotonic() < self._next_bar:
            return
        if self._bar is None:
            with self._place.container(
                key="batch_progress", horizontal=True, vertical_alignment="center", wrap=False
            ):
                self._bar = st.container().empty()
                st.button("Stop", on_click=_stop, args=(self._batch.key,), icon=":material/stop:")
        images = self._batch.images
        name = literal(images[self.image][0].original.name, 30)
        doing = f"Scoring {self.image + 1:,} of {len(images):,}: {name}"
        self._bar.progress(len(self._outcomes) / self._jobs, doing)
        self._next_bar = time.monotonic() + _REDRAW_SECONDS

    def interim_is_due(self) -> bool:
        if due := time.monotonic() >= self._next_interim:
            self._next_interim = time.monotonic() + _INTERIM_SECONDS
        return due
