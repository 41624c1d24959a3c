"""How a figure shows an image of any type and any number of channels."""

from dataclasses import dataclass

import numpy as np

from ..engine.rasters import WHOLE, with_channels
from ..inputs import ImageLike
from ..levels import Encoding, premultiplied
from ..scoring.differences import Difference
from ..scoring.round_trips import RoundTrip
from ..viewing.shades import to_bytes

_HEATMAP_GAIN = 4  # as the app opens


@dataclass(frozen=True)
class Display:
    encoding: Encoding
    levels: tuple[float, float]  # what is shown as black and as white
    channels: int  # not counting alpha

    @classmethod
    def of(cls, trip: RoundTrip, image: ImageLike) -> "Display":
        reference = with_channels(trip.reference)
        encoding = trip.pair.conventions.encoding(reference.dtype)
        colour = reference[..., :-1] if encoding.alpha else reference
        levels = getattr(image, "display_range", None) or _levels(colour, encoding.white)
        return cls(encoding, levels, colour.shape[2])

    @property
    def heatmap_limit(self) -> float:
        """The difference that gets the brightest colour."""
        span = self.levels[1] - self.levels[0]
        return (span + 1 if span in (255, 65535) else span) / _HEATMAP_GAIN  # for round ticks

    @property
    def notes(self) -> list[str]:
        notes = []
        if self.channels not in (1, 3):
            shown = "the first" if self.channels == 2 else "the first three"
            notes.append(f"The pictures show {shown} of {self.channels} channels.")
        if self.levels != (0, self.encoding.white):
            notes.append("Black is {:.5g} and white is {:.5g}.".format(*self.levels))
        return notes

    def picture(self, pixels: np.ndarray) -> np.ndarray:
        """8-bit grey or RGB, with any alpha."""
        pixels = with_channels(pixels)
        shown = to_bytes(pixels[..., : 3 if self.channels >= 3 else 1], self.levels)
        if self.encoding.alpha:
            return np.dstack([shown, to_bytes(pixels[..., -1], (0, self.encoding.opaque))])
        return shown[..., 0] if shown.shape[2] == 1 else shown

    def heatmap(self, original: np.ndarray, result: np.ndarray) -> np.ndarray:
        """Each pixel's largest difference in any channel, in the smallest type that holds it."""
        gaps = Difference(self._as_scored(original), self._as_scored(result))[WHOLE]
        is_whole = original.dtype.kind != "f" and not self.encoding.alpha
        if is_whole and gaps.max() < 2**16:
            return gaps.astype(np.min_scalar_type(int(gaps.max())))
        return gaps

    def _as_scored(self, pixels: np.ndarray) -> np.ndarray:
        if not self.encoding.alpha:
            return pixels
        values = premultiplied(pixels, opaque=self.encoding.opaque)
        values[..., -1] *= self.encoding.white / self.encoding.opaque
        return values


def _levels(colour: np.ndarray, white: float) -> tuple[float, float]:
    """From 0 to white, unless the image would then look flat or mostly clipped."""
    low, high = float(colour.min()), float(colour.max())
    margin = white / 4
    fits = low >= -margin and high <= white + margin and high - low >= margin
    return (0, white) if fits or low == high or colour.dtype == np.uint8 else (low, high)
