"""The two images, and guesses at what turned one into the other."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from itertools import product

import numpy as np

from ..engine.rasters import with_channels
from ..levels import full_scale, has_full_scale
from ..libraries.quirks import NO_QUIRKS
from ..libraries.recipes import Recipe


@dataclass(frozen=True)
class Guess:
    recipe: Recipe
    library: str | None = None
    transposed: bool = False
    swapped: bool = False  # red and blue
    framed: bool = False  # the border was never filled in

    def but(self, **changes: object) -> "Guess":
        """The same guess with other settings in its recipe."""
        return replace(self, recipe=replace(self.recipe, **changes))  # type: ignore[arg-type]

    @property
    def wraps(self) -> bool:
        return self.recipe.overshoot == "wrap"

    @property
    def oddities(self) -> int:
        """How many unusual things the guess assumes. Of two that fit, the plainer one wins."""
        recipe = self.recipe
        a = getattr(recipe.kernel, "a", 0)
        unusual = [self.transposed, self.swapped, self.framed, recipe.rounding == "truncate"]
        unusual.append(bool(recipe.quirks.factor))
        if not self.library:
            unusual += [
                replace(recipe.quirks, factor=None) != NO_QUIRKS,
                bool(recipe.first_axis),
                a != round(a, 2),
            ]
            unusual += [recipe.rounding == "half even", recipe.overshoot != "clip"]
        return sum(unusual)


class Evidence:
    """A source and a result, both with a channel axis and on the result's scale of levels."""

    def __init__(self, source: np.ndarray, result: np.ndarray) -> None:
        self._given = result
        self.source, self.result = (with_channels(_as_levels(each)) for each in (source, result))
        if self.source.shape[2] != self.result.shape[2]:  # Canvases add an alpha channel.
            self.source, self.result = map(_without_idle_alpha, (self.source, self.result))
        have, want = self.source.shape[2], self.result.shape[2]
        if (have, want) in ((1, 3), (2, 4)):  # Many tools save grey as RGB, or such RGB as grey.
            self.source = self.source[..., [0, 0, *range(have)]]
        elif (have, want) in ((3, 1), (4, 2)) and not np.ptp(self.source[..., :3], axis=2).any():
            self.source = self.source[..., 2:]
        elif have != want:
            raise ValueError(f"result must have the {have} channels of source, not {want}")

        self.white = full_scale(self.result.dtype)
        if not has_full_scale(self.result.dtype):  # Plain integers are on the source's scale.
            self.white = max(full_scale(self.source.dtype), 255)
            if self.source.dtype.kind == "f" and self.source.max() <= 1 < self.result.max() / 2:
                self.source = self.source * self.white
        elif self.result.dtype.kind == "f" and self.result.max() > 2:
            self.white = full_scale(self.source.dtype)
        elif full_scale(self.source.dtype) != self.white:
            own_scale = self.source.dtype.kind == "u" and has_full_scale(self.source.dtype)
            if own_scale or (self.source.dtype.kind == "f" and self.source.max() <= 2):
                self.source = self.source * (self.white / full_scale(self.source.dtype))
        self.source_range = float(self.source.min()), float(self.source.max())

        # One level for bytes. Finer types get room for other programs' single precision.
        span = max(self.white, *map(abs, self.source_range))
        step = span * float(np.finfo(self.result.dtype).eps) if self.in_floats else 1.0
        self.tolerance = max(step, 2e-4 * span)

    @property
    def in_floats(self) -> bool:
        return self.result.dtype.kind == "f"

    @property
    def is_black(self) -> bool:
        """Whether the whole result is within one level of black."""
        return bool(np.abs(self.result).max() <= self.tolerance)

    def as_given(self, pixels: np.ndarray) -> np.ndarray:
        """Pixels in the shape of the result as it came, with any alpha that was set aside."""
        alpha = with_channels(self._given)[..., self.result.shape[2] :]
        pixels = pixels > 127 if self._given.dtype == bool else pixels
        return np.dstack([pixels, alpha]).reshape(self._given.shape).astype(self._given.dtype)

    def as_stored(self) -> "Evidence":
        """With a result of whole numbers as integers, even if it came in floats."""
        result = self.result
        if not self.in_floats or not 2 < result.max() < 2**31 or (result % 1).any():
            return self
        fits_a_byte = result.min() >= 0 and result.max() <= 255 and self.white == 255
        return Evidence(self.source, result.astype(np.uint8 if fits_a_byte else np.int64))

    @cached_property
    def line_activity(self) -> list[tuple[np.ndarray, np.ndarray]]:
        """For the result's rows and its columns: how busy each is, and whether it is not black."""
        lit = [np.asarray(self.result.any(axis=(other, 2))) for other in (1, 0)]
        return [(activity(self.result, axis), lit[axis]) for axis in (0, 1)]

    def shape(self, transposed: bool) -> tuple[int, int]:
        """The size that the resizer made, before any transposing."""
        height, width = self.result.shape[:2]
        return (width, height) if transposed else (height, width)

    def round_factor(self, transposed: bool) -> Fraction | None:
        """The simplest scale that gives the size only after rounding, as 1.5 × 61 gives 91."""
        sides = list(zip(self.source.shape, self.shape(transposed), strict=False))
        n, m = max(sides)
        ratios = [Fraction(round(m / n * parts), parts) for parts in (1, 2, 4, 10, 3)]
        for factor in [
            *ratios,
            Fraction(1, max(round(n / m), 1)),
            Fraction(round(m / n * 100), 100),
        ]:
            misses = [abs(n * factor - m) for n, m in sides]
            if factor and max(misses) < 1:
                return factor if any(misses) else None
        return None

    @cached_property
    def interior(self) -> tuple[slice, slice]:
        """The result without its black margins, if they are as thin as a kernel's reach."""
        sides = []
        for (_, line), n in zip(self.line_activity, self.source.shape, strict=False):
            most = min(4 * max(len(line) / n, 1) + 1, len(line) / 2 - 1)
            before, after = (int(side.argmax()) for side in (line, line[::-1]))
            sides.append(slice(before * (before <= most), len(line) - after * (after <= most)))
        return sides[0], sides[1]

    def predicted(self, guess: Guess) -> np.ndarray:
        """Every pixel that a guess implies."""
        made = guess.recipe.apply(self.source, self.shape(guess.transposed), self.result.dtype)
        pixels = arranged(made, guess.transposed, guess.swapped)
        return self.framed(pixels) if guess.framed else pixels

    def framed(self, pixels: np.ndarray) -> np.ndarray:
        black = np.zeros_like(pixels)
        black[self.interior] = pixels[self.interior]
        return black

    def errors(self, predicted: np.ndarray, seen: np.ndarray, wraps: bool) -> np.ndarray:
        gaps = np.abs(np.subtract(predicted, seen, dtype=np.result_type(seen, np.float32)))
        if wraps:  # There 255 and 0 are neighbours.
            return np.minimum(gaps, self.white + 1 - gaps)
        return gaps


def _as_levels(image: np.ndarray) -> np.ndarray:
    return image * np.uint8(255) if image.dtype == bool else image


def _without_idle_alpha(image: np.ndarray) -> np.ndarray:
    opaque = image.shape[2] in (2, 4) and any(
        (image[..., -1] == white).all() for white in (full_scale(image.dtype), 255)
    )
    return image[..., :-1] if opaque else image


def arrangements(evidence: Evidence) -> list[tuple[bool, bool]]:
    """(transposed, swapped)"""
    return list(product((False, True), (False, True)[: 1 + (evidence.result.shape[2] >= 3)]))


def activity(image: np.ndarray, axis: int) -> np.ndarray:
    """For each row, or each column, how much it differs from the one before."""
    lines = image.swapaxes(0, axis)
    thinned = lines[:, :: max(lines.shape[1] // 256, 1)].astype(np.float32)
    return (np.diff(thinned, axis=0, prepend=thinned[:1]) ** 2).sum(axis=(1, 2))


def arranged(pixels: np.ndarray, transposed: bool, swapped: bool) -> np.ndarray:
    if swapped:
        pixels = pixels[..., [2, 1, 0, *range(3, pixels.shape[2])]]
    return pixels.swapaxes(0, 1) if transposed else pixels
