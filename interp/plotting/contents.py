"""What the figure holds: the scores of the whole image, and the pixels of a part of it."""

import math
from collections import Counter
from dataclasses import dataclass, replace

import numpy as np

from ..engine.rasters import WHOLE, Window, window_around
from ..kernels import Kernel
from ..labels import label
from ..scoring.own_functions import OwnFunction
from ..scoring.round_trips import Enlarger, RoundTrip
from ..viewing.colours import METHOD_COLOURS, SPARE_COLOURS
from ..viewing.focus import busiest_point
from ..viewing.overviews import reduced
from .display import Display

_MOST_PIXELS = 400_000  # in each picture
_LONGEST_SIDE = 4096  # Browsers refuse a canvas with a very long side.
_THUMBNAIL_SIDE = 256
_LARGE_PIXELS = 2_000_000


@dataclass(frozen=True, eq=False)
class Column:
    """One method's part of the figure."""

    title: str
    colour: str
    kernel: Kernel | str  # or a sentence on why there is none
    mse: float
    psnr: float
    pixels: np.ndarray  # inside the window


@dataclass(frozen=True, eq=False)
class Contents:
    trip: RoundTrip
    scale: float
    display: Display
    focus: tuple[int, int]
    window: Window  # the part of the image that the figure holds
    columns: list[Column]

    @classmethod
    def of(
        cls, trip: RoundTrip, scale: float, methods: list[Enlarger], display: Display
    ) -> "Contents":
        colours = trip.reference
        if display.channels > 3:  # Brightness is defined for grey and for RGB.
            colours = colours[..., :3]
        focus = busiest_point(colours, display.encoding.alpha and display.channels <= 3)
        window = _window(focus, _MOST_PIXELS, trip.pair.shape)
        columns = [
            _column(trip, method, title, SPARE_COLOURS[place % len(SPARE_COLOURS)], window)
            for place, (method, title) in enumerate(zip(methods, _titles(methods), strict=True))
        ]
        return cls(trip, scale, display, focus, window, columns)

    @property
    def original(self) -> np.ndarray:
        return self.trip.reference[self.window]

    @property
    def pixel_count(self) -> int:
        return math.prod(self.original.shape[:2])

    @property
    def is_cropped(self) -> bool:
        return self.original.shape[:2] != self.trip.pair.shape

    @property
    def first_view(self) -> Window:
        """About twenty pixels of the small image each way, as in the app."""
        # In a large photo a few pixels show nothing that one would recognize.
        least = 160 if math.prod(self.trip.pair.shape) > _LARGE_PIXELS else 48
        span = max(round(20 * self.scale), least)
        height, width = self.original.shape[:2]
        size = min(span, height), min(span, width)
        return window_around(*self.focus, size, self.trip.pair.shape)

    def thumbnail(self) -> tuple[np.ndarray, int]:
        """The whole image for display, and how many pixels each way one of its own stands for."""
        step = math.ceil(max(self.trip.pair.shape) / _THUMBNAIL_SIDE)
        small = reduced(self.trip.reference, WHOLE, step, self.display.encoding.alpha)
        return self.display.picture(small), step

    def cropped(self, most_pixels: float) -> "Contents":
        """With a smaller window. No method runs again."""
        top, left = (part.start for part in self.window)
        focus = self.focus[0] - top, self.focus[1] - left
        rows, across = inner = _window(focus, most_pixels, self.original.shape)
        window = (
            slice(top + rows.start, top + rows.stop),
            slice(left + across.start, left + across.stop),
        )
        columns = [replace(column, pixels=column.pixels[inner]) for column in self.columns]
        return replace(self, window=window, columns=columns)


def _window(focus: tuple[int, int], most_pixels: float, shape: tuple[int, ...]) -> Window:
    """As near a square around the focus as the image allows."""
    shorter = max(min(math.isqrt(int(most_pixels)), *shape[:2]), 1)
    longer = min(max(int(most_pixels) // shorter, 1), _LONGEST_SIDE)
    size = (shorter, longer) if shape[0] <= shape[1] else (longer, shorter)
    return window_around(*focus, size, shape)


def _titles(methods: list[Enlarger]) -> list[str]:
    """Equal names, such as those of two lambdas, are numbered from the second on."""
    titles = []
    seen: Counter[str] = Counter()
    for method in methods:
        name = method.name if isinstance(method, OwnFunction) else label(method, "title")
        seen[name] += 1
        titles.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return titles


def _column(
    trip: RoundTrip, method: Enlarger, title: str, spare_colour: str, window: Window
) -> Column:
    result = trip.enlarged(method)
    comparison = trip.pair.comparison(result, trip.peak)
    assert comparison is not None
    mse = comparison.score("mse")
    psnr = comparison.score("psnr", lambda _: mse)
    pixels = result[window].copy()  # A view would keep a function's whole result in memory.
    if isinstance(method, OwnFunction):
        return Column(title, spare_colour, "Your function", mse, psnr, pixels)
    kernel = method if isinstance(method, Kernel) else "Not one kernel"
    return Column(title, METHOD_COLOURS.get(method.name, spare_colour), kernel, mse, psnr, pixels)
