"""Whatever a caller passes as an image, turned into a plain array and what its levels mean."""

import os
from dataclasses import dataclass
from functools import cached_property
from numbers import Integral
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias, runtime_checkable

import numpy as np
from numpy.typing import ArrayLike

from .checks import check_alpha, check_flag, check_image, check_number, warn
from .levels import Encoding, full_scale, has_full_scale, opaque_level

if TYPE_CHECKING:
    from PIL.Image import Image


@runtime_checkable
class Loaded(Protocol):
    """What `read_image` returns."""

    @property
    def pixels(self) -> np.ndarray: ...

    @property
    def alpha(self) -> bool: ...

    @property
    def peak(self) -> float: ...


ImageLike: TypeAlias = "ArrayLike | Loaded | Image"

# Pillow's modes whose values cannot be averaged, and the mode that each is converted to.
_NOT_LEVELS = {"1": "L", "P": "RGB", "PA": "RGBA", "CMYK": "RGB", "HSV": "RGB", "LAB": "RGB"}
# These can be averaged as they are, but are not sRGB with straight alpha.
_NOT_SRGB = {"YCbCr": "RGB", "RGBa": "RGBA", "La": "LA"}
# The modes that can have straight alpha, a transparent colour or a transparent palette entry.
_WITH_ALPHA = {"L": "LA", "LA": "LA", "P": "RGBA", "PA": "RGBA", "RGB": "RGBA", "RGBA": "RGBA"}


@dataclass(frozen=True, eq=False)
class Input:
    name: str
    pixels: np.ndarray  # any channels last
    alpha: bool = False
    channel_axis: int = -1  # where the caller has the channels
    known_peak: float | None = None

    @cached_property
    def extremes(self) -> tuple[float, float]:
        return float(self.pixels.min()), float(self.pixels.max())

    def laid_out(self, result: np.ndarray) -> np.ndarray:
        """A result with its channels where the caller has them."""
        if self.channel_axis == -1:
            return result
        return np.ascontiguousarray(
            np.moveaxis(result, -1, min(self.channel_axis, result.ndim - 1))
        )

    def check_below(self, limit: float, purpose: str) -> None:
        if self.pixels.dtype.kind == "f" and (largest := max(map(abs, self.extremes))) > limit:
            raise ValueError(
                f"{self.name} holds values as large as {largest:.3g}, which would overflow in "
                f"{purpose}. Scale them to below {limit:g}, or replace them if they mark "
                "missing data"
            )

    def encoding(self, linear_light: bool, data_range: float | None) -> Encoding:
        """What the levels mean for resampling. Only linear light cannot do without the peak."""
        check_flag("linear_light", linear_light)
        if data_range is not None:
            white = peak_of(data_range, self)
            opaque = opaque_level(self.pixels, white) if self.alpha else None
            return Encoding.of(self.pixels.dtype, self.alpha, linear_light, white, opaque)
        peak = peak_of(None, self) if linear_light else self.known_peak or 1
        return Encoding.for_peak(self.pixels, peak, self.alpha, linear_light)


def accept(
    image: Any,
    name: str = "image",
    *,
    channel_axis: int | None = -1,
    alpha: bool | None = None,
    srgb: bool = False,
) -> Input:
    """Check an image and its layout. `srgb` says that the channels will be taken as colours."""
    known_peak = None
    if isinstance(image, Loaded):
        alpha = image.alpha if alpha is None else alpha
        image, known_peak = image.pixels, image.peak
    elif isinstance(image, str | bytes | bytearray | os.PathLike) or hasattr(image, "read"):
        raise ValueError(f"{name} must be pixels, not a file or its name. Use read_image first")
    elif hasattr(image, "getbands"):
        image = _converted(image, srgb, bool(alpha))

    pixels = check_image(image, name)
    axis = _checked_axis(channel_axis, pixels, name)
    pixels = np.moveaxis(pixels, axis, -1)
    check_alpha(pixels, False if alpha is None else alpha)
    accepted = Input(name, pixels, bool(alpha), axis, known_peak)
    # In a matrix product one NaN would spread far beyond the kernel's reach.
    if pixels.dtype.kind == "f" and not np.isfinite(accepted.extremes).all():
        raise ValueError(f"{name} must hold finite numbers, not NaN or infinity")
    return accepted


def accept_to_resample(image: Any, channel_axis: int, alpha: bool | None, srgb: bool) -> Input:
    """`accept` for the functions that take `alpha`, with a warning if it seems forgotten."""
    if alpha is None and hasattr(image, "getbands") and _has_hidden_colour(image):
        warn(
            "image has transparency, but its channels are filtered separately, so the colour under "
            "transparent pixels will show as fringes. Give alpha=True to prevent that, or "
            "alpha=False to keep this result without the warning"
        )
    return accept(image, channel_axis=channel_axis, alpha=alpha, srgb=srgb)


def peak_of(data_range: float | None, *images: Input) -> float:
    """The distance from black to white: as given, as read from a file, or the type's own."""
    if data_range is not None:
        check_number("data_range", data_range, 1e-60, 1e60)
        return float(data_range)
    dtypes = [image.pixels.dtype for image in images]
    if not all(map(has_full_scale, dtypes)) or len(set(map(full_scale, dtypes))) > 1:
        types = " and ".join(dict.fromkeys(dtype.name for dtype in dtypes))
        raise ValueError(
            f"data_range must be given for {types}: the distance from black to white, such as 255"
        )
    for image in images:
        if image.known_peak:
            return image.known_peak
    for image in images:
        low, high = image.extremes if image.pixels.dtype.kind == "f" else (0, 1)
        if low <= -1 or high >= 2:  # A whole range too far is no kernel's overshoot.
            warn(
                f"{image.name} runs from {low:.4g} to {high:.4g}, but floats are taken to run from "
                "0 to 1. Give data_range, such as data_range=255"
            )
            break
    return full_scale(dtypes[0])


def _converted(image: "Image", srgb: bool, alpha: bool) -> "Image":
    mode = (_NOT_LEVELS | _NOT_SRGB if srgb or alpha else _NOT_LEVELS).get(image.mode)
    if (image.mode == "P" or alpha) and image.has_transparency_data:
        mode = _WITH_ALPHA.get(image.mode, mode)
    return image.convert(mode) if mode else image


def _has_hidden_colour(image: "Image") -> bool:
    """Whether any pixel is less than opaque, in a mode that is not premultiplied."""
    if image.mode not in _WITH_ALPHA or not image.has_transparency_data:
        return False
    return bool(np.asarray(image.convert(_WITH_ALPHA[image.mode]).getchannel("A")).min() < 255)


def _checked_axis(channel_axis: Any, pixels: np.ndarray, name: str) -> int:
    whole = isinstance(channel_axis, Integral) and not isinstance(channel_axis, bool)
    if not ((whole and -3 <= channel_axis < 3) or (channel_axis is None and pixels.ndim == 2)):
        raise ValueError(
            f"channel_axis must be 0, 1, 2 or -1 for the last axis, not {channel_axis!r}"
        )
    if pixels.ndim == 2:
        return -1
    if channel_axis == -1 and _channels_seem_first(*pixels.shape):
        warn(
            f"{name} has the shape {pixels.shape}, and is taken to have {pixels.shape[2]} "
            "channels. Give channel_axis=0 if its channels come first, or 2 if they do come last"
        )
    return (0, 1, -1)[channel_axis]


def _channels_seem_first(first: int, middle: int, last: int) -> bool:
    """Whether the last two axes look more like the sides of an image than the first two do."""
    shorter_side = min(middle, last)
    return shorter_side > 4 and (first < shorter_side or first != middle == last)
