"""What may be said about a result: the verdict and what to do, and then the evidence."""

from dataclasses import dataclass, field, replace

import numpy as np

from ...kernels import Linear, Nearest
from ...libraries.catalogue import LIBRARIES
from ...wording import listed
from .. import saving
from ..analysis import Analysis
from ..images import ImagePair
from ..measuring.fitting import MOST_RADIUS
from ..measuring.models import LEAST_SHARE, Model
from ..measuring.rules import UNRELATED, Rule
from ..measuring.separable import Separable
from ..sources import NOISE_RESULT, NOISE_SIZES
from .facts import facts_of, fit_words, method_words, side_names
from .mistakes import TRUNCATES, Mistake, border_mistakes, mistakes_of
from .tools import tool_like

SAVING_CODE = (
    'source = np.array(Image.open("resizer_test.png"), float)',
    f"result = my_resize(source, height={NOISE_RESULT[0]}, width={NOISE_RESULT[1]})",
    'Image.fromarray(np.uint8(result.round().clip(0, 255))).save("result.png")',
)
SOURCE_ITSELF = "This is the source itself, so nothing was resized."
_TRY_TEST_IMAGE = f"Resize the test image to {NOISE_RESULT[1]}×{NOISE_RESULT[0]}, a factor of 2.3"


@dataclass(frozen=True)
class Report:
    """The sentences are Markdown, in which only code is marked."""

    headline: str
    notes: list[str] = field(default_factory=list)
    mistakes: list[Mistake] = field(default_factory=list)
    evidence: dict[str, str] = field(default_factory=dict)
    tone: str = "unsure"  # "good" if all is explained and nothing is wrong, or "warning"
    shows_how_to_save: bool = False
    remarks: list[str] = field(default_factory=list)  # on the files, and not on the resizer
    problems: list[str] = field(default_factory=list)  # short names of faults outside the resizer

    @property
    def sentences(self) -> list[str]:
        """What follows the headline."""
        return [*self.remarks, *self.notes]

    @property
    def text(self) -> str:
        lines = [self.headline, *self.sentences]
        lines += [f"Mistake: {each.text}" for each in self.mistakes]
        if self.shows_how_to_save:
            lines.append("\n    ".join(["To load and save without loss:", *SAVING_CODE]))
        lines += [f"{label}: {words}." for label, words in self.evidence.items()]
        return "\n".join(lines).replace("`", "")

    @property
    def markdown(self) -> str:
        blocks = [f"**{self.headline}**", " ".join(self.sentences)]
        for each in self.mistakes:
            blocks += [f"**Mistake: {each.symptom}** {each.cause} {each.remedy}", _code(each.code)]
        if self.shows_how_to_save:
            blocks += ["To load and save without loss:", _code(SAVING_CODE)]
        blocks.append("\n".join(f"- {label}: {words}." for label, words in self.evidence.items()))
        return "\n\n".join(filter(None, blocks))


def _code(lines: tuple[str, ...]) -> str:
    return "\n".join(["```python", *lines, "```"])


def report_on(found: saving.Finding, source: np.ndarray, result: np.ndarray) -> Report:
    """Both images are as they were given, with a channel axis."""
    if np.array_equal(source, result):
        return Report(SOURCE_ITSELF)
    report = _of_finding(found, adds_alpha=source.shape[2] < result.shape[2] == 4)
    if found.problem:
        report = replace(report, problems=[saving.PROBLEM_NAMES[found.problem]])
    # A transposed result has that size too, and its mistake already explains it.
    is_transposed = found.analysis.is_plain and found.analysis.model.images.transposed
    if _has_exchanged_sides(source.shape, result.shape) and not is_transposed:
        height, width = result.shape[:2]
        remark = (
            f"The result is {width}×{height}, but the source's proportions need {height}×{width}. "
            "Width and height may be swapped: NumPy gives the height first, and Pillow and OpenCV "
            "the width."
        )
        problems = [*report.problems, "width and height swapped"]
        return replace(report, remarks=[remark], problems=problems, tone="warning")
    return report


def _has_exchanged_sides(source: tuple[int, ...], result: tuple[int, ...]) -> bool:
    def keeps_proportions(height: int, width: int) -> bool:
        """Whether one factor gives both sides, each to within a pixel."""
        return abs(height * source[1] - width * source[0]) < source[0] + source[1]

    return keeps_proportions(result[1], result[0]) and not keeps_proportions(*result[:2])


def _of_finding(found: saving.Finding, adds_alpha: bool) -> Report:
    """An added alpha channel is a sign of a plotting library or a screenshot."""
    analysis = found.analysis
    if found.problem and found.problem != saving.WRONG_ORDER:
        notes = ["So the resizer cannot be judged. Save the array itself as PNG, and check again."]
        if analysis.is_plain and analysis.model.step_fits_sizes:
            notes.append(f"Apart from that, it is close to {method_words(analysis.model)}.")
        return Report(found.problem, notes, tone="warning", shows_how_to_save=True)
    report = _of_plain_model(analysis, adds_alpha) if analysis.is_plain else _of_unknown(analysis)
    if found.problem:
        notes = ["Exchange them. The rest of this report does so.", report.headline, *report.notes]
        return replace(report, headline=found.problem, notes=notes, tone="warning")
    shows_code = found.was_saved_badly or (adds_alpha and report.tone == "unsure")
    return replace(report, notes=[*found.notes, *report.notes], shows_how_to_save=shows_code)


def _of_plain_model(analysis: Analysis, adds_alpha: bool) -> Report:
    model, sides = analysis.model, analysis.agreement.unexplained_sides
    evidence = {"Fit": fit_words(analysis.agreement)} | facts_of(analysis)
    if _is_too_smooth(model.images):
        headline = "The source is so smooth that any method gives this result."
        return Report(headline, [f"{_TRY_TEST_IMAGE}, and check again."], evidence=evidence)

    library = next((m for m in analysis.matches if m.tied and m.libraries), None)
    is_library = library and not library.candidates[0].faults
    tool = "" if is_library else tool_like(model)
    suspected = [] if is_library or tool else _mistakes(model, sides)
    # A mistake is shown only by the very pixels, and only if no equally good model does without.
    mistakes = [
        mistake
        for mistake in suspected
        if analysis.agreement.is_exact
        and all(
            mistake.cause in {m.cause for m in _mistakes(o, sides)} for o in analysis.alternatives
        )
    ]

    notes = [tool] if tool else []
    if adds_alpha and TRUNCATES in mistakes:
        mistakes.remove(TRUNCATES)
        notes.append("Values are truncated, but matplotlib's `imsave` does that to correct floats.")
    elif len(mistakes) < len(suspected):
        notes.append("Something may be wrong that this pair of images does not prove.")
    if library:
        notes.append(f"Checked on every pixel, it {library.description.partition(': ')[2]}.")
        evidence["Known recipe"] = library.description
    if sides:
        notes.append(f"The border {side_names(sides)} follows no known rule.")
    # The integer arithmetic of libraries can also miss a border, but only by a few levels.
    suspects_border = (
        sides and not tool and analysis.agreement.max_error > 8 * model.images.tolerance
    )
    if suspects_border:
        notes.append("Look at what your code does where a neighbour lies outside the image.")
    is_irregular = isinstance(model, Separable) and model.irregular_share > 0
    is_irregular |= len(model.black_positions) > 0 and not mistakes
    if is_irregular:
        is_inside = len(model.black_positions) or (
            isinstance(model, Separable) and model.is_irregular_inside
        )
        where = "inside the image" if is_inside else "near the border"
        notes.append(f"Some rows or columns {where} have other weights than the rest.")
    doubts = _doubts(analysis)
    if doubts or len(mistakes) < len(suspected):
        notes += doubts + _suggestion(model.images)

    verb = "is" if analysis.agreement.is_exact or library else "is close to"
    headline = f"{'Away from the border, this' if sides else 'This'} {verb} {method_words(model)}"
    only_copies = _fractions(model) == 1 and model.rule.picks
    if only_copies and not mistakes:
        headline = "This size does not show the method, since each output is a copy of one pixel"
    elif is_library and library:
        headline += f", as in {listed([LIBRARIES[name].title for name in library.libraries])}"
    elif mistakes:
        count = "one likely mistake" if len(mistakes) == 1 else f"{len(mistakes)} likely mistakes"
        headline += f", with {count}"
    has_doubt = suspected or sides or is_irregular or only_copies
    is_sure = analysis.explains and verb == "is" and not has_doubt
    tone = "warning" if mistakes or suspects_border else "good" if is_sure else "unsure"
    return Report(f"{headline}.", notes, mistakes, evidence, tone)


def _mistakes(model: Model, unexplained_sides: list[str]) -> list[Mistake]:
    return mistakes_of(model) + border_mistakes(model, unexplained_sides)


def _doubts(analysis: Analysis) -> list[str]:
    """What this pair of images cannot tell apart."""
    model = analysis.model
    others = dict.fromkeys(map(method_words, analysis.alternatives))
    if _fractions(model) == 1 and model.rule.picks:
        grids = dict.fromkeys(each.rule.grid.words for each in (model, *analysis.alternatives))
        return [
            "At a whole position, nearest, nearest by floor, bilinear, bicubic and lanczos all "
            f"copy one pixel. The grid is {listed(list(grids), 'or')}."
        ]
    if others:
        return [f"This pair of images cannot tell it from: {'; '.join(list(others)[:3])}."]
    if _fractions(model) <= 2 and not model.rule.has_jumps:
        return ["This scale shows the kernel at only a few distances, so others may fit too."]
    return []


def _fractions(model: Model) -> int:
    """How many different fractions the positions have."""
    positions = [model.rule.positions(np.arange(m), (n, m)) for n, m in model.images.sizes]
    return len(np.unique(np.concatenate(positions).round(3) % 1 * 1000 // 1))


def _of_unknown(analysis: Analysis) -> Report:
    """Says what was seen, and guesses at no cause."""
    model, images = analysis.model, analysis.model.images
    if np.abs(images.result).max() <= images.tolerance:
        note = (
            "Values from 0 to 1 that are stored as integers give that: multiply them by 255 first. "
            "So do the weights (x1 − x) and (x − x0) with x1 = ceil(x), if every x is whole."
        )
        return Report("The result is all black.", [note], tone="warning")

    notes, evidence = [], {}
    before, after = (float(each.mean(dtype=float)) for each in (images.source, images.result))
    if abs(after - before) > 0.1 * abs(before):  # A resize moves the mean by a percent or two.
        notes.append(
            f"Its mean level is {after:.3g}, and the source's is {before:.3g}. A resize keeps the "
            "mean, so try yours on a flat grey image: it should stay the same grey."
        )
    if 3 * images.shrink_factor > MOST_RADIUS:
        notes.append("It shrinks too much for its weights to be measured.")
    elif model.rule.dissimilarity(images) > UNRELATED:
        notes.append(
            "Check that it was made from this source, and not cropped, mirrored or turned."
        )
    else:
        # Where measured weights have replaced the method's, the fit says nothing about the method.
        if not (isinstance(model, Separable) and model.is_irregular_inside):
            evidence["Closest method"] = method_words(model)
        evidence["Fit"] = fit_words(analysis.agreement)
        if analysis.agreement.share > LEAST_SHARE:
            notes.append("Each output is a weighted sum, but the weights follow no known method.")
        notes.append(
            "Any other step can hide the method, such as a filter, a screenshot, `savefig` or a "
            "conversion to grey. Check the very arrays that went into the resizer and came out."
        )
    headline = "The check cannot tell what this resizer does, so it names no mistake."
    return Report(headline, notes + _suggestion(images), [], evidence)


def _suggestion(images: ImagePair) -> list[str]:
    return [] if images.sizes == NOISE_SIZES else [f"{_TRY_TEST_IMAGE}, which shows the most."]


def _is_too_smooth(images: ImagePair) -> bool:
    """Whether even nearest and bilinear agree to one level, at a position between the pixels."""
    rules = Rule(Nearest(), shift=0.3), Rule(Linear(), shift=0.3)
    copied, blended = (rule.resized(images, images.sampled_lines) for rule in rules)
    return bool(np.mean(np.abs(copied - blended) <= images.tolerance) >= LEAST_SHARE)
