"""The user's image as each library would resize it."""

from dataclasses import replace

import streamlit as st

from interp.libraries.catalogue import COMMON_METHODS, LIBRARIES, Call, default_call
from interp.libraries.code import takes
from interp.wording import listed

from ..server import quotas
from ..state.decoding import as_stored, is_converted
from ..state.experiment_settings import SCALE
from ..state.methods import TITLES
from ..state.panes import Pane
from ..state.pictures import Picture
from ..state.settings import Choice, Number
from ..state.size import Size, fits
from ..text import size_of
from ..widgets.heatmaps import heatmap
from ..widgets.sidebar import picture_controls, show_notices
from ..widgets.size_control import size_control
from ..widgets.viewer import View, viewer
from .calls import option_words, show_calls, show_closest, show_code_notes
from .reasons import show_matrix, show_reasons
from .task import Task


def _labels(none: str, before_library: str) -> dict[str, str]:
    named = {name: f"{before_library} {library.title}" for name, library in LIBRARIES.items()}
    return {"none": none} | named


METHOD = Choice(
    "call",
    "Method asked for",
    "bicubic",
    "In OpenCV and PyTorch, the exact nearest uses pixel centres, as the other libraries do.",
    {name: TITLES[name] for name in COMMON_METHODS}
    | {"area": "Area", "nearest-exact": "Exact nearest"},
    page="Libraries",
)
MATCH = Choice(
    "match",
    "Calls",
    "none",
    "Ask every library for the method, or ask only one and give the others their closest call.",
    _labels("Default options", "Closest to"),
    page="Libraries",
)
# This has no control. With `scale`, it gives the size in a link that sets no other.
DIRECTION = Choice(
    "direction",
    "Direction",
    "shrink",
    "Whether the image is shrunk or enlarged by the scale.",
    {"shrink": "Shrink", "enlarge": "Enlarge"},
    page="Libraries",
)
BASE = Choice(
    "minus",
    "Show",
    "none",
    "The results, or how each differs from one of them.",
    _labels("Pictures", "Differences from"),
    page="Libraries",
)
GAIN = Number(
    "boost",
    "Gain",
    16.0,
    "Higher gain makes smaller differences visible.",
    1,
    255,
    1,
    page="Libraries",
)


def show_side_by_side() -> None:
    with st.sidebar:
        uploaded = picture_controls()
        picture = as_stored(uploaded)
        factor = SCALE.value if DIRECTION.value == "enlarge" else 1 / SCALE.value
        task = Task(picture, size_control(picture.shape, Size(factor), with_doubling=False))
        method = METHOD.menu()
        able = [name for name in LIBRARIES if takes(name, picture.pixels)]
        defaults = {name: call for name in able if (call := default_call(name, method))}
        match = _menu_of_libraries(MATCH, list(defaults))
        base = _menu_of_libraries(BASE, able if match else list(defaults))
        gain = GAIN.box() if base else 1

    lacking = [] if match else [name for name in able if name not in defaults]
    sentences = _summary(task, is_converted(uploaded), lacking, method)
    if not match:
        sentences.append("To bring the libraries closer, change **Calls** in the sidebar.")
    st.caption(" ".join(sentences))
    show_notices(picture)
    if not fits(picture.shape, task.shape):
        st.error(
            f"A result of {size_of(task.shape)} is too large. This server makes up to "
            f"{quotas.max_output_pixels() / 1e6:g} megapixels, so choose a smaller size."
        )
        return

    # Pillow is the usual choice because it antialiases, and its recipe is exact.
    chosen = next(defaults[name] for name in (match, base, "pillow", *able) if name in defaults)
    calls = list(defaults.values())
    if match:
        found = {each.call.library: each.call for each in task.closest_to(chosen, {})}
        calls = [found.get(name, chosen) for name in able]

    _show_results(task, calls, base, gain)
    gaps = task.gaps(calls)
    show_matrix(task, calls, gaps)
    show_reasons(task, calls)
    show_calls(task, [chosen] if match else calls)
    show_closest(task, chosen, task.closest_to(chosen, gaps), are_shown=bool(match))
    show_code_notes()


def _menu_of_libraries(setting: Choice, names: list[str]) -> str | None:
    choice = setting.menu({name: setting.labels[name] for name in ("none", *names)})
    return None if choice == "none" else choice


def _summary(task: Task, has_profile: bool, lacking: list[str], method: str) -> list[str]:
    picture = task.picture
    sentences = [
        f"{size_of(picture.shape)} → {size_of(task.shape)}, {picture.kind}.",
        "These are **reproductions**, made by this app's own engine; MATLAB's are the least "
        "checked.",
    ]
    if titles := listed([LIBRARIES[name].title for name in lacking]):
        # MATLAB does have a box filter, and scikit-image a separate function that averages.
        absent = f"Area is not reproduced for {titles}."
        sentences.append(absent if method == "area" else f"{titles} has no {TITLES[method]}.")
    if not takes("pillow", picture.pixels):
        sentences.append(f"Pillow cannot hold {picture.kind}.")
    if has_profile:
        sentences.append("The colour profile is not applied: libraries resize the stored levels.")
    return [*sentences, *picture.details]


def _show_results(task: Task, calls: list[Call], base: str | None, gain: float) -> None:
    picture = task.picture
    panes = {call.library: _pane(task, call) for call in calls}
    if base:
        # The heatmaps compare the stored values, as the table does, and so ignore what alpha means.
        subtracted = replace(panes[base], alpha=False)
        panes = {base: replace(panes[base], caption="subtracted")} | {
            name: replace(heatmap(subtracted, pane, False, gain), caption=pane.caption)
            for name, pane in panes.items()
            if name != base
        }
    span = max(round(20 * task.magnification[1]), 40)
    view = View((picture.digest, task.shrinks), task.focus, span, task.magnification)
    viewer("libraries", list(panes.values()), view, map=_map_of(picture))


def _pane(task: Task, call: Call) -> Pane:
    return Pane(
        call.title,
        (task.key, call),
        task.result(call),
        alpha=task.picture.alpha,
        levels=task.picture.levels,
        caption="" if call == default_call(call.library, METHOD.value) else option_words(call),
    )


def _map_of(picture: Picture) -> Pane:
    return Pane("Source", picture.digest, picture.pixels, None, picture.alpha, picture.levels)
