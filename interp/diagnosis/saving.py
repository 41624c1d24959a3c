"""What was done to a result outside the resizer: turning it to grey, plotting it, compressing it.

These are looked for before any mistake is named, since each makes correct code look wrong.
"""

import io
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from ..levels import BRIGHTNESS, full_scale
from .analysis import Analysis, analyse
from .images import ImagePair, has_colour
from .matching.matches import Match
from .measuring.rules import Rule
from .measuring.starting import initial_guess
from .sources import colour_original

_GREY_WEIGHTS = {
    "as Pillow and OpenCV do": BRIGHTNESS,
    "as scikit-image's `rgb2gray` does": (0.2125, 0.7154, 0.0721),
    "by the mean of the three channels": (1 / 3, 1 / 3, 1 / 3),
    "as OpenCV does, but with red and blue swapped": BRIGHTNESS[::-1],
    "by taking the red channel": (1, 0, 0),
    "by taking the green channel": (0, 1, 0),
    "by taking the blue channel": (0, 0, 1),
}
# matplotlib's grey colour map truncates to bytes, and so can never give these 24 levels.
_SKIPPED_GREYS = np.setdiff1d(np.arange(256), (np.linspace(0, 1, 256) * 255).astype(int))
_FLOAT_ERROR = 0.02  # in squared levels: what floating-point error leaves of a right model

FIGURE = "The result has a white margin on every side, as a figure from matplotlib's `savefig` has."
COLOUR_MAP = "The result went through a colour map or a palette, as in matplotlib's `imsave`."
GREY_MAP = "The result was saved by matplotlib's `imsave`, which stretches and changes grey levels."
JPEG = "The result was saved as JPEG, which changes the pixels."
GREY_AS_RGB = "The result is grey, but is stored as RGB. Nothing was lost by that."
WRONG_ORDER = "The source and the result are the wrong way round."
PROBLEM_NAMES = {
    FIGURE: "saved as a figure",
    COLOUR_MAP: "saved with a colour map",
    GREY_MAP: "saved with a colour map",
    JPEG: "saved as JPEG",
    WRONG_ORDER: "source and result exchanged",
}


@dataclass(frozen=True, eq=False)
class Finding:
    analysis: Analysis  # of the resizer, with all undone that can be
    predicted: np.ndarray  # of the result as it was given, but perhaps with fewer channels
    matches: list[Match]  # for the pair as it was given
    notes: tuple[str, ...] = ()  # what was undone without loss
    was_saved_badly: bool = False
    problem: str = ""  # what keeps the pair from being explained as it was given

    @property
    def misfit(self) -> float:
        """The model's mean squared error in levels, or infinity if no plain model fits."""
        return self.analysis.model.error if self.analysis.is_plain else math.inf


def examine(source: np.ndarray, result: np.ndarray) -> Finding:
    """Analyse a pair as it is, and then with each likely slip in saving it undone."""
    found = _with_grey_undone(source, result)
    given = found.analysis
    if problem := _lossy_problem(source, result, found):
        return replace(found, problem=problem)

    zoom = _block_size(result)
    small = result[::zoom, ::zoom]
    is_nearest = given.is_plain and given.model.rule.picks
    if zoom > 1 and not is_nearest and small.shape[:2] != source.shape[:2]:
        other = _with_grey_undone(source, small)
        if other.analysis.is_plain and not _lossy_problem(source, small, other):
            note = (
                f"Every pixel is repeated {zoom}×{zoom} times, as in a screenshot at {zoom}×. "
                "The repeats were removed before the check."
            )
            predicted = other.predicted.repeat(zoom, axis=0).repeat(zoom, axis=1)
            return Finding(other.analysis, predicted, found.matches, (*other.notes, note), True)

    # An enlargement by more than 20× on each side is too unlikely to be worth the time.
    could_be_source = has_colour(source) == has_colour(result) and result.size > source.size / 400
    if could_be_source and not given.matches and given.model.error > _FLOAT_ERROR:
        reverse = analyse(result, source)
        if _proves_a_swap(reverse):
            return replace(found, analysis=reverse, problem=WRONG_ORDER)
    return found


def _proves_a_swap(reverse: Analysis) -> bool:
    """Some shrink undoes most enlargements roughly, and picking pixels may undo one exactly."""
    model = reverse.model
    is_chance = model.images.shrinks and (model.rule.picks or model.error > _FLOAT_ERROR)
    return reverse.explains and reverse.agreement.is_exact and not is_chance


def _lossy_problem(source: np.ndarray, result: np.ndarray, found: Finding) -> str:
    given = found.analysis
    if result.dtype != np.uint8:
        return ""
    if result.shape[2] == 4 and not has_colour(result):
        counts = np.bincount(result[..., 0].ravel(), minlength=256)
        # With 64 levels in use, all 24 are missing by chance once in a thousand images.
        if np.count_nonzero(counts) >= 64 and not counts[_SKIPPED_GREYS].any():
            return "" if given.model.error == 0 else GREY_MAP
    if given.agreement.is_exact and given.model.step_fits_sizes:
        return ""
    if _has_white_margin(result) and not _has_white_margin(source):
        return FIGURE
    if has_colour(result) and _has_a_palette(source, result):
        return COLOUR_MAP
    return JPEG if _has_jpeg_steps(result, found.predicted) else ""


def _with_grey_undone(source: np.ndarray, result: np.ndarray) -> Finding:
    is_rgb = result.shape[2] in (3, 4)
    if has_colour(result) or result.shape[2] > 4 or (is_rgb and not np.ptp(result[..., 0])):
        return _finding(source, result)
    if has_colour(source) and source.shape[2] <= 4:
        found = _from_colour(source, result[..., :1])
    else:
        found, original = _finding(source, result), colour_original(source)
        if original is not None and not found.analysis.agreement.is_exact:
            other = replace(_from_colour(original, result[..., :1]), matches=found.matches)
            found = other if other.analysis.agreement.is_exact else found
    if is_rgb and (has_colour(source) or source.shape[2] < 3):
        return replace(found, notes=(GREY_AS_RGB, *found.notes), was_saved_badly=True)
    return found


def _finding(source: np.ndarray, result: np.ndarray) -> Finding:
    analysis = analyse(source, result)
    predicted = analysis.model.images.rearranged(analysis.agreement.predicted)
    return Finding(analysis, predicted, analysis.matches)


def _from_colour(source: np.ndarray, result: np.ndarray) -> Finding:
    """Find the way of turning the source to grey that fits, first roughly and then by the model."""
    _, rule = initial_guess(ImagePair.of(next(_greys(source))[1], result))
    words, grey = _best_grey(source, result, rule)
    found = _finding(grey, result)
    if found.analysis.model.error > _FLOAT_ERROR:
        words, better = _best_grey(source, result, found.analysis.model.rule)
        found = found if np.array_equal(grey, better) else _finding(better, result)
    note = "The result is grey, so the source was turned to grey before the check."
    if found.analysis.is_plain:
        note = f"The colour source was turned to grey {words}, which is what fits the result."
    return replace(found, matches=[], notes=(note,))


def _best_grey(source: np.ndarray, result: np.ndarray, rule: Rule) -> tuple[str, np.ndarray]:
    def misfit(option: tuple[str, np.ndarray]) -> float:
        images = ImagePair.of(option[1], result)
        gaps = rule.resized(images, images.inner_lines) - images.result_at(images.inner_lines)
        return float(np.abs(gaps - np.median(gaps)).mean())  # Truncation adds a constant.

    return min(_greys(source), key=misfit)


def _greys(source: np.ndarray) -> Iterator[tuple[str, np.ndarray]]:
    """Each weighting of the channels: rounded, truncated, and left in floats."""
    for words, weights in _GREY_WEIGHTS.items():
        grey = (source[..., :3] * np.array(weights)).sum(axis=2, keepdims=True)
        if source.dtype.kind != "f":
            yield from ((words, (grey + half).astype(source.dtype)) for half in (0.5, 1e-9))
        if source.dtype.kind == "f" or source.dtype == np.uint8:
            yield words, np.asarray(grey, np.float32)


def _block_size(image: np.ndarray) -> int:
    """The largest k for which the image is made of uniform squares of k×k pixels, up to 4."""
    for k in (4, 3, 2):
        if image.shape[0] % k == image.shape[1] % k == 0:
            squares = image.reshape(len(image) // k, k, -1, k, image.shape[2])
            if (squares == squares[:, :1, :, :1]).all():
                return k
    return 1


def _has_white_margin(image: np.ndarray) -> bool:
    """Whether the outermost lines are white, to JPEG's 2%, although most of the middle is not."""
    white = image[..., :3].min(axis=2) >= 0.98 * full_scale(image.dtype)
    height, width = white.shape
    middle = white[height // 3 : height - height // 3, width // 3 : width - width // 3]
    return bool(white[[0, -1]].all() and white[:, [0, -1]].all() and middle.mean() < 0.5)


def _has_a_palette(source: np.ndarray, result: np.ndarray) -> bool:
    """Whether the result has up to 256 colours, which resizing the source would not give."""
    before, after = (
        len(np.unique(each[..., :3] @ 256.0 ** np.arange(min(each.shape[2], 3))))
        for each in (source, result)
    )
    is_few = 16 <= after <= min(256, result[..., 0].size / 8)  # and not for lack of pixels
    return is_few and (before > 2 * 256 or not has_colour(source))


def _has_jpeg_steps(result: np.ndarray, predicted: np.ndarray) -> bool:
    """JPEG rounds the cosine coefficients of each 8×8 block to multiples of a table's steps."""
    if min(result.shape[:2]) < 8:
        return False
    # Blocks that repeat are one piece of evidence, not many.
    seen, once = np.unique(_cosine_coefficients(result).round(3), axis=0, return_index=True)
    both = np.stack([seen, _cosine_coefficients(predicted)[once]])
    for table in _jpeg_tables():
        multiples = both / table
        counted = np.abs(multiples) > 0.5  # Any smooth image has many near zero.
        counted[..., [0, 4, 32, 36]] = False  # These are plain sums, which are often whole.
        votes, chance = (np.cos(2 * np.pi * multiples) * counted).sum(axis=(1, 2))
        votes, count = votes - max(chance, 0), counted[0].sum()
        # Six standard deviations beyond chance, and not by a few coefficients alone.
        if votes > max(6 * np.sqrt(count / 2 + 1), 0.1 * count):
            return True
    return False


def _cosine_coefficients(image: np.ndarray) -> np.ndarray:
    """For up to 600 blocks of 8×8 pixels, the 64 cosine coefficients of their brightness."""
    blocks = sliding_window_view(image, (8, 8), (0, 1))[::8, ::8]
    chosen = np.random.default_rng(0).permutation(blocks.shape[0] * blocks.shape[1])[:600]
    blocks = blocks[np.unravel_index(chosen, blocks.shape[:2])]
    mix = BRIGHTNESS if image.shape[2] >= 3 else (1.0,)
    brightness = np.tensordot(mix, blocks[:, : len(mix)], (0, 1)) - 128
    k = np.arange(8)
    cosines = np.cos(np.outer(k, k + 0.5) * np.pi / 8) * np.sqrt(np.where(k, 2, 1) / 8)[:, None]
    return (cosines @ brightness @ cosines.T).reshape(-1, 64).astype(np.float32)


@cache
def _jpeg_tables() -> np.ndarray:
    """The 64 steps that libjpeg uses at each quality."""
    from PIL import Image  # Importing `interp` loads no decoder.

    tables = []
    for quality in range(5, 101):
        Image.new("L", (8, 8)).save(file := io.BytesIO(), "JPEG", quality=quality)
        tables.append(Image.open(file).quantization[0])  # type: ignore[attr-defined]
    return np.array(tables, np.float32)
