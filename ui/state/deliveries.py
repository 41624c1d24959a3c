"""Taking files whose own uploader has left the screen, or belonged to a session that was lost."""

from collections.abc import Callable, Mapping

from streamlit.typing import UploadedFile

from ..server import internals
from ..server.internals import ReceivedFile
from .set_aside import everything_set_aside
from .uploads import SLOTS, id_of_held, received, taken_ids


def receive_delivery(
    slots: Mapping[str, str], spare_uploader: Callable[[], list[UploadedFile]], are_new: bool
) -> list[str] | None:
    """Put files, named by their ids, in slots. Returns any problems, or None until all are here.

    Opening a new file changes settings, and opening one of a lost session does not.
    """
    taken = set(taken_ids())
    wanted = [each for each in slots if each not in taken and slots[each] in SLOTS]
    arrived = {file.browser_id: file for file in _arrived()}
    if not arrived.keys() >= set(wanted):
        arrived |= {file.browser_id: file for file in received(spare_uploader())}
        if not arrived.keys() >= set(wanted):
            return None
    problems = []
    for slot in [SLOTS[name] for name in dict.fromkeys(slots.values()) if name in SLOTS]:
        if files := [arrived[each] for each in wanted if slots[each] == slot.slot]:
            problems += slot.receive(files, are_new)
        elif are_new:
            # They were taken, but the link that the user followed has since reset the settings.
            slot.open_again(slots)
    return problems


def release_repeated_files() -> None:
    """A file that was sent again may also arrive from the first attempt."""
    for file in _arrived():
        if file.browser_id in taken_ids():
            internals.release_upload(file.file_id)


def held_files() -> list[tuple[str, str, str]]:
    """The browser's id, the slot and the name of each file that the user holds."""
    in_slots = [(slot.slot, slot.held) for slot in list(SLOTS.values())]
    set_aside = [("", held) for each in everything_set_aside() for held in each.held]
    return [
        (id_of_held(reservation), slot, item.name)
        for slot, held in in_slots + set_aside
        for reservation, item in held.items()
    ]


def _arrived() -> list[ReceivedFile]:
    return internals.received_files(internals.session_id()) or []
