"""The notices about copies among the images, whose buttons decide whether they are scored."""

import streamlit as st

from interp.scoring.batch.cautions import repeats_sentence
from interp.scoring.batch.copies import Copies, Reader, Repeats, find_copies
from interp.scoring.batch.listing import ImageFile
from interp.wording import counted

from ..text import literal
from ..widgets.notices import notice_row


def choose_originals(files: list[ImageFile], read: Reader) -> Copies:
    """Its `others` are the files to score. By default those are all but the small copies."""
    state, copies = st.session_state, find_copies(files, read)
    if state.get("leave_out_repeats"):
        copies = copies.without_repeats(read)
    # A choice ends with the files that it was about.
    state["include_small"] = bool(copies.small and state.get("include_small"))
    state["leave_out_repeats"] = bool(copies.repeats)
    if copies.small:
        _show_small(copies.small, state["include_small"])
    if copies.repeats:
        _show_left_out(copies.repeats)
    if state["include_small"]:
        return Copies([], [file for file in files if file not in copies.repeats], copies.repeats)
    return copies


def offer_to_leave_out(repeats: Repeats) -> None:
    """For the repeats that were scored, which may be small copies that the user included."""
    if repeats:
        with notice_row("repeats"):
            st.warning(f"{repeats_sentence(repeats)} {_example(repeats)}")
            _choice_button("Leave the copies out", leave_out_repeats=True, include_small=False)


def _show_small(small: list[ImageFile], included: bool) -> None:
    count, example = len(small), literal(small[0].name, 40)
    what = f"{counted(count, 'small copy', 'small copies')} of other images, such as {example},"
    verb = "is" if count == 1 else "are"
    with notice_row("small_copies"):
        if included:
            st.warning(f"{what} {verb} scored too, which changes the means.")
            _choice_button("Leave them out", include_small=False)
        else:
            st.info(f"{what} {verb} left out.")
            _choice_button("Include them", include_small=True)


def _show_left_out(repeats: Repeats) -> None:
    with notice_row("left_out_repeats"):
        subject = counted(len(repeats), "copy is", "copies are")
        st.info(f"{subject} left out. {_example(repeats)}")
        _choice_button("Score the copies too", leave_out_repeats=False)


def _example(repeats: Repeats) -> str:
    copy, kept = (literal(file.name, 40) for file in next(iter(repeats.items())))
    fact = f"{copy} shows the same picture as {kept}."
    return fact if len(repeats) == 1 else f"For example, {fact}"


def _choice_button(label: str, **choices: bool) -> None:
    if st.button(label):
        for name, value in choices.items():
            st.session_state[name] = value
        st.rerun()
