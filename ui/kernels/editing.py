"""Which kernel is in the editor, and what the user's edits do to the settings."""

from dataclasses import dataclass
from typing import Any

import streamlit as st

from interp.kernels import Kernel, Tabulated
from interp.teaching.drawing import as_table, through_samples

from ..state import methods
from ..state.inputs import widget_key
from ..state.methods import DRAWN, KERNEL_TITLES, MENU_TITLES, A, ChosenMethod
from ..state.settings import ALL, Choice, Switch
from .plots import KERNEL
from .views import BUTTONS, VIEW

EDIT = Choice(
    "edit",
    "Kernel",
    "bicubic",
    "The kernel to shape, or to start a drawing from.",
    KERNEL_TITLES | {"bicubic2": MENU_TITLES["bicubic2"]},
    page="Kernels",
)
THROUGH = Switch(
    "through",
    "Through the samples",
    False,
    "Holds the curve at 1 in the middle and at 0 at every other whole distance. The enlarged "
    "image then passes through every pixel of the small one.",
    page="Kernels",
)
ZERO_SUM = (
    "The weights of that curve sum to nearly zero, and dividing by their sum would give noise. "
    "The picture stays with the last usable curve."
)


@dataclass
class LastEdit:
    """The editor shows its own values until the server has sent back the id of its last edit.

    Every component that shows previews gets the id too. Its message then differs from the last one
    and replaces the preview, even after an edit that was refused or that changed nothing.
    """

    id: float | None = None
    refused_for: Kernel | None = None  # the kernel that stayed, if the edit was refused


def last_edit() -> LastEdit:
    return st.session_state.setdefault("last_kernel_edit", LastEdit())


def edited() -> ChosenMethod:
    return methods.tuned(EDIT.among(_menu_titles()))


def others() -> list[ChosenMethod]:
    """The other chosen kernels, if their curves are switched on."""
    chosen = methods.chosen() if VIEW.value == "curves" else []
    return [each for each in chosen if each.is_kernel and each.name != edited().name]


def held_through_samples() -> bool:
    return THROUGH.value and edited().kernel.interpolates


def view_buttons() -> str:
    """Choose the page's view. The kernel in the editor is also shown in the next view."""
    shown = VIEW.among(BUTTONS)
    st.segmented_control(
        VIEW.label,
        BUTTONS,
        default=shown,
        required=True,
        format_func=BUTTONS.__getitem__,
        key=widget_key("setting_view", shown, _open_view),
        label_visibility="collapsed",
        wrap=True,
    )
    return shown


def show_controls() -> None:
    EDIT.menu(_menu_titles(), label_visibility="collapsed", width=170)
    held, all_curves = held_through_samples(), VIEW.value == "curves"
    st.toggle(THROUGH.label, held, widget_key("through", held, _hold), THROUGH.help)
    st.toggle(
        "All curves",
        all_curves,
        widget_key("all_curves", all_curves, _show_all_curves),
        "Also draws the other methods that are chosen in the sidebar, and gives their formulas.",
    )


def take_edit(edit: dict[str, Any]) -> None:
    """`edit` names a setting, and gives its new value as a link would write it."""
    setting = ALL[edit["setting"]]
    last_edit().id, last_edit().refused_for = edit["id"], None
    try:
        value = setting.parse(edit["text"])
    except ValueError:
        last_edit().refused_for = edited().kernel
        return
    # The user may have chosen another kernel from the menu before this edit arrived.
    if setting is DRAWN and edit["method"] == edited().name:
        use_drawing(value)
    else:
        setting.set(value)
        methods.choose(edit["method"])  # The other views and pages show only chosen methods.


def method_after(edit: dict[str, Any]) -> ChosenMethod:
    """The method that an unfinished edit would give. Raises ValueError for an unusable curve."""
    setting = ALL[edit["setting"]]
    with setting.previewed(setting.parse(edit["text"])):
        return methods.tuned(DRAWN.name) if setting is DRAWN else edited()


def use_drawing(kernel: Tabulated) -> None:
    """It also becomes a chosen method, so that Compare and Benchmark show it."""
    DRAWN.set(kernel)
    start_editing(DRAWN.name)


def use_bicubic(a: float) -> None:
    A.set(a)
    start_editing("bicubic")


def start_editing(name: str) -> None:
    EDIT.set(name)
    methods.choose(name)


def _menu_titles() -> dict[str, str]:
    chosen = [each.name for each in methods.chosen() if each.is_kernel]
    names = chosen if chosen and VIEW.value == "curves" else [*KERNEL_TITLES, *chosen]
    return {name: MENU_TITLES[name] for name in names}


def _open_view(view: str) -> None:
    if VIEW.among(BUTTONS) == "live":
        method = edited()
        KERNEL.set(method.name)
        if method != methods.standard(EDIT.default):  # The editor opens with this one unasked.
            methods.choose(method.name)
    VIEW.set(view)


def _hold(through: bool) -> None:
    kernel = edited().kernel
    if through and not kernel.interpolates:
        try:
            use_drawing(through_samples(as_table(kernel)))
        except ValueError:
            last_edit().refused_for = kernel
            return
    THROUGH.set(through)


def _show_all_curves(wanted: bool) -> None:
    start_editing(edited().name)
    VIEW.set("curves" if wanted else "live")
