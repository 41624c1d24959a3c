"""Whether one method's lead over another is more than the luck of which images were chosen."""

from dataclasses import dataclass
from functools import cache

import numpy as np

CONFIDENCE = 0.95


@dataclass(frozen=True)
class Gain:
    """A method's PSNR minus the baseline's, image by image.

    Images differ by many dB and methods by tenths, so only such paired differences can tell.
    """

    by_image: dict[str, float]  # infinite where one of the two is exact

    @property
    def wins(self) -> int:
        return sum(gain > 0 for gain in self.by_image.values())

    @property
    def finite(self) -> dict[str, float]:
        return {image: gain for image, gain in self.by_image.items() if np.isfinite(gain)}

    @property
    def mean(self) -> float | None:
        return float(np.mean(gains)) if (gains := [*self.finite.values()]) else None

    @property
    def interval(self) -> tuple[float, float] | None:
        """Where the mean over all images like these lies, by Student's t. It takes two."""
        gains = np.array([*self.finite.values()])
        if len(gains) < 2:
            return None
        margin = student_t(len(gains) - 1) * gains.std(ddof=1) / np.sqrt(len(gains))
        return float(gains.mean() - margin), float(gains.mean() + margin)

    @property
    def verdict(self) -> str:
        if not any(self.by_image.values()):
            return "the same"
        if self.interval is None:
            return "too few images"
        low, high = self.interval
        return "better" if low > 0 else "worse" if high < 0 else "could be chance"


@cache
def student_t(freedom: int, confidence: float = CONFIDENCE) -> float:
    """The t that Student's distribution stays within, on both sides, with this probability.

    Written as t = √ν tan θ, the density becomes cos(θ)^(ν − 1) on a quarter circle, with no tail
    left to integrate.

    >>> round(student_t(4), 3)
    2.776
    """
    angles = np.linspace(0, np.pi / 2, 50_001)
    density = np.cos((angles[1:] + angles[:-1]) / 2) ** (freedom - 1)
    area = np.concatenate([[0], density.cumsum()])
    return float(np.sqrt(freedom) * np.tan(np.interp(confidence * area[-1], area, angles)))
