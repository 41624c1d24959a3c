"""Where two images differ, and by how much."""

from dataclasses import dataclass

import numpy as np

from ..engine.rasters import Raster, Window, with_channels
from ..levels import premultiplied

_LARGEST = 1e38  # Two gaps of this size still add up within float32.


@dataclass(frozen=True, eq=False)
class Difference:
    """`test - reference` as a one-channel raster.

    Each pixel reports the channel that is furthest off, so errors of opposite sign cannot cancel.
    """

    reference: Raster
    test: Raster
    signed: bool = False
    alpha: bool = False

    @property
    def shape(self) -> tuple[int, ...]:
        return self.reference.shape[:2]

    @property
    def dtype(self) -> np.dtype:
        return np.dtype(np.float32)

    def __getitem__(self, window: Window) -> np.ndarray:
        x, y = self.reference[window], self.test[window]
        if self.alpha:
            x, y = premultiplied(x, np.float32), premultiplied(y, np.float32)
        exact = np.result_type(x.dtype, y.dtype, np.int16)
        with np.errstate(over="ignore"):
            gaps = np.subtract(y, x, dtype=exact)
        if exact.kind == "f":
            gaps.clip(-_LARGEST, _LARGEST, out=gaps)
        gaps = np.ascontiguousarray(np.moveaxis(with_channels(gaps), 2, 0))
        if not self.signed:
            return np.abs(gaps).max(axis=0).astype(np.float32)
        highest, lowest = gaps.max(axis=0), gaps.min(axis=0)
        return (lowest + (highest - lowest) * (highest >= -lowest)).astype(np.float32)


def border_depth(difference: np.ndarray) -> int:
    """How many pixels in from the border the last nonzero difference lies."""
    down, across = (
        np.minimum(np.arange(side), np.arange(side)[::-1]).astype(np.int32) + 1
        for side in difference.shape
    )
    return int(np.minimum(down[:, None], across).max(where=difference != 0, initial=0))
