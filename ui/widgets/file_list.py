"""The files in an upload slot, each with a button that removes it."""

import streamlit as st

from interp.wording import counted

from ..server.cache import short_id
from ..state.uploads import File, Files
from ..text import literal

_MOST_IN_PLACE = 3  # A longer list would push the controls below it off the screen.
_MOST_LISTED = 30  # Every row is drawn on every run, so the rest are found by name.


def show_file_list(slot: Files) -> None:
    """A few files are listed in place. More are listed in a menu, beside "Remove all"."""
    files = slot.files
    if len(files) <= _MOST_IN_PLACE:
        _show_rows(slot, files, longest_name=26)
    else:
        _show_folded(slot)
    if names := slot.replaced_names:
        earlier = counted(len(names), "earlier file")
        st.caption(f"Your last upload replaced {earlier} of the same name.")


def _show_folded(slot: Files) -> None:
    label = counted(len(slot.files), "file")
    with st.container(horizontal=True, horizontal_alignment="distribute"):
        with st.popover(label, type="tertiary", key=f"files_{slot.slot}"):
            _show_menu(slot)
        st.button(
            "Remove all", f"clear_{slot.slot}", on_click=_remove_all, args=(slot,), type="tertiary"
        )


def _show_menu(slot: Files) -> None:
    files = slot.files
    if len(files) > _MOST_LISTED:
        wanted = st.text_input("Find a file by its name", key=f"find_{slot.slot}").casefold()
        files = [file for file in files if wanted in file.name.casefold()]
    with st.container(width=340, gap=None):
        _show_rows(slot, files[:_MOST_LISTED], longest_name=120)
    if not files:
        st.caption("No file has that in its name.")
    elif len(files) > _MOST_LISTED:
        st.caption(f"These are the first {_MOST_LISTED} of {len(files):,} files.")


def _show_rows(slot: Files, files: list[File], longest_name: int) -> None:
    about = "Deletes your file from the server's memory, where only you can see it."
    for file in files:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.caption(literal(file.name, longest_name), width="stretch")
            key = _button_key(slot, file)
            st.button("Remove", key, about, on_click=_remove, args=(slot, key), type="tertiary")


def _button_key(slot: Files, file: File) -> str:
    """It names the file and not its place, so that a double click cannot remove the next one."""
    return f"remove_{slot.slot}_{short_id((file.name, hash(file.content)))}"


def _remove(slot: Files, key: str) -> None:
    for file in slot.files:
        if _button_key(slot, file) == key:
            slot.remove(file)
            slot.on_remove()


def _remove_all(slot: Files) -> None:
    slot.clear()
    slot.on_remove()
