"""Examples to learn from: a small patch, and what its bicubic enlargement lacks."""

from functools import cache

import numpy as np

from interp import resize

BATCH = 8
SIDE = 20  # small pixels whose residual is learnt, each way
SHRINK_REACH = 2  # small pixels on each side that the shrink would compute from an edge rule


def batch(
    random: np.random.Generator,
    pictures: list[np.ndarray],
    chances: np.ndarray,
    scale: int,
    margin: int,
) -> tuple[np.ndarray, np.ndarray]:
    """Small patches with a margin for the network to look at, and the residuals inside it."""
    shrink, enlarge = _matrices(scale, margin)
    chosen = random.choice(len(pictures), BATCH, p=chances)
    large = np.stack([_patch(random, pictures[each], shrink.shape[1]) for each in chosen])
    small = shrink @ large @ shrink.T
    inner = slice((margin + SHRINK_REACH) * scale, -(margin + SHRINK_REACH) * scale)
    return small, large[:, inner, inner] - enlarge @ small @ enlarge.T


def _patch(random: np.random.Generator, picture: np.ndarray, side: int) -> np.ndarray:
    """A square from anywhere, perhaps flipped, transposed or made negative."""
    top, left = (random.integers(length - side + 1) for length in picture.shape)
    down, across, sign, transposed = (2 * random.integers(2, size=4) - 1).tolist()
    patch = sign * picture[top : top + side, left : left + side][::down, ::across]
    return patch.T if transposed > 0 else patch


@cache
def _matrices(scale: int, margin: int) -> tuple[np.ndarray, np.ndarray]:
    """Bicubic shrinking and enlarging along one axis. Resizing the identity gives the matrix."""
    seen = SIDE + 2 * margin
    cut = seen + 2 * SHRINK_REACH
    shrink = resize(np.eye(cut * scale, dtype=np.float32), (cut, cut * scale))
    enlarge = resize(np.eye(seen, dtype=np.float32), (seen * scale, seen))
    return shrink[SHRINK_REACH:-SHRINK_REACH], enlarge[margin * scale : -margin * scale]
