"""The spectra and the numbers of one experiment, each computed once for all users."""

import math
from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from interp.engine.lazy import LazyResize
from interp.engine.rasters import Window
from interp.spectra.bands import Band, Split, band_of, keep_band, split_by_band
from interp.spectra.folding import folded
from interp.spectra.pictures import as_square, shown_brightness, with_folded_in_red
from interp.spectra.power import averaged_spectrum, shades_of

from ...server import cache, workspaces
from ...server.properties import cached_property
from ...server.queues import turn
from ...state.pair_experiment import PairExperiment
from ...state.panes import Pane

Value = TypeVar("Value")

_WHOLE_PIXELS = 1_400_000  # Of a larger image, only a window is analysed.
# A shrunk result keeps few of its window's pixels, and costs little, so that window is larger.
_WINDOW_SIDE, _WINDOW_SIDE_TO_SHRINK = 512, 768
_BYTES_PER_PIXEL = 128  # at the most, for the transforms of an image with alpha


@dataclass(frozen=True, eq=False)
class Analysis:
    """Of the two sizes in an experiment, the larger sets the window and the smaller the band."""

    experiment: PairExperiment

    @cached_property
    def source(self) -> Pane:
        return self.experiment.source_pane()

    @property
    def shrinks(self) -> bool:
        """Whether the results are smaller than their source, in either direction."""
        is_smaller = band_of(self.experiment.shape, self.source.image.shape) != (1, 1)
        return is_smaller and self.experiment.reference is None

    @property
    def large_shape(self) -> tuple[int, ...]:
        return self.source.image.shape[:2] if self.shrinks else self.experiment.shape

    @property
    def small_shape(self) -> tuple[int, ...]:
        return self.experiment.shape if self.shrinks else self.source.image.shape[:2]

    @property
    def band(self) -> Band:
        return band_of(self.small_shape, self.large_shape)

    @property
    def is_windowed(self) -> bool:
        return math.prod(map(max, self.large_shape, self.small_shape)) > _WHOLE_PIXELS

    @cached_property
    def window(self) -> Window:
        """The pixels of the large image that are analysed. They are all among the scored ones."""
        return self._span(0), self._span(1)

    @property
    def window_shape(self) -> tuple[int, int]:
        rows, columns = self.window
        return rows.stop - rows.start, columns.stop - columns.start

    def spectrum(self, pane: Pane) -> Pane:
        """The spectrum of an image of the large size, with the band outlined."""
        return self._pane(pane, self.band, lambda: as_square(self._shades(self._power(pane))))

    def source_spectrum(self) -> Pane:
        """The spectrum of the image that is enlarged. It ends where the band does."""

        def picture() -> np.ndarray:
            return as_square(self._shades(self._power(self.source)), self.band)

        return self._pane(self.source, self.band, picture)

    def shrunk_spectrum(self, pane: Pane) -> Pane:
        """The spectrum of a shrunk result, in red where it was folded in from outside the band."""

        def picture() -> np.ndarray:
            power = self._power(pane)
            if not isinstance(pane.image, LazyResize):
                return as_square(self._shades(power))
            folded_power = averaged_spectrum(self._folded(pane, pane.image))
            return as_square(with_folded_in_red(self._shades(power), power, folded_power))

        return self._pane(pane, band_of(self.large_shape, self.small_shape), picture)

    def error(self, pane: Pane) -> Split:
        """A result's MSE, inside and outside the band."""
        comparison = self.experiment.pair.comparison(pane.image, self.experiment.peak)
        assert comparison
        return self._shared(
            "error", pane, lambda: split_by_band(comparison.errors(self.window), self.band)
        )

    def original_detail(self) -> float:
        """The original's mean square outside the band: the MSE there of a result that is empty."""
        original = self.experiment.reference_pane()
        assert original
        comparison = self.experiment.pair.comparison(original.image, self.experiment.peak)
        assert comparison

        def outside() -> float:
            values = comparison.scored_values(original.image, self.window)
            return split_by_band(values, self.band).outside

        return self._shared("detail", original, outside)

    def fine_contrast(self) -> float:
        """The root mean square of the source's brightness outside the band, in its own levels."""
        return self._shared("contrast", self.source, lambda: self._in_levels(self._fine_detail))

    def folded_contrast(self, pane: Pane) -> float | None:
        """How much of that a kernel lets into its result. It is unknown for an own result."""
        if not isinstance(image := pane.image, LazyResize):
            return None
        return self._shared("folded", pane, lambda: self._in_levels(self._folded(pane, image)))

    @cached_property
    def _fine_detail(self) -> np.ndarray:
        def outside() -> np.ndarray:
            plane = self._brightness(self.source)
            detail = plane - keep_band(plane, self.band)
            return detail.round(6).astype(np.float32)  # Less than that is an error of rounding.

        return cache.shared(self._key("fine detail", self.source), outside)

    def _folded(self, pane: Pane, resized: LazyResize) -> np.ndarray:
        shape = tuple(part.stop - part.start for part in self._window_in(pane))
        return folded(self._fine_detail, resized.rows, resized.columns, shape)

    def _in_levels(self, plane: np.ndarray) -> float:
        black, white = self.source.levels
        return math.sqrt(np.square(plane, dtype=float).mean()) * (white - black) / 255

    def _span(self, axis: int) -> slice:
        border, side = self.experiment.pair.border, self.large_shape[axis]
        length = scored = side - 2 * border
        if self.is_windowed:
            # A narrow image gets a longer window. A stretched one is longer in its result.
            longer = [*map(max, self.large_shape, self.small_shape)]
            usual = _WINDOW_SIDE_TO_SHRINK if self.shrinks else _WINDOW_SIDE
            wanted = max(usual, usual**2 // longer[1 - axis])
            length = min(math.ceil(wanted * side / longer[axis]), scored)
        middle = self.experiment.spot[axis] * side // self.experiment.shape[axis]
        start = border + min(max(middle - border - length // 2, 0), scored - length)
        return slice(start, start + length)

    def _window_in(self, pane: Pane) -> Window:
        """The same part of the scene, in an image of either size."""

        def scaled(axis: int) -> slice:
            part, side, large = self.window[axis], pane.image.shape[axis], self.large_shape[axis]
            start = part.start * side // large
            return slice(start, start + max(round((part.stop - part.start) * side / large), 1))

        return scaled(0), scaled(1)

    def _brightness(self, pane: Pane) -> np.ndarray:
        return shown_brightness(pane.image[self._window_in(pane)], pane.alpha, pane.levels)

    def _power(self, pane: Pane) -> np.ndarray:
        return averaged_spectrum(self._brightness(pane))

    def _shades(self, power: np.ndarray) -> np.ndarray:
        return shades_of(power, math.prod(self.window_shape))

    def _pane(self, pane: Pane, band: Band, draw: Callable[[], np.ndarray]) -> Pane:
        key, picture = self._key("spectrum", pane), self._shared("spectrum", pane, draw)
        return replace(pane, key=key, image=picture, alpha=False, levels=(0, 255), band=band)

    def _key(self, what: str, pane: Pane) -> Hashable:
        corner = self.window[0].start, self.window[1].start
        return what, pane.key, pane.levels, self.experiment.key, corner, self.window_shape

    def _shared(self, what: str, pane: Pane, compute: Callable[[], Value]) -> Value:
        def in_turn() -> Value:
            pixels = math.prod(self.window_shape)
            with (
                workspaces.granted(pixels * _BYTES_PER_PIXEL),
                turn(pixels, "Computing the spectra…"),
            ):
                return compute()

        return cache.shared(self._key(what, pane), in_turn)
