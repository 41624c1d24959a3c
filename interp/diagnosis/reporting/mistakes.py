"""The mistakes that can be named, how each shows in a model, and the code that mends it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from ...kernels import Cubic, Linear
from ..measuring import faulty_sums
from ..measuring.borders import Border
from ..measuring.models import Model
from ..measuring.rules import ENDS, MIXED_STEPS, USUAL_GRIDS
from ..measuring.separable import Separable
from .facts import formula_words, range_of_sums, side_names


@dataclass(frozen=True)
class Mistake:
    name: str  # for tables. Mistakes with one symptom and different causes share a name.
    symptom: str  # It may have a field for a detail, such as the sides at which it shows.
    cause: str
    remedy: str
    code: tuple[str, ...]  # The tests put these very lines into a faulty resizer.

    def where(self, detail: str) -> "Mistake":
        return replace(self, symptom=self.symptom.format(detail))

    @property
    def text(self) -> str:
        words = f"{self.symptom} {self.cause} {self.remedy}".replace("`", "")
        return "\n    ".join([words, *self.code])


_POSITION = "x = (i + 0.5) * n / m - 0.5  # output i of m, from n source pixels"
_CLAMP = (
    "x0 = math.floor(x)",
    "t = x - x0",
    "index = min(max(x0 + k, 0), n - 1)  # for each neighbour k",
)
_LINEAR = "weight = t if k == 1 else 1 - t  # for bilinear, where k is 0 or 1"
_NEAREST = "index = min(int((i + 0.5) * n / m), n - 1)  # output i of m, from n source pixels"
_TO_FLOATS = "source = source.astype(float)"
_TO_BYTES = "result = np.clip(np.round(result), 0, 255).astype(np.uint8)"
_FOUR_NEIGHBOURS = (
    "top = (1 - tx) * source[y0, x0] + tx * source[y0, x1]",
    "bottom = (1 - tx) * source[y1, x0] + tx * source[y1, x1]",
    "value = (1 - ty) * top + ty * bottom",
)

TRANSPOSED = Mistake(
    "transposed result",
    "The result is transposed: its rows are the source's columns.",
    "A point is written (x, y), but an array is indexed [row, column].",
    "Index both images with the row first.",
    ("result[row, column] = value",),
)
SWAPPED = Mistake(
    "red and blue swapped",
    "Red and blue are swapped.",
    "OpenCV reads and writes blue, green, red, and most other libraries red, green, blue.",
    "Read and write with the same library, or reverse the channels once.",
    ("result = result[..., ::-1]",),
)
SHIFTED = Mistake(
    "shifted picture",
    "The picture is shifted: outputs read the source at {}.",
    "Half a pixel added or taken off once too often does that, and so does counting from 1.",
    "Count i from 0 and use this position. It can lie outside the image, so clamp each index too.",
    (_POSITION, *_CLAMP),
)
WRONG_STEP = replace(
    SHIFTED,
    name="wrong step",
    symptom="The step does not fit the sizes: outputs read the source at {}.",
    cause="`//` drops the fraction of the ratio, and the width's ratio may not suit the height.",
)
MIXED_STEP = replace(WRONG_STEP, cause="One is taken off only one of the two sizes n and m.")
WRONG_PIXEL = Mistake(
    "copies of the wrong pixel",
    "Each output is a copy of one pixel, but not of the nearest one.",
    "If you meant to interpolate, x may have become an integer before its fraction was taken.",
    "To interpolate, keep x as a float. For nearest neighbour, read this pixel.",
    (_NEAREST,),
)
HOLES = Mistake(
    "unfilled rows and columns",
    "Whole rows and columns of the result were never filled in.",
    "A loop over the source's pixels does that, since an enlarged image has more of them.",
    "Loop over the outputs instead, and work out which source pixel each one reads.",
    ("for i in range(m):", _NEAREST),
)
POSITIVE_A = Mistake(
    "positive a in the cubic",
    "The cubic's a is positive, so it blurs where it should sharpen.",
    "Some texts write the kernel with −a, and then give a as 0.5.",
    "If your kernel starts with (a + 2)s³ − (a + 3)s² + 1, a must be negative.",
    ("a = -0.5",),
)
MISSING_NEIGHBOUR = Mistake(
    "missing neighbour",
    "One neighbour is missing from each sum.",
    "`range(-1, 2)` looks as if it ran from −1 to 2, but it stops at 1.",
    "Visit every pixel that the kernel reaches, counting from floor(x).",
    ("neighbours = range(1 - radius, radius + 1)  # the radius is 2 for bicubic",),
)
UNEVEN_SUM = Mistake(
    "weights do not sum to one",
    "The weights do not sum to one: a flat area is multiplied by {}.",
    "Some kernels, such as Lanczos, only come close to one by themselves.",
    "Divide by the sum of the weights that you used.",
    ("value = total / sum(weights)",),
)
BLACK_LINES = Mistake(
    "black lines at whole positions",
    "Rows and columns are black wherever the position x is a whole number.",
    "There `ceil(x)` equals `floor(x)`, so the weights (x1 − x) and (x − x0) are both zero.",
    "Work out both weights from the fraction t.",
    (*_CLAMP, _LINEAR),
)
WRAPS = Mistake(
    "overshoot wraps around",
    "Values beyond the range wrap around, which leaves specks at strong edges.",
    "A negative weight can take a sum below 0 or above 255, and as a byte −1 becomes 255.",
    "Keep the result in floats, and clip it before you convert it.",
    (_TO_BYTES,),
)
TRUNCATES = Mistake(
    "truncated instead of rounded",
    "Values are truncated instead of rounded, so the image is half a level too dark.",
    "`int()`, `astype` and storing into an integer array all drop the fraction.",
    "Keep the result in floats, and round it before you convert it.",
    (_TO_BYTES,),
)
BLACK_BORDER = Mistake(
    "black border",
    "The border is black {}.",
    "Either the loop skips outputs whose neighbours lie outside the image, or weights such as "
    "(x1 − x) and (x − x0) cancel once a clamp or `ceil(x)` makes x1 equal to x0.",
    "Compute every output, take the weights from the fraction t, and clamp only the index.",
    ("for i in range(m):", *_CLAMP, _LINEAR),
)
ZEROS_OUTSIDE = Mistake(
    "zeros outside the image",
    "Pixels outside the image count as black, which changes the border's brightness {}.",
    "Padding with zeros does that, and so does leaving those pixels out of the sum.",
    "Unless you meant that, read the nearest pixel inside the image instead.",
    _CLAMP,
)
WRAPPED_BORDER = Mistake(
    "opposite side shows through",
    "The opposite side of the image shows through {}.",
    "An index of −1 is no error in Python: it means the last pixel. `%` has the same effect.",
    "Read the nearest pixel inside the image instead.",
    _CLAMP,
)
NEGATIVE_FRACTION = Mistake(
    "extrapolated border",
    "The border is extrapolated {}: it continues the slope instead of repeating the edge.",
    "The first positions are negative. `int(x)` gives 0 for them, not −1, so t is negative.",
    "Take the fraction t from floor(x), and clamp only the index with which you read a pixel.",
    _CLAMP,
)
FRACTION_PAST_ONE = replace(
    NEGATIVE_FRACTION,
    cause="`min(x0, n - 2)` keeps x0 + 1 inside the image, but lets t grow past 1.",
)
OF_FAULTY_SUMS = {
    faulty_sums.SwappedFractions: Mistake(
        "x and y fractions swapped",
        "The x and y fractions are swapped, which makes edges ragged.",
        "The neighbours are named by (x, y) but fetched by [row, column], so the one to the right "
        "and the one below change places.",
        "Use the x fraction along a row, and the y fraction between the rows. For bilinear:",
        _FOUR_NEIGHBOURS,
    ),
    faulty_sums.MixedNeighbours: Mistake(
        "weights on the wrong neighbours",
        "The four neighbours do not each get their own weight, which makes edges ragged.",
        "The fraction tx is the distance from x0, so it looks like x0's weight, but it is x1's.",
        "Give the nearer pixel the larger weight.",
        _FOUR_NEIGHBOURS,
    ),
    faulty_sums.TruncatedTerms: Mistake(
        "each term truncated",
        "Each term of the sum is truncated, so the image is too dark.",
        "Adding into an integer array drops the fraction at every step.",
        "Add up in floats, and round once at the end.",
        ("result = np.zeros((height, width, channels), float)", _TO_BYTES),
    ),
    faulty_sums.WrappedDifferences: Mistake(
        "unsigned differences wrap around",
        "The result is wrong wherever the source gets darker.",
        "In a + t (b − a) the pixels are still unsigned, so a negative difference wraps around.",
        "Convert the source to floats before any arithmetic.",
        (_TO_FLOATS,),
    ),
    faulty_sums.OverflowingSum: Mistake(
        "sums overflow",
        "Sums of pixels overflow, so bright areas get dark dots or patches.",
        "The pixels are still uint8, in which 200 + 100 is 44, so (a + b) / 2 gives 22.",
        "Convert the source to floats before any arithmetic.",
        (_TO_FLOATS,),
    ),
}


def mistakes_of(model: Model) -> list[Mistake]:
    """The gravest first."""
    rule, storing = model.rule, model.storing
    signs = {
        TRANSPOSED: model.images.transposed,
        SWAPPED: model.images.swapped,
        POSITIVE_A: isinstance(rule.kernel, Cubic) and rule.kernel.a > 0.2,  # clear of a = 0
        MISSING_NEIGHBOUR: rule.missing,
        WRAPS: storing.wraps and not isinstance(model, faulty_sums.WrappedDifferences),
    }
    found = [mistake for kind, mistake in OF_FAULTY_SUMS.items() if isinstance(model, kind)]
    found += [mistake for mistake, shows in signs.items() if shows]
    found += _of_grid(model)
    if isinstance(model, Separable):
        found += _of_weights(model)
    return [*found, TRUNCATES] if storing.rounding == "truncate" else found


def _of_grid(model: Model) -> Iterator[Mistake]:
    rule, sizes = model.rule, model.images.sizes[1]
    ends = np.array([0, sizes[1] - 1])
    own = rule.positions(ends, sizes) - rule.lag
    # Ends aligned is what origin aligned becomes in a language that counts from 1.
    usual = [replace(rule, grid=g, shift=0).positions(ends, sizes) for g in (*USUAL_GRIDS, ENDS)]
    distance = np.abs(own - np.array(usual)).mean(axis=1).min()
    if not model.step_fits_sizes:
        yield WRONG_STEP.where(formula_words(rule))
    # Every usual way of picking stays within a pixel of a grid. A fit may be a tenth of one off.
    elif distance > (1.01 if rule.picks else 0.1 if rule.shift or rule.factor else 0.001):
        mistake = MIXED_STEP if rule.grid in MIXED_STEPS else SHIFTED
        yield WRONG_PIXEL if rule.picks else mistake.where(formula_words(rule))


def _of_weights(model: Separable) -> Iterator[Mistake]:
    x = model.black_positions
    if len(x) and model.rule.picks and not model.images.shrinks:
        yield HOLES
    elif len(x) and model.rule.kernel == Linear() and np.abs(x - x.round()).max() < 0.01:
        yield BLACK_LINES
    low, high = range_of_sums(model)
    if max(1 - low, high - 1) > 2 / 255 and not model.rule.missing:  # two levels of white
        yield UNEVEN_SUM.where(" to ".join(dict.fromkeys([f"{low:.2f}", f"{high:.2f}"])))


def border_mistakes(model: Model, unexplained_sides: list[str]) -> list[Mistake]:
    sides: dict[Mistake, list[str]] = {}
    for name, side in model.sides.items():
        mistake = _of_side(side, name in ("top", "left"), model.rule.picks)
        # Where lines inside are black too, the outer ones most likely have the same cause.
        is_told = side.black_lines and len(model.black_positions)
        if mistake and not is_told and (side.black_lines or name not in unexplained_sides):
            sides.setdefault(mistake, []).append(name)
    return [mistake.where(side_names(names)) for mistake, names in sides.items()]


def _of_side(side: Border, is_first: bool, picks: bool) -> Mistake | None:
    edge = side.edge_rules[0]  # the plainest that fits
    if side.black_lines or (edge == "constant" and picks):
        return BLACK_BORDER
    if edge == "linear":
        return NEGATIVE_FRACTION if is_first else FRACTION_PAST_ONE
    return {"constant": ZEROS_OUTSIDE, "wrap": WRAPPED_BORDER}.get(edge)
