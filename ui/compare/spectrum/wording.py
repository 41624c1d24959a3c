"""The sentences of the Spectrum view. A conclusion is a start in bold and the rest."""

import math

from interp.spectra.bands import Split
from interp.spectra.power import SHOWN_DECIBELS

from ...state.answers import answers_hidden
from ...text import number, size_of
from .analysis import Analysis

Conclusion = tuple[str, str]

_NOTABLE = 0.1  # A method recovers or adds detail if it changes the error outside by this share.


def written(value: float, like: float, digits: int = 4) -> str:
    """With the decimals that give `like` this many digits, so that parts and their sum line up."""
    if like and not 1e-4 <= like < 1e12:
        return number(value, f".{digits - 1}e")
    return number(value, f".{max(digits - 1 - math.floor(math.log10(like or 1)), 0)}f")


def about_band(analysis: Analysis) -> str:
    text = (
        "The orange outline is the band: the stripes that are broad enough for the "
        f"{size_of(analysis.small_shape)} {_smaller(analysis)} to hold."
    )
    if analysis.shrinks:
        return f"{text} In the results it is magnified."
    return f"{text} Its edge is the Nyquist limit."


def about_window(analysis: Analysis) -> str:
    rows, columns = analysis.window
    return (
        f"This view covers only a {size_of(analysis.window_shape)} window of the "
        f"{size_of(analysis.large_shape)} image, at x {columns.start}, y {rows.start}."
    )


def how_to_read(analysis: Analysis) -> str:
    sentences = [
        "A spectrum shows an image as a sum of stripes: broad ones in the middle, fine ones "
        f"further out, and strong ones bright (black to white is {SHOWN_DECIBELS} dB)."
    ]
    if analysis.shrinks:
        sentences.append(
            "Red marks false stripes (aliasing): finer ones that were folded into the band."
        )
    elif analysis.experiment.reference is None:
        sentences.append("To split the error, add the true large image in the sidebar.")
    elif not answers_hidden():
        sentences.append(
            "The bar splits the mean squared error (MSE). Inside the band it is broad detail that "
            "is too weak, too strong or false. Outside, it is fine detail that is missing or false."
        )
    if analysis.is_windowed:
        sentences.append("To move the window, click a spot in the Overview.")
    return " ".join(sentences)


def about_curves(analysis: Analysis) -> str:
    return (
        "Curve: the kernel's frequency response, or how much it passes on at each frequency, in "
        f"cycles per pixel of the {_smaller(analysis)}. The orange box is the ideal."
    )


def error_conclusion(errors: dict[str, Split], subject: str, detail: float) -> Conclusion:
    """Where the error of `subject` lies. `detail` is the original's own outside the band."""
    error = errors[subject]
    inside, outside, total = (
        written(part, error.total, 3) for part in (error.inside, error.outside, error.total)
    )
    if not error.total:
        return f"{subject} restores the image exactly", ", so it has no error to split."
    if error.inside > error.outside:
        return (
            f"{inside} of {subject}'s MSE of {total} lie inside the band",
            ", so most of its error is in detail that the small image had room for.",
        )
    if error.outside > (1 + _NOTABLE) * detail:
        return (
            f"{outside} of {subject}'s MSE of {total} lie outside the band",
            f", more than the {written(detail, error.total, 3)} that the small image could not "
            f"hold, because {subject} adds false detail.",
        )
    start = (
        f"{outside} of {subject}'s MSE of {total} are detail that the small image could not hold"
    )
    best = min(errors, key=lambda name: errors[name].outside)
    recovered = 1 - errors[best].outside / detail
    if recovered > _NOTABLE:
        return start, f", and {best} restores {recovered:.0%} of that detail."
    return start, ", and no method here restores more than a tenth of it."


def enlarging_conclusion(analysis: Analysis) -> Conclusion:
    if analysis.band == (1, 1):
        return "The size is unchanged", ", so the band holds every frequency."
    return "Whatever lies outside the band was added by the method", ": the image had none of it."


def folding_conclusion(shares: dict[str, float]) -> Conclusion:
    """`shares` says how much of the contrast outside the band each kernel folds into it."""
    if not shares:
        return "", ""
    most, least = (pick(shares, key=shares.__getitem__) for pick in (max, min))
    start = f"{most} folds {shares[most]:.0%} of this image's detail outside the band into it"
    if f"{shares[most]:.0%}" == f"{shares[least]:.0%}":
        return start, ", as false stripes."
    return start, f", as false stripes, and {least} folds {shares[least]:.0%}."


def _smaller(analysis: Analysis) -> str:
    """What the page calls the image that sets the band."""
    return "result" if analysis.shrinks else analysis.source.label.lower()
