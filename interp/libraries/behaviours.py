"""How five libraries resize: for a method, an image and a size, the recipe that does the same."""

import numpy as np

from ..kernels import Box, Cubic, Floor, Lanczos, Linear, Nearest, Spline
from ..levels import has_full_scale
from .quirks import Quirks
from .recipes import Recipe

_USUAL = {"bilinear": Linear(), "bicubic": Cubic(-0.5), "lanczos": Lanczos(3), "area": Box()}
_SHARPER = {"bilinear": Linear(), "bicubic": Cubic(-0.75), "lanczos": Lanczos(4)}


def matlab(
    method: str, image: np.ndarray, shape: tuple[int, ...], antialias: bool = True
) -> Recipe:
    if method == "nearest":
        return Recipe(Nearest())
    height_shrinks_most = shape[0] * image.shape[1] <= shape[1] * image.shape[0]
    first = "height" if height_shrinks_most else "width"
    return Recipe(_USUAL[method], antialias=antialias, first_axis=_if_integer(image, first))


def pillow(method: str, image: np.ndarray, shape: tuple[int, ...]) -> Recipe:
    if method == "nearest" or image.dtype == bool:  # Mode 1 ignores the filter.
        ties = "centre times ratio" if image.dtype.name == "uint16" else "pillow"
        return Recipe(Nearest(), edge="edge", quirks=Quirks(ties=ties))
    rows_lost, columns_lost = np.subtract(image.shape[:2], shape[:2])
    in_bytes = image.dtype == np.uint8
    has_alpha = in_bytes and image.shape[2:] in ((2,), (4,))
    return Recipe(
        _USUAL[method],
        edge="renormalize",
        antialias=True,
        quirks=Quirks(
            fixed_point="22 bits" if in_bytes else None,
            area="covered centres" if method == "area" else None,
        ),
        first_axis=_if_integer(
            image, "height" if rows_lost > max(2 * columns_lost, 0) else "width"
        ),
        widens=not has_full_scale(image.dtype),  # to its mode I
        premultiplies=has_alpha and shape[:2] != image.shape[:2],
    )


def opencv(method: str, image: np.ndarray, shape: tuple[int, ...]) -> Recipe:
    if method == "nearest":
        return Recipe(Floor(), "origin", "edge", quirks=Quirks(ties="opencv"))
    if method == "nearest-exact":
        return Recipe(Nearest(), edge="edge", quirks=Quirks(ties="pillow"))
    if method == "area":
        return _opencv_area(image, shape)
    # The x86 builds mostly call Intel's IPP, whose positions are exact. These cases do not.
    not_in_ipp = image.dtype == np.float64 or min(image.shape[:2]) < 4
    own_code = method == "lanczos" or (method == "bicubic" and not_in_ipp)
    own_code |= min(image.shape[:2]) < 2
    quirks = Quirks(float32="position" if own_code else None)
    rounding = "half even" if method == "bicubic" else "half up"
    return Recipe(_SHARPER[method], edge="edge", quirks=quirks, rounding=rounding)


def _opencv_area(image: np.ndarray, shape: tuple[int, ...]) -> Recipe:
    if shape[0] > image.shape[0] or shape[1] > image.shape[1]:
        return Recipe(Linear(), edge="edge", quirks=Quirks(area="two pixels"))
    halves = image.shape[:2] == (2 * shape[0], 2 * shape[1]) and image.shape[2:] != (2,)
    rounding = "half up" if halves else "half even"  # Halving has code of its own.
    quirks = Quirks(area="covered parts")
    return Recipe(Box(), edge="edge", antialias=True, quirks=quirks, rounding=rounding)


def skimage(
    method: str, image: np.ndarray, shape: tuple[int, ...], antialias: bool = True
) -> Recipe:
    if method == "nearest":
        quirks = Quirks(ties="skimage", gaussian=antialias and image.dtype.kind == "f")
        return Recipe(Nearest(), edge="reflect", quirks=quirks)
    kernel = Spline() if method == "bicubic" else Linear()
    return Recipe(kernel, edge="reflect", quirks=Quirks(gaussian=antialias), overshoot="source")


def pytorch(
    method: str, image: np.ndarray, shape: tuple[int, ...], antialias: bool = False
) -> Recipe:
    precision = ", double" if image.dtype == np.float64 and sum(shape[:2]) > 128 else ""
    if method == "nearest":
        return Recipe(Floor(), "origin", "edge", quirks=Quirks(ties=f"pytorch{precision}"))
    if method == "nearest-exact":
        return Recipe(Nearest(), edge="edge", quirks=Quirks(ties=f"pytorch exact{precision}"))
    if method == "area":
        return Recipe(Box(), edge="edge", antialias=True, quirks=Quirks(area="touched pixels"))
    antialias = antialias or method == "lanczos"
    first = "width" if image.dtype == np.uint8 else None  # It takes no other integer type.
    single = "ratio and centre" if antialias else "ratio and position"
    quirks = Quirks(
        fixed_point="int16" if first else None,
        float32=single if image.dtype == np.float32 else None,
    )
    if antialias:  # This is separate code, which follows Pillow even when it enlarges.
        return Recipe(
            _USUAL[method], edge="renormalize", antialias=True, quirks=quirks, first_axis=first
        )
    return Recipe(_SHARPER[method], edge="edge", quirks=quirks, first_axis=first)


def _if_integer(image: np.ndarray, first_axis: str) -> str | None:
    return first_axis if image.dtype.kind in "iu" else None
