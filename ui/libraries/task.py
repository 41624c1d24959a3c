"""The resize that every library is given, and the measurements of their results."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import combinations

from interp.engine.rasters import Window
from interp.libraries.catalogue import Call
from interp.libraries.closest import ClosestCall, closest_calls
from interp.libraries.gaps import Gap, gaps_between, measured_window, pieces_of, same_place
from interp.libraries.results import LazyResult

from ..server.cache import shared
from ..server.progress import report
from ..server.queues import turn
from ..state.pictures import Picture

Gaps = dict[tuple[Call, Call], Gap]


@dataclass(frozen=True)
class Task:
    picture: Picture  # with the levels that its file stores
    shape: tuple[int, int]

    @property
    def key(self) -> Hashable:
        return "libraries", self.picture.digest, self.shape

    @property
    def magnification(self) -> tuple[float, float]:
        return self.shape[0] / self.picture.shape[0], self.shape[1] / self.picture.shape[1]

    @property
    def shrinks(self) -> bool:
        return min(self.magnification) < 1

    @property
    def focus(self) -> tuple[int, int]:
        pixel = self.picture.focus if self.shrinks else self.picture.closeup
        return same_place(pixel, self.picture.shape, self.shape)

    @property
    def window(self) -> Window:
        """The part of the results that is measured."""
        return measured_window(self.shape, self.focus)

    def result(self, call: Call) -> LazyResult:
        pixels = self.picture.pixels
        return LazyResult(call.recipe(pixels, self.shape), pixels, self.shape)

    def gaps(self, calls: Sequence[Call]) -> Gaps:
        """The gap between each two of these calls, in either order."""

        def measure() -> Gaps:
            results, doing = {call: self.result(call) for call in calls}, "Comparing the results…"
            pieces = pieces_of(self.window, self.picture.shape, self.shape)
            with turn(self._pixel_count, doing):
                gaps = gaps_between(results, combinations(calls, 2), pieces, partial(report, doing))
            return gaps | {(second, first): gap for (first, second), gap in gaps.items()}

        return shared((self.key, "gaps", tuple(calls)), measure)

    def closest_to(self, chosen: Call, gaps: Gaps) -> list[ClosestCall]:
        """Each other library's closest call. The `gaps` that are known are not measured again."""

        def search() -> list[ClosestCall]:
            result, doing = self.result(chosen), "Finding the closest calls…"
            known = {other: gap for (first, other), gap in gaps.items() if first == chosen}
            known[chosen] = Gap(0, 0)
            with turn(self._pixel_count, doing):
                found = closest_calls(
                    result.source, result, partial(report, doing), window=self.window, known=known
                )
            return [each for each in found if each.call.library != chosen.library]

        return shared((self.key, "closest", chosen), search)

    @property
    def _pixel_count(self) -> int:
        return max(math.prod(self.picture.shape[:2]), math.prod(self.shape))
