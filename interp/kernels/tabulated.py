"""A kernel of any shape: a smooth curve through a table of heights."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..checks import check_array, check_number
from .base import Kernel
from .latex import cases

MOST_VALUES = 64
LARGEST_RADIUS = 16
# Dividing by the weights' sum may amplify differences between samples at most this many times.
LARGEST_GAIN = 10


@dataclass(frozen=True, init=False)
class Tabulated(Kernel, register=False):
    """A symmetric kernel through given heights at equal steps.

    Between the heights the curve is a cubic spline, which is level at distance 0 and where it ends.
    Resampling divides the weights by their sum, so only the ratios of the heights matter.

    Parameters
    ----------
    values : sequence of float
        The heights at the distances 0, `step`, 2 `step` and so on: from 1 to 64 finite numbers.
        The kernel is zero from the next step on, which may be at most 16 pixels away.
    step : float, optional
        The distance between two heights in source pixels, from 1/16 to 4.

    Raises
    ------
    ValueError
        If an argument is not as described, or if the weights of some output pixel would sum to
        nearly zero: to less than a tenth of the sum of their absolute values.

    See Also
    --------
    fit_kernel : Find the heights that suit a pair of images best.

    Examples
    --------
    >>> from interp import Tabulated
    >>> kernel = Tabulated([1, 0.6, 0, -0.1])
    >>> kernel([0, -0.5, 1.5, 2]).tolist()
    [1.0, 0.6, -0.1, 0.0]
    >>> kernel.radius, kernel.interpolates
    (2.0, True)
    """

    name = "tabulated"
    title = "Drawn kernel"
    values: tuple[float, ...]
    step: float = 0.5

    def __init__(self, values: ArrayLike, step: float = 0.5) -> None:
        check_number("step", step, 1 / 16, 4)
        object.__setattr__(self, "values", _checked_values(values, step))
        object.__setattr__(self, "step", float(step))
        self._check_sums()

    @property
    def radius(self) -> float:
        return len(self.values) * self.step

    def profile(self, s: np.ndarray) -> np.ndarray:
        return spline_through(np.array(self.values), s / self.step)

    def formula(self) -> str:
        steps = f"s = 0, {self.step:g}, \\ldots"
        heights = r",\ ".join(f"{value:.3g}" for value in self.values[:8])
        more = r",\ \ldots" if len(self.values) > 8 else ""
        spline = rf"\text{{a spline through }} {heights}{more} \text{{ at }} {steps}"
        return cases((spline, f"s < {self.radius:g}"))

    def _check_sums(self) -> None:
        """Try positions between two samples, with the kernel as it is and widened for shrinking."""
        phases = np.linspace(0, 0.5, 33)[:, None]  # The other half mirrors these.
        for stretch in (1, 1.1, 1.2, 1.35, 1.5, 1.75, 2, 3):
            reach = math.ceil(self.reach(stretch))
            weights = self.stretched(phases - np.arange(-reach, reach + 1), stretch)
            sums, sizes = weights.sum(axis=1), np.abs(weights).sum(axis=1)
            margins = np.sign(sums[0]) * sums * LARGEST_GAIN - sizes
            if margins.min() <= 1e-9 * sizes.max():
                where = phases[np.abs(sums).argmin(), 0]
                when = f" when shrinking {stretch:g} times" if stretch > 1 else ""
                raise ValueError(
                    f"values give weights that sum to nearly zero {where:.2g} pixels from a sample"
                    f"{when}, and dividing by that sum would give noise. Make the curve wider or "
                    "its negative parts shallower"
                )


def spline_through(heights: np.ndarray, steps: np.ndarray) -> np.ndarray:
    """The curve of `Tabulated` at distances that are counted in steps.

    The curve is linear in the heights. Given an identity matrix for them, this returns each
    height's share of the curve along a new last axis.
    """
    slopes = slopes_at(heights)
    heights = np.concatenate([heights, np.zeros_like(heights[:1])])
    steps = np.fmin(steps, len(heights) - 1)
    left = np.minimum(steps.astype(int), len(heights) - 2)
    t = (steps - left).reshape(np.shape(steps) + (1,) * (heights.ndim - 1))
    from_left = heights[left] * (1 + 2 * t) + slopes[left] * t
    from_right = heights[left + 1] * (3 - 2 * t) - slopes[left + 1] * (1 - t)
    return (1 - t) ** 2 * from_left + t**2 * from_right


def slopes_at(heights: np.ndarray) -> np.ndarray:
    """The slope per step at each height and at the end, such that the curvature never jumps."""
    heights = np.concatenate([heights, np.zeros_like(heights[:1])])
    inner = len(heights) - 2
    equations = 4 * np.eye(inner) + np.eye(inner, k=1) + np.eye(inner, k=-1)
    slopes = np.zeros(heights.shape)
    slopes[1:-1] = np.linalg.solve(equations, 3 * (heights[2:] - heights[:-2]))
    return slopes


def heights_of(kernel: Kernel, radius: float, step: float) -> np.ndarray:
    """Any kernel's heights at equal steps, relative to its middle. A jump counts as halfway up."""
    x = np.arange(round(radius / step)) * step
    heights = (kernel(x - 1e-9) + kernel(x + 1e-9) + kernel(1e-9 - x) + kernel(-1e-9 - x)) / 4
    return heights / heights[0] if heights[0] else heights


def _checked_values(values: Any, step: float) -> tuple[float, ...]:
    heights = check_array(values, "values").astype(float)
    most = min(MOST_VALUES, int(LARGEST_RADIUS / step))
    if heights.ndim != 1 or not 1 <= len(heights) <= most:
        raise ValueError(
            f"values must be a list of 1 to {most} numbers for a step of {step:g}, not an array "
            f"of shape {heights.shape}"
        )
    if not (np.abs(heights) <= 1e6).all():
        raise ValueError("values must be finite numbers from -1e6 to 1e6")
    if 0 < np.abs(heights).max() < 1e-6:
        raise ValueError("values are all nearly zero: the largest must be at least 1e-6")
    return tuple((heights + 0.0).tolist())
