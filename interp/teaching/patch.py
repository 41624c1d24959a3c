"""The textbook bicubic patch: 16 coefficients from the values and slopes at a cell's corners."""

import numpy as np

# Turns (p(0), p(1), p'(0), p'(1)) into the coefficients of 1, t, t² and t³.
_HERMITE = np.linalg.inv([[1, 0, 0, 0], [1, 1, 1, 1], [0, 1, 0, 0], [0, 1, 2, 3]])


def patch_coefficients(samples: np.ndarray) -> np.ndarray:
    """c[i, j] of the sum of c[i, j] yⁱ xʲ over the middle cell of 4×4 samples."""
    f = samples.astype(float)
    fy, fx = np.gradient(f)
    fxy = np.gradient(fx, axis=0)
    corners = np.s_[1:3, 1:3]
    known = np.block([[f[corners], fx[corners]], [fy[corners], fxy[corners]]])
    return _HERMITE @ known @ _HERMITE.T


def patch(samples: np.ndarray, points: int) -> np.ndarray:
    """The middle cell, corner to corner, at points×points positions."""
    t = np.linspace(0, 1, points)
    return np.polynomial.polynomial.polygrid2d(t, t, patch_coefficients(samples))
