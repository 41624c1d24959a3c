"""Pictures: the samples and users' files, with what is needed to show and score them."""

from dataclasses import dataclass
from functools import cache
from importlib import import_module

import numpy as np

from interp.engine.rasters import window_around
from interp.files.origin import Origin
from interp.masks import labels_of
from interp.viewing.focus import busiest_point

from ..server.properties import cached_property
from ..text import literal
from .encoded_images import EncodedImage


@dataclass(frozen=True, eq=False)
class Picture:
    name: str
    digest: str
    data: np.ndarray | EncodedImage
    alpha: bool = False
    levels: tuple[float, float] = (0, 255)  # what is displayed as black and as white
    peak: float = 255
    notes: tuple[str, ...] = ()  # what the user should be told about it
    highlight: tuple[int, int] | None = None
    fitting_peak: float | None = None
    function: str = ""  # the full name of the one that returns a sample
    details: tuple[str, ...] = ()  # routine changes made on reading, which need no notice
    origin: Origin = Origin()  # noqa: RUF009  It is frozen.

    @property
    def pixels(self) -> np.ndarray:
        """An upload may have to be decoded again for this, unlike for `shape` and `dtype`."""
        return self.data.pixels() if isinstance(self.data, EncodedImage) else self.data

    @property
    def shape(self) -> tuple[int, ...]:
        return self.data.shape

    @property
    def dtype(self) -> np.dtype:
        return self.data.dtype

    @cached_property
    def focus(self) -> tuple[int, int]:
        """The (row, column) to look at first."""
        return self.highlight or busiest_point(self.pixels, self.alpha)

    @cached_property
    def closeup(self) -> tuple[int, int]:
        """The strongest edge near the focus, for views of only a few pixels."""
        row, column = self.focus
        rows, columns = window = window_around(row, column, (64, 64), self.shape)
        row, column = busiest_point(self.pixels[window], self.alpha)
        return rows.start + row, columns.start + column

    @cached_property
    def labels(self) -> np.ndarray | None:
        """Its distinct pixels, if it is a mask or pixel art."""
        return None if self.origin.is_lossy else labels_of(self.pixels, self.alpha)

    @property
    def kind(self) -> str:
        """For example "8-bit RGB with alpha"."""
        depth = "float" if self.dtype.kind == "f" else f"{8 * self.dtype.itemsize}-bit"
        colour = "RGB" if len(self.shape) == 3 and self.shape[2] >= 3 else "grey"
        return f"{depth} {colour} with alpha" if self.alpha else f"{depth} {colour}"


@dataclass(frozen=True)
class Sample:
    title: str
    function: str  # It is imported on use, so that a broken scikit-image costs only its samples.
    highlight: tuple[int, int] | None = None
    tiny: bool = False  # made to be enlarged, not shrunk


class SampleError(Exception):
    """A sample cannot be loaded. The message is Markdown for the user."""


_PHOTOS, _PATTERNS = "skimage.data", "interp.scoring.patterns"
SAMPLES = {
    "astronaut": Sample("Astronaut", f"{_PHOTOS}.astronaut", (118, 224)),
    "cat": Sample("Cat", f"{_PHOTOS}.chelsea", (116, 172)),
    "coffee": Sample("Coffee", f"{_PHOTOS}.coffee"),
    "camera": Sample("Cameraman", f"{_PHOTOS}.camera", (160, 280)),
    "brick": Sample("Brick wall", f"{_PHOTOS}.brick"),
    "page": Sample("Printed page", f"{_PHOTOS}.page", (60, 190)),
    "text": Sample("Handwriting", f"{_PHOTOS}.text"),
    "zoneplate": Sample("Zone plate", f"{_PATTERNS}.zone_plate", (256, 330)),
    "edge": Sample("Slanted edge", f"{_PATTERNS}.slanted_edge", (128, 128)),
    "checkerboard": Sample("Checkerboard", f"{_PATTERNS}.checkerboard", (128, 128)),
    "pixelart": Sample("Pixel art", f"{_PATTERNS}.pixel_art", tiny=True),
    "grid": Sample("4×4 grid", f"{_PATTERNS}.small_grid", tiny=True),
}


@cache
def sample(name: str) -> Picture:
    entry = SAMPLES[name]
    try:
        module, _, function = entry.function.rpartition(".")
        pixels = getattr(import_module(module), function)()
    except Exception as error:  # There is no telling how a future scikit-image may fail.
        cause = literal(f"{type(error).__name__}: {error}", 160)
        raise SampleError(f"The sample “{entry.title}” could not be loaded: {cause}.") from error
    pixels.flags.writeable = False
    return Picture(
        entry.title, f"sample {name}", pixels, highlight=entry.highlight, function=entry.function
    )
