"""What a round trip and Resize share: each method resizes the same source."""

import math
from dataclasses import dataclass
from typing import ClassVar

from interp.metrics import METRICS
from interp.scoring.pairs import Pair
from interp.scoring.protocols import paper_protocol_notes
from interp.upscalers import Upscaler

from .entries import Entry, measures_of, timing_of
from .experiment import Experiment
from .methods import ChosenMethod
from .panes import Pane

_LARGE_PIXELS = 2_000_000


@dataclass(frozen=True, eq=False, kw_only=True)
class PairExperiment(Experiment):
    pair: Pair
    scale: float  # the result's side divided by the source's
    shrink: str | None = None  # how the small image was made, if it was made here

    source_title: ClassVar[str] = "Small image"

    def entries(self, methods: list[ChosenMethod]) -> list[Entry]:
        return [self.entry(method) for method in methods]

    def entry(self, method: ChosenMethod) -> Entry:
        pair, resizer = self.pair, method.resizer
        image = pair.enlarged(resizer)
        pane = self.pane(method.title, (self.key, resizer), image, method.colour)
        measures = measures_of(pane, pair.comparison(image, self.peak)) | timing_of(pane, image)
        return Entry(method.name, str(resizer), pane, measures)

    def about_methods(self, methods: list[ChosenMethod]) -> tuple[str, ...]:
        grid, linear = self.conventions.grid, self.conventions.linear_light
        upscalers = (each.resizer for each in methods if isinstance(each.resizer, Upscaler))
        caveats = (each.caveat(self.shrink, grid, self.scale, linear) for each in upscalers)
        return tuple(filter(None, caveats))

    @property
    def scored_area(self) -> str:
        border = self.pair.border
        return f"all but a {border}-pixel border" if border else super().scored_area

    def about_scores(self) -> str:
        border = self.pair.border
        area = self.scored_area
        lines = ["★ marks the best."] if self.has_winner else []
        lines.append(f"Scores cover {area}, with a peak value of {self.peak:g}.")
        if self.conventions.alpha:
            lines.append("They compare alpha, and colour weighted by alpha.")
        elif border:
            lines += paper_protocol_notes(self.picture.shape, self.picture.alpha)
        shorter_side = min(self.shape) - 2 * border
        lines += [
            f"The image is too small for {each.title}, whose window is "
            f"{each.window}×{each.window} pixels."
            for each in METRICS.values()
            if each.window > shorter_side
        ]
        return " ".join(lines)

    def source_pane(self) -> Pane:
        return self.pane(self.source_title, (self.key, "small"), self.pair.small)

    @property
    def detail_span(self) -> int:
        # In a large photo a few pixels show nothing that one would recognize.
        least = 160 if math.prod(self.picture.shape[:2]) > _LARGE_PIXELS else 48
        return max(round(20 * self.shape[1] / self.pair.small.shape[1]), least)
