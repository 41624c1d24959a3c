"""Under "Show the code": the call in each library that comes closest to Resize's result."""

import math

import streamlit as st

from interp.libraries.closest import ClosestCall, closest_calls

from ..server.cache import shared
from ..server.progress import report
from ..server.queues import turn
from ..state.entries import Entry
from ..state.resizing import Resizing

_DOING = "Trying each library…"


def show_library_calls(experiment: Resizing, result: Entry) -> None:
    picture = experiment.picture

    def search() -> list[ClosestCall]:
        with turn(max(math.prod(picture.shape[:2]), math.prod(experiment.shape)), _DOING):
            return closest_calls(
                picture.pixels, result.pane.image, on_progress=lambda done: report(_DOING, done)
            )

    if not (calls := shared((result.pane.key, "closest calls"), search)):
        return
    st.markdown(f"**The call in each library that comes closest to {result.pane.label}**")
    for tab, call in zip(st.tabs([call.title for call in calls]), calls, strict=True):
        tab.caption(f"`image` is the array of pixels. Against the result here: {call.closeness}.")
        tab.code(call.code, language=call.language)
