"""What every experiment has: a picture, results of one size, and a place to look."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from functools import partial
from typing import ClassVar

import numpy as np

from interp.engine.rasters import Raster
from interp.levels import Encoding
from interp.metrics import METRICS
from interp.resizing import Conventions

from .entries import Entry, column_of
from .experiment_settings import EDGE, LINEAR, PEAK
from .methods import NEUTRAL, ChosenMethod
from .panes import Pane
from .pictures import Picture
from .spot import PICK, pick


@dataclass(frozen=True, eq=False, kw_only=True)
class Experiment:
    picture: Picture
    key: Hashable  # everything that the pixels depend on, but for the method
    shape: tuple[int, int]  # of each result
    conventions: Conventions
    peak: float
    summary: str
    tag: str  # for file names, such as x4
    facts: dict[str, str]  # what a reader needs to repeat it, beyond the conventions
    reference: np.ndarray | None = None
    reference_is_picture: bool = False  # Then no setting changes it, and it is sent only once.
    truth: Picture | None = None  # the upload that is the reference, if one is
    notices: tuple[str, ...] = ()
    has_winner: bool = True  # False if the scores do not say which method is better
    magnification: tuple[float, float] = (1, 1)  # result pixels per picture pixel: down, across
    corner: tuple[int, int] = (0, 0)  # of a crop, in the picture

    source_title: ClassVar[str] = ""  # of the image that the methods start from, if it is shown

    @property
    def columns(self) -> tuple[str, ...]:
        """The scores that its entries have, by their names in the CSV."""
        return () if self.reference is None else tuple(map(column_of, METRICS.values()))

    @property
    def levels(self) -> tuple[float, float]:
        """The values that its panes show as black and as white."""
        return self.picture.levels

    def entries(self, methods: list[ChosenMethod]) -> list[Entry]:
        raise NotImplementedError

    def about_methods(self, methods: list[ChosenMethod]) -> tuple[str, ...]:
        """Notices on methods that this experiment does not suit."""
        raise NotImplementedError

    @property
    def scored_area(self) -> str:
        return "the whole image"

    def about_scores(self) -> str:
        raise NotImplementedError

    def source_pane(self) -> Pane | None:
        return None

    @property
    def detail_span(self) -> int:
        """A width in result pixels at which the methods' differences show."""
        raise NotImplementedError

    @property
    def scene(self) -> Hashable:
        """While this stays the same, the viewer stays on its subject."""
        return self.picture.digest

    @property
    def focus(self) -> tuple[int, int]:
        enlarged = self.magnification != (1, 1)
        return self._in_result(self.picture.closeup if enlarged else self.picture.focus)

    @property
    def picked(self) -> tuple[int, int] | None:
        """The result's pixel at the user's spot."""
        return PICK.value and self._in_result((PICK.value[0] + 0.5, PICK.value[1] + 0.5))

    @property
    def spot(self) -> tuple[int, int]:
        return self.picked or self.focus

    @property
    def pick(self) -> Callable[[int, int], None]:
        """Chooses the spot at a result's row and column. It refers to no pixels."""
        return partial(_pick, self.magnification, self.corner)

    def reference_pane(self) -> Pane | None:
        if self.reference is None:
            return None
        key = self.picture.digest if self.reference_is_picture else (self.key, "reference")
        return self.pane("Original", key, self.reference)

    def pane(self, label: str, key: Hashable, image: Raster, colour: str = NEUTRAL) -> Pane:
        alpha = self.conventions.alpha
        return Pane(label, key, image, colour=colour, alpha=alpha, levels=self.levels)

    def _in_result(self, place: tuple[float, float]) -> tuple[int, int]:
        row, column = (
            min(max(int((at - start) * times), 0), side - 1)
            for at, start, times, side in zip(
                place, self.corner, self.magnification, self.shape, strict=True
            )
        )
        return row, column


def _pick(
    magnification: tuple[float, float], corner: tuple[int, int], row: int, column: int
) -> None:
    digits = 2 + len(str(int(max(magnification))))
    down, across = (
        round((place + 0.5) / times - 0.5 + start, digits)
        for place, times, start in zip((row, column), magnification, corner, strict=True)
    )
    pick((down, across))


def peak_for(picture: Picture) -> float:
    return max(PEAK.value or picture.peak, 1e-30)  # SSIM needs its fourth power.


def conventions_for(picture: Picture, grid: str) -> Conventions:
    encoding = Encoding.for_peak(picture.pixels, peak_for(picture), picture.alpha, LINEAR.value)
    return Conventions.of(grid, EDGE.value, encoding)


def sides(shape: tuple[int, ...]) -> str:
    """A size for files, such as 640x480."""
    return f"{shape[1]}x{shape[0]}"
