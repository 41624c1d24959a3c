"""OpenCV's integer arithmetic, which moves about one 8-bit value in ten by a level."""

from dataclasses import dataclass, replace

import numpy as np

from ..engine.rasters import spans, with_channels
from ..kernels import Cubic, Linear
from ..weights import Axis
from .recipes import Recipe, one_pass


@dataclass(frozen=True)
class TruncatedProducts(Recipe):
    """Bilinear in which each product of the vertical pass is cut to a quarter of a level."""

    def along(
        self,
        image: np.ndarray,
        rows: Axis,
        columns: Axis,
        stored: np.dtype,
        source_range: tuple[float, float],
    ) -> np.ndarray:
        result = np.empty((rows.m, columns.m, *image.shape[2:]), stored)
        for strip in spans(0, rows.m, max(2**18 // max(columns.m, columns.n), 1)):
            neighbours, weights = rows.real_taps(np.arange(strip.start, strip.stop))
            used, places = np.unique(neighbours, return_inverse=True)
            across = one_pass(image[used], None, columns, _in_128ths, np.dtype(np.int32))
            products = with_channels(across)[places.reshape(neighbours.shape)]
            products *= (weights * 2**11).astype(np.int32)[..., None, None]
            products >>= 16  # 7 + 11 binary places become 2.
            with_channels(result)[strip] = (products[:, 0] + products[:, 1] + 2) >> 2
        return result


def _in_128ths(levels: np.ndarray, dtype: np.dtype) -> np.ndarray:
    return (levels * 128).astype(dtype)


def with_exact_rounding(recipe: Recipe, image: np.ndarray, shape: tuple[int, ...]) -> Recipe:
    """An OpenCV recipe that also rounds as OpenCV does for this type of image."""
    is_bilinear = isinstance(recipe.kernel, Linear)
    if image.dtype != np.uint8:
        return replace(recipe, rounding="half even") if is_bilinear else recipe
    two_channels = image.shape[2:] == (2,)  # Neither IPP nor the code for halving takes them.
    if is_bilinear and two_channels and image.shape[:2] == (2 * shape[0], 2 * shape[1]):
        return replace(recipe, rounding="half even")
    quirks = replace(recipe.quirks, fixed_point="11 bits", float32="position")
    if is_bilinear:
        return TruncatedProducts(recipe.kernel, edge=recipe.edge, quirks=quirks)
    # Single-precision positions mark the cases that OpenCV's own code computes, and not IPP.
    if recipe.quirks.float32 or (two_channels and isinstance(recipe.kernel, Cubic)):
        return replace(recipe, quirks=quirks)
    return recipe
