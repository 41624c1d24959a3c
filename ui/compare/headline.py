"""The words around Compare's pictures: what was done, the scores, and which method did best."""

import math

from interp.wording import listed

from ..state.answers import answers_hidden
from ..state.entries import Entry
from ..state.experiment import Experiment
from ..state.methods import MENU_TITLES
from ..state.pair_experiment import PairExperiment
from ..state.resizing import Resizing
from ..state.sources import IMAGE, TRUTH
from ..text import in_decibels, size_of
from ..widgets.score_labels import SCORES_EXPLAINED, label_scores
from ..widgets.viewer.messages import ScoresMessage
from .stage import Stage
from .turning import FullCircle


def what_was_done(experiment: Experiment, overview: bool) -> str:
    image = "Your image" if experiment.picture is IMAGE.picture else "The image"
    if isinstance(experiment, FullCircle):
        return f"Each method turned {image.lower()} full circle, in {experiment.turns} steps."
    if isinstance(experiment, Resizing):
        return _what_was_resized(experiment, image.lower())
    assert isinstance(experiment, PairExperiment)
    small = size_of(experiment.pair.small.shape)
    steps = f"{image} was shrunk {experiment.scale:g}× to {small}, then enlarged back by each"
    return f"Which method enlarges best? {steps}." if overview else f"{steps} method."


def _what_was_resized(experiment: Resizing, image: str) -> str:
    source, size = size_of(experiment.picture.shape), size_of(experiment.shape)
    if experiment.keeps_size:
        return f"{size} is {image}'s own size. Type a factor, a width or a height."
    verb = "shrank" if experiment.shrinks else "enlarged" if experiment.scale > 1 else "resized"
    done = f"Each method {verb} {image} from {source} to {size}."
    if experiment.crops_truth:
        return f"{done} The true image's last row and column are left out."
    return done


def what_the_scores_mean(experiment: Experiment) -> str:
    if answers_hidden():
        return ""
    if "aliasing" in experiment.columns and not experiment.has_winner:
        return "Only a method that copies pixels, as Nearest does, keeps the values of a mask."
    if "aliasing" in experiment.columns:
        return (
            "Aliasing is false pattern, made from detail too fine to keep: lower is better. It is "
            "measured on a zone plate, so the figures are the same for every image."
        )
    if experiment.reference is None and TRUTH.picture:
        return ""  # A notice says why it gives no scores.
    if experiment.reference is None:
        return "Scores need the true large image. Add it to the settings in the sidebar."
    return SCORES_EXPLAINED


def scores_message(stage: Stage) -> ScoresMessage:
    """The scores for the panes' labels, and the verdict: a name in bold and the rest."""
    experiment, is_alone = stage.experiment, stage.show == "result"
    # Over a mask, or the one picture that is saved, a zone plate's figure would mislead.
    is_unscored = experiment.reference is None and (is_alone or not experiment.has_winner)
    entries, labels = [] if answers_hidden() or is_unscored else stage.entries, {}
    for entry in entries:
        if label := label_scores(entry):
            if is_alone:  # Only the Overview's labels have a place for the detail.
                label = {"caption": f"{label['detail']}, PSNR {label['caption']}"}
            labels[entry.pane.id] = label
            if stage.base == "original":
                labels[stage.heatmaps[entry.name].id] = label
    compared = entries if experiment.has_winner and not is_alone else []
    figure = ",".join(pane.id for pane in stage.shown_panes)
    return {"panes": labels, "figure": figure, "verdict": verdict(compared)}


def verdict(entries: list[Entry]) -> tuple[str, str]:
    """Scores that are equal as they are shown count as a tie."""
    if len(entries) < 2:
        return "", ""
    if psnr := _rounded(entries, "psnr_db"):
        best = max(psnr.values())
        winners = [name for name in psnr if psnr[name] == best]
        if math.isinf(best):
            return listed(winners), f" {'restore' if winners[1:] else 'restores'} it exactly."
        if winners[1:]:
            return listed(winners), " come equally close to the original."
        second = sorted(psnr, key=psnr.__getitem__)[-2]
        lead = in_decibels(best - psnr[second])
        return winners[0], f" comes closest to the original, {lead} ahead of {second}."
    if aliasing := _rounded(entries, "aliasing"):
        winners = [name for name in aliasing if aliasing[name] == min(aliasing.values())]
        verb = "leave" if winners[1:] else "leaves"
        return listed(winners), f" {verb} the least aliasing in a zone plate, a test pattern."
    return "", ""


def _rounded(entries: list[Entry], column: str) -> dict[str, float]:
    scores = {_short_name(entry): entry.score(column) for entry in entries}
    return {name: round(score, 2) for name, score in scores.items() if score is not None}


def _short_name(entry: Entry) -> str:
    return MENU_TITLES.get(entry.name, entry.pane.label)
