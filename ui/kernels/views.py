"""The views of the Kernels page. Each fits a projector and has its own address."""

from ..state.settings import Choice
from . import plots
from .properties import show_properties

OF_CHOSEN_METHODS = {
    "curves": ("Curves", plots.curves),
    "frequency": ("Frequency response", plots.frequencies),
    "step": ("Step response", plots.steps),
    "signal": ("Rebuild a signal", plots.rebuilt_signal),
    "surface": ("2-D kernel", plots.kernel_surface),
    "properties": ("Properties", show_properties),
}
VIEW = Choice(
    "view",
    "View",
    "live",
    "Ways to look at a kernel.",
    {"live": "Drag *a*"} | {name: title for name, (title, _) in OF_CHOSEN_METHODS.items()},
    page="Kernels",
)
