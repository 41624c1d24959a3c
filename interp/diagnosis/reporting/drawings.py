"""The measurement as curves and points, ready to plot."""

from dataclasses import dataclass, replace

import numpy as np

from ...kernels import Floor
from ..measuring.borders import Reading, with_edge
from ..measuring.rules import USUAL_GRIDS, Rule
from ..measuring.separable import Separable
from ..wording import kernel_words
from .facts import named_sides, side_words

Points = tuple[np.ndarray, np.ndarray]
_MOST_OUTPUTS = 150


@dataclass(frozen=True, eq=False)
class SideDrawing:
    """The outermost output's weights, by how far in from that side each source pixel lies."""

    words: str
    depths: np.ndarray  # a negative one is on the opposite side
    measured: np.ndarray
    repeated: np.ndarray  # what they would be with the edge repeated


@dataclass(frozen=True, eq=False)
class Drawings:
    weights: Points  # measured, against distance in source pixels
    kernel: Points  # the nearest known one
    kernel_name: str
    positions: Points  # measured across, less those of pixel centres
    grids: dict[str, Points]  # the usual three, likewise
    sides: dict[str, SideDrawing]


def drawings_of(model: Separable) -> Drawings:
    across, known = model.axes[1], model.nearest_known
    sizes = across.fit.sizes
    reach = max(min(known.reach(sizes), 4 * known.stretch(sizes)) + 0.5, 2)
    x = np.linspace(-reach, reach, 801)
    whole = replace(known, missing=0, weight_steps=None)
    scale = np.median(
        whole.raw_weights(across.positions[:50, None] % 1 - np.arange(-99, 100), sizes).sum(axis=1)
    )

    # The axes share a plot only if the kernel is stretched alike in both.
    shared = [
        a
        for a in model.axes
        if abs(a.rule.stretch(a.fit.sizes) / across.rule.stretch(sizes) - 1) < 0.02
    ]
    distances, weights = map(np.concatenate, zip(*map(_weights, shared), strict=True))
    near = np.abs(distances) <= reach

    outputs = _some(np.flatnonzero(np.isfinite(across.fit.centroids)))
    ends = np.array([0, sizes[1] - 1])
    centres = Rule(known.kernel)
    lead = 0.5 * isinstance(across.rule.kernel, Floor)  # Floor's pixel lies half a step back.
    measured = across.fit.centroids[outputs] + lead - centres.positions(outputs, sizes)
    grids = {
        grid.words: (
            ends,
            (replace(centres, grid=grid).positions(ends, sizes) - centres.positions(ends, sizes)),
        )
        for grid in USUAL_GRIDS
    }
    return Drawings(
        (distances[near], weights[near]),
        (x, whole.raw_weights(x, sizes) / (scale if known.normalized and scale > 0 else 1)),
        kernel_words(known.kernel),
        (outputs, measured),
        grids,
        {name: _side(model, name) for name in named_sides(model)},
    )


def _some(outputs: np.ndarray) -> np.ndarray:
    """At random, since every k-th output might have the same fraction."""
    return np.sort(np.random.default_rng(0).permutation(outputs)[:_MOST_OUTPUTS])


def _weights(axis: Reading) -> Points:
    x, n = axis.positions, axis.band.n
    depth = np.minimum(x, n - 1 - x)
    inside = depth >= min(axis.rule.reach(axis.fit.sizes), np.median(depth))
    band = axis.fit.band[outputs := _some(np.flatnonzero(inside))]
    return (x[outputs, None] - band.neighbours).ravel(), band.weights.ravel()


def _side(model: Separable, name: str) -> SideDrawing:
    axis, _ = named_sides(model)[name]
    n, m = axis.fit.sizes
    output = np.array([0 if name in ("top", "left") else m - 1])
    band = axis.fit.band[output]
    repeated = with_edge(axis.rule, "edge", band, axis.positions[output], m)[0]
    depths = band.neighbours[0] if name in ("top", "left") else n - 1 - band.neighbours[0]
    shown = (
        (np.abs(band.weights[0]) > 0.02)
        | (np.abs(repeated) > 0.005)
        | ((depths >= 0) & (depths < 3))
    )
    return SideDrawing(
        side_words(model, name), depths[shown], band.weights[0, shown], repeated[shown]
    )
