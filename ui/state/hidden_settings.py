"""Finds the changed settings that affect a page while their controls are not visible.

A setting that follows the user between pages counts as hidden unless `ALWAYS_SHOWN` lists it, so a
new one is never left unmentioned. tests/ui/state/test_hidden_settings.py compares the answers
given here with the settings that each page reads.
"""

from .experiment_settings import EDGE, GRID, LINEAR, MODE, PEAK, PROTOCOL, SHRINK
from .methods import A2, DRAWN, METHODS, PARAMETERS, SECOND
from .settings import ALL, Setting, values_of
from .size import DOUBLING
from .sources import TRUTH

# Wherever one of these has an effect, its control or its value is on the screen.
ALWAYS_SHOWN = {
    *("sample", "upload", "mode", "methods", "pick", "quiz"),
    *("scale", "factor", "size", "width", "height", "turns", "antialias"),
}

# The experiments that use a setting. One that is not listed here is used by them all.
_EXPERIMENTS_USING: dict[Setting, set[str]] = {
    SHRINK: {"roundtrip"},
    PROTOCOL: {"roundtrip"},
    GRID: {"roundtrip", "resize"},
    EDGE: {"roundtrip", "resize"},
}


def hidden_changes(page: str) -> list[Setting]:
    """The hidden settings that differ from their defaults and change what this page shows."""
    return [
        setting
        for setting, value in values_of(list(ALL.values())).items()
        if setting.page is None
        and setting.name not in ALWAYS_SHOWN
        and value != setting.default
        and _affects(page, setting)
    ]


def _affects(page: str, setting: Setting) -> bool:
    experiment = _experiment_of(page)
    if page == "Pixel":
        return setting in (GRID, EDGE, LINEAR)
    if experiment is None:
        return False
    if setting.name in ("diff", "gain"):
        return _has_heatmaps_without_control(page, setting)
    if setting is SECOND:
        return page != "Kernels" and "bicubic" in METHODS.value
    if method := _method_tuned_by(setting):
        # On the other pages, a parameter is in the label of its method's pane or curve.
        in_use = method in METHODS.value and (setting is not A2 or SECOND.value)
        return page == "Benchmark" and in_use
    if setting is GRID and experiment == "resize":
        return not DOUBLING.value  # Doubling always aligns the corners.
    if setting is PEAK and experiment == "resize":
        return LINEAR.value or bool(TRUTH.picture)  # In linear light it is the level of white.
    return experiment in _EXPERIMENTS_USING.get(setting, MODE.labels)


def _has_heatmaps_without_control(page: str, setting: Setting) -> bool:
    if MODE.value == "resize" and not TRUTH.picture:  # A heatmap needs an original.
        return False
    if page == "Kernels":  # Its one heatmap is always absolute.
        return setting.name == "gain"
    return page == "Compare" and ALL["show"].value == "overview"


def _experiment_of(page: str) -> str | None:
    """The experiment that the page runs on an image, if it runs one."""
    if page == "Kernels" and ALL["view"].value in ("live", "curves"):
        return "resize" if MODE.value == "resize" else "roundtrip"
    return {"Compare": MODE.value, "Benchmark": "roundtrip"}.get(page)


def _method_tuned_by(setting: Setting) -> str | None:
    if setting is A2:
        return "bicubic"
    if setting is DRAWN:
        return "tabulated"
    return next((name for name, each in PARAMETERS.items() if setting in each.values()), None)
