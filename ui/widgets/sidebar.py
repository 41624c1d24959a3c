"""The sidebar's controls for choosing an image and setting up the experiment."""

from collections.abc import Collection

import streamlit as st

from interp.kernels import KERNELS
from interp.upscalers import UPSCALERS

from ..server.internals import Container
from ..state import methods
from ..state.experiment_settings import (
    ANTIALIAS,
    EDGE,
    GRID,
    LINEAR,
    MODE,
    PEAK,
    PROTOCOL,
    SAMPLE,
    SCALE,
    SHRINK,
)
from ..state.inputs import widget_key
from ..state.pictures import Picture
from ..state.size import DOUBLING, requested_size, shrinks_a_side, size_giving, suggest
from ..state.sources import IMAGE, TRUTH, UPLOADED, current_picture, switch_to
from .size_control import size_control

_USUAL_METHODS = ("nearest", "bilinear", "bicubic", "spline", "lanczos", "network")
# With a stop at every tenth up to 16, a finger or a mouse could hardly choose 2, 3 or 4.
_SCALES = (*(tenths / 10 for tenths in range(11, 45)), 4.5, 5, 5.5, 6, 7, 8, 10, 12, 14, 16)


def picture_controls() -> Picture:
    picture_menu()
    upload_control()
    IMAGE.remove_button()
    return current_picture()


def upload_control() -> None:
    IMAGE.widget(on_read=lambda _: switch_to(UPLOADED))


def picture_menu() -> None:
    labels = dict(SAMPLE.labels)
    if IMAGE.picture:
        labels = {UPLOADED: f"Yours: {IMAGE.picture.name}"} | labels
    shown = UPLOADED if current_picture() is IMAGE.picture else SAMPLE.value
    # The key changes with the upload, or the closed list would go on showing the old file's name.
    key = widget_key(f"source_{hash(labels.get(UPLOADED))}", shown, switch_to)
    st.selectbox(
        SAMPLE.label,
        list(labels),
        list(labels).index(shown),
        format_func=labels.__getitem__,
        key=key,
        help=SAMPLE.help,
    )


def method_pills(with_lesson_kernels: bool = False, with_upscalers: bool = True) -> None:
    """The usual and the chosen methods are always shown. The rest are in a popover."""

    def pills(names: Collection[str], group: str = "", help: str | None = None) -> None:
        titles = {name: title for name, title in methods.TITLES.items() if name in names}
        methods.METHODS.pills(titles, group, help)

    with st.container(key="methods", gap=None):
        usual = {name for name in _USUAL_METHODS if with_upscalers or name not in UPSCALERS}
        pills({*usual, *methods.METHODS.value})
        with st.popover("More methods", type="tertiary"), st.container(width=300):
            if with_upscalers:
                about = (f"**{each.title}.** {each.summary}" for each in UPSCALERS.values())
                pills({*UPSCALERS} - usual, "Methods that are not one kernel", "\n\n".join(about))
            for_lessons = {name for name, kernel in KERNELS.items() if kernel.for_lessons}
            left_out = usual if with_lesson_kernels else usual | for_lessons
            pills({*methods.KERNEL_TITLES} - left_out, "Other kernels")


def scale_controls() -> float:
    return SCALE.slider_with_stops(_SCALES, "×")


def size_controls() -> None:
    """For a page whose sidebar sets the size, in a round trip and in Resize."""
    if MODE.value == "resize":
        size_control(current_picture().shape)
        resize_controls()
    else:
        scale_controls()


def resize_controls() -> None:
    source = current_picture().shape
    if shrinks_a_side(source, requested_size().shape_for(source)):
        ANTIALIAS.toggle()
    TRUTH.widget(on_read=_adopt_size)
    TRUTH.removable_name()


def convention_controls() -> None:
    round_trip = MODE.value != "resize"
    if round_trip:
        SHRINK.menu()
    if round_trip or not DOUBLING.value:
        GRID.menu()
    EDGE.menu()
    LINEAR.toggle()
    if round_trip:
        PROTOCOL.menu()
    PEAK.box()


def _adopt_size(truth: Picture) -> None:
    suggest(size_giving(current_picture().shape, truth.shape))


def show_notices(picture: Picture | None, warnings: tuple[str, ...] = ()) -> Container:
    """What was changed when the picture was read, and anything else that the user should know."""
    notices = st.container(key="notices")
    if picture and picture.notes:
        notices.info("  \n".join(picture.notes))
    for warning in warnings:
        notices.warning(warning)
    return notices
