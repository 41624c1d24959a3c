"""The call of each library that comes closest to a given result."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from ..engine.rasters import Raster, Window, window_around
from ..viewing.focus import busiest_point
from . import code
from .catalogue import LIBRARIES, Call, calls_of
from .gaps import Gap, Progress, gaps_between, measured_window, part_in_code, pieces_of, same_place
from .results import LazyResult

# A call whose mean gap on the sample is within this factor of the best is measured in full too.
_CONTENDERS_WITHIN = 1.25
_SMALL_PIXELS = 128 * 128


@dataclass(frozen=True)
class ClosestCall:
    call: Call
    gap: Gap
    language: str
    code: str  # It makes the array `result` from the array `image`.
    closeness: str  # for example "differs by up to 3 levels, 0.12 on average"

    @property
    def title(self) -> str:
        return self.call.title


def closest_calls(
    image: np.ndarray,
    result: Raster,
    on_progress: Progress | None = None,
    *,
    window: Window | None = None,
    known: Mapping[Call, Gap] | None = None,
) -> list[ClosestCall]:
    """For each library that takes the image, its call with the least mean gap from `result`.

    All calls are ranked on a sample, and the best are then measured on `window`, unless their gap
    there is `known`. The list has the closest library first.
    """
    shape = result.shape
    centre = same_place(busiest_point(image), image.shape, shape)
    window = window or measured_window(shape, centre)
    libraries = [library for library in LIBRARIES if code.takes(library, image)]

    def gaps_of(calls: list[Call], pieces: list[Window], start: float) -> dict[Call, Gap]:
        def report(done: float) -> None:
            if on_progress:
                on_progress(start + done / 2)

        results: dict[Call | None, Raster] = {None: result}
        results |= {call: LazyResult(call.recipe(image, shape), image, shape) for call in calls}
        gaps = gaps_between(results, [(None, call) for call in calls], pieces, report)
        return {call: gaps[None, call] for call in calls}

    every_call = [call for library in libraries for call in calls_of(library)]
    whole = pieces_of(window, image.shape, shape)
    is_small = max(math.prod(image.shape[:2]), math.prod(shape[:2])) <= _SMALL_PIXELS
    if is_small or min(shape[:2]) <= 4:  # The sample would save little, or be most of the result.
        gaps = gaps_of(every_call, whole, 0)
    else:
        on_sample = gaps_of(every_call, _cross(centre, window, shape), 0)
        contenders = [call for library in libraries for call in _contenders(library, on_sample)]
        gaps = {call: gap for call, gap in (known or {}).items() if call in contenders}
        gaps |= gaps_of([call for call in contenders if call not in gaps], whole, 0.5)

    found, part = [], part_in_code(window, shape)
    for library in libraries:
        call = min((c for c in calls_of(library) if c in gaps), key=lambda c: gaps[c].mean)
        words = closeness(gaps[call], image.dtype) + (f", in {part}" if part else "")
        script = code.script(call, image, shape)
        found.append(ClosestCall(call, gaps[call], code.language(call), script, words))
    return sorted(found, key=lambda each: each.gap.mean)


def closeness(gap: Gap, dtype: np.dtype) -> str:
    if gap.largest == 0:
        return "identical"
    largest, mean = gap.written(dtype)
    unit = "" if dtype.kind == "f" else " level" if gap.largest == 1 else " levels"
    return f"differs by up to {largest}{unit}, {mean} on average"


def _cross(centre: tuple[int, int], window: Window, shape: tuple[int, ...]) -> list[Window]:
    """A band of rows and a band of columns, which together meet every position and each border."""
    height, width = (min(max(side // 16, 2), 24) for side in shape[:2])
    rows, columns = window_around(*centre, (height, width), shape)
    return [(rows, window[1]), (window[0], columns)]


def _contenders(library: str, gaps: dict[Call, Gap]) -> list[Call]:
    """The library's best calls. Of those that give the same gap, only the first is kept."""
    first_with_gap: dict[Gap, Call] = {}
    for call in calls_of(library):
        first_with_gap.setdefault(gaps[call], call)
    limit = _CONTENDERS_WITHIN * min(gap.mean for gap in first_with_gap)
    return [call for gap, call in first_with_gap.items() if gap.mean <= limit]
