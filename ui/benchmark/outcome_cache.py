"""A cache of finished jobs. Those on the samples are shared by all users."""

from collections.abc import Collection, Hashable

import streamlit as st

from interp.scoring.batch.jobs import Job, Outcome
from interp.scoring.batch.listing import ImageFile
from interp.scoring.batch.worker import Worker

from ..server import cache
from .batch import Batch, Sample

Outcomes = dict[Hashable, Outcome]


class OutcomeCache:
    def __init__(self, batch: Batch) -> None:
        self._batch = batch
        before = st.session_state.get("batch_outcomes", {})
        # The outcomes of an image that was removed are dropped.
        self._own: dict[Hashable, Outcomes] = {
            (each.key, each.name): before.get((each.key, each.name), {}) for each in batch.originals
        }
        st.session_state["batch_outcomes"] = self._own

    def recall(self) -> dict[Job, Outcome]:
        jobs = (job for image in self._batch.images for job in image)
        found = {job: self._holder(job).get(self._key(job)) for job in jobs}
        return {job: each for job, each in found.items() if each and _has_current_names(job, each)}

    def do_once(self, jobs: list[Job], worker: Worker) -> None:
        """Have the worker do these jobs on one image, unless another user's is doing them."""
        if not all(map(_is_shared, jobs)):
            worker.do(jobs)
            return

        def outcomes() -> list[Outcome]:
            worker.do(jobs)
            return [worker.outcomes[job] for job in jobs]

        done = cache.shared(("batch image", *map(self._key, jobs)), outcomes)
        worker.outcomes.update(zip(jobs, done, strict=True))

    def keep(self, outcomes: dict[Job, Outcome], but_failures_of: Collection[str]) -> None:
        for job, outcome in outcomes.items():
            if not (outcome.failure and outcome.failure.file in but_failures_of):
                self._holder(job)[self._key(job)] = outcome

    def _key(self, job: Job) -> Hashable:
        return self._batch.setup, job.key

    def _holder(self, job: Job) -> Outcomes:
        if _is_shared(job):
            return cache.shared(("batch", self._key(job)), dict)
        return self._own[job.original.key, job.original.name]


def _is_shared(job: Job) -> bool:
    return isinstance(job.original.key, Sample) and not isinstance(job.method, ImageFile)


def _has_current_names(job: Job, outcome: Outcome) -> bool:
    """A result's name changes when a ZIP with the same names is added or removed."""
    names = {file.name for file in (job.original, job.method) if isinstance(file, ImageFile)}
    messages = filter(None, [outcome.failure, *outcome.faults, *outcome.notes])
    return all(message.file in names for message in messages)
