"""How much detail a shrink keeps, and how much aliasing it lets through."""

from dataclasses import dataclass

import numpy as np

from ..kernels import Method, as_kernel
from ..weights import Axis

_OUTPUTS = 4096


@dataclass(frozen=True)
class ShrinkQuality:
    """Shares of the zone plate's contrast (root mean square) that survive."""

    detail: float  # where the rings are coarse enough for the small image: ideally 1
    aliasing: float  # where they are too fine, so that all that shows is false: ideally 0


def shrink_quality(
    method: Method, scale: float, *, antialias: bool = True, grid: str = "centers"
) -> ShrinkQuality:
    """Shrink a zone plate that holds every frequency equally, and measure what is left of it.

    The plate exp(iπ(x² + y²)/2n) is a row times a column, and resizing treats the two alike. So one
    row tells all, and can be so long that its rings hardly change within the kernel's reach. The
    size of a complex value is the contrast right there, wherever the crests fall.

    >>> picked = shrink_quality("nearest", 4)
    >>> round(picked.detail, 6), round(picked.aliasing, 6)
    (1.0, 1.0)
    """
    n = round(_OUTPUTS * scale)
    axis, outputs = (
        Axis(n, _OUTPUTS, as_kernel(method), grid, antialias=antialias),
        np.arange(_OUTPUTS),
    )
    neighbours, weights = axis.taps(outputs)
    first = neighbours.min()
    row = np.exp(0.5j * np.pi / n * np.arange(first, neighbours.max() + 1) ** 2)
    power = np.abs(np.einsum("ij,ij->i", weights, row[neighbours - first])) ** 2

    # The frequency rises evenly along the row, to half a cycle a pixel. The first 1/scale fits.
    fits = (outputs + 0.5) * scale < _OUTPUTS
    kept, everything = power[fits].sum() ** 2, power.sum() ** 2
    too_fine = _OUTPUTS**2 - fits.sum() ** 2
    aliasing = np.sqrt((everything - kept) / too_fine) if too_fine else 0
    return ShrinkQuality(float(np.sqrt(kept) / fits.sum()), float(aliasing))
