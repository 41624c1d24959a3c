"""Difference heatmaps. All panes of a viewer share one colour-blind-safe scale."""

from functools import cache

import numpy as np
from plotly import colors

from interp.engine.rasters import window_around
from interp.scoring.differences import Difference
from interp.viewing.gain import revealing_gain

from ..server.cache import shared
from ..state import methods
from ..state.experiment import Experiment
from ..state.panes import Pane
from ..state.settings import Choice, Number
from ..state.sources import IMAGE

KIND = Choice(
    "diff",
    "Difference",
    "absolute",
    "Each pixel shows its channel that is furthest off. Signed: red is too bright, blue too dark.",
    {"absolute": "Absolute", "signed": "Signed"},
)
# It is 0 until the user sets it.
GAIN = Number("gain", "Gain", 0, "Higher gain makes smaller differences visible.", 1, 255, 1)
_SAMPLE_GAIN = 4.0


@cache
def palette(signed: bool) -> np.ndarray:
    scale = colors.get_colorscale("RdBu_r" if signed else "Inferno")
    shades = colors.sample_colorscale(scale, np.linspace(0, 1, 256).tolist(), colortype="tuple")
    return (np.array(shades) * 255).round().astype(np.uint8)


def gain_for(experiment: Experiment) -> float:
    """The user's gain or, for an upload, one that suits its errors where the viewer first looks.

    They are the standard bicubic's errors, so that no choice of methods or parameters moves it.
    """
    if GAIN.value or experiment.picture is not IMAGE.picture:
        return GAIN.value or _SAMPLE_GAIN
    (bicubic,) = experiment.entries([methods.standard("bicubic")])
    base = experiment.reference_pane() or experiment.entries([methods.standard("nearest")])[0].pane
    side = experiment.detail_span

    def choose() -> float:
        window = window_around(*experiment.focus, (side, side), experiment.shape)
        errors = Difference(base.image, bicubic.pane.image, alpha=base.alpha)[window]
        return revealing_gain(errors, base.levels[1] - base.levels[0])

    return shared((experiment.key, "gain"), choose)


def heatmap(base: Pane, pane: Pane, signed: bool, gain: float, label: str = "") -> Pane:
    """`pane` minus `base`. At gain 1 the scale spans black to white."""
    span = base.levels[1] - base.levels[0]
    limit = (span + 1 if span in (255, 65535) else span) / gain  # 256 divides into round ticks.
    return Pane(
        label or pane.label,
        ("difference", base.key, pane.key, signed),
        Difference(base.image, pane.image, signed, base.alpha),
        colour=pane.colour,
        levels=(-limit if signed else 0, limit),
        palette=palette(signed),
    )
