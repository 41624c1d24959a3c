"""Argument checks. Each raises a ValueError that names the argument and what is allowed."""

from collections.abc import Iterable
from numbers import Integral, Real
from typing import Any

import numpy as np


def check_image(image: Any, name: str = "image") -> np.ndarray:
    try:
        array = np.asarray(image)
    except ValueError as error:
        raise ValueError(f"{name} must be a rectangular array of numbers") from error
    if array.ndim not in (2, 3) or array.size == 0:
        raise ValueError(
            f"{name} must be a non-empty array of shape (height, width) or "
            f"(height, width, channels), not {array.shape}"
        )
    if array.dtype.type not in (np.uint8, np.uint16, np.float16, np.float32, np.float64):
        raise ValueError(f"{name} must hold uint8, uint16 or floats, not {array.dtype}")
    # In a matrix product one NaN would spread far beyond the kernel's reach.
    if array.dtype.kind == "f" and not np.isfinite([array.min(), array.max()]).all():
        raise ValueError(f"{name} must hold finite numbers, not NaN or infinity")
    return array


def check_shape(shape: Any) -> tuple[int, int]:
    sides = tuple(shape) if np.iterable(shape) else ()
    whole = all(isinstance(side, Integral) and not isinstance(side, bool) for side in sides)
    if len(sides) != 2 or not whole or min(sides) < 1:
        raise ValueError(f"shape must be (height, width), whole numbers from 1 up, not {shape!r}")
    return int(sides[0]), int(sides[1])


def check_choice(name: str, value: Any, allowed: Iterable[str]) -> None:
    if not isinstance(value, str) or value not in allowed:
        raise ValueError(f"{name} must be one of {', '.join(allowed)}; not {value!r}")


def check_flag(name: str, value: Any) -> None:
    if not isinstance(value, Integral | np.bool_) or value not in (True, False):
        raise ValueError(f"{name} must be True or False, not {value!r}")


def check_number(name: str, value: Any, low: float, high: float) -> None:
    if not isinstance(value, Real) or isinstance(value, bool) or not low <= float(value) <= high:
        raise ValueError(f"{name} must be a number from {low:g} to {high:g}, not {value!r}")


def check_alpha(image: np.ndarray, alpha: Any) -> None:
    check_flag("alpha", alpha)
    if alpha and (image.ndim == 2 or image.shape[2] < 2):
        raise ValueError("alpha=True needs an image with two or more channels, the last one alpha")
