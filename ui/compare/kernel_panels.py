"""What a column shows under a method's pictures: a curve of its kernel, and its parameters."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from interp.kernels import Kernel, Tabulated

from ..state import methods
from ..state.entries import Entry
from ..state.methods import ChosenMethod, parameters_of
from ..state.panes import Pane
from ..state.settings import Number
from ..widgets.viewer.messages import CurveMessage, PanelMessage, SliderMessage

_UNIT = 1000  # Heights are sent as whole thousandths, in half the bytes of floats.


@dataclass(frozen=True)
class Plot:
    """The axes of a curve. Unless a subclass says otherwise, the curve is the kernel itself."""

    subject: str
    across: tuple[float, float]
    up: tuple[float, float]
    ticks: tuple[float, ...]
    band: float | None = None  # If given, a box of height 1 reaches from 0 to here.
    titles: tuple[str, str] | None = None  # of the axes: across, and up

    def heights(self, kernel: Kernel) -> np.ndarray:
        """At even steps across the plot."""
        return kernel(np.linspace(*self.across, 97).round(12))


KERNEL = Plot("kernel", (-4, 4), (-0.5, 1.15), tuple(range(-3, 4)))
ABOUT_KERNELS = (
    "Curve: the kernel, which weights each pixel by its distance. Its dips below zero sharpen "
    "edges."
)


def kernel_panel(entry: Entry, method: ChosenMethod | None, plot: Plot = KERNEL) -> PanelMessage:
    """For kernel_panels.js. One line of text stands in for a curve where there is no kernel."""
    if not (method and isinstance(kernel := method.resizer, Kernel)):
        note = getattr(method and method.resizer, "summary", "Your own result.")
        return note_panel(entry.name, entry.pane, note)
    curve = CurveMessage(
        subject=plot.subject,
        heights=_heights(plot, kernel),
        unit=_UNIT,
        across=plot.across,
        up=plot.up,
        ticks=plot.ticks,
        band=plot.band,
        titles=plot.titles,
    )
    sliders = [_slider(plot, kernel, *each) for each in parameters_of(method.name).items()]
    note = "Draw it on the Kernels page." if isinstance(kernel, Tabulated) else ""
    return note_panel(entry.name, entry.pane, note) | {"curve": curve, "sliders": sliders}


def note_panel(name: str, pane: Pane, note: str) -> PanelMessage:
    return PanelMessage(
        name=name, title=pane.label, colour=pane.colour, note=note, curve=None, sliders=[]
    )


def parameter_named(name: str) -> Number:
    """The setting of one of these sliders."""
    every = (parameters_of(method).values() for method in methods.MENU_TITLES)
    return next(setting for settings in every for setting in settings if setting.name == name)


def set_parameter(name: str, value: float) -> None:
    setting = parameter_named(name)
    setting.set(setting.parse(str(value)))


def _slider(plot: Plot, kernel: Kernel, field: str, setting: Number) -> SliderMessage:
    return SliderMessage(
        name=setting.name,
        label=setting.label,
        symbol=field,
        help=setting.help,
        value=setting.value,
        default=setting.default,
        low=setting.low,
        high=setting.high,
        step=setting.step,
        curves=_curve_at_each_stop(plot, replace(kernel, **{field: setting.low}), field, setting),
    )


@lru_cache(maxsize=64)
def _curve_at_each_stop(plot: Plot, kernel: Kernel, field: str, setting: Number) -> np.ndarray:
    """With these, the browser can redraw the curve without waiting for the server."""
    count = round((setting.high - setting.low) / setting.step) + 1
    stops = np.linspace(setting.low, setting.high, count)
    return np.array([_heights(plot, replace(kernel, **{field: stop})) for stop in stops])


def _heights(plot: Plot, kernel: Kernel) -> np.ndarray:
    return (plot.heights(kernel) * _UNIT).round().clip(-30_000, 30_000).astype(np.int16)
