"""The server's side of the editor: a kernel's curve, its points and its sliders.

Every curve is computed here. While a slider or a point is held, the browser picks or adds up curves
that it already has, so the curve follows at once.
"""

import numpy as np

from interp.kernels import Kernel
from interp.teaching import analysis, drawing

from ..state import methods
from ..state.address import current_visit
from ..state.methods import DRAWN, LARGEST_HEIGHT, NEUTRAL, A, ChosenMethod
from ..state.settings import Number
from ..widgets.bridge import component
from . import editing
from .messages import Curve, EditorMessage, EditorSlider

LANDMARKS = {
    -1.0: "the slope of the sinc, sin(πx)/(πx), at 1",
    -0.75: "no jump in curvature at 1; OpenCV, PyTorch",
    -0.5: "the most accurate on smooth signals; Pillow, MATLAB",
}
_UNIT = 1000  # Heights are sent as whole thousandths, in half the bytes of floats.


def show_editor(method: ChosenMethod) -> None:
    kernel, others, last = method.kernel, editing.others(), editing.last_edit()
    table = drawing.as_table(kernel)
    reach = max([table.radius, *(analysis.visible_radius(each.kernel) for each in others)])
    x = np.linspace(-reach, reach, 601)
    half = np.linspace(0, reach, 73)  # Kernels that have points or sliders are symmetric.

    def curve(each: ChosenMethod) -> Curve:
        heights = _thousandths(each.kernel(x))
        return {"title": each.title, "colour": each.colour, "heights": heights}

    heights = _thousandths(methods.standard("bicubic").kernel(x))
    usual = Curve(title="Standard bicubic", colour=NEUTRAL, heights=heights, dashed=True)
    message: EditorMessage = {
        "visit": current_visit().token,
        "method": method.name,
        "lastEdit": last.id,
        "problem": editing.ZERO_SUM if last.refused_for == kernel else "",
        "reach": reach,
        "unit": _UNIT,
        "curve": curve(method),
        "others": [curve(each) for each in others] or [usual],
        "points": {
            "setting": DRAWN.name,
            "colour": methods.colour_of(DRAWN.name),
            "heights": table.values,
            "step": table.step,
            "limit": LARGEST_HEIGHT,
            "through": editing.held_through_samples(),
            "curves": _thousandths(drawing.curve_of_each_point(table, half)),
        },
        "sliders": [
            _slider(kernel, *each, half) for each in methods.parameters_of(method.name).items()
        ],
    }
    component(
        "kernel_editor",
        "kernels/editor.js",
        message,
        on={"edit": editing.take_edit},
        html="kernels/editor.html",
        css="kernels/plot.css kernels/editor.css widgets/charts.css",
    )


def stops(setting: Number) -> list[float]:
    """The values that a setting's slider can take."""
    count = round((setting.high - setting.low) / setting.step) + 1
    return (np.linspace(setting.low, setting.high, count).round(10) + 0.0).tolist()


def _slider(kernel: Kernel, field: str, setting: Number, x: np.ndarray) -> EditorSlider:
    return {
        "name": setting.name,
        "label": setting.label,
        "help": setting.help,
        "value": setting.value,
        "low": setting.low,
        "high": setting.high,
        "step": setting.step,
        "symbol": field,
        "landmarks": list(LANDMARKS.items()) if setting is A else [],
        "curves": _thousandths(drawing.curve_for_each_value(kernel, field, stops(setting), x)),
    }


def _thousandths(heights: np.ndarray) -> np.ndarray:
    return (heights * _UNIT).round().clip(-30_000, 30_000).astype(np.int16)
