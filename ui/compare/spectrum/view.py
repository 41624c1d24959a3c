"""What the Spectrum view shows: a spectrum for each picture, and a bar and a curve under it."""

from dataclasses import dataclass, field, replace

from interp.engine.lazy import LazyResize
from interp.metrics.squared_error import decibels

from ...state import methods
from ...state.answers import answers_hidden
from ...state.entries import Entry
from ...state.pair_experiment import PairExperiment
from ...state.panes import Pane
from ...text import four_digits, in_decibels, size_of
from ...widgets.viewer import Figure, View
from ...widgets.viewer.messages import BarPart, LabelMessage, ScoresMessage
from ..kernel_panels import kernel_panel, note_panel
from ..stage import Stage
from . import wording
from .analysis import Analysis
from .responses import ENLARGING, shrinking_response
from .wording import Conclusion, written

_COLOURS = {"inside": "#f5a300", "outside": "#747c90", "folds in": "#e5404d"}


@dataclass(frozen=True)
class _Numbers:
    """The bars and the labels are by the name of the entry."""

    conclusion: Conclusion = ("", "")
    bars: dict[str, list[BarPart]] = field(default_factory=dict)
    labels: dict[str, LabelMessage] = field(default_factory=dict)


def spectrum_figure(stage: Stage) -> Figure:
    analysis = _analysis(stage)
    panes, bars = _panes(analysis, stage.entries), _numbers(analysis, stage.entries).bars
    chosen = {method.name: method for method in methods.chosen()}
    panels = {0: note_panel("band", panes[0], wording.about_band(analysis))}
    bar_title = "Detail outside the band" if analysis.shrinks else "Error (MSE)"
    for index, entry in enumerate(stage.entries, 1):
        image, plot = entry.pane.image, ENLARGING
        if analysis.shrinks and isinstance(image, LazyResize):
            plot = shrinking_response(image)
        panel = kernel_panel(entry, chosen.get(entry.name), plot)
        panels[index] = panel | {"bar": bars.get(entry.name, []), "barTitle": bar_title}
    return Figure(
        panes,
        View((stage.experiment.scene, "spectrum")),
        headline=wording.headline(analysis),
        explanation=wording.explanation(analysis),
        about_curves=wording.about_curves(analysis),
        overview=True,
        kernel_panels=panels,
    )


def spectrum_scores(stage: Stage) -> ScoresMessage:
    analysis = _analysis(stage)
    panes, numbers = _panes(analysis, stage.entries), _numbers(analysis, stage.entries)
    ids = {entry.name: pane.id for entry, pane in zip(stage.entries, panes[1:], strict=True)}
    return ScoresMessage(
        figure=",".join(pane.id for pane in panes),
        panes={ids[name]: label for name, label in numbers.labels.items()},
        verdict=numbers.conclusion,
    )


def _analysis(stage: Stage) -> Analysis:
    assert isinstance(stage.experiment, PairExperiment)
    return Analysis(stage.experiment)


def _panes(analysis: Analysis, entries: list[Entry]) -> list[Pane]:
    """First the image that the results are compared with: the original, or else their source."""
    original = analysis.source if analysis.shrinks else analysis.experiment.reference_pane()
    first = analysis.spectrum(original) if original else analysis.source_spectrum()
    size = size_of((original or analysis.source).image.shape)
    spectrum = analysis.shrunk_spectrum if analysis.shrinks else analysis.spectrum
    return [replace(first, caption=size), *(spectrum(entry.pane) for entry in entries)]


def _numbers(analysis: Analysis, entries: list[Entry]) -> _Numbers:
    if answers_hidden():
        return _Numbers()
    if analysis.shrinks:
        return _folding(analysis, entries)
    if analysis.experiment.reference is None:
        return _Numbers(wording.enlarging_conclusion(analysis))
    return _errors(analysis, entries)


def _errors(analysis: Analysis, entries: list[Entry]) -> _Numbers:
    errors = {entry.name: analysis.error(entry.pane) for entry in entries}
    longest = max(error.total for error in errors.values()) or 1
    bars, labels = {}, {}
    for name, error in errors.items():
        bars[name] = [
            _part(side, "the band", value / longest, written(value, error.total))
            for side, value in (("inside", error.inside), ("outside", error.outside))
        ]
        mse, psnr = four_digits(error.total), decibels(error.total, analysis.experiment.peak)
        labels[name] = (
            LabelMessage(metric="MSE", caption=mse, detail="in the window")
            if analysis.is_windowed
            else LabelMessage(metric="PSNR", caption=in_decibels(psnr), detail=f"MSE {mse}")
        )
    if not analysis.experiment.has_winner:
        return _Numbers(bars=bars, labels=labels)
    # Bicubic is the method that most programs use, and so the one that a reader knows.
    subject = "bicubic" if "bicubic" in errors else min(errors, key=lambda name: errors[name].total)
    titles = _titles(entries)
    by_title = {titles[name]: error for name, error in errors.items()}
    conclusion = wording.error_conclusion(by_title, titles[subject], analysis.original_detail())
    return _Numbers(conclusion, bars, labels)


def _folding(analysis: Analysis, entries: list[Entry]) -> _Numbers:
    if not (outside := analysis.fine_contrast()):
        return _Numbers(("This image has no detail outside the band", ", so nothing folds in."))
    bars, labels, shares, titles = {}, {}, {}, _titles(entries)
    for entry in entries:
        if (contrast := analysis.folded_contrast(entry.pane)) is not None:
            # The pixels that nearest picks can have a little more contrast than all of them have.
            share = shares[titles[entry.name]] = min(contrast / outside, 1)
            bars[entry.name] = [_part("folds in", "as aliasing", share, f"{share:.0%}")]
            labels[entry.name] = LabelMessage(caption=size_of(analysis.small_shape))
    return _Numbers(wording.folding_conclusion(shares), bars, labels)


def _part(meaning: str, ending: str, length: float, number: str) -> BarPart:
    return BarPart(
        colour=_COLOURS[meaning], length=length, number=number, meaning=meaning, ending=ending
    )


def _titles(entries: list[Entry]) -> dict[str, str]:
    return {entry.name: methods.MENU_TITLES.get(entry.name, entry.pane.label) for entry in entries}
