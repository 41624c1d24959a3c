"""A summary as tables of text, which the page, the terminal and the exports all show."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...metrics import METRICS, Metric
from ...wording import counted, listed
from .cautions import caution_sentences
from .jobs import Outcome, Setup, parameters_of
from .summary import Mean, Summary

_SHRINKS = {"bicubic": "antialiased bicubic", "area": "area averaging", "decimate": "decimation"}
_PROTOCOLS = {
    "full": "every pixel and channel",
    "paper": "Y only, without a border as wide as the scale",
}
MISSING = "–"
NOT_AS_PUBLISHED = (
    "These means cannot be compared with published tables, which score only brightness (Y) and "
    "leave out a border."
)


@dataclass(frozen=True)
class Figure:
    text: str
    best: bool = False
    note: str = ""


@dataclass(frozen=True)
class Table:
    caption: str
    header: list[str]
    rows: dict[str, list[Figure]]  # by the text of their first column


def averaged_metrics() -> list[Metric]:
    return [metric for metric in METRICS.values() if metric.decimals_of_mean is not None]


def means_table(summary: Summary, set_name: str = "") -> Table:
    """Each method's mean scores at each scale, as papers print them."""
    header, columns, metrics = ["Method"], [], averaged_metrics()
    for scale in summary.scales:
        means = [summary.mean(method, scale) for method in summary.methods]
        notes = [_coverage(mean) for mean in means]
        for metric in metrics:
            values = [mean.scores[metric.name] if mean else math.nan for mean in means]
            header.append(f"{scale:g}× {metric.title}")
            columns.append(_figures(values, metric, notes))
    rows = dict(zip(summary.methods, map(list, zip(*columns, strict=True)), strict=True))
    images = [each for scale in summary.scales for each in summary.counted(scale).items()]
    caption = f"Mean {listed([metric.heading for metric in metrics])} of "
    caption += counted(len(dict(images)), "image") + (f" in {set_name}." if set_name else ".")
    for metric in metrics:
        if tiny := {
            image
            for image, outcomes in images
            if any(math.isnan(each.scores[metric.name]) for each in outcomes.values())
        }:
            caption += f" {metric.title} leaves out {len(tiny):,} too small for its window."
    return Table(caption if set_name else f"{caption} {_described(summary.setup)}", header, rows)


def gains_table(summary: Summary, baseline: str, scale: float) -> Table:
    rows = {}
    for method, gain in summary.gains(baseline, scale).items():
        texts = (
            MISSING if gain.mean is None else signed(gain.mean),
            " to ".join(map(signed, gain.interval)) if gain.interval else MISSING,
            f"{gain.wins} of {len(gain.by_image)}",
        )
        verdict = Figure(gain.verdict, gain.verdict in ("better", "exact"), gain.exact_share)
        rows[method] = [*map(Figure, texts), verdict]
    caption = f"Gain in PSNR over {baseline} at {scale:g}×, with a paired 95% interval."
    return Table(caption, ["Method", "Mean (dB)", "95% interval", "Wins", "Verdict"], rows)


def images_table(summary: Summary, scale: float) -> Table:
    def row(outcomes: dict[str, Outcome]) -> list[Figure]:
        psnrs = {method: outcome.scores["psnr"] for method, outcome in outcomes.items()}
        return _figures([psnrs.get(each, math.nan) for each in summary.methods], METRICS["psnr"])

    rows = {image: row(outcomes) for image, outcomes in summary.by_image[scale].items()}
    return Table(f"PSNR (dB) of each image at {scale:g}×.", ["Image", *summary.methods], rows)


def report(summary: Summary, baseline: str, *, with_images: bool) -> list[Table]:
    means = means_table(summary)
    caption = " ".join([means.caption + _parameters(summary), *caution_sentences(summary)])
    tables = [replace(means, caption=caption)]
    tables += [means_table(part, name) for name, part in summary.by_set().items()]
    tables += [gains_table(summary, baseline, scale) for scale in summary.scales]
    tables += [images_table(summary, scale) for scale in summary.scales if with_images]
    return [table for table in tables if table.rows]


def _figures(values: Sequence[float], metric: Metric, notes: Sequence[str] = ()) -> list[Figure]:
    """The best is chosen among the values as written. One with a note does not compete."""
    decimals = metric.decimals_of_mean or 0
    noted = list(
        zip((round(each, decimals) for each in values), notes or [""] * len(values), strict=True)
    )
    candidates = [value for value, note in noted if not note and not math.isnan(value)]
    best = (max if metric.higher_is_better else min)(candidates) if len(candidates) > 1 else None
    return [
        Figure(_written(value, f".{decimals}f"), value == best and not note, note)
        for value, note in noted
    ]


def _coverage(mean: Mean | None) -> str:
    return f"{mean.images} of {mean.of_images}" if mean and mean.images < mean.of_images else ""


def signed(gain: float) -> str:
    return _written(gain, "+.3f")


def _written(value: float, style: str) -> str:
    return (
        MISSING if math.isnan(value) else format(value, style).replace("inf", "∞").replace("-", "−")
    )


def _parameters(summary: Summary) -> str:
    """A sentence that gives every method's parameters, if any method has some."""
    methods = [
        f"{method.name} {parameters}"
        for method in summary.methods.values()
        if (parameters := parameters_of(method))
    ]
    return f" Parameters: {'; '.join(methods)}." if methods else ""


def _described(setup: Setup) -> str:
    """What a reader needs to repeat the batch."""
    parts = [f"Shrunk by {_SHRINKS[setup.shrink]}", f"scored on {_PROTOCOLS[setup.protocol]}"]
    unusual = {
        f"grid {setup.grid}": setup.grid != Setup.grid,
        f"edge {setup.edge}": setup.edge != Setup.edge,
        "in linear light": setup.linear_light,
        f"peak {setup.data_range or 0:g}": setup.data_range,
    }
    return "; ".join([*parts, *(words for words, applies in unusual.items() if applies)]) + "."
