"""The curves under the spectra: how much of each frequency a kernel passes on."""

from dataclasses import dataclass, replace

import numpy as np

from interp.engine.lazy import LazyResize
from interp.kernels import Cubic, Kernel
from interp.spectra.folding import shrink_response
from interp.teaching.analysis import frequency_response
from interp.weights import Axis

from ..kernel_panels import Plot

_HIGHEST = 2.0  # in cycles per pixel of the small image, whose band ends at 0.5
_UP = "share passed on"


@dataclass(frozen=True)
class Response(Plot):
    shrunk: Axis | None = None  # the direction that is shrunk most, if any is

    def heights(self, kernel: Kernel) -> np.ndarray:
        frequencies = np.linspace(*self.across, 65)
        if self.shrunk:
            return shrink_response(replace(self.shrunk, kernel=kernel), frequencies)
        return frequency_response(kernel, frequencies, normalized=True)


ENLARGING = Response(
    "frequency response",
    (0, _HIGHEST),
    (-0.05, 1.3),
    (0, 0.5, 1, 1.5),
    band=0.5,
    titles=("cycles per source pixel", _UP),
)


def shrinking_response(resized: LazyResize) -> Response:
    """It ends at the finest stripes that the source can hold, if those come first."""
    axis = max(resized.rows, resized.columns, key=lambda each: each.n / each.m)
    highest = min(axis.n / axis.m / 2, _HIGHEST)
    ticks = tuple(tick for tick in ENLARGING.ticks if tick < highest)
    # The axis gets a fixed kernel, so that moving a slider does not change the plot.
    return replace(
        ENLARGING,
        across=(0, highest),
        ticks=ticks,
        titles=("cycles per result pixel", _UP),
        shrunk=replace(axis, kernel=Cubic()),
    )
