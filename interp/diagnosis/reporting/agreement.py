"""How well predicted pixels agree with the result, and where they do not."""

from dataclasses import dataclass

import numpy as np

from ...scoring.differences import border_depth
from ..evidence import Evidence
from ..measuring.models import LEAST_SHARE, PIXELS_PER_NUMBER


@dataclass(frozen=True, eq=False)
class Agreement:
    evidence: Evidence
    predicted: np.ndarray
    share: float  # of the values, within one level
    max_error: float
    mse: float  # in squared levels
    wrong: np.ndarray  # for each pixel

    @classmethod
    def of(cls, predicted: np.ndarray, evidence: Evidence, wraps: bool) -> "Agreement":
        gaps = evidence.errors(predicted, evidence.result, wraps)
        wrong = gaps > evidence.tolerance
        mse = float(np.mean(gaps**2, dtype=float)) / evidence.tolerance**2
        share = 1 - int(np.count_nonzero(wrong)) / wrong.size
        return cls(
            evidence, predicted, share, float(gaps.max()), mse, np.asarray(wrong.any(axis=2))
        )

    def objection(self, free_numbers: int) -> str:
        """Why a model with these pixels is no explanation, if it is none."""
        if self.share < LEAST_SHARE:
            return f"An explanation needs {LEAST_SHARE:.0%}."
        if free_numbers > self.wrong.size / PIXELS_PER_NUMBER:
            return "That is too many numbers to show anything."
        result = self.evidence.result
        flat = np.median(result[::4, ::4], axis=(0, 1)).astype(np.float32)
        detail = np.mean(np.abs(result - flat) > self.evidence.tolerance)
        return "A flat image would do nearly as well." if 1 - self.share >= detail / 4 else ""

    def words(self, subject: str, free_numbers: int | None = None) -> str:
        evidence = self.evidence
        unit = f"{evidence.tolerance:.2g}" + " levels" * (not evidence.in_floats)
        unit = "one level" if evidence.tolerance == 1 else unit
        if self.max_error == 0:
            how = "every value exactly"
        elif self.share == 1:
            how = f"every value to within {unit}"
        else:  # Rounded down, so that a miss never reads as a pass.
            how = f"{np.floor(self.share * 1000) / 10:g}% of the values to within {unit}"
        if free_numbers:
            how += f", with {free_numbers:,} numbers fitted to {self.wrong.size:,} pixels"
        rest = f" The rest {self._places()}, and are off by up to {self.max_error:.4g}."
        return f"{subject} reproduces {how}." + rest * (self.share < 1)

    def _places(self) -> str:
        wrong = self.wrong
        if np.count_nonzero(wrong) == 1:
            row, column = np.argwhere(wrong)[0]
            return f"lie at row {row}, column {column}"
        if (depth := border_depth(wrong)) <= min(wrong.shape) / 8:
            return f"lie in the outer {depth} px"
        rows, columns = (wrong.mean(axis) > max(0.2, 3 * wrong.mean()) for axis in (1, 0))
        if wrong[~rows][:, ~columns].sum() < 0.1 * wrong.sum():
            return f"lie mostly in {rows.sum()} of the rows and {columns.sum()} of the columns"
        top, left = np.argwhere(wrong).min(axis=0)
        bottom, right = np.argwhere(wrong).max(axis=0)
        if (bottom - top + 1) * (right - left + 1) < wrong.size / 3:
            return f"lie within {_span('row', top, bottom)} and {_span('column', left, right)}"
        return "are spread over the image"


def _span(line: str, first: int, last: int) -> str:
    return f"{line} {first}" if first == last else f"{line}s {first} to {last}"
