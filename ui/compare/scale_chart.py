"""The chart of PSNR against the scale: the round trip on this image, repeated at other scales."""

import math
from collections.abc import Hashable
from functools import partial

import streamlit as st

from interp.metrics import METRICS
from interp.scoring.escaping import csv_table
from interp.scoring.protocols import paper_protocol_error, round_trip

from ..server import cache, workspaces
from ..server.progress import report
from ..server.queues import turn
from ..server.sharing import once
from ..state.experiment import conventions_for, sides
from ..state.methods import NEUTRAL, ChosenMethod
from ..state.pair_experiment import PairExperiment
from ..widgets.charts import chart, line
from ..widgets.downloads import download_button
from .naming import download_name, recorded_settings

_USUAL_SCALES = (1.5, 2, 3, 4, 6, 8, 12, 16)

Point = dict[str, float | str]  # one method at one scale, by the columns of the CSV
Curves = dict[ChosenMethod, list[Point]]


def show_scale_chart(experiment: PairExperiment, methods: list[ChosenMethod]) -> None:
    scales = _scales(experiment)
    curves: Curves = {method: [] for method in methods}
    for done, scale in enumerate(scales):
        for method, point in _points(experiment, methods, scale, done / len(scales)).items():
            curves[method].append(point)
    _draw(curves, scales, experiment.scale)
    st.caption(_caption(experiment, curves))
    download_button(
        "PSNR by scale as CSV",
        partial(_csv, experiment.picture.name, recorded_settings(experiment), curves),
        download_name(experiment, "psnr_by_scale", extension="csv"),
        key="download_psnr_by_scale",
    )


def _scales(experiment: PairExperiment) -> list[float]:
    """The chosen scale, and the usual ones that the image and the protocol allow."""
    shape = experiment.picture.shape
    usable = [scale for scale in _USUAL_SCALES if scale < min(shape[:2])]
    if experiment.facts["protocol"] == "paper":
        usable = [scale for scale in usable if not paper_protocol_error(shape, scale)]
    return sorted({*map(float, usable), experiment.scale})


def _points(
    experiment: PairExperiment, methods: list[ChosenMethod], scale: float, progress: float
) -> dict[ChosenMethod, Point]:
    """Each point is kept by itself, so a changed method or an interruption repeats no other."""
    picture, protocol, shrink = experiment.picture, experiment.facts["protocol"], experiment.shrink
    assert shrink is not None
    conventions = conventions_for(picture, experiment.conventions.grid)
    trip = ("by scale", picture.digest, scale, conventions, shrink, protocol, experiment.peak)
    keys: dict[ChosenMethod, Hashable] = {method: (trip, method.resizer) for method in methods}
    known = {method: cache.held(key) for method, key in keys.items()}
    missing = [method for method, point in known.items() if point is None]
    doing = f"Measuring PSNR at {scale:g}×…"

    def measured() -> dict[ChosenMethod, Point]:
        pixels, points = picture.pixels, {}
        copies = scale**-2 + 1 if protocol == "paper" else scale**-2  # Y is a new image.
        work = math.prod(picture.shape[:2]) if all(m.is_kernel for m in missing) else math.inf
        with workspaces.granted(round(pixels.nbytes * copies)), turn(work, doing):
            report(doing, progress)
            pair = round_trip(pixels, scale, conventions, shrink, protocol)
            for method in missing:
                comparison = pair.comparison(pair.enlarged(method.resizer), experiment.peak)
                assert comparison is not None
                parts = []
                for step in comparison.steps("mse"):
                    report(doing, progress)
                    parts.append(step())
                mse = math.fsum(parts)
                point: Point = {
                    "scale": scale,
                    "mse": mse,
                    "psnr_db": METRICS["psnr"].from_mean(mse, experiment.peak),
                    "small": sides(pair.small.shape),
                    "large": sides(pair.shape),
                }
                points[method] = cache.keep(keys[method], point, 0)
        return points

    return known | once((trip, *missing), measured) if missing else known


def _draw(curves: Curves, scales: list[float], chosen_scale: float) -> None:
    traces = [
        line(scales, [_finite(point["psnr_db"]) for point in points], method.title, method.colour)
        | {"mode": "lines+markers"}
        for method, points in curves.items()
    ]
    ticks = [scale for scale in scales if scale in _USUAL_SCALES] or scales
    marker = {"type": "line", "x0": chosen_scale, "x1": chosen_scale, "y0": 0, "y1": 1}
    style = {
        "yref": "paper",
        "layer": "below",
        "line": {"color": NEUTRAL, "width": 1, "dash": "dot"},
    }
    chart(
        "psnr_by_scale",
        traces,
        "Scale",
        "PSNR (dB)",
        height=320 + 22 * len(curves),  # On a phone, each name in the legend takes a line.
        x={"type": "log", "tickvals": ticks, "ticksuffix": "×"},
        y={"hoverformat": ".2f"},
        hovermode="x unified",
        shapes=[marker | style],
    )


def _finite(psnr: float | str) -> float:
    return math.nan if psnr == math.inf else float(psnr)


def _caption(experiment: PairExperiment, curves: Curves) -> str:
    sentences = [
        "At each scale the image is shrunk and enlarged again, with all other settings as they "
        f"are. The dotted line marks {experiment.scale:g}×, the scale of the table above."
    ]
    if any(point["psnr_db"] == math.inf for points in curves.values() for point in points):
        sentences.append("An exact result has an infinite PSNR, and therefore no point.")
    return " ".join(sentences)


def _csv(image_name: str, settings: dict[str, str], curves: Curves) -> bytes:
    rows = [
        {"image": image_name, "method": str(method.resizer)}
        | point
        | {name: value for name, value in settings.items() if name not in point}
        for method, points in curves.items()
        for point in points
    ]
    return csv_table([rows[0], *(row.values() for row in rows)]).encode("utf-8-sig")
