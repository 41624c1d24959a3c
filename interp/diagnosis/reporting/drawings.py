"""The measurement as curves and points, ready to plot."""

from dataclasses import dataclass, replace

import numpy as np

from ..measuring.rule_search import InnerOutputs
from ..measuring.rules import UNRELATED, USUAL_GRIDS, Rule
from ..measuring.separable import Separable
from ..wording import kernel_words

Points = tuple[np.ndarray, np.ndarray]


@dataclass(frozen=True, eq=False)
class Drawings:
    weights: Points  # measured across, against distance in source pixels
    kernel: Points  # the closest known one
    kernel_name: str
    positions: Points  # measured across, less those of pixel centres
    grids: dict[str, Points]  # likewise


def drawings_of(model: Separable) -> Drawings | None:
    """None if the weights could not be measured."""
    rule, across = replace(model.rule, missing=0), model.axes[1]
    if model.images.is_tiny or rule.dissimilarity(model.images) > UNRELATED:
        return None
    sizes, inner = across.fit.sizes, InnerOutputs(across.fit)
    reach = max(min(rule.reach(sizes), 4 * rule.stretch(sizes)) + 0.5, 2)
    distances = across.positions[inner.outputs, None] - inner.neighbours
    near, x = np.abs(distances) <= reach, np.linspace(-reach, reach, 801)
    scale = np.median(inner.weights(rule).sum(axis=1)) if rule.normalized else 1

    centres, ends = Rule(rule.kernel), np.array([0, sizes[1] - 1])
    offsets = inner.fit.centroids + rule.lag - centres.positions(inner.outputs, sizes)
    grids = {g.words: replace(centres, grid=g).positions(ends, sizes) for g in USUAL_GRIDS}
    return Drawings(
        (distances[near], inner.fit.band.weights[near]),
        (x, rule.raw_weights(x, sizes) / (scale or 1)),
        kernel_words(rule.kernel),
        (inner.outputs, offsets),
        {name: (ends, each - centres.positions(ends, sizes)) for name, each in grids.items()},
    )
