"""The size to resize to: a factor, a width, a height, both sides, or doubling."""

import math
from dataclasses import astuple, dataclass, replace

from interp.files.limits import MAX_SIDE
from interp.resizing import doubled_shape, enlarged_shape

from ..server import quotas
from ..text import size_of
from .remembered import remembered
from .settings import Number, Setting, Switch

Shape = tuple[int, int]
_SCREEN_SIDE = 1920


class _Factor(Number):
    """A link may write it as a fraction, such as 1/3, which no decimal number equals."""

    def parse(self, text: str) -> float:
        above, _, below = text.partition("/")
        try:
            value = float(above) / float(below or 1)
        except (ValueError, ZeroDivisionError):
            value = math.nan
        return super().parse(repr(value))

    def in_url(self, value: float) -> str:
        decimal = super().in_url(value)
        return decimal if float(decimal) == value else f"1/{1 / value:.10g}"


class _Doubling(Switch):
    def parse(self, text: str) -> bool:
        if text.lower() not in ("factor", "exact", "double"):
            raise ValueError("double, or left out")
        return text.lower() == "double"

    def in_url(self, value: bool) -> str:
        return "double" if value else "factor"


# A number that is 0 has not been set.
FACTOR = _Factor(
    "factor",
    "Factor",
    0,
    "Above 1 enlarges, below 1 shrinks.",
    1e-6,
    MAX_SIDE,
    0.1,
    unused_on="Lessons",  # There, the name stands for `aliasing_factor`.
)
WIDTH = Number("width", "Width", 0, "Of the result, in pixels.", 1, MAX_SIDE, 1, whole=True)
HEIGHT = Number("height", "Height", 0, "Of the result, in pixels.", 1, MAX_SIDE, 1, whole=True)
DOUBLING = _Doubling(
    "size", "Double to 2n − 1", False, "Keeps every pixel, and puts a new one between each two."
)
SIZE_SETTINGS: tuple[Setting, ...] = (FACTOR, WIDTH, HEIGHT, DOUBLING)


@dataclass(frozen=True)
class Size:
    """Doubling overrides the sides, and a side overrides the factor. With none, the size stays."""

    factor: float = 0
    width: int = 0
    height: int = 0
    doubled: bool = False

    @property
    def is_set(self) -> bool:
        return self != Size()

    @property
    def is_factor(self) -> bool:
        return not (self.width or self.height or self.doubled)

    @property
    def keeps_proportions(self) -> bool:
        return self.doubled or not (self.width and self.height)

    def factor_for(self, source: tuple[int, ...]) -> float:
        """The factor of both sides, or of the width if the proportions are not kept."""
        if self.doubled:
            return 2
        return self.width / source[1] or self.height / source[0] or self.factor or 1

    def shape_for(self, source: tuple[int, ...]) -> Shape:
        if self.doubled:
            return doubled_shape(source)
        height, width = enlarged_shape(source, self.factor_for(source))
        return self.height or height, self.width or width


def requested_size() -> Size:
    return Size(FACTOR.value, int(WIDTH.value), int(HEIGHT.value), DOUBLING.value)


def set_size(size: Size) -> None:
    """The user's own choice, which stays when the image changes."""
    for setting, value in zip(SIZE_SETTINGS, astuple(size), strict=True):
        setting.set(value)
    for mark in ("suggested_size", "carried_size"):
        remembered().pop(mark, None)


def suggest(size: Size) -> None:
    """Set the size for this image only. Doubling is never suggested, and stays as it is."""
    set_size(replace(size, doubled=DOUBLING.value))
    remembered()["suggested_size"] = [size.factor, size.width, size.height]


def is_suggested() -> bool:
    """False if the user or a link has set the size."""
    return remembered().get("suggested_size") == [FACTOR.value, WIDTH.value, HEIGHT.value]


def carry_over() -> None:
    """Note that the size was set for an image that has just been replaced."""
    remembered()["carried_size"] = list(astuple(requested_size()))


def is_carried_over() -> bool:
    size = requested_size()
    return size.is_set and remembered().get("carried_size") == list(astuple(size))


def size_giving(source: tuple[int, ...], shape: tuple[int, ...]) -> Size:
    """The size that resizes the source to this shape, with its proportions kept if they can be."""
    by_width = Size(width=shape[1])
    return (
        by_width if by_width.shape_for(source) == shape[:2] else replace(by_width, height=shape[0])
    )


def usual_size(source: tuple[int, ...]) -> Size:
    """Larger for a small picture, and smaller for a large photo."""
    height, width = source[:2]
    longer = max(height, width)
    if longer > 1.25 * _SCREEN_SIDE:
        return Size(width=_SCREEN_SIDE) if width == longer else Size(height=_SCREEN_SIDE)
    if longer > 1024:
        return Size(0.5)
    factors = (4, 3, 2, 1.5) if longer <= 400 else (2, 1.5)
    return Size(next((each for each in factors if fits(source, enlarged_shape(source, each))), 1))


def fits(source: tuple[int, ...], shape: Shape) -> bool:
    """Whether the server allows a result of this shape."""
    most = max(quotas.max_output_pixels(), source[0] * source[1])
    return shape[0] * shape[1] <= most and max(shape) <= MAX_SIDE


def shrinks_a_side(source: tuple[int, ...], shape: Shape) -> bool:
    return shape[0] < source[0] or shape[1] < source[1]


def only_shrinks(source: tuple[int, ...], shape: Shape) -> bool:
    return shrinks_a_side(source, shape) and shape[0] <= source[0] and shape[1] <= source[1]


def stretch_notice(source: tuple[int, ...], shape: Shape, slack: float = 0) -> str | None:
    """A sentence, unless one factor gives both sides but for rounding.

    `slack` is the number of pixels by which the source's own sides may have been rounded.
    """
    sides = list(zip(source[:2], shape, strict=True))
    least = max((new - 0.5 if new > 1 else 0) / (old + slack) for old, new in sides)
    most = min((new + 0.5) / max(old - slack, 0.5) for old, new in sides)
    if least < most or shape == doubled_shape(source):
        return None
    return (
        f"{size_of(shape)} has other proportions than {size_of(source)}, so the result is "
        f"stretched {shape[1] / source[1]:.3g}× across but {shape[0] / source[0]:.3g}× down."
    )
