"""Links with older names. `mode=enlarge` and `mode=shrink` open Resize at their size."""

from typing import TypeVar

from .experiment_settings import SCALE
from .methods import METHODS, best_for_photos
from .settings import Setting

Value = TypeVar("Value")
_SIZE_PARAMETERS = ("factor", "width", "height", "size")
_DEFAULT_SIDE = "1024"  # with size=exact


def in_current_terms(page: str, asked: dict[str, str]) -> dict[str, str]:
    """The same request, in the parameters that the settings have."""
    if page == "Lessons" and "factor" in asked:
        asked = {"aliasing_factor": asked["factor"]} | asked
    mode, size = (asked.get(name, "").lower() for name in ("mode", "size"))
    # Such a link may also hold a size that it does not use.
    others = {name: text for name, text in asked.items() if name not in _SIZE_PARAMETERS}
    if mode not in ("enlarge", "shrink"):
        return others if size == "exact" and mode != "resize" else asked
    if page == "Libraries" or (page, mode) == ("Kernels", "shrink"):  # They go by `scale` alone.
        return others | {"mode": "roundtrip"}

    link, scale = others | {"mode": "resize"}, f"{_value(SCALE, asked):.10g}"
    if mode == "shrink":
        if link.get("show") == "result":
            del link["show"]
        return link | {"factor": f"1/{scale}"}
    link.pop("antialias", None)
    link |= _result_method(asked)
    if size == "exact":
        return link | {side: asked.get(side, _DEFAULT_SIDE) for side in ("width", "height")}
    return link | {"factor": scale} | ({"size": size} if size else {})


def _result_method(asked: dict[str, str]) -> dict[str, str]:
    """Under `mode=enlarge`, the view Result shows the best method for photos, for any sample."""
    methods = _value(METHODS, asked)
    is_named = asked.get("result", "").lower() in (*methods, "bicubic2")
    if asked.get("show", "").lower() != "result" or is_named or not methods or "upload" in asked:
        return {}
    return {"result": best_for_photos(methods)}


def _value(setting: Setting[Value], asked: dict[str, str]) -> Value:
    try:
        return setting.parse(asked[setting.name])
    except (KeyError, ValueError):  # A value that is not allowed is reported with the others.
        return setting.default
