"""The two questions: which known recipes give every pixel, and what does this resizer do?"""

from dataclasses import dataclass, replace

import numpy as np

from ..inputs import ImageLike, accept
from .evidence import Evidence, Guess
from .matching.matches import Match, matching_recipes
from .measuring.afterwards import filter_trace, jpeg_trace
from .measuring.models import CLOSE_SHARE, Model
from .measuring.rules import KNOWN_KERNELS
from .measuring.search import best_models
from .measuring.separable import FEW_NUMBERS, Separable
from .reporting import accounts
from .reporting.accounts import Account
from .reporting.agreement import Agreement
from .reporting.drawings import Drawings, drawings_of
from .sources import as_grey

_ROUNDING_NOISE = 0.02  # in squared levels. Less leaves no room for anything done afterwards.


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """`explained`, `report`, `predicted` and `matches` are public. The rest serves the app."""

    explained: bool
    predicted: np.ndarray
    matches: list[Match]
    account: Account
    fit: str  # how well `predicted` agrees with the result
    max_error: float
    drawings: Drawings | None = None

    @property
    def report(self) -> str:
        account = self.account
        lines = [account.headline, self.fit, account.doubt]
        lines += [f"{label}: {words}." for label, words in account.facts.items()]
        lines += [f"Mistake: {m.symptom} {m.cause} {m.remedy}" for m in account.mistakes]
        return "\n".join(filter(None, lines)).replace("`", "")

    def __repr__(self) -> str:
        return f"<Diagnosis: {self.account.headline}>"


def identify(source: ImageLike, result: ImageLike, *, channel_axis: int = -1) -> list[Match]:
    """Find the known recipes that turn `source` into `result`.

    Returns
    -------
    The explanations that reproduce every pixel, best first; none if no explanation does. That means
    to within 1 level for uint8, and 0.0002 of full scale for other types. Each has `.description`,
    `.libraries`, `.max_error`, and `.tied`, which is true if it fits as well as the first.

    Examples
    --------
    >>> from interp import resize_as
    >>> source = np.random.default_rng(0).integers(0, 256, (20, 20), np.uint8)
    >>> identify(source, resize_as("opencv", source, (47, 53), "lanczos"))[0].description
    'lanczos, a = 4, pixel centres, edge repeated: matches OpenCV to within 1 level'
    """
    before = accept(source, "source", channel_axis=channel_axis)
    after = accept(result, "result", channel_axis=channel_axis)
    return matching_recipes(Evidence(before.pixels, after.pixels))


def diagnose(source: ImageLike, result: ImageLike, *, channel_axis: int = -1) -> Diagnosis:
    """Measure the weights that turn `source` into `result`, and say what they are.

    Returns
    -------
    explained : whether the model reproduces 99% of the values to one level, with at least ten
        pixels for each of its free numbers
    report : the method, grid, edge rules and likely mistakes, as plain text
    predicted : the model's pixels, in the shape and type of `result`
    matches : what `identify` returns

    Examples
    --------
    >>> from interp import resize
    >>> source = np.random.default_rng(0).integers(64, 193, (23, 31), np.uint8)
    >>> diagnose(source, resize(source, (53, 71), "bilinear", grid="origin", edge="constant"))
    <Diagnosis: This is bilinear, origin aligned, with one likely mistake.>
    """
    before = accept(source, "source", channel_axis=channel_axis)
    after = accept(result, "result", channel_axis=channel_axis)
    found = _diagnosis(Evidence(before.pixels, after.pixels))
    return replace(found, predicted=after.laid_out(found.predicted))


def _diagnosis(evidence: Evidence) -> Diagnosis:
    matches = matching_recipes(evidence)
    tied = [match.guess for match in matches if match.tied]
    model, separable = best_models(evidence if matches else evidence.as_stored(), tied[:4])
    best = measured = Agreement.of(model.predicted(), model.pair.evidence, model.storing.wraps)
    objection = measured.objection(model.free_numbers)
    fit = measured.words("The closest model" if objection else "The model", model.free_numbers)

    by_recipe = False
    if matches:
        known = Agreement.of(evidence.predicted(tied[0]), evidence, tied[0].wraps)
        by_recipe = bool(objection) or _recipe_says_more(tied[0], known, model, measured)
        says_the_same = not objection and _says_the_same(tied[0], model)
        if by_recipe or (matches[0].libraries and known.mse <= measured.mse * 1.01):
            best, objection, fit = known, "", known.words("The recipe")
            if matches[0].libraries:
                fit = f"Checked on every pixel, it {matches[0].description.partition(': ')[2]}."
        by_recipe &= not says_the_same  # The model's account also has the grid and the tool.

    trace = None
    if best.mse > _ROUNDING_NOISE:
        trace = jpeg_trace(best.evidence.result, best.predicted)
        trace = trace or filter_trace(model, separable.nearest_known)
    # A linear filter only makes another kernel. The others are no resize, however faint they are.
    explained = not objection and not (trace and trace.kind in ("JPEG", "median"))
    if explained and by_recipe:
        account = accounts.of_recipes(matches, evidence)
    elif explained:
        account = accounts.of_model(model, matches)
    elif not trace and (brightness := _brightness_alone(separable)):
        account = accounts.of_brightness_alone(brightness)
    else:
        account = accounts.of_failure(model, separable, trace)
    drawings = drawings_of(separable) if account.facts and not _is_tiny(evidence) else None
    predicted, fit = evidence.as_given(best.predicted), f"{fit} {objection}".strip()
    if not explained and evidence.is_black:  # Anything fits a black image.
        fit = ""
    return Diagnosis(explained, predicted, matches, account, fit, best.max_error, drawings)


def _brightness_alone(separable: Separable) -> Account | None:
    """The account of the brightness, if the colours are all that is wrong with a near miss."""
    pair = separable.pair
    if pair.result.shape[2] != 3 or separable.share > CLOSE_SHARE:
        return None
    if separable.is_far_off or not np.ptp(pair.source, axis=2).any():
        return None
    grey = _diagnosis(Evidence(as_grey(pair.evidence.source), as_grey(pair.evidence.result)))
    return grey.account if grey.explained else None


def _recipe_says_more(guess: Guess, known: Agreement, model: Model, measured: Agreement) -> bool:
    if _is_tiny(known.evidence):
        return True
    if guess.recipe.kernel not in KNOWN_KERNELS and known.mse > measured.mse / 4:
        return False  # A fitted `a` can soak up errors that are not the kernel's.
    is_closer = measured.share < 1 or measured.mse > 1.3 * known.mse + 0.05
    return is_closer or (model.free_numbers > FEW_NUMBERS and measured.mse >= known.mse / 2)


def _says_the_same(guess: Guess, model: Model) -> bool:
    recipe, storing = guess.recipe, model.storing
    return (
        isinstance(model, Separable)
        and model.free_numbers <= FEW_NUMBERS
        and not (guess.framed or _is_tiny(model.pair.evidence))
        and (model.rule.kernel, storing.wraps) == (recipe.kernel, guess.wraps)
        and (storing.rounding == "truncate") == (recipe.rounding == "truncate")
    )


def _is_tiny(evidence: Evidence) -> bool:
    """Then every pixel is at the border, and no kernel shows by itself."""
    return min(evidence.source.shape[:2]) < 8
