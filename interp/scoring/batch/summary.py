"""The means and gains of a batch's scores, and the caveats that go with them."""

import math
from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from statistics import fmean

from ...metrics import METRICS, Scores
from ...upscalers import Upscaler
from ...wording import counted
from .copies import Repeats, find_repeats
from .fingerprints import Fingerprint
from .jobs import Job, Outcome, Setup
from .listing import FileMessage, ImageFile
from .sets import set_names
from .significance import Gain


@dataclass(frozen=True)
class Mean:
    scores: Scores
    images: int
    of_images: int  # how many there are at this scale. A mean of fewer cannot be compared.


class Summary:
    def __init__(
        self,
        done: Sequence[tuple[Job, Outcome]],
        setup: Setup,
        fingerprints: Mapping[Hashable, Fingerprint] | None = None,  # by the key of each original
    ) -> None:
        self.setup, self._fingerprints = setup, fingerprints or {}
        self.rows = [(job, outcome) for job, outcome in done if not outcome.failure]
        self.failures = _once(outcome.failure for _, outcome in done if outcome.failure)
        self.faults = _once(fault for _, outcome in done for fault in outcome.faults)
        self.notes = _once(note for _, outcome in done for note in outcome.notes)

        self.scales = sorted({job.scale for job, _ in self.rows})
        self.methods = {job.label: job.method for job, _ in self.rows}
        self.originals = list(dict.fromkeys(job.original for job, _ in self.rows))
        self.unscored = {job.original for job, _ in done} - set(self.originals)
        self.set_names = set_names(self.originals)
        self.by_image: dict[float, dict[str, dict[str, Outcome]]] = defaultdict(dict)
        for job, outcome in self.rows:
            self.by_image[job.scale].setdefault(job.original.name, {})[job.label] = outcome

    @cached_property
    def repeats(self) -> Repeats:
        """The scored originals that show the same picture as another scored one."""
        return find_repeats(self.originals, lambda file: self._fingerprints.get(file.key))

    def progress(self, file_count: int) -> str:
        """Such as "3 of 5 images". A file that has failed is not counted as an image."""
        return f"{len(self.originals):,} of {counted(file_count - len(self.unscored), 'image')}"

    def mean(self, method: str, scale: float) -> Mean | None:
        """The mean of the images' own PSNRs, as in papers, not the PSNR of their mean error."""
        images = self.counted(scale)
        outcomes = [scores[method] for scores in images.values() if method in scores]
        if not outcomes:
            return None
        scores = {name: _mean([each.scores[name] for each in outcomes]) for name in METRICS}
        return Mean(scores, len(outcomes), len(images))

    def gains(self, baseline: str, scale: float) -> dict[str, Gain]:
        """Each other method's gain, on the images that both have a score for."""
        gains, images = {}, self.counted(scale)
        for method in self.methods:
            psnrs = {
                image: (outcomes[method].scores["psnr"], outcomes[baseline].scores["psnr"])
                for image, outcomes in images.items()
                if method in outcomes and baseline in outcomes
            }
            if psnrs and method != baseline:
                gains[method] = Gain.between(psnrs)
        return gains

    def by_set(self) -> dict[str, "Summary"]:
        """A summary of each test set. There are none if all the images are of one set."""
        rows = defaultdict(list)
        for job, outcome in self.rows if self.set_names else ():
            rows[self.set_names[job.original.name]].append((job, outcome))
        return {name: Summary(each, self.setup) for name, each in rows.items()}

    def left_out(self) -> list[FileMessage]:
        reason = "Every method restores it exactly at {:g}×, so it is left out of those means."
        return [
            FileMessage(image, reason.format(scale))
            for scale in self.scales
            for image in sorted(self.by_image[scale].keys() - self.counted(scale).keys())
        ]

    def caveats(self) -> list[str]:
        """Where a method assumes another shrink or grid than it was given."""
        setup = self.setup
        found = (
            method.caveat(setup.shrink, setup.grid, scale, setup.linear_light)
            for method in self.methods.values()
            if isinstance(method, Upscaler)
            for scale in self.scales
        )
        return list(dict.fromkeys(filter(None, found)))

    def rounding_caveat(self) -> str | None:
        """Why the user's own results score slightly lower under the papers' protocol."""
        has_files = any(isinstance(method, ImageFile) for method in self.methods.values())
        if not has_files or self.setup.protocol != "paper":
            return None
        return (
            "Under this protocol the built-in methods enlarge unrounded values. Your results began "
            "from rounded files, which alone can cost a hundredth of a dB or more."
        )

    def usual_baseline(self, wanted: str | None = None) -> str:
        """The wanted method if it has scores, or else a bicubic, or else the first."""
        return max(self.methods, key=lambda label: (label == wanted, label.startswith("bicubic")))

    def counted(self, scale: float) -> dict[str, dict[str, Outcome]]:
        """The images that the means are of. One blank image would make every mean infinite."""
        every = self.by_image[scale]
        inexact = {
            image: scores
            for image, scores in every.items()
            if any(each.scores["mse"] for each in scores.values())
        }
        return inexact or every


def grouped(messages: Iterable[FileMessage]) -> dict[str, list[str]]:
    """Each text with the files that it is about."""
    files = defaultdict(list)
    for file, text in messages:
        files[text].append(file)
    return files


def _mean(values: list[float]) -> float:
    """Without the images that are too small for the metric."""
    return fmean([value for value in values if not math.isnan(value)] or [math.nan])


def _once(messages: Iterable[FileMessage]) -> list[FileMessage]:
    return list(dict.fromkeys(messages))
