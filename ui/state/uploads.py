"""Uploads: kept in the user's own session, and never written to disk."""

from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, Generic, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

import streamlit as st
from streamlit.typing import UploadedFile

from interp import ImageError
from interp.files.decoded import RoutineNote

from ..server import cache, internals, memory_budget, quotas, sweeper, workspaces
from ..server.internals import ReceivedFile
from ..server.memory_budget import Reservation
from ..text import literal
from .decoding import decode
from .encoded_images import EncodedImage
from .pictures import Picture
from .remembered import remembered

internals.keep_uploads_off_disk()

_DISCARDED = "The server's memory for uploads is full. Try again in a few minutes."

SLOTS: dict[str, "_Slot[Any]"] = {}
_browser_ids: WeakKeyDictionary[Reservation, str] = WeakKeyDictionary()


class File(NamedTuple):
    name: str
    content: bytes


Item = TypeVar("Item", Picture, File)


@dataclass
class _State(Generic[Item]):
    held: dict[Reservation, Item] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    on_read: Callable[[Item], None] | None = None
    replaced: list[str] = field(default_factory=list)  # the names that the last upload replaced


@dataclass(frozen=True)
class _Slot(Generic[Item]):
    """An uploader that passes each file to `_take`, and is then empty again."""

    slot: str
    label: str
    help: str
    on_remove: Callable[[], None] = field(default=lambda: None, kw_only=True)  # by the user

    def __post_init__(self) -> None:
        SLOTS[self.slot] = self

    @property
    def held(self) -> dict[Reservation, Item]:
        return dict(self._state.held)

    def widget(self, on_read: Callable[[Item], None] | None = None) -> None:
        self._state.on_read = on_read
        # A new widget key is the only way to empty an uploader.
        if files := received(self._uploader(f"uploader_{self.slot}_{self._generation}")):
            self.receive(files)
            st.rerun()
        if problems := self._state.problems:
            with st.container(horizontal=True, wrap=False, vertical_alignment="center"):
                with st.container(gap="xsmall"):
                    for problem in problems:
                        st.error(problem)
                key = f"close_refusal_{self.slot}"
                st.button("Close", key, on_click=self.dismiss_problem, type="tertiary")

    def receive(self, files: Sequence[ReceivedFile], are_new: bool = True) -> list[str]:
        """Returns any problems. A newer run can interrupt this, so the files are released last."""
        state, problems = self._state, []
        together, state.replaced = {File(file.name, file.content) for file in files}, []
        for file in files:
            try:
                if file.content == internals.DISCARDED:
                    raise memory_budget.MemoryFull(_DISCARDED)
                item = self._take(File(file.name, file.content), together)
            except ImageError as error:
                problems.append(f"{literal(file.name)} was not opened. {error}")
            else:
                _browser_ids[next(reversed(state.held))] = file.browser_id
                if are_new and state.on_read:
                    state.on_read(item)
        state.problems = problems
        taken, generations = taken_ids(), _generations()
        taken += [file.browser_id for file in files]
        generations[self.slot] = generations.get(self.slot, 0) + 1
        for file in files:
            internals.release_upload(file.file_id)
        return problems

    def open_again(self, ids: Collection[str]) -> None:
        """Change the settings as the arrival of these files did."""
        for reservation, item in self.held.items():
            if self._state.on_read and id_of_held(reservation) in ids:
                self._state.on_read(item)

    def clear(self) -> None:
        self._drop(list(self._state.held))

    def take_out(self) -> dict[Reservation, Item]:
        """Empty the slot. The items stay reserved, for `put_back`."""
        state = self._state
        held, state.held = state.held, {}
        _release((), list(held.values()))
        return held

    def put_back(self, held: dict[Reservation, Item]) -> None:
        self._state.held |= held

    def dismiss_problem(self) -> None:
        self._state.problems, self._state.replaced = [], []

    def removable_names(self) -> None:
        for place, item in enumerate(self._state.held.values()):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.caption(literal(item.name, 26), width="stretch")
                self.remove_button(place)

    def remove_button(self, place: int = 0) -> None:
        """A button that removes the file at this place in the slot, if there is one."""

        def remove(reservation: Reservation) -> None:
            self._drop([reservation])
            self.on_remove()

        if held := list(self._state.held)[place:]:
            key = f"remove_{self.slot}_{place}" if place else f"remove_{self.slot}"
            about = "Deletes your file from the server's memory, where only you can see it."
            st.button("Remove", key, about, on_click=remove, args=(held[0],), type="tertiary")

    @property
    def _state(self) -> _State[Item]:
        return _states().setdefault(self.slot, _State())

    @property
    def _generation(self) -> int:
        return _generations().get(self.slot, 0)

    def _uploader(self, key: str) -> list[UploadedFile]:
        return st.file_uploader(
            self.label,
            accept_multiple_files=True,
            key=key,
            help=self._explanation(),
        )

    def _explanation(self) -> str:
        return (
            f"{self.help} PNG, JPEG, HEIC, AVIF, WebP, GIF, BMP, TIFF or PNM, up to "
            f"{quotas.max_pixels() / 1e6:g} megapixels if the server has the memory. It stays in "
            "memory and only you see it."
        )

    def _take(self, file: File, together: Collection[File]) -> Item:
        """`together` are all the files of the same upload."""
        raise NotImplementedError

    def _hold(self, item: Item, size: int, content: object, old: Collection[Reservation]) -> Item:
        """Raises `MemoryFull`, and then keeps the old items."""
        held = self._state.held
        decoding = content.decoding_bytes if isinstance(content, EncodedImage) else 0
        reservation = memory_budget.reserve(size, content, workspaces.current(), old, decoding)
        replaced = [held.pop(each) for each in old]
        held[reservation] = item
        _release(old, [each for each in replaced if _data_of(each) is not content])
        st.session_state["has_held_files"] = True
        sweeper.start()
        return item

    def _drop(self, reservations: Collection[Reservation]) -> None:
        held = self._state.held
        _release(reservations, [held.pop(each) for each in reservations if each in held])
        self.dismiss_problem()

    def _reservations(self, chosen: Callable[[Item], bool]) -> list[Reservation]:
        return [reservation for reservation, item in self._state.held.items() if chosen(item)]


@dataclass(frozen=True)
class _PictureSlot(_Slot[Picture]):
    routine_notes_as_details: bool = field(default=False, kw_only=True)

    def hold(self, picture: Picture) -> None:
        """Hold a picture that was made elsewhere. Raises `ImageError` if it does not fit."""
        self._hold_picture(picture, self._replaced_by(picture.name))

    def put(self, picture: Picture) -> bool:
        """Like `hold`, but a failure is returned, and shown by the widget."""
        self.dismiss_problem()
        try:
            self.hold(picture)
        except ImageError as error:
            self._state.problems.append(f"{literal(picture.name)} was not opened. {error}")
            return False
        return True

    def _take(self, file: File, together: Collection[File]) -> Picture:
        old = self._replaced_by(file.name)
        return self._hold_picture(decode(*file), old)

    def _hold_picture(self, picture: Picture, old: Collection[Reservation]) -> Picture:
        if self.routine_notes_as_details:
            routine = tuple(note for note in picture.notes if isinstance(note, RoutineNote))
            others = tuple(note for note in picture.notes if note not in routine)
            picture = replace(picture, notes=others, details=picture.details + routine)
        return self._hold(picture, _bytes_to_reserve(picture), picture.data, old)

    def _replaced_by(self, name: str) -> list[Reservation]:
        return list(self._state.held)


@dataclass(frozen=True)
class Upload(_PictureSlot):
    """One picture. The next replaces it, unless that cannot be opened."""

    remove, removable_name = _Slot.clear, _Slot.removable_names

    @property
    def picture(self) -> Picture | None:
        return next(iter(self._state.held.values()), None)

    def _uploader(self, key: str) -> list[UploadedFile]:
        file = st.file_uploader(self.label, key=key, help=self._explanation())
        return [] if file is None else [file]


@dataclass(frozen=True)
class Uploads(_PictureSlot):
    """A few pictures, in order of arrival. A file replaces an earlier one of the same name."""

    most: int = 4

    @property
    def pictures(self) -> list[Picture]:
        return list(self._state.held.values())

    def remove(self, picture: Picture) -> None:
        self._drop(self._reservations(lambda held: held is picture))

    def _replaced_by(self, name: str) -> list[Reservation]:
        old = self._reservations(lambda held: held.name == name)
        if len(self._state.held) - len(old) >= self.most:
            raise ImageError(f"There is a limit of {self.most} here. Remove one first.")
        return old


@dataclass(frozen=True)
class Files(_Slot[File]):
    """Any number of files, kept as they came. A file replaces earlier ones of the same name.

    Within one upload names may repeat, as they do in a folder with subfolders.
    """

    @property
    def replaced_names(self) -> list[str]:
        """The names under which the last upload replaced other contents."""
        return self._state.replaced

    @property
    def files(self) -> list[File]:
        return list(self._state.held.values())

    def remove(self, file: File) -> None:
        self._drop(self._reservations(lambda held: held is file))

    def _take(self, file: File, together: Collection[File]) -> File:
        same = self._reservations(lambda held: held == file)
        outdated = self._reservations(lambda held: held.name == file.name and held not in together)
        self._hold(file, len(file.content), file.content, same + outdated)
        if outdated:
            self._state.replaced.append(file.name)
        return file


def held_count(but: Upload) -> int:
    """How many files the user holds, outside one slot."""
    return sum(len(state.held) for slot, state in _states().items() if slot != but.slot)


def has_held_files() -> bool:
    """Whether this session has held any file, even one that has been removed since."""
    return "has_held_files" in st.session_state


def taken_ids() -> list[str]:
    """The browser's ids of the files that were opened or refused, in that order."""
    return st.session_state.setdefault("taken_ids", [])


def received(files: list[UploadedFile]) -> list[ReceivedFile]:
    """An uploader returns copies. The originals are used, so that no file is held twice."""
    arrived = internals.received_files(internals.session_id()) if files else None
    originals = {each.file_id: each for each in arrived or ()}
    return [
        originals.get(file.file_id)
        or ReceivedFile(file.file_id, file.name, file.type, file.getvalue())
        for file in files
    ]


def id_of_held(reservation: Reservation) -> str:
    """Empty for a file that the browser did not send."""
    return _browser_ids.get(reservation, "")


@contextmanager
def decoded(
    name: str, content: bytes | Callable[[], bytes], unpacked_bytes: int = 0
) -> Iterator[Picture]:
    """A file's picture, which takes memory only during the block. Raises `ImageError`.

    `content` may be a function that unpacks the file, which then takes `unpacked_bytes`.
    """
    with workspaces.working_memory(unpacked_bytes):
        picture = decode(name, content() if callable(content) else content)
        try:
            yield picture
        finally:
            _release((), [picture], forget_results=False)


def _generations() -> dict[str, int]:
    """How often each uploader's files have been taken."""
    return remembered().setdefault("uploader_generations", {})


def _states() -> dict[str, _State[Any]]:
    return st.session_state.setdefault("uploads", {})


def _data_of(item: Picture | File) -> object:
    return item.data if isinstance(item, Picture) else item.content


def _release(
    reservations: Collection[Reservation], items: Sequence[Any], forget_results: bool = True
) -> None:
    for reservation in reservations:
        reservation.release()
    for data in map(_data_of, items):
        if isinstance(data, EncodedImage):
            data.release_pixels()
    if forget_results:
        cache.forget_latest()


def _bytes_to_reserve(picture: Picture) -> int:
    image = picture.data
    return image.kept_bytes if isinstance(image, EncodedImage) else image.nbytes
