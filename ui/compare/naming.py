"""The settings of an experiment, as files and their names record them."""

from pathlib import PurePath

from ..state.experiment import Experiment
from ..text import file_name

# The first columns of every CSV, in their order, each with its usual value.
_USUAL = {
    "small": "",
    "large": "",
    "shrink": "none",
    "grid": "centers",
    "edge": "symmetric",
    "light": "sRGB",
    "protocol": "full",
    "peak": "",
}


def recorded_settings(experiment: Experiment) -> dict[str, str]:
    """What a reader needs to repeat the experiment."""
    conventions = experiment.conventions
    common = {"grid": conventions.grid, "edge": conventions.edge, "peak": f"{experiment.peak:g}"}
    light = {"light": "linear"} if conventions.linear_light else {}
    return _USUAL | common | light | experiment.facts


def download_name(experiment: Experiment, *what: str, extension: str) -> str:
    """Such as cat_x4_grid=corners_bicubic_a=-0.5.png. Usual settings are left out."""
    unusual = [
        f"{name}={value}"
        for name, value in recorded_settings(experiment).items()
        if _USUAL.get(name) and value not in (_USUAL[name], "bicubic", "")
    ]
    stem = PurePath(experiment.picture.name).stem
    return file_name(stem, experiment.tag, *unusual, *what, extension=extension)
