"""Resizing: weights for the rows and for the columns, applied to an image."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from .checks import check_alpha, check_choice, check_flag, check_image, check_shape
from .edges import EDGES
from .engine.lazy import LazyResize
from .engine.rasters import WHOLE, spans
from .grids import GRIDS
from .kernels import Method, as_kernel
from .weights import Axis


def resize(
    image: ArrayLike,
    shape: tuple[int, int],
    method: Method = "bicubic",
    *,
    grid: str = "centers",
    edge: str = "symmetric",
    antialias: bool = True,
    alpha: bool = False,
    linear_light: bool = False,
) -> np.ndarray:
    """Resize an image.

    Parameters
    ----------
    image : (height, width) or (height, width, channels) array of uint8, uint16 or floats
    shape : (height, width) of the result
    method : a method's name, or a kernel such as `Cubic(a=-0.75)`
    grid : where output pixels fall in the source: "centers", "corners" or "origin"
    edge : what lies outside the image: "symmetric", "edge", "reflect", "wrap", "constant",
        "renormalize" or "keys"
    antialias : stretch the kernel when shrinking
    alpha : the last channel is straight alpha, so colour is premultiplied for the filter
    linear_light : the values are sRGB, and light is averaged rather than levels

    Returns
    -------
    A new array of the image's type. Integers are clipped and rounded half up once, at the end.
    Floats are not clipped.

    Examples
    --------
    >>> resize([[6.0, 7.0]], (1, 4), "bilinear").tolist()
    [[6.0, 6.25, 6.75, 7.0]]
    """
    pixels = check_image(image)
    check_choice("grid", grid, GRIDS)
    check_choice("edge", edge, EDGES)
    check_flag("antialias", antialias)
    check_flag("linear_light", linear_light)
    check_alpha(pixels, alpha)
    kernel = as_kernel(method)
    rows, columns = (
        Axis(n, m, kernel, grid, edge, antialias)
        for n, m in zip(pixels.shape[:2], check_shape(shape), strict=True)
    )
    if alpha or pixels.ndim == 2 or pixels.shape[2] <= 4:
        return LazyResize(pixels, rows, columns, alpha=alpha, linear_light=linear_light)[WHOLE]

    # The cost of interleaved channels grows with their square, so many are done a few at a time.
    result = np.empty((rows.m, columns.m, pixels.shape[2]), pixels.dtype)
    for few in spans(0, pixels.shape[2], 4):
        LazyResize(pixels[..., few], rows, columns, linear_light=linear_light).write(
            result[..., few]
        )
    return result


@dataclass(frozen=True)
class Conventions:
    """What shrinking and enlarging have to agree on."""

    grid: str = "centers"
    edge: str = "symmetric"
    alpha: bool = False
    linear_light: bool = False

    def resized(
        self, image: np.ndarray, shape: tuple[int, ...], method: Method, dtype: np.dtype
    ) -> LazyResize:
        rows, columns = (
            Axis(image.shape[side], shape[side], as_kernel(method), self.grid, self.edge)
            for side in (0, 1)
        )
        return LazyResize(
            image, rows, columns, alpha=self.alpha, linear_light=self.linear_light, dtype=dtype
        )


def shrunk_shape(shape: tuple[int, ...], scale: float) -> tuple[int, int]:
    return max(int(shape[0] / scale + 0.5), 1), max(int(shape[1] / scale + 0.5), 1)


def enlarged_shape(shape: tuple[int, ...], factor: float) -> tuple[int, int]:
    return int(shape[0] * factor + 0.5), int(shape[1] * factor + 0.5)


def doubled_shape(shape: tuple[int, ...]) -> tuple[int, int]:
    """One new pixel between each two old ones."""
    return 2 * shape[0] - 1, 2 * shape[1] - 1
