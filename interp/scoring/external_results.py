"""Converting a result that another program made to the size, channels and levels of its pair."""

from dataclasses import dataclass, replace

import numpy as np

from ..engine.rasters import Raster, Window, with_channels
from ..levels import BRIGHTNESS, SENSOR_PEAKS, Encoding, full_scale, opaque_level, stored_as
from .pairs import Pair

_PLACES = (np.arange(64) + 0.5) / 64


class WrongSize(ValueError):
    """A result does not have the expected size. The message gives both."""


@dataclass(frozen=True)
class LevelMapping:
    """A conversion of a result's levels: level × gain + offset is the level of the pair."""

    gain: float = 1
    offset: float = 0
    note: str = ""
    opaque: float | None = None  # the result's own alpha of an opaque pixel, if it has alpha


@dataclass(frozen=True, eq=False)
class ExternalResult:
    """A raster with the shape and type of `pair.enlarged(...)`. It converts `source` as it is read.

    As in `read_image`, the last of two or four channels is alpha.
    """

    source: np.ndarray
    pair: Pair
    mapping: LevelMapping = LevelMapping()
    notes: tuple[str, ...] = ()  # a sentence for each change that may move the scores

    @property
    def shape(self) -> tuple[int, ...]:
        return (*self.pair.shape, *self.pair.small.shape[2:])

    @property
    def dtype(self) -> np.dtype:
        return (self.pair.small if self.pair.reference is None else self.pair.reference).dtype

    def __getitem__(self, window: Window) -> np.ndarray:
        pixels = self.source[window]
        same_kind = (pixels.shape[2:], pixels.dtype) == (self.shape[2:], self.dtype)
        mapping, opaque = self.mapping, self._encoding.opaque
        if same_kind and (mapping.gain, mapping.offset, mapping.opaque or opaque) == (1, 0, opaque):
            return pixels
        values = self.colour(pixels)
        if self.pair.conventions.alpha:
            values = np.dstack([values, self._opacity(pixels, window)])
        return stored_as(values if len(self.shape) == 3 else values[..., 0], self.dtype)

    def colour(self, pixels: np.ndarray) -> np.ndarray:
        """Some of the source's pixels in the expected colour channels and levels, unrounded."""
        values, wanted = colour_of(pixels), colour_of(self.pair.small).shape[2]
        if values.shape[2] > wanted:
            values = (values @ BRIGHTNESS)[..., None]
        if self.pair.border and has_alpha(pixels):  # The paper protocol sees it over black.
            values = values * (pixels[..., -1:] / self._own_opaque)
        values = np.broadcast_to(values, (*values.shape[:2], wanted))
        return np.multiply(values, self.mapping.gain, dtype=float) + self.mapping.offset

    @property
    def _encoding(self) -> Encoding:
        return self.pair.conventions.encoding(self.dtype)

    @property
    def _own_opaque(self) -> float:
        return self.mapping.opaque or full_scale(self.source.dtype)

    def _opacity(self, pixels: np.ndarray, window: Window) -> np.ndarray:
        if has_alpha(pixels):
            return pixels[..., -1] * (self._encoding.opaque / self._own_opaque)
        return self.pair.enlarged("bicubic")[window][..., -1]


def match_to_reference(
    pixels: np.ndarray, pair: Pair, original: np.ndarray, levels: tuple[float, float] | None = None
) -> ExternalResult:
    """Fit a result's channels, type and levels to the pair, or raise `WrongSize`.

    `original` is the image that the pair was made from. `levels` are the values that were saved as
    black and white, if the small image may have gone out as an 8-bit picture of itself.
    """
    result = ExternalResult(_cropped(pixels, pair), pair)
    white = pair.conventions.encoding(result.dtype).white
    mappings = _mappings(pixels.dtype, result.dtype, white, levels)
    if has_alpha(pixels):
        mappings = _with_opaque_levels(mappings, pixels, white)
    if pair.border and colour_of(original).shape[2] == 3:
        as_y = [_as_y(each, white) for each in mappings]
        mappings = as_y if _has_colour(pixels) else mappings + as_y  # Grey may be Y already.

    # A file does not say whether its floats end at 1 or at 255. But the image shows which is meant.
    own, expected = sampled(result.source), expected_samples(pair)
    best = min(
        (replace(result, mapping=each) for each in mappings),
        key=lambda each: float(np.square(each.colour(own) - expected).mean()),
    )
    return replace(best, notes=(*_changes(pixels, pair), *filter(None, [best.mapping.note])))


def has_alpha(image: Raster) -> bool:
    return image.shape[2:] in ((2,), (4,))


def colour_of(pixels: np.ndarray) -> np.ndarray:
    """A view of one or three channels, without any alpha."""
    return pixels[..., :-1] if has_alpha(pixels) else with_channels(pixels)


def sampled(pixels: np.ndarray) -> np.ndarray:
    """A few thousand pixels, from the same places whatever the image's size."""
    return pixels[np.ix_(*((_PLACES * side).astype(int) for side in pixels.shape[:2]))]


def expected_samples(pair: Pair) -> np.ndarray:
    return colour_of(sampled(pair.small if pair.reference is None else pair.reference))


def _cropped(pixels: np.ndarray, pair: Pair) -> np.ndarray:
    """The paper protocol trims the original to a multiple of the scale, so a result may be too."""
    height, width = pair.shape
    spare = pixels.shape[0] - height, pixels.shape[1] - width
    if all(0 <= extra < max(pair.border, 1) for extra in spare):
        return pixels[:height, :width]
    message = f"It is {_size(pixels.shape)}, but the result must be {_size(pair.shape)}."
    if pixels.shape[:2] == pair.small.shape[:2]:
        done = "enlarged" if height * width > pixels.shape[0] * pixels.shape[1] else "resized"
        message += f" It has the size of the source, so it has not been {done}."
    elif pixels.shape[:2] == (width, height):
        message += " Width and height are the wrong way round."
    raise WrongSize(message)


def _changes(pixels: np.ndarray, pair: Pair) -> list[str]:
    notes = []
    if pixels.shape[:2] != pair.shape:
        notes.append(f"It was cropped to {_size(pair.shape)}, as the protocol crops the original.")
    if pair.border:  # Only brightness is scored, whatever the channels.
        return notes
    if pair.conventions.alpha and not has_alpha(pixels):
        notes.append("It has no alpha channel, so it was given that of the bicubic result.")
    if has_alpha(pixels) and not pair.conventions.alpha:
        notes.append("Its alpha channel was left out, as the image has none.")
    if _is_vivid(pair.small) and not _has_colour(pixels):
        notes.append("It is grey, but the image is in colour.")
    if colour_of(pair.small).shape[2] == 1 and _has_colour(pixels):
        notes.append("It has colour but the image is grey, so its brightness was taken.")
    return notes


def _mappings(
    own: np.dtype, expected: np.dtype, white: float, levels: tuple[float, float] | None
) -> list[LevelMapping]:
    """The conversions that may be meant. The likeliest comes first, and so wins a tie."""
    top = full_scale(expected)
    mappings = [LevelMapping(top / full_scale(own))]
    if own != expected:
        mappings.append(LevelMapping(note="Its values were taken as they are, without rescaling."))
    if own.kind == "f":
        mappings.append(LevelMapping(top / 255, note="Its floats were taken to run from 0 to 255."))

    # Either image may use less than its type's range, as 12 bits in uint16 do.
    narrower = {"float32": (255,), "uint16": SENSOR_PEAKS}.get(own.name, ())
    for own_white in (full_scale(own), *narrower):
        gain = white / own_white
        # A gain near one that is listed already would only hide an error of brightness.
        if all(not 2 / 3 < gain / each.gain < 1.5 for each in mappings):
            note = f"Its levels 0 to {own_white:g} were rescaled to run from 0 to {white:g}."
            mappings.append(LevelMapping(gain, note=note))
    if levels and own == np.uint8:
        low, high = levels
        note = f"Its levels 0 to 255 were taken to mean {low:.7g} to {high:.7g}, as displayed."
        mappings.append(LevelMapping((high - low) / 255, low, note))
    return mappings


def _with_opaque_levels(
    mappings: list[LevelMapping], pixels: np.ndarray, white: float
) -> list[LevelMapping]:
    # Over black, colours that are far too bright could be offset by an alpha that is too faint.
    brightest = float(colour_of(sampled(pixels)).max())
    plausible = [each for each in mappings if brightest * each.gain < 2 * white] or mappings
    alpha = pixels[..., -1].max(keepdims=True)
    return [replace(each, opaque=opaque_level(alpha, white / each.gain)) for each in plausible]


def _as_y(mapping: LevelMapping, white: float) -> LevelMapping:
    """Y runs from 16 to 235 where grey runs from 0 to 255."""
    offset = (mapping.offset * 219 + 16 * white) / 255
    return replace(mapping, gain=mapping.gain * 219 / 255, offset=offset)


def _has_colour(pixels: np.ndarray) -> bool:
    """Whether the channels differ anywhere. A sample is checked first, to save time."""
    return any(
        not np.array_equal(colour[..., channel], colour[..., 0])
        for colour in (colour_of(sampled(pixels)), colour_of(pixels))
        for channel in range(1, colour.shape[2])
    )


def _is_vivid(pixels: np.ndarray) -> bool:
    """Whether it has more colour than any enlargement could smooth away."""
    colour = colour_of(sampled(pixels))
    return bool(np.ptp(colour, axis=2).max() > 0.05 * float(colour.max()))


def _size(shape: tuple[int, ...]) -> str:
    return f"{shape[1]}×{shape[0]}"
