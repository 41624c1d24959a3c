"""Finding faults that cost an external result more than its kernel does: swaps and shifts."""

from dataclasses import dataclass, replace

import numpy as np

from ..engine.lazy import LazyResize
from ..engine.rasters import WHOLE
from ..kernels import Lanczos
from ..metrics import decibels
from ..weights import Axis
from .external_results import ExternalResult, colour_of, expected_samples, has_alpha, sampled
from .shifts import Ends, Shift, find_shift

# Less than any of these is not reported.
_LEAST_PIXELS, _LEAST_SMALL_PIXELS, _LEAST_DECIBELS = 0.15, 0.05, 0.02
# Copying pixels has to break ties one way, which alone moves the picture by up to a quarter pixel.
_LEAST_PIXELS_IF_COPIED = 0.3
_GRID_WORDS = {"centers": "pixel centres", "corners": "corners", "origin": "origins"}


@dataclass(frozen=True)
class Fault:
    kind: str  # "swap" or "shift"
    what: str  # a sentence
    cost: float | None  # the dB that undoing it gains; None without a true image

    @property
    def message(self) -> str:
        if self.cost is None:
            return self.what
        if np.isinf(self.cost):
            return f"{self.what} Otherwise it equals the true image."
        verb = "costs about" if self.kind == "shift" else "costs"
        return f"{self.what} That {verb} {self.cost:.2f} dB."


def find_faults(result: ExternalResult) -> list[Fault]:
    """Whether red and blue are swapped, and whether the picture is shifted."""
    found = []
    if _looks_swapped(result):
        corrected = replace(result, source=_swapped(result.source))
        found.append(
            Fault("swap", "Red and blue are swapped (BGR for RGB).", _gain(result, corrected))
        )
        result = corrected
    shift = find_shift(result, result.pair)
    if shift and shift.largest >= _least_shift(result):
        cost = None if result.pair.reference is None else _gain(result, _moved_back(result, shift))
        found.append(Fault("shift", _described(shift, result.pair.conventions.grid), cost))
    return [fault for fault in found if fault.cost is None or fault.cost >= _LEAST_DECIBELS]


def peak_warning(peak: float, fitting_peak: float) -> str:
    """What a 16-bit peak does to the scores of data that uses fewer bits."""
    excess = decibels(1, peak) - decibels(1, fitting_peak)
    return (
        f"The values fit in {int(fitting_peak).bit_length()} bits, but scores use the 16-bit peak "
        f"of {peak:g}. That adds {excess:.1f} dB to every PSNR, and raises SSIM too."
    )


def _looks_swapped(result: ExternalResult) -> bool:
    if colour_of(result.source).shape[2] != 3:
        return False
    own = sampled(result.source)
    weight = own[..., -1:] / max(own[..., -1].max(), 1e-30) if has_alpha(own) else 1
    as_given = result.colour(own)
    wanted = ((expected_samples(result.pair) - as_given) * weight).ravel()
    swap = ((result.colour(_swapped(own)) - as_given) * weight).ravel()
    # Swapping must remove most of the error, and correlate with it well beyond chance.
    agreement, size = wanted @ swap, swap @ swap
    return bool(agreement > 0.75 * size and agreement**2 > 0.02 * size * (wanted @ wanted))


def _swapped(pixels: np.ndarray) -> np.ndarray:
    return pixels[..., [2, 1, 0, 3]] if has_alpha(pixels) else pixels[..., ::-1]


def _least_shift(result: ExternalResult) -> float:
    (height, width), small = result.pair.shape, result.pair.small.shape
    rows = result.source[:, :: max(width // 64, 1)].reshape(height, -1)
    only_copies = (rows[1:] != rows[:-1]).any(axis=1).sum() < small[0]
    least = _LEAST_PIXELS_IF_COPIED if only_copies else _LEAST_PIXELS
    return max(least, _LEAST_SMALL_PIXELS * min(height / small[0], width / small[1]))


def _gain(result: ExternalResult, corrected: ExternalResult) -> float | None:
    before, after = (result.pair.comparison(each, peak=1) for each in (result, corrected))
    return after.score("psnr") - before.score("psnr") if before and after else None


@dataclass(frozen=True)
class _MovedAxis(Axis):
    ends: Ends = (0, 0)

    def positions(self, outputs: np.ndarray) -> tuple[np.ndarray, int]:
        moved = outputs + np.interp(outputs, (0, self.m - 1), self.ends)
        return np.round(moved * 256).astype(np.int64), 256


def _moved_back(result: ExternalResult, shift: Shift) -> ExternalResult:
    # Lanczos, because a softer kernel would change the score by blurring.
    rows, columns = (
        _MovedAxis(side, side, Lanczos(), edge="edge", ends=ends)
        for side, ends in zip(result.pair.shape, (shift.down, shift.right), strict=True)
    )
    moved = LazyResize(result.source, rows, columns, alpha=has_alpha(result.source))
    return replace(result, source=moved[WHOLE])


def _described(shift: Shift, expected_grid: str) -> str:
    if np.ptp([shift.down, shift.right], axis=1).max() < 0.01:
        ways = [(shift.right[0], "right", "left"), (shift.down[0], "down", "up")]
        amounts = [
            f"{abs(amount):.2f} px {forward if amount > 0 else back}"
            for amount, forward, back in ways
            if abs(amount) >= shift.largest / 8
        ]
        what = f"It is shifted {' and '.join(amounts)}"
    else:
        what = f"It drifts across the image, by up to {shift.largest:.2f} px"
    if shift.grid is None:
        return f"{what}."
    used, expected = _GRID_WORDS[shift.grid], _GRID_WORDS[expected_grid]
    return f"{what}, as when {used} are aligned instead of {expected}."
