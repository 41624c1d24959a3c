"""A source and its result, brought to the same channels and the same scale of levels."""

import math
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from ..levels import Encoding, full_scale, has_full_scale

Lines = tuple[np.ndarray, np.ndarray]  # some rows and some columns of the result
Sizes = tuple[int, int]  # along one axis: n source pixels and m outputs
BORDER = 4  # in source pixels. An edge rule shows no further in than Lanczos 4 reaches.


class DifferentChannels(ValueError):
    """The result's channels cannot have come from the source's."""


@dataclass(frozen=True, eq=False)
class ImagePair:
    """Both images have a channel axis. Any transposing or swapping of the result is undone."""

    source: np.ndarray
    result: np.ndarray
    white: float
    transposed: bool = False
    swapped: bool = False  # red and blue
    linear_light: bool = False
    premultiplied: bool = False

    @classmethod
    def of(cls, source: np.ndarray, result: np.ndarray) -> "ImagePair":
        source, result = _with_same_channels(source, result)
        white, source_white = full_scale(result.dtype), full_scale(source.dtype)
        in_floats = source.dtype.kind == "f"
        if not has_full_scale(result.dtype):  # Plain integers are on the source's scale.
            white = max(source_white, 255)
            if in_floats and source.max() <= 1 < result.max() / 2:
                source = source * white
        elif result.dtype.kind == "f" and result.max() > 2:  # Overshoot does not reach 2.
            white = source_white
        elif source_white != white and (source_white > 1 or (in_floats and source.max() <= 2)):
            source = source * (white / source_white)
        return cls(source, result, white)

    @property
    def in_floats(self) -> bool:
        return self.result.dtype.kind == "f"

    @cached_property
    def source_range(self) -> tuple[float, float]:
        return float(self.source.min()), float(self.source.max())

    @cached_property
    def tolerance(self) -> float:
        """The tolerance: 1 for bytes. For finer types it allows for single-precision arithmetic."""
        span = max(self.white, *map(abs, self.source_range))
        step = span * float(np.finfo(self.result.dtype).eps) if self.in_floats else 1.0
        return max(step, 2e-4 * span)

    @property
    def sizes(self) -> list[Sizes]:
        """Down and across."""
        return [(self.source.shape[axis], self.result.shape[axis]) for axis in (0, 1)]

    @property
    def shrinks(self) -> bool:
        return any(n > m for n, m in self.sizes)

    @property
    def shrink_factor(self) -> float:
        return max(1, *(n / m for n, m in self.sizes))

    @property
    def is_tiny(self) -> bool:
        """Whether every pixel is near the border, so that no kernel shows by itself."""
        return min(self.source.shape[:2]) < 2 * BORDER

    @cached_property
    def round_factor(self) -> Fraction | None:
        """The simplest scale that gives the size only after rounding, as 1.5 × 61 gives 91."""
        n, m = max(self.sizes)
        factors = [Fraction(round(m / n * parts), parts) for parts in (1, 2, 4, 10, 3, 100)]
        factors.insert(-1, Fraction(1, max(round(n / m), 1)))
        for factor in factors:
            misses = [abs(n * factor - m) for n, m in self.sizes]
            if factor and max(misses) < 1:
                return factor if any(misses) else None
        return None

    def arrangements(self) -> list["ImagePair"]:
        """The pair as it is, and with its result transposed, or red and blue swapped, or both."""
        ways = product((False, True), (False, True)[: 1 + (self.result.shape[2] >= 3)])
        pairs = (replace(self, transposed=first, swapped=second) for first, second in ways)
        return [replace(pair, result=pair.rearranged(self.result)) for pair in pairs]

    def rearranged(self, pixels: np.ndarray) -> np.ndarray:
        """From the source's arrangement to that of the result as it was given, or back."""
        if self.swapped:
            pixels = pixels[..., [2, 1, 0, *range(3, pixels.shape[2])]]
        return pixels.swapaxes(0, 1) if self.transposed else pixels

    def with_integer_result(self) -> "ImagePair":
        """The pair with a result of whole numbers as integers, even if it came in floats."""
        result = self.result
        if not self.in_floats or not 2 < result.max() < 2**31 or (result % 1).any():
            return self
        fits_a_byte = result.min() >= 0 and result.max() <= 255 and self.white == 255
        return ImagePair.of(self.source, result.astype(np.uint8 if fits_a_byte else np.int64))

    @cached_property
    def decoded_source(self) -> np.ndarray:
        return self.decoded(self.source)

    def decoded(self, pixels: np.ndarray) -> np.ndarray:
        """The numbers that the resizer averaged, on the scale of the levels."""
        if not (self.linear_light or self.premultiplied):
            return pixels
        return self._encoding.decode(pixels, np.float32) * (self.white if self.linear_light else 1)

    def encoded(self, values: np.ndarray) -> np.ndarray:
        if self.linear_light or self.premultiplied:
            values = values / (self.white if self.linear_light else 1)
            self._encoding.encode(values)
        return values

    @property
    def _encoding(self) -> Encoding:
        return Encoding(self.white, self.white, self.premultiplied, self.linear_light)

    @cached_property
    def line_detail(self) -> list[np.ndarray]:
        """For each row and each column of the result, how much it differs from the one before."""
        views = self.result, self.result.swapaxes(0, 1)
        thinned = [view[:, :: max(view.shape[1] // 256, 1)].astype(np.float32) for view in views]
        return [(np.diff(each, axis=0, prepend=each[:1]) ** 2).sum(axis=(1, 2)) for each in thinned]

    @cached_property
    def non_black_lines(self) -> list[np.ndarray]:
        """For each row and each column of the result, whether it is not all black."""
        return [np.asarray(self.result.any(axis=(other, 2))) for other in (1, 0)]

    @cached_property
    def without_black_margins(self) -> tuple[slice, slice]:
        """The result without its black margins, if they are no deeper than the border."""
        sides = []
        for lit, (n, m) in zip(self.non_black_lines, self.sizes, strict=True):
            most = min(BORDER * max(m / n, 1) + 1, m / 2 - 1)
            before, after = (int(side.argmax()) for side in (lit, lit[::-1]))
            sides.append(slice(before * (before <= most), m - after * (after <= most)))
        return sides[0], sides[1]

    @cached_property
    def sampled_lines(self) -> Lines:
        """A sample of lines, with several times as many values as one output has weights."""
        return self._sample_lines(
            int(np.clip(40 * self.shrink_factor, 160, 800) / self.result.shape[2])
        )

    @cached_property
    def inner_lines(self) -> Lines:
        """A small sample of lines away from the border, for ranking many candidates."""
        return self._sample_lines(24, BORDER)

    def _sample_lines(self, count: int, margin: int = 0) -> Lines:
        """The line with the most detail in each of `count` parts, `margin` source pixels in."""
        lines = []
        for detail, lit, (n, m) in zip(
            self.line_detail, self.non_black_lines, self.sizes, strict=True
        ):
            depth = min(int(margin * max(m / n, 1)), m // 4)
            usable = depth + np.flatnonzero(lit[depth : m - depth])
            usable = usable if len(usable) else np.arange(m)
            parts = np.array_split(usable, min(len(usable), count))
            picks = np.array([part[detail[part].argmax()] for part in parts])
            # These lines may all have the same fraction of a pixel, so half are moved at random.
            picks[1::2] += np.random.default_rng(0).integers(math.ceil(m / n), size=len(picks) // 2)
            lines.append(np.unique(usable[usable.searchsorted(picks).clip(max=len(usable) - 1)]))
        return lines[0], lines[1]

    def result_at(self, lines: Lines) -> np.ndarray:
        return self.result[np.ix_(*lines)]

    def errors(self, predicted: np.ndarray, seen: np.ndarray, wraps: bool) -> np.ndarray:
        """Absolute differences. If overshoot wraps around, 255 and 0 are neighbours."""
        gaps = np.subtract(predicted, seen, dtype=np.result_type(seen, np.float32))
        np.abs(gaps, out=gaps)
        return np.minimum(gaps, self.white + 1 - gaps) if wraps else gaps


def has_colour(image: np.ndarray) -> bool:
    return image.shape[2] >= 3 and bool((image[..., 1:3] != image[..., :1]).any())


def _with_same_channels(source: np.ndarray, result: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    source, result = (
        np.atleast_3d(each * np.uint8(255) if each.dtype == bool else each)
        for each in (source, result)
    )
    if source.shape[2] != result.shape[2]:  # HTML canvases add an alpha channel.
        source, result = _without_opaque_alpha(source), _without_opaque_alpha(result)
    have, want = source.shape[2], result.shape[2]
    if (have, want) in ((1, 3), (2, 4)):  # Many tools save grey as RGB, or such RGB as grey.
        return source[..., [0, 0, *range(have)]], result
    if (have, want) in ((3, 1), (4, 2)) and not has_colour(source):
        return source[..., 2:], result
    if have != want:
        raise DifferentChannels(f"result must have the {have} channels of source, not {want}")
    return source, result


def _without_opaque_alpha(image: np.ndarray) -> np.ndarray:
    whites = full_scale(image.dtype), 255
    opaque = image.shape[2] in (2, 4) and any((image[..., -1] == each).all() for each in whites)
    return image[..., :-1] if opaque else image
