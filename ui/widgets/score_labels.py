"""The scores in the label above a pane, and the line that explains them."""

from ..state.entries import Entry
from ..text import four_digits, in_decibels
from .viewer.messages import LabelMessage

SCORES_EXPLAINED = (
    "MSE is the mean squared error against the original: lower is better. "
    "PSNR turns it into a measure of closeness, in decibels (dB): higher is better."
)


def label_scores(entry: Entry) -> LabelMessage | None:
    """For `showScores` in viewer.js, or None if the entry has no scores."""
    psnr, mse = entry.score("psnr_db"), entry.score("mse")
    if psnr is not None and mse is not None:
        detail = f"MSE {four_digits(mse)}"
        return {"metric": "PSNR", "caption": in_decibels(psnr), "detail": detail}
    aliasing = entry.score("aliasing")
    if aliasing is None:
        return None
    return {"caption": f"{aliasing:.0%} aliasing", "detail": "in a test"}
