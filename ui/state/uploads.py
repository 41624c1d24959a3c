"""Uploads: read once, kept in the user's own session, and never written to disk."""

import gc
import sys
from collections.abc import Callable
from dataclasses import dataclass

import streamlit as st
from starlette.formparsers import MultiPartParser
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.uploaded_file_manager import UploadedFile

from interp import ImageError

from ..server import cache, quotas
from ..server.queues import PICTURES
from ..text import literal
from . import pictures
from .pictures import Picture
from .settings import note_interaction

# Streamlit's web server would spill any upload over 1 MB into a temporary file.
MultiPartParser.spool_max_size = sys.maxsize


@dataclass
class _State:
    picture: Picture | None = None
    problem: str | None = None
    generation: int = 0  # A new widget key is the only way to empty an uploader.


@dataclass(frozen=True)
class Upload:
    slot: str
    label: str
    help: str

    @property
    def picture(self) -> Picture | None:
        return self._state.picture

    @property
    def _state(self) -> _State:
        return st.session_state.setdefault(f"upload_{self.slot}", _State())

    def remove(self) -> None:
        self._state.picture = None
        self.dismiss_problem()
        cache.forget_latest()

    def dismiss_problem(self) -> None:
        self._state.problem = None
        note_interaction()

    def widget(self, on_read: Callable[[Picture], None] | None = None) -> None:
        state = self._state
        file = st.file_uploader(
            self.label,
            key=f"uploader_{self.slot}_{state.generation}",
            help=f"{self.help} PNG, JPEG, HEIC, AVIF, WebP, GIF, BMP, TIFF or PNM, up to "
            f"{quotas.max_pixels() / 1e6:g} megapixels. It stays in memory and only you see it.",
            on_change=note_interaction,
        )
        if file is not None:
            picture = self._read(file)
            if picture and on_read:
                on_read(picture)
            state.generation += 1
            _release(file)
            note_interaction()
            st.rerun()
        if state.problem:
            st.error(state.problem)

    def removable_name(self) -> None:
        if self.picture:
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.caption(literal(self.picture.name, 26), width="stretch")
                st.button("Remove", f"remove_{self.slot}", on_click=self.remove, type="tertiary")

    def _read(self, file: UploadedFile) -> Picture | None:
        state = self._state
        try:
            # A small file can hold a huge image, so every file takes a turn.
            with PICTURES.turn(float("inf"), "Reading the image…"):
                gc.collect()  # Images of users who have left make room for this one.
                picture = pictures.from_file(file.name, file.getvalue())
        except ImageError as error:
            state.problem = f"{literal(file.name)} was not opened. {error}"
            return None
        state.picture, state.problem = picture, None
        cache.forget_latest()
        return picture


def _release(file: UploadedFile) -> None:
    """Streamlit would otherwise keep every uploaded file until its user leaves."""
    context = get_script_run_ctx()
    if context and (remove := getattr(context.uploaded_file_mgr, "remove_file", None)):
        remove(context.session_id, file.file_id)
