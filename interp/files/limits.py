"""How large a file and its image may be."""

from dataclasses import dataclass
from numbers import Integral

from .errors import ImageError, TooManyPixels

MEGABYTE = 2**20
MAX_BYTES = 200 * MEGABYTE
MAX_PIXELS = 70_000_000
MAX_SIDE = 250_000


@dataclass(frozen=True)
class Limits:
    max_pixels: int
    max_bytes: int

    def __post_init__(self) -> None:
        for name, value in vars(self).items():
            if isinstance(value, bool) or not isinstance(value, Integral) or value < 1:
                raise ValueError(f"{name} must be a positive whole number, not {value!r}")

    def check_bytes(self, count: int, more_may_follow: bool = False) -> None:
        if count > self.max_bytes:
            size, limit = _amounts(count, self.max_bytes, MEGABYTE, "MB", "bytes")
            at_least = "at least " if more_may_follow else ""
            raise ImageError(f"This file is {at_least}{size}, over the limit of {limit}.")

    def check_size(
        self, width: int, height: int, bytes_per_pixel: int = 3, peak_per_pixel: float | None = None
    ) -> None:
        """The peak includes the result. Its default covers a second copy, and masks beside both."""
        peak_per_pixel = peak_per_pixel or 2.6 * bytes_per_pixel + 1.5
        if width < 1 or height < 1:
            raise ImageError("This file is damaged: it says that its image has no pixels.")
        if width * height > self.max_pixels:
            size, limit = _amounts(width * height, self.max_pixels, 10**6, "megapixels", "pixels")
            raise TooManyPixels(
                f"This image is {width} × {height} ({size}), over the limit of {limit}.",
                width * height,
                width * height * bytes_per_pixel,
                round(width * height * peak_per_pixel),
            )
        if max(width, height) > MAX_SIDE:
            raise ImageError(
                f"This image is {width} × {height}, over the limit of {MAX_SIDE:,} pixels a side."
            )


def _amounts(amount: int, limit: int, mega: int, large_unit: str, unit: str) -> tuple[str, str]:
    """Word an amount and its limit in the large unit, unless rounding would hide the excess."""
    rounded, rounded_limit = (f"{n / mega:,.1f}".removesuffix(".0") for n in (amount, limit))
    if limit < mega:
        return f"{amount:,} {unit}", f"{limit:,} {unit}"
    if rounded == rounded_limit:
        return f"{amount:,} {unit}", f"{rounded_limit} {large_unit} ({limit:,} {unit})"
    return f"{rounded} {large_unit}", f"{rounded_limit} {large_unit}"
