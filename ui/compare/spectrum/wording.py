"""The sentences of the Spectrum view. A conclusion is a start in bold and the rest."""

import math

from interp.spectra.bands import Split

from ...state.answers import answers_hidden
from ...text import four_digits, number, size_of
from .analysis import Analysis

Conclusion = tuple[str, str]

_NOTABLE = 0.1  # A smaller change of the error outside the band is not mentioned.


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


def headline(analysis: Analysis) -> str:
    text = (
        "Each square is a spectrum: an image's broad stripes lie in the middle, fine ones further "
        "out, and strong ones are bright."
    )
    if not analysis.is_windowed:
        return text
    rows, columns = analysis.window
    return (
        f"{text} They cover only a {size_of(analysis.window_shape)} window of the "
        f"{size_of(analysis.large_shape)} image, at x {columns.start}, y {rows.start}."
    )


def explanation(analysis: Analysis) -> str:
    sentences = []
    if analysis.shrinks:
        sentences.append(
            "Red marks false stripes (aliasing): finer ones that were folded into the band."
        )
    elif analysis.experiment.reference is None:
        sentences.append("To split the error, add the true large image in the sidebar.")
    elif not answers_hidden():
        sentences.append(
            "A better kernel can reduce the error inside the band. Outside, a result with no "
            f"stripes at all has an error of {four_digits(analysis.original_detail())}. False "
            "stripes add to that. Only guessing gets far below it, as the method Network shows."
        )
    if analysis.is_windowed:
        sentences.append("To move the window, click a spot in the Overview.")
    return " ".join(sentences)


def about_curves(analysis: Analysis) -> str:
    beyond = "which would fold in" if analysis.shrinks else "which would be false"
    return (
        "Curve: the kernel's frequency response. Ideally it passes on all of the band (shaded) and "
        f"no finer stripes, {beyond}."
    )


def error_conclusion(errors: dict[str, Split], subject: str, detail: float) -> Conclusion:
    """Where the error of `subject` lies. `detail` is the original's own outside the band."""
    error = errors[subject]
    if not error.total:
        return f"{subject} restores the image exactly", ", so it has no error to split."

    def short(value: float) -> str:
        return written(value, error.total, digits=3)

    start = f"{subject}'s MSE is {short(error.total)}, and"
    if error.inside > error.outside:
        return (
            f"{start} {short(error.inside)} of that lies inside the band",
            ", in detail that the small image had room for.",
        )
    if error.outside > (1 + _NOTABLE) * detail:
        return (
            f"{start} {short(error.outside)} of that lies outside the band",
            f": {short(detail)} for detail that the small image could not hold, and the rest for "
            "false stripes.",
        )
    start += f" {short(error.outside)} of that is detail that the small image could not hold"
    best = min(errors, key=lambda name: errors[name].outside)
    if errors[best].outside < (1 - _NOTABLE) * error.outside:
        return start, f", while {best} gets that part down to {short(errors[best].outside)}."
    return start, "."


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
