"""Scores: how far an image is from its reference.

Each score is a sum of steps, one per strip. So neither image has to exist as a whole, and a caller
can show progress, or stop and carry on later.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from .engine.rasters import Raster, Window, spans, strips, tiles, with_channels
from .engine.threads import map_threads
from .inputs import ImageLike, Input, accept, peak_of
from .levels import full_scale, premultiplied

Steps = list[Callable[[], float]]

# Beyond these, the squares in MSE and the fourth powers in SSIM could overflow.
LARGEST_FOR_MSE, LARGEST_FOR_SSIM = 1e150, 1e70

SSIM_WINDOW = 11
_MARGIN = SSIM_WINDOW - 1
_BLOCK = 8
_TILE = (64, 512)


def mse(reference: ImageLike, test: ImageLike) -> float:
    """The mean squared difference, over all pixels and channels.

    >>> mse(np.uint8([[17]]), np.uint8([[1]]))
    256.0
    """
    return _mse(*_accepted_pair(reference, test))


def psnr(reference: ImageLike, test: ImageLike, *, data_range: float | None = None) -> float:
    """The peak signal-to-noise ratio in dB; infinity for equal images.

    `data_range` is the peak. It defaults to 255 for uint8, 65535 for uint16, and 1 for floats and
    bool. Other integers need it.

    >>> round(psnr(np.uint8([[17]]), np.uint8([[1]])), 4)
    24.0484
    """
    x, y = _accepted_pair(reference, test)
    return decibels(_mse(x, y), peak_of(data_range, x, y))


def ssim(
    reference: ImageLike,
    test: ImageLike,
    *,
    data_range: float | None = None,
    channel_axis: int = -1,
) -> float:
    """The mean structural similarity: an 11×11 Gaussian window, σ 1.5, population covariance.

    Channels are scored separately and averaged. `data_range` is as for `psnr`.
    """
    x, y = _accepted_pair(reference, test, channel_axis)
    for image in (x, y):
        image.check_below(LARGEST_FOR_SSIM, "SSIM")
    steps = ssim_steps(x.pixels, y.pixels, peak_of(data_range, x, y), **_transparency(x, y))
    if not steps:
        raise ValueError(
            f"reference and test must be at least 11×11 for SSIM, not {x.pixels.shape}"
        )
    return total(steps)


def total(steps: Steps) -> float:
    return math.fsum(step() for step in steps)


def decibels(mean_squared_error: float, peak: float) -> float:
    if mean_squared_error == 0:
        return math.inf
    return 20 * math.log10(peak) - 10 * math.log10(mean_squared_error)


def mse_steps(
    reference: Raster,
    test: Raster,
    *,
    alpha: bool = False,
    opaque: float | None = None,
    border: int = 0,
) -> Steps:
    """Steps that add up to the MSE inside the border; none if no pixel is left."""
    height, width = (side - 2 * border for side in reference.shape[:2])
    samples = height * width * math.prod(reference.shape[2:])

    def step(window: Window) -> float:
        x, y = reference[window], test[window]
        parts = spans(0, len(x), max(400_000 // x[0].size, 1))

        def error(rows: slice) -> float:
            return _squared_error(*_as_scored(x[rows], y[rows], alpha, opaque))

        # Waking a thread takes about as long as one part does.
        sums = map_threads(error, parts) if len(parts) > 3 else map(error, parts)
        return math.fsum(sums) / samples

    return [partial(step, window) for window in strips(reference.shape, border)]


def ssim_steps(
    reference: Raster,
    test: Raster,
    peak: float,
    *,
    alpha: bool = False,
    opaque: float | None = None,
    border: int = 0,
) -> Steps:
    """Steps that add up to the SSIM inside the border; none if the window does not fit."""
    height, width = (side - _MARGIN for side in reference.shape[:2])
    samples = (height - 2 * border) * (width - 2 * border) * math.prod(reference.shape[2:])

    def step(window: Window) -> float:
        x, y = (with_channels(image[_with_margin(window)]) for image in (reference, test))
        parts = map(_with_margin, tiles(x.shape[0] - _MARGIN, x.shape[1] - _MARGIN, *_TILE))

        def similarity(part: Window) -> float:
            return float(similarities(*_as_scored(x[part], y[part], alpha, opaque), peak).sum())

        return math.fsum(map_threads(similarity, list(parts))) / samples

    return [partial(step, window) for window in strips((height, width), border)]


def _accepted_pair(
    reference: ImageLike, test: ImageLike, channel_axis: int = 2
) -> tuple[Input, Input]:
    x = accept(reference, "reference", channel_axis=channel_axis)
    y = accept(test, "test", channel_axis=2 if channel_axis == -1 else channel_axis)  # Warn once.
    if x.pixels.shape != y.pixels.shape:
        raise ValueError(
            f"test must have the shape of reference, {x.pixels.shape}, not {y.pixels.shape}"
        )
    return x, y


def _transparency(*images: Input) -> dict[str, Any]:
    """If a file says that the last channel is alpha, it is so in both images."""
    levels = [full_scale(image.pixels.dtype) for image in images if image.alpha]
    return {"alpha": True, "opaque": levels[0]} if levels else {}


def _mse(x: Input, y: Input) -> float:
    for image in (x, y):
        image.check_below(LARGEST_FOR_MSE, "the squared error")
    return total(mse_steps(x.pixels, y.pixels, **_transparency(x, y)))


def _with_margin(window: Window) -> Window:
    rows, columns = window
    return slice(rows.start, rows.stop + _MARGIN), slice(columns.start, columns.stop + _MARGIN)


def _as_scored(
    x: np.ndarray, y: np.ndarray, alpha: bool, opaque: float | None
) -> tuple[np.ndarray, np.ndarray]:
    return (premultiplied(x, opaque=opaque), premultiplied(y, opaque=opaque)) if alpha else (x, y)


def _squared_error(x: np.ndarray, y: np.ndarray) -> float:
    if x.dtype == y.dtype == np.uint8:
        # 256 squares of bytes stay below 2**24, where float32 is exact.
        gaps = np.maximum(x, y)
        gaps -= np.minimum(x, y)
        values = gaps.ravel().astype(np.float32)
        runs, rest = values[x.size % 256 :].reshape(-1, 256), values[: x.size % 256]
        return float(np.vecdot(runs, runs).sum(dtype=np.float64)) + float(rest @ rest)
    if x.dtype == y.dtype and x.dtype.kind in "iu" and x.itemsize == 8:
        # As floats, large neighbours would be equal.
        gaps = (np.maximum(x, y) - np.minimum(x, y)).view(np.uint64).astype(np.float64).ravel()
    else:
        gaps = np.subtract(x, y, dtype=np.float64).ravel()
    return float(np.einsum("i,i", gaps, gaps))


def similarities(x: np.ndarray, y: np.ndarray, peak: float) -> np.ndarray:
    """SSIM at every window position that fits, summed over the channels."""
    c1, c2 = (0.01 * peak) ** 2, (0.03 * peak) ** 2
    height, width = x.shape[0] - _MARGIN, x.shape[1] - _MARGIN
    maps = np.zeros((4, x.shape[0] + -height % _BLOCK, x.shape[1] + -width % _BLOCK))
    result = np.zeros((height, width))
    for channel in range(x.shape[2]):
        maps[0, : x.shape[0], : x.shape[1]] = x[..., channel]
        maps[1, : x.shape[0], : x.shape[1]] = y[..., channel]
        np.einsum("mij,mij->ij", maps[:2], maps[:2], out=maps[2])
        np.multiply(maps[0], maps[1], out=maps[3])
        mean_x, mean_y, mean_squares, mean_xy = _local_means(maps)
        # Both fractions of the usual formula, with the upper halves divided by two.
        product, squares = mean_x * mean_y, mean_x**2 + mean_y**2
        # Far above the peak, the variances' rounding errors would outweigh c2.
        floor = c2 if squares.max() < 1e14 * c2 else np.maximum(c2, 1e-14 * squares)
        upper = (mean_xy - product + floor / 2) * (product + c1 / 2)
        lower = (mean_squares - squares + floor) * (squares + c1)
        result += (upper / lower)[:height, :width]
    return 4 * result


def _gaussian_block() -> np.ndarray:
    """A banded matrix that turns 18 samples into 8 Gaussian means."""
    distance = np.arange(_BLOCK + _MARGIN) - np.arange(_BLOCK)[:, None] - _MARGIN // 2
    weights = np.exp(-(distance**2) / (2 * 1.5**2)) * (np.abs(distance) <= _MARGIN // 2)
    return weights / weights.sum(axis=1, keepdims=True)


_GAUSSIAN = _gaussian_block()


def _local_means(maps: np.ndarray) -> np.ndarray:
    count, height, width = maps.shape
    down = sliding_window_view(maps, _BLOCK + _MARGIN, axis=1)[:, ::_BLOCK]
    rows = (_GAUSSIAN @ down.swapaxes(2, 3)).reshape(-1, width)
    across = sliding_window_view(rows, _BLOCK + _MARGIN, axis=1)[:, ::_BLOCK]
    means = np.empty((*across.shape[:2], _BLOCK))
    np.matmul(across.swapaxes(0, 1), _GAUSSIAN.T, out=means.swapaxes(0, 1))
    return means.reshape(count, height - _MARGIN, width - _MARGIN)
