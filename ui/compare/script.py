"""A short script that gives the scores on the page, with `interp` alone."""

from dataclasses import fields

from interp.kernels import Kernel
from interp.metrics import METRICS

from ..state.experiment import Experiment
from ..state.methods import ChosenMethod
from ..state.pair_experiment import PairExperiment
from ..state.pictures import Picture
from ..state.resizing import Resizing
from .own_results import OwnResult
from .turning import FullCircle

ABOUT_SCRIPT = (
    "This repeats the experiment. It needs any file that it names, and the package `interp`: run "
    "`pip install .` in a checkout of Interp Lab. The name `interp` on PyPI belongs to another "
    "project."
)
_INSTALLING = (
    '# To install interp, run "pip install ." in a checkout of Interp Lab.',
    '# The package named "interp" on PyPI is another project.',
)
_DEFAULTS = {
    "protocol": "full",
    "shrink": "bicubic",
    "grid": "centers",
    "edge": "symmetric",
    "linear_light": False,
    "antialias": True,
    "alpha": False,
    "data_range": None,
}


def script_for(experiment: Experiment, methods: list[ChosenMethod], own: list[OwnResult]) -> str:
    if isinstance(experiment, FullCircle):
        methods, body = [method for method in methods if method.is_kernel], _circle(experiment)
    elif isinstance(experiment, Resizing):
        methods = [method for method in methods if experiment.can_use(method)]
        body = _resize(experiment) + _own_results(experiment, own)
    else:
        assert isinstance(experiment, PairExperiment)
        body = _round_trip(experiment) + _own_results(experiment, own)
    loading, image = _loading(experiment.picture)
    made = [_made(method) for method in methods]
    classes = sorted({each.partition("(")[0] for each in made if "(" in each})
    imports = [
        *(["import numpy as np"] if any("np." in line for line in body) else []),
        "import interp",
        *([f"from interp.kernels import {', '.join(classes)}"] if classes else []),
        *dict.fromkeys(line for line in body if line.startswith("from ")),
        *loading,
    ]
    setup = [f"image = {image}", f"methods = [{', '.join(made)}]"]
    rest = (line for line in body if line not in imports)
    return "\n".join([*_INSTALLING, *imports, "", *setup, *rest])


def _round_trip(experiment: PairExperiment) -> list[str]:
    options = _options(
        protocol=experiment.facts["protocol"],
        shrink=experiment.shrink,
        **_conventions(experiment),
        data_range=_peak(experiment),
    )
    return [
        f"for each in interp.compare(image, {experiment.scale:.10g}, methods{options}):",
        _print("each.method", "each.{}"),
    ]


def _resize(experiment: Resizing) -> list[str]:
    antialias, grid = experiment.pair.antialias, experiment.conventions.grid
    options = _options(
        **_conventions(experiment), antialias=antialias, data_range=_white(experiment)
    )
    loop = [
        "for method in methods:",
        f"    result = interp.resize(image, {experiment.shape}, method{options})",
    ]
    if experiment.truth:
        truth = f"truth = interp.read_image({experiment.truth.name!r})"
        crop = "truth = replace(truth, pixels=truth.pixels[:-1, :-1])  # Doubling gives 2n - 1."
        cropping = ["from dataclasses import replace", crop] if experiment.crops_truth else []
        return [truth, *cropping, *loop, *_scores(experiment, "truth", "method")]
    if not experiment.zone_plate_scale:
        return [*loop, "    print(method, result.shape)  # Scores need the true large image."]
    measuring = f"{experiment.zone_plate_scale:.10g}{_options(grid=grid, antialias=antialias)}"
    return [
        "from interp.scoring.shrinking import shrink_quality",
        *loop,
        f"    kept = shrink_quality(method, {measuring})  # of a zone plate, not of this image",
        '    print(f"{method!s:18} detail {kept.detail:.1%}  aliasing {kept.aliasing:.1%}")',
    ]


def _own_results(experiment: PairExperiment, own: list[OwnResult]) -> list[str]:
    if experiment.reference is None:
        return []
    plain = [each.picture.name for each in own if _needs_no_conversion(experiment, each)]
    lines = [
        f"# {each.picture.name!r} is left out: the page converts it before scoring it."
        for each in own
        if not _needs_no_conversion(experiment, each)
    ]
    if plain and experiment.pair.border:
        lines += _as_papers_do(experiment, plain)
    elif plain:
        lines += [f"for name in {plain}:", "    result = interp.read_image(name)"]
        lines += _scores(experiment, "truth" if experiment.truth else "image", "name")
    return lines


def _as_papers_do(experiment: PairExperiment, names: list[str]) -> list[str]:
    (height, width), border = experiment.shape, experiment.pair.border
    pixels = "image" if experiment.picture.function else "image.pixels"
    inner = f"pixels[{border}:{height - border}, {border}:{width - border}]"
    return [
        "def y(pixels):  # BT.601 brightness, without the border",
        f"    return np.uint8({inner} @ [65.481, 128.553, 24.966] / 255 + 16.5)",
        f"for name in {names}:",
        "    result = y(interp.read_image(name).pixels)",
        *_scores(experiment, f"y({pixels})", "name"),
    ]


def _needs_no_conversion(experiment: PairExperiment, own: OwnResult) -> bool:
    result, pixels = own.matched, own.picture.pixels
    if result.pair.border:
        kinds = {each.kind for each in (experiment.picture, own.picture)}
        return kinds == {"8-bit RGB"} and experiment.peak == 255
    same_kind = (pixels.shape, pixels.dtype) == (result.shape, result.dtype)
    return same_kind and not result.notes


def _scores(experiment: PairExperiment, reference: str, label: str) -> list[str]:
    peak = _options(data_range=_peak(experiment))
    return [
        "from interp.metrics import measure",
        f"    scores = measure({reference}, result{peak})",
        _print(label, "scores['{}']"),
    ]


def _print(label: str, score: str) -> str:
    """The line that prints every metric. `score` is an expression, with {} for a metric's name."""
    parts = [f"{{{label}!s:18}}"]
    for name, metric in METRICS.items():
        style = "12.10g" if metric.decimals is None else f"8.{metric.decimals}f"
        parts.append(f"{{{score.format(name)}:{style}}} {metric.unit}".strip())
    return f'    print(f"{" ".join(parts)}")'


def _circle(experiment: FullCircle) -> list[str]:
    picture, turns = experiment.picture, experiment.turns
    pixels = "image" if picture.function else "image.pixels"
    options = _options(
        alpha=picture.alpha,
        linear_light=experiment.conventions.linear_light,
        data_range=_peak(experiment),
    )
    return [
        "from interp.scoring.turning import Circle, Turning",
        f"circle = Circle.cut_from({pixels}, {picture.focus}{options})",
        "kernels = [interp.kernels.as_kernel(method) for method in methods]",
        f"for kernel, turned in Turning(circle, kernels, {turns}).results().items():",
        f"    scores = circle.scores(turned.pixels, {experiment.peak:.17g})",
        _print("kernel", "scores['{}']"),
    ]


def _loading(picture: Picture) -> tuple[list[str], str]:
    """The imports and the expression that give this picture."""
    if not picture.function:
        return [], f"interp.read_image({picture.name!r})"
    module, _, function = picture.function.rpartition(".")
    return [f"from {module} import {function}"], f"{function}()"


def _made(method: ChosenMethod) -> str:
    resizer = method.resizer
    return repr(resizer) if isinstance(resizer, Kernel) and fields(resizer) else repr(resizer.name)


def _conventions(experiment: Experiment) -> dict[str, object]:
    return {
        name: getattr(experiment.conventions, name) for name in ("grid", "edge", "linear_light")
    }


def _peak(experiment: Experiment) -> float | None:
    usual = experiment.picture.dtype == "uint8" and experiment.peak == 255
    return None if usual else experiment.peak


def _white(experiment: Experiment) -> float | None:
    return None if experiment.picture.dtype == "uint8" else experiment.conventions.white


def _options(**values: object) -> str:
    return "".join(
        f", {name}={value!r}" for name, value in values.items() if value != _DEFAULTS[name]
    )
