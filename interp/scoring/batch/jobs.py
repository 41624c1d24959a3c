"""The work of a batch: one job for each image, scale and method."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field, fields
from typing import Protocol

import numpy as np

from ... import labels
from ...inputs import Loaded
from ...kernels import Kernel
from ...levels import Encoding
from ...metrics import Scores
from ...resizing import Conventions
from ...upscalers import Upscaler
from .listing import FileMessage, ImageFile
from .matching import Match


class Image(Loaded, Protocol):
    """What a job needs of an image that has been read."""

    @property
    def notes(self) -> Sequence[str]: ...

    @property
    def fitting_peak(self) -> float | None: ...


@dataclass(frozen=True)
class Setup:
    """What all the jobs of a batch share. The names are those of `compare`."""

    protocol: str = "full"
    shrink: str = "bicubic"
    grid: str = "centers"
    edge: str = "symmetric"
    linear_light: bool = False
    data_range: float | None = None

    def peak(self, image: Image) -> float:
        return self.data_range or image.peak

    def conventions(self, image: Image) -> Conventions:
        encoding = Encoding.for_peak(image.pixels, self.peak(image), image.alpha, self.linear_light)
        return Conventions.of(self.grid, self.edge, encoding)


@dataclass(frozen=True)
class Job:
    original: ImageFile
    scale: float
    label: str  # the method's name in tables
    method: Kernel | Upscaler | ImageFile  # A file is a result that was made elsewhere.

    @property
    def key(self) -> Hashable:
        """The same for the same work, and it keeps no file in memory."""
        method = self.method.key if isinstance(self.method, ImageFile) else self.method
        return self.original.key, self.scale, method


@dataclass(frozen=True)
class Outcome:
    """A job's scores, or its failure."""

    scores: Scores = field(default_factory=dict)  # NaN where a metric's window does not fit
    failure: FileMessage | None = None
    faults: tuple[FileMessage, ...] = ()  # what makes the scores misleading
    notes: tuple[FileMessage, ...] = ()  # conversions that may affect the scores


def label_of(method: Kernel | Upscaler) -> str:
    """Its name, with any parameter that is not at its default: "bicubic a=-0.75"."""
    return labels.label(method, "exact")


def parameters_of(method: Kernel | Upscaler | ImageFile) -> str:
    """Every parameter, also those at their defaults: "a=-0.5"."""
    if isinstance(method, ImageFile):
        return ""
    values = ((each.name, np.atleast_1d(getattr(method, each.name))) for each in fields(method))
    return " ".join(f"{name}={','.join(f'{x:.10g}' for x in value)}" for name, value in values)


def plan(
    originals: Sequence[ImageFile],
    scales: Sequence[float],
    methods: Sequence[Kernel | Upscaler],
    matches: Sequence[Match] = (),
) -> list[list[Job]]:
    """For each original, its jobs."""
    labelled = {label_of(method): method for method in methods}
    taken, results = {label.lower() for label in labelled}, defaultdict(list)
    for match in matches:
        label = f"{match.method} (yours)" if match.method.lower() in taken else match.method
        results[match.original, match.scale].append((label, match.result))
    every = (
        [
            Job(original, scale, label, method)
            for scale in scales
            for label, method in [*labelled.items(), *results[original, scale]]
        ]
        for original in originals
    )
    return list(filter(None, every))
