"""A kernel's weights for many positions at once.

The weights depend only on the phase: how far a position lies past a sample. Each tap's weight is
a smooth function of it, which a short polynomial follows to the last bit. So one small matrix
product gives them all, where a Lanczos kernel would need two sines for each.
"""

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np
from numpy.polynomial import chebyshev, polynomial

from ..kernels import Kernel

HIGHEST_DEGREE = 20


@dataclass(frozen=True)
class Phases:
    kernel: Kernel
    dtype: type

    @property
    def taps(self) -> int:
        return math.ceil(2 * self.kernel.radius)

    def split(self, positions: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each position's first neighbour, and its phase, from 0 to 1."""
        shifted = positions - (self.kernel.radius - 1)
        first = np.floor(shifted)
        shifted -= first
        return first, shifted

    def exact_weights(self, phases: np.ndarray) -> np.ndarray:
        """A row for each tap. Each column sums to one."""
        weights = self.kernel(phases + (self.kernel.radius - 1 - np.arange(self.taps))[:, None])
        return weights / weights.sum(axis=0)

    def weights(self, phases: np.ndarray, lanes: int) -> np.ndarray:
        """The same as (tap, position, lane). NumPy is slow to broadcast over a short axis."""
        count, coefficients = len(phases), _coefficients(self)
        weights: np.ndarray = np.empty((self.taps, count + -count % 4), self.dtype)
        weights[:, count:] = 0
        if coefficients is None:
            weights[:, :count] = self.exact_weights(phases)
        else:
            powers: np.ndarray = np.empty((coefficients.shape[1], count), self.dtype)
            powers[0], powers[1] = 1, phases
            powers[1] -= 0.5
            for power in range(2, len(powers)):
                np.multiply(powers[power - 1], powers[1], out=powers[power])
            np.matmul(coefficients, powers, out=weights[:, :count])
        if lanes > 1:
            weights = weights.reshape(self.taps, -1, 4) @ _repeater(lanes, self.dtype)
        return weights.reshape(self.taps, -1, lanes)[:, :count]


@cache
def _repeater(times: int, dtype: type) -> np.ndarray:
    """A matrix that repeats each of four numbers, several times faster than `np.repeat`."""
    return np.kron(np.eye(4), np.ones(times)).astype(dtype)


@lru_cache(maxsize=64)
def _coefficients(phases: Phases) -> np.ndarray | None:
    """For each tap, a polynomial in phase - 1/2. None if the kernel has a jump or a kink."""
    trials = np.arange(256) / 256
    wanted = phases.exact_weights(trials)
    for degree in range(1, HIGHEST_DEGREE + 1):
        nodes = chebyshev.chebpts2(degree + 1) / 2
        fitted = polynomial.polyfit(nodes, phases.exact_weights(nodes + 0.5).T, degree)
        # Where the true ones are halves, quarters and so on, sums worked by hand come out exactly.
        for each in (np.round(fitted * 1024) / 1024, fitted):
            error = np.abs(polynomial.polyval(trials - 0.5, each) - wanted).max()
            if error < max(np.finfo(phases.dtype).eps, 1e-14):
                return each.T.astype(phases.dtype, order="C")
    return None
