"""Edge rules: what to use where a kernel reaches past the image."""

import numpy as np

EDGES = ("symmetric", "edge", "reflect", "wrap", "constant", "renormalize", "keys")


def stand_ins(indices: np.ndarray, n: int, edge: str) -> tuple[np.ndarray, np.ndarray]:
    """Express each sample, inside or outside 0..n-1, as a mix of real ones.

    Returns the real indices and the share of each, along a new last axis.

    >>> real, shares = stand_ins(np.array(-1), 5, "keys")
    >>> real.tolist(), shares.tolist()
    ([0, 1, 2], [3.0, -3.0, 1.0])
    """
    if edge == "keys":
        return _extrapolated(indices, n)
    shares = np.ones(indices.shape)
    if edge == "symmetric":  # c b a | a b c
        phase = indices % (2 * n)
        real = np.minimum(phase, 2 * n - 1 - phase)
    elif edge == "reflect":  # c b | a b c
        period = max(2 * n - 2, 1)
        real = np.minimum(indices % period, -indices % period)
    elif edge == "wrap":  # y z | a b c
        real = indices % n
    else:  # a a | a b c
        real = indices.clip(0, n - 1)
        if edge in ("constant", "renormalize"):  # 0 0 | a b c
            shares = np.asarray(real == indices, float)
    return real[..., None], shares[..., None]


def _extrapolated(indices: np.ndarray, n: int) -> tuple[np.ndarray, np.ndarray]:
    """Continue the parabola through the last three samples (a line or a constant if fewer)."""
    nearest = indices.clip(0, n - 1)
    d = np.abs(indices - nearest).astype(float)
    if n >= 3:
        shares = [(d + 1) * (d + 2) / 2, -d * (d + 2), d * (d + 1) / 2]
    else:
        shares = [d + 1, -d] if n == 2 else [np.ones_like(d)]
    inward = np.sign(nearest - indices)
    return nearest[..., None] + inward[..., None] * np.arange(len(shares)), np.stack(shares, -1)
