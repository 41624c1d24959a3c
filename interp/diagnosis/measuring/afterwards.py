"""Traces of what was done to a result after it was resized. Each is named only on evidence."""

import io
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ...kernels import Cubic, Floor, Lanczos, Linear, Nearest
from ...levels import BRIGHTNESS
from .models import Model
from .pair import Lines, Pair
from .rules import ORIGIN, Rule
from .storing import Storing

_MOST_BLOCKS = 600
_CERTAIN = 6  # standard deviations beyond chance
_MOST_REACH = 7  # of a filter


@dataclass(frozen=True)
class Trace:
    kind: str  # "JPEG", "median", "sharpened" or "blurred"
    evidence: str


def jpeg_trace(result: np.ndarray, predicted: np.ndarray) -> Trace | None:
    """JPEG rounds the cosine coefficients of each 8×8 block to multiples of a step."""
    if result.dtype != np.uint8 or min(result.shape[:2]) < 8:
        return None
    seen, expected = _coefficients(result), _coefficients(predicted)
    changed = np.abs(seen - expected).max(axis=1) > 0.3
    if changed.sum() < 4:
        return None
    # Blocks that repeat are one piece of evidence, not many.
    _, once = np.unique(seen[changed].round(3), axis=0, return_index=True)
    steps = np.arange(1, 100)[:, None, None]
    (votes, counts), (chance, _) = (_votes(each[changed][once], steps) for each in (seen, expected))
    votes = votes - chance.clip(0)
    votes[:, [0, 4, 32, 36]] = 0  # Plain sums and differences fall on steps in any flat graphic.
    tables = _usual_steps().clip(1, 99) - 1, np.arange(64)
    usual = votes[tables].sum(axis=1) / np.sqrt(counts[tables].sum(axis=1) / 2 + 1)
    any_step = (votes / np.sqrt(counts / 2 + 1)).max(axis=0)
    if usual.max() < _CERTAIN and np.count_nonzero(any_step > _CERTAIN - 1) < 3:
        return None
    return Trace(
        "JPEG", "the cosine coefficients of its 8×8 blocks lie on multiples of fixed steps"
    )


def filter_trace(model: Model, nearest: Rule) -> Trace | None:
    """A plain resize and then a filter, if that leaves far less error than the best model."""
    pair = model.pair
    reach = min(min(m for _, m in pair.sizes) // 4 - 1, _MOST_REACH)
    if reach < 2:
        return None
    inner = (slice(reach, -reach),) * 2
    lines = _busy_window(pair)
    seen = pair.seen(lines)[inner].astype(float)
    usable = (seen != 0) & (seen != pair.evidence.white)
    left: dict[Trace, float] = {}
    for plain in _plain_resizes(pair, nearest, lines) if usable.sum() > 200 else ():
        windows = sliding_window_view(plain, (2 * reach + 1,) * 2, (0, 1))[usable]
        for trace, made in _filtered(windows, seen[usable]):
            gaps = ((made - seen[usable]) / pair.level).clip(-6, 6)
            left[trace] = min(left.get(trace, np.inf), float(np.mean(gaps**2)))
    best = min(left, key=left.__getitem__, default=None)
    if best is None:
        return None
    errors = model.errors(lines)[inner][usable].clip(0, 6)
    # A filter's own free numbers gain a little by chance, the more so with few values.
    needed = 0.5 if best.kind == "median" else 0.8 - 60 / len(errors)
    return best if left[best] < min(needed * np.mean(errors**2), 1) else None


def _filtered(windows: np.ndarray, seen: np.ndarray) -> list[tuple[Trace, np.ndarray]]:
    """The medians of the windows, and the symmetric linear filter of them that fits best."""
    found, middle = [], windows.shape[1] // 2
    for reach in (1, 2):
        near, side = slice(middle - reach, middle + reach + 1), 2 * reach + 1
        words = f"a plain resize and a {side}×{side} median filter come far closer than any resize"
        found.append((Trace("median", words), np.median(windows[:, near, near], axis=(1, 2))))

    y, x = np.abs(np.indices(windows.shape[1:]) - middle).reshape(2, -1)
    ring = np.maximum(y, x) * (middle + 1) + np.minimum(y, x)
    rings = ring[:, None] == np.unique(ring)
    terms = windows.reshape(len(windows), -1) @ rings
    mix = np.linalg.lstsq(terms, seen)[0]
    gain = (rings @ mix) @ np.cos(x * np.pi / 3)  # for stripes six pixels apart
    if abs(gain - 1) > 0.1:
        words = (
            f"a plain resize and a filter that multiplies fine detail by {gain:.2f} come closer "
            "than any resize alone"
        )
        found.append((Trace("sharpened" if gain > 1 else "blurred", words), terms @ mix))
    return found


def _plain_resizes(pair: Pair, nearest: Rule, lines: Lines) -> Iterator[np.ndarray]:
    """Rounded once, and after each pass: a sharpening filter magnifies the difference."""

    def rounded(values: np.ndarray) -> np.ndarray:
        return Storing().final(values, pair.evidence).astype(float)

    for rule in _plain_rules(pair, nearest):
        down, across = (rule.band(*each) for each in zip(pair.sizes, lines, strict=True))
        rows, matrix = down.matrix()
        wider = across.apply(pair.evidence.source[rows], 1)
        for halfway in (wider, rounded(wider)):
            yield rounded(np.tensordot(matrix, halfway, 1))


def _plain_rules(pair: Pair, nearest: Rule) -> list[Rule]:
    kernels = Linear(), Cubic(-0.5), Cubic(-0.75), Lanczos(3)
    placed = Rule(Linear(), nearest.grid, factor=nearest.factor, shift=nearest.shift)
    return [Rule(Nearest()), Rule(Floor(), ORIGIN)] + [
        replace(place, kernel=kernel, antialias=antialias)
        for kernel in kernels
        for place in dict.fromkeys([Rule(Linear()), placed])
        for antialias in (False, True)[: 1 + pair.shrinks]
    ]


def _busy_window(pair: Pair, side: int = 40) -> Lines:
    """Neighbouring lines, where there is detail, and away from the border if there is room."""
    rows, columns = pair.few_probes
    seen = pair.seen(pair.few_probes).astype(float)
    detail = sum(np.abs(seen - np.roll(seen, 1, axis)).sum(axis=2) for axis in (0, 1))
    row, column = np.unravel_index(np.argmax(detail), seen.shape[:2])
    down, across = (
        np.arange(min(side, m)) + np.clip(centre - side // 2, 0, max(m - side, 0))
        for centre, (_, m) in zip((rows[row], columns[column]), pair.sizes, strict=True)
    )
    return down, across


def _coefficients(image: np.ndarray) -> np.ndarray:
    """For some 8×8 blocks, the 64 cosine coefficients of their brightness."""
    blocks = sliding_window_view(image, (8, 8), (0, 1))[::8, ::8]
    count = blocks.shape[0] * blocks.shape[1]
    chosen = np.random.default_rng(0).permutation(count)[:_MOST_BLOCKS]
    blocks = blocks[np.unravel_index(chosen, blocks.shape[:2])]
    mix = BRIGHTNESS if image.shape[2] >= 3 else (1.0,)
    brightness = np.tensordot(mix, blocks[:, : len(mix)], (0, 1)) - 128
    k = np.arange(8)
    cosines = np.cos(np.outer(k, k + 0.5) * np.pi / 8) * np.sqrt(np.where(k, 2, 1) / 8)[:, None]
    return (cosines @ brightness @ cosines.T).reshape(-1, 64).astype(np.float32)


def _votes(coefficients: np.ndarray, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """For each step and frequency, the sum of +1 on a multiple and −1 between, and their count."""
    multiples = coefficients / steps.astype(np.float32)
    telling = np.abs(multiples) > 0.5  # Any smooth image has many near zero.
    return (np.cos(np.float32(2 * np.pi) * multiples) * telling).sum(axis=1), telling.sum(axis=1)


@cache
def _usual_steps() -> np.ndarray:
    """The 64 steps that libjpeg uses at each quality."""
    from PIL import Image  # Importing `interp` loads no decoder.

    tables = []
    for quality in range(5, 101):
        Image.new("L", (8, 8)).save(file := io.BytesIO(), "JPEG", quality=quality)
        tables.append(Image.open(file).quantization[0])  # type: ignore[attr-defined]
    return np.array(tables)
