"""A summary as tables of text, which the page, the terminal and the exports all show."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from .jobs import Setup
from .summary import Mean, Summary

_SHRINKS = {"bicubic": "antialiased bicubic", "area": "area averaging", "decimate": "decimation"}
_PROTOCOLS = {
    "full": "every pixel and channel",
    "paper": "Y only, without a border as wide as the scale",
}
MISSING = "–"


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


def means_table(summary: Summary) -> Table:
    """The table that papers print."""
    header, columns = ["Method"], []
    for scale in summary.scales:
        means = [summary.mean(method, scale) for method in summary.methods]
        notes = [_coverage(mean) for mean in means]
        header += [f"{scale:g}× PSNR", f"{scale:g}× SSIM"]
        columns.append(_figures([mean.psnr if mean else math.nan for mean in means], 2, notes))
        columns.append(_figures([mean.ssim if mean else math.nan for mean in means], 4, notes))
    rows = dict(zip(summary.methods, map(list, zip(*columns, strict=True)), strict=True))
    images = [each for scale in summary.scales for each in summary.counted(scale).items()]
    tiny = {name for name, by in images if any(math.isnan(each.ssim) for each in by.values())}
    caption = f"Mean PSNR (dB) and SSIM of {counted(len(dict(images)), 'image')}."
    if tiny:
        caption += f" SSIM leaves out {len(tiny):,} too small for its window."
    return Table(f"{caption} {_described(summary.setup)}", header, rows)


def gains_table(summary: Summary, baseline: str, scale: float) -> Table:
    rows = {}
    for method, gain in summary.gains(baseline, scale).items():
        texts = (
            MISSING if gain.mean is None else signed(gain.mean),
            " to ".join(map(signed, gain.interval)) if gain.interval else MISSING,
            f"{gain.wins} of {len(gain.by_image)}",
        )
        rows[method] = [*map(Figure, texts), Figure(gain.verdict, best=gain.verdict == "better")]
    caption = f"Gain in PSNR over {baseline} at {scale:g}×, with a paired 95% interval."
    return Table(caption, ["Method", "Mean (dB)", "95% interval", "Wins", "Verdict"], rows)


def images_table(summary: Summary, scale: float) -> Table:
    rows = {
        image: _figures(
            [scores[each].psnr if each in scores else math.nan for each in summary.methods], 2
        )
        for image, scores in summary.by_image[scale].items()
    }
    return Table(f"PSNR (dB) of each image at {scale:g}×.", ["Image", *summary.methods], rows)


def report(summary: Summary, baseline: str, *, with_images: bool) -> list[Table]:
    tables = [means_table(summary)]
    tables += [gains_table(summary, baseline, scale) for scale in summary.scales]
    tables += [images_table(summary, scale) for scale in summary.scales if with_images]
    return [table for table in tables if table.rows]


def counted(count: int, thing: str) -> str:
    return f"{count:,} {thing}" + "s" * (count != 1)


def _figures(values: Sequence[float], decimals: int, notes: Sequence[str] = ()) -> list[Figure]:
    """The highest, as written, is the best. One with a note does not compete."""
    noted = list(
        zip((round(each, decimals) for each in values), notes or [""] * len(values), strict=True)
    )
    rivals = [value for value, note in noted if not note and not math.isnan(value)]
    best = max(rivals) if len(rivals) > 1 else None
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
