"""Dragging `a`. Python computes a frame for every stop of the slider; the browser shows them."""

import numpy as np
import streamlit as st

from interp.engine.rasters import Window, window_around
from interp.kernels import Cubic
from interp.metrics import decibels, mse_steps, total
from interp.viewing.shades import to_bytes

from ..server.cache import shared, short_id
from ..server.queues import clear_report, report
from ..state.address import current_visit
from ..state.enlarging import Enlarging
from ..state.inputs import widget_key
from ..state.methods import A, colour_of
from ..text import in_decibels
from ..widgets.bridge import component, packed, send_late

LANDMARKS = {
    -1.0: "the slope of sinc at 1",
    -0.75: "no jump in curvature at 1; OpenCV, PyTorch",
    -0.5: "the most accurate on smooth signals; Pillow, MATLAB",
}
_CURVE_X = np.linspace(-2.25, 2.25, 181)


def stops() -> list[float]:
    """The slider's values, and the current `a` if a link has put it between them."""
    steps = np.arange(A.low, A.high + A.step / 2, A.step).round(10) + 0.0
    return sorted({*steps.tolist(), A.value})


def show_live_a(experiment: Enlarging) -> None:
    values = stops()
    key = _scene(experiment), experiment.spot

    # The payload leaves out the current `a`. It then stays the same, and Streamlit sends it once.
    component(
        "live_a",
        ("widgets/charts.js", "kernels/crop.js", "kernels/live.js"),
        shared(("live a", key), lambda: _frames(experiment, values)),
        on={
            "a": lambda a: A.set(A.parse(str(a))),
            "crop": lambda at: experiment.pick(*map(int, at)),
        },
        html="kernels/live.html",
        css="kernels/live.css widgets/charts.css",
    )
    send_late("a", {"value": A.value, "visit": current_visit().token})


def crop_controls(experiment: Enlarging) -> None:
    """Boxes for the middle of the crop, which can also be dragged."""
    row, column = experiment.spot
    height, width = experiment.pair.shape
    for side, label, place, length, take in (
        (0, "Crop x", column, width, lambda x: experiment.pick(row, x)),
        (1, "Crop y", row, height, lambda y: experiment.pick(y, column)),
    ):
        st.number_input(
            label,
            0,
            length - 1,
            place,
            step=8,
            key=widget_key(f"crop_{side}", place, take),
            help="The middle of the crop. You can also drag the picture.",
        )


def send_whole_image_scores(experiment: Enlarging, scores: list[float]) -> None:
    send_late("sweep", {_scene(experiment): [in_decibels(score) for score in scores]})


def _scene(experiment: Enlarging) -> str:
    return short_id((experiment.key, experiment.peak, *stops()))


def _frames(experiment: Enlarging, values: list[float]) -> bytes:
    pair, alpha = experiment.pair, experiment.pair.conventions.alpha
    side = min(experiment.detail_span * 9 // 10, 128)
    window: Window = window_around(*experiment.spot, (side, side), pair.shape)
    original = None if pair.reference is None else pair.reference[window]

    frames = []
    for index, a in enumerate(values):
        report("Preparing the slider…", index / len(values))
        crop = pair.enlarged(Cubic(a))[window]
        frame = {"a": a, "curve": Cubic(a)(_CURVE_X).astype(np.float32), "psnr": ""}
        frame["bytes"] = to_bytes(crop, experiment.picture.levels, alpha)
        if original is not None:
            error = total(mse_steps(original, crop, alpha=alpha))
            frame["psnr"] = in_decibels(decibels(error, experiment.peak))
        frames.append(frame)
    clear_report()
    return packed(
        {
            "scene": _scene(experiment),
            "middle": [(part.start + part.stop) // 2 for part in window],
            "limits": pair.shape,
            "size": [crop.shape[1], crop.shape[0]],
            "original": None
            if original is None
            else to_bytes(original, experiment.picture.levels, alpha),
            "frames": frames,
            "x": _CURVE_X.astype(np.float32),
            "colour": colour_of("bicubic"),
            "landmarks": list(LANDMARKS.items()),
        }
    )
