"""What looks wrong in a resizer, the reasoning that leads there, and how to mend it."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...kernels import Cubic, Kernel, Linear
from ..evidence import Guess
from ..measuring import inseparable
from ..measuring.borders import Reading, Side
from ..measuring.models import Model
from ..measuring.rules import HALF_FORGOTTEN, HALF_TWICE, USUAL_GRIDS
from ..measuring.separable import Separable
from ..measuring.shapes import ReversedLinear
from ..wording import listed
from .facts import named_sides, weight_sums


@dataclass(frozen=True)
class Mistake:
    symptom: str
    cause: str
    remedy: str

    def at(self, sides: list[str]) -> "Mistake":
        where = "on all sides" if len(sides) == 4 else f"at the {listed(sides, 'and')}"
        return Mistake(self.symptom.format(where=where), self.cause, self.remedy)


_FRACTION_FIRST = (
    "Take x0 = floor(x) and t = x − x0 first, weigh with 1 − t and t, and only then clamp the "
    "indices x0 and x0 + 1."
)
TRUNCATES = Mistake(
    "Values are truncated instead of rounded, so the image is half a level too dark.",
    "`int()`, `astype` and storing into an integer array all drop the fraction.",
    "Round before converting to an integer.",
)
WRAPS = Mistake(
    "Overshoot wraps around, which leaves specks at strong edges.",
    "An average seems sure to stay in range, but a negative weight takes it beyond.",
    "Clip to the type's range before converting to an integer.",
)
SWAPPED = Mistake(
    "Red and blue are swapped.",
    "OpenCV reads and writes blue, green, red, and most other libraries red, green, blue.",
    "Read and write with the same library, or reverse the channels once.",
)
TRANSPOSED = Mistake(
    "The result is transposed.",
    "A point is (x, y), but an array is indexed [row, column].",
    "Index both images as [y, x].",
)
HALF_SHIFT = Mistake(
    "There is a half-pixel shift.",
    "Half a pixel is added to reach an output's centre, and must be taken off exactly once to get "
    "back to an index.",
    "Use x = (i + 0.5) n/m − 0.5.",
)
OFF_GRID = Mistake(
    "The grid is none of the usual three, so the picture moves.",
    "Counting from 1, or an offset or a length that is off by one, carries into every position.",
    "With i counted from 0, use x = (i + 0.5) n/m − 0.5.",
)
WRONG_STEP = Mistake(
    "The step does not fit the sizes, so the picture is cut off or runs out.",
    "`//` drops the fraction of the ratio, and one side's ratio may not suit the other.",
    "Take the step n/m as a float, for each side by itself.",
)
REVERSED = Mistake(
    "The nearer neighbour gets the smaller weight, which makes edges ragged.",
    "t is the distance from x0, so it looks like x0's weight. But it is the other one's.",
    "Weigh x0 with 1 − t, and x0 + 1 with t.",
)
POSITIVE_A = Mistake(
    "The cubic's a is positive, so it blurs where it should sharpen.",
    "Some texts write the kernel with −a, and then give a as 0.5.",
    "With (a + 2)s³ − (a + 3)s² + 1, use a = −0.5.",
)
LOST_FRACTION = Mistake(
    "Every output is a copy of one pixel, and not of the nearest.",
    "If it was meant to interpolate, the position became an integer before its fraction was taken, "
    "so one tap gets all the weight. That tap's index is off as well.",
    "Keep x as a float, take t = x − floor(x), and count the taps from floor(x).",
)
MISSING_TAP = Mistake(
    "One tap is missing.",
    "`range(-1, 2)` looks as if it ran from −1 to 2, but stops at 1.",
    "Visit every pixel within the kernel's radius: for a cubic, `range(-1, 3)` from floor(x).",
)
BLACK_LINES = Mistake(
    "Lines are black wherever the position is a whole number.",
    "There `ceil(x)` equals `floor(x)`, so the weights (x1 − x) and (x − x0) are both zero.",
    "Take x1 = x0 + 1, and weigh with 1 − t and t, where t = x − x0.",
)
UNWRITTEN_LINES = Mistake(
    "Some lines inside the image are black.",
    "A loop over the source that pushes each pixel to its new place leaves gaps.",
    "Loop over the outputs, and work out where each one lies in the source.",
)
SLIPPED_TAPS = Mistake(
    "In some lines the weights fall on the wrong pixels.",
    "An index that is worked out in floats, such as int(x − t), can come to 2.9999 and so to 2.",
    "Take x0 = floor(x) once, as an integer, and add whole numbers to that.",
)
ODD_KERNEL = Mistake(
    "The kernel is lopsided, or jumps.",
    "One of its pieces has a wrong sign, coefficient or range, or lacks the absolute value.",
    "Plot your kernel from −2 to 2, and compare it with the nearest known one.",
)
CROSSED = Mistake(
    "The x and y fractions are swapped, which makes edges ragged.",
    "The neighbours are named by (x, y) but fetched by [row, column], so the one to the right and "
    "the one below change places.",
    "Weigh [y0, x1] with tx (1 − ty), and [y1, x0] with (1 − tx) ty.",
)
MIXED_CORNERS = Mistake(
    "The four neighbours do not each get their own weight.",
    "A neighbour's weight grows as the position nears it, so it is the distance to the opposite "
    "one. It is easy to pair them wrongly, or to fetch one twice.",
    "Weigh [y0, x0] with (1 − tx)(1 − ty), [y0, x1] with tx (1 − ty), [y1, x0] with (1 − tx) ty "
    "and [y1, x1] with tx ty.",
)
TRUNCATED_TERMS = Mistake(
    "Each term of the sum is truncated, so the image is too dark.",
    "Adding into an integer array drops the fraction at every step.",
    "Add up in a float, and round once.",
)
WRAPPED_DIFFERENCES = Mistake(
    "The result is wrong wherever the source gets darker.",
    "In a + t (b − a) the pixels are still unsigned, so a negative difference wraps around.",
    "Convert the source to floats first.",
)
CANCELS = Mistake(
    "The border is black {where}.",
    "The weights (x1 − x) and (x − x0) cancel once a clamp makes x1 equal to x0. A loop that skips "
    "these outputs leaves the same black.",
    _FRACTION_FIRST,
)
UNFILLED = Mistake(
    "The border is never filled in {where}.",
    "Outputs whose neighbours would lie outside the image are skipped.",
    "Compute every output, and clamp each neighbour's index to the image.",
)
DARK = Mistake(
    "The border is too dark {where}.",
    "Pixels outside the image count as black, by padding with zeros or by leaving them out.",
    "Clamp each neighbour's index to the image, or divide by the sum of the weights in use.",
)
WRAPPED_BORDER = Mistake(
    "The opposite side shows through {where}.",
    "An index of −1 is no error in Python: it means the last pixel. `%` does the same.",
    "Clamp each neighbour's index to the image.",
)
EXTRAPOLATES_BEFORE = Mistake(
    "The border is extrapolated {where}.",
    "The first positions are negative. `int(x)` or `max(x0, 0)` gives 0 for them, not −1, so the "
    "fraction x − x0 is negative.",
    "Use floor(x), take the fraction, and only then clamp the indices. Or clamp x itself.",
)
EXTRAPOLATES_AFTER = Mistake(
    "The border is extrapolated {where}.",
    "`min(x0, n − 2)` keeps x0 + 1 inside the image, but lets the fraction x − x0 grow past 1.",
    "Take the fraction before clamping the indices. Or clamp x itself to n − 1.",
)
OWN_EDGE = Mistake(
    "The border follows no usual edge rule {where}.",
    "Most often an index was clamped, and the weights were worked out for another one.",
    "Work out the weights from the position alone, and only then clamp each neighbour's index.",
)
_OF_EDGE_RULES = {"constant": DARK, "wrap": WRAPPED_BORDER}


def mistakes_of(model: Model) -> list[Mistake]:
    """The gravest first."""
    rule, storing = model.rule, model.storing
    crossed = isinstance(model, inseparable.Corners) and model.is_crossed
    halves = rule.grid in (HALF_FORGOTTEN, HALF_TWICE) or abs(rule.shift) == 0.5
    lost = rule.picks and abs(rule.shift) >= 1
    signs = {
        TRANSPOSED: model.pair.transposed,
        SWAPPED: model.pair.swapped,
        CROSSED: crossed or isinstance(model, inseparable.Crossed),
        MIXED_CORNERS: isinstance(model, inseparable.Corners) and not crossed,
        WRAPPED_DIFFERENCES: isinstance(model, inseparable.WrappedDifferences),
        TRUNCATED_TERMS: isinstance(model, inseparable.TruncatedTerms),
        WRONG_STEP: model.misses_the_size,
        REVERSED: rule.kernel == ReversedLinear(),
        POSITIVE_A: _has_positive_a(rule.kernel),
        LOST_FRACTION: lost,
        MISSING_TAP: rule.missing,
        HALF_SHIFT: halves,
        OFF_GRID: (rule.grid not in USUAL_GRIDS or abs(rule.shift) > 0.1) and not (halves or lost),
        WRAPS: storing.wraps,
    }
    found = [mistake for mistake, shows in signs.items() if shows]
    if isinstance(model, Separable):
        found += [*_of_weights(model), *_of_sides(model)]
    if model.frame and model.frame.fill in ("black", "white"):
        found.append(UNFILLED.at(["edge"]))
    return found + [TRUNCATES] * (storing.rounding == "truncate")


def mistakes_of_guess(guess: Guess) -> list[Mistake]:
    recipe = guess.recipe
    signs = {
        TRANSPOSED: guess.transposed,
        SWAPPED: guess.swapped,
        POSITIVE_A: _has_positive_a(recipe.kernel),
        HALF_SHIFT: recipe.quirks.half_shifts,
        WRAPS: guess.wraps,
        UNFILLED.at(["edge"]): guess.framed,
        DARK.at(["edge"]): recipe.edge == "constant",
        WRAPPED_BORDER.at(["edge"]): recipe.edge == "wrap",
        TRUNCATES: recipe.rounding == "truncate",
    }
    return [mistake for mistake, shows in signs.items() if shows]


def _has_positive_a(kernel: Kernel) -> bool:
    return isinstance(kernel, Cubic) and kernel.a > 0.2


def _of_weights(model: Separable) -> Iterator[Mistake]:
    if _cancels_where_whole(model):
        yield BLACK_LINES
    elif any((~axis.fit.moments.lit[axis.strays]).any() for axis in model.axes):
        yield UNWRITTEN_LINES
    if any(map(_slips, model.axes)):
        yield SLIPPED_TAPS
    if model.rule.is_table and _is_ragged(model):
        yield ODD_KERNEL
    low, high = (each**2 * model.gain for each in weight_sums(model))
    if max(1 - low, high - 1) > 0.008:
        span = f"{low:.3g}" if high - low < 0.005 else f"between {low:.3g} and {high:.3g}"
        yield Mistake(
            f"The weights do not sum to one: a flat area is multiplied by {span}.",
            "Not every kernel sums to one by itself, and none does with a tap or a piece amiss.",
            "Check the kernel and its taps, and divide by the sum of the weights.",
        )


def _cancels_where_whole(model: Separable) -> bool:
    return model.rule.kernel == Linear() and all(axis.is_black_where_whole for axis in model.axes)


def _slips(axis: Reading) -> bool:
    """Whether lines that stray have the rule's weights, some of them a whole pixel away."""
    strays = axis.strays[axis.fit.moments.lit[axis.strays]]
    if not 0 < len(strays) < len(axis.band) / 3:
        return False
    moved = (axis.band.weights - axis.expected.weights)[strays]
    sizes = np.abs(axis.expected.weights[strays])
    carried = np.abs(moved.cumsum(axis=1)).max(axis=1, keepdims=True)
    is_a_weight = ((np.abs(sizes - carried) < 0.015) & (sizes > 0.02)).any(axis=1)
    return bool(np.mean(is_a_weight & (np.abs(moved.sum(axis=1)) < 0.02)) > 0.7)


def _is_ragged(model: Separable) -> bool:
    """Only a kernel that was seen at many distances can be called so."""
    kernel, fractions = model.rule.kernel, np.unique((model.axes[1].positions % 1).round(2))
    joins = np.arange(-kernel.radius, kernel.radius + 0.1, 0.5)
    return len(fractions) > 16 and np.abs(kernel(joins + 0.01) - kernel(joins - 0.01)).max() > 0.1


def _of_sides(model: Separable) -> list[Mistake]:
    sides: dict[Mistake, list[str]] = {}
    for name, (axis, side) in named_sides(model).items():
        if mistake := _of_side(axis, side, is_first=name in ("top", "left")):
            sides.setdefault(mistake, []).append(name)
    if model.frame:
        sides.pop(OWN_EDGE, None)
    if _cancels_where_whole(model) and CANCELS in sides:
        # The first line is at a whole position, and black for the same reason as those inside.
        sides[CANCELS] = [name for name in sides[CANCELS] if name in ("bottom", "right")]
    return [mistake.at(names) for mistake, names in sides.items() if names]


def _of_side(axis: Reading, side: Side, is_first: bool) -> Mistake | None:
    black = side.strays[~axis.fit.moments.lit[side.strays]]
    if len(black):
        x = axis.positions[black]
        is_outside = np.all((x < 1e-6) | (x > axis.band.n - 1 - 1e-6))
        return CANCELS if axis.rule.kernel == Linear() and is_outside else UNFILLED
    if len(side.strays):
        change = axis.band.weights[side.strays] - axis.expected.weights[side.strays]
        return OWN_EDGE if np.abs(change).max() > 0.1 else None
    if side.rules[0] in ("line", "continued"):
        return EXTRAPOLATES_BEFORE if is_first else EXTRAPOLATES_AFTER
    if side.rules[0] == "constant" and axis.rule.picks:
        return UNFILLED
    return _OF_EDGE_RULES.get(side.rules[0])
