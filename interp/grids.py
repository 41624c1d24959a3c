"""Grids: where in the source each output sample falls."""

import numpy as np

GRIDS = ("centers", "corners", "origin")


def exact_positions(outputs: np.ndarray, n: int, m: int, grid: str) -> tuple[np.ndarray, int]:
    """Positions of these outputs, for n source and m output samples, as exact fractions.

    Returns the numerators and their common denominator.
    """
    if grid == "centers":  # (i + 1/2) n/m - 1/2: the outer edges of the two images line up
        return (2 * outputs + 1) * n - m, 2 * m
    if grid == "corners":  # i (n - 1)/(m - 1): the first and the last samples line up
        return outputs * (n - 1), max(m - 1, 1)
    return outputs * n, m  # i n/m: only the first samples line up


def positions(n: int, m: int, grid: str) -> np.ndarray:
    """The positions of all m outputs.

    >>> positions(2, 4, "centers").tolist()
    [-0.25, 0.25, 0.75, 1.25]
    """
    numerators, denominator = exact_positions(np.arange(m), n, m, grid)
    return numerators / denominator
