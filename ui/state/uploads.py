"""Uploads: read once, kept in the user's own session, and never written to disk."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Generic, NamedTuple, TypeVar

import streamlit as st
from streamlit.typing import UploadedFile

from interp import ImageError

from ..server import cache, internals, quotas, room, sweeper
from ..text import literal
from .decoding import decode
from .pictures import Picture

internals.keep_uploads_off_disk()


class File(NamedTuple):
    name: str
    content: bytes


Item = TypeVar("Item", Picture, File)


@dataclass
class _State(Generic[Item]):
    held: dict[room.Claim, Item] = field(default_factory=dict)
    problems: list[str] = field(default_factory=list)
    generation: int = 0  # A new widget key is the only way to empty an uploader.


@dataclass(frozen=True)
class _Slot(Generic[Item]):
    """An uploader that hands each file to `_take`, and is then empty again."""

    slot: str
    label: str
    help: str

    def widget(self, on_read: Callable[[Item], None] | None = None) -> None:
        state = self._state
        if files := self._uploader(f"uploader_{self.slot}_{state.generation}"):
            state.problems = []
            for file in files:
                try:
                    item = self._take(File(file.name, file.getvalue()))
                except ImageError as error:
                    state.problems.append(f"{literal(file.name)} was not opened. {error}")
                else:
                    if on_read:
                        on_read(item)
            state.generation += 1
            for file in files:
                internals.release_upload(file.file_id)
            st.rerun()
        for problem in state.problems:
            st.error(problem)

    def clear(self) -> None:
        self._drop(list(self._state.held))

    def dismiss_problem(self) -> None:
        self._state.problems = []

    def removable_names(self) -> None:
        for place, (claim, item) in enumerate(self._state.held.items()):
            with st.container(horizontal=True, vertical_alignment="center", wrap=False):
                st.caption(literal(item.name, 26), width="stretch")
                key = f"remove_{self.slot}" + f"_{place}" * (place > 0)
                st.button("Remove", key, on_click=self._drop, args=([claim],), type="tertiary")

    @property
    def _state(self) -> _State[Item]:
        return st.session_state.setdefault(f"upload_{self.slot}", _State())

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
            f"{quotas.max_pixels() / 1e6:g} megapixels. It stays in memory and only you see it."
        )

    def _take(self, file: File) -> Item:
        raise NotImplementedError

    def _hold(self, claim: room.Claim, item: Item, replacing: Collection[room.Claim]) -> Item:
        held = self._state.held
        for old in replacing:
            del held[old]
            old.release()
        held[claim] = item
        sweeper.start()
        cache.forget_latest()
        return item

    def _drop(self, claims: Collection[room.Claim]) -> None:
        for claim in claims:
            self._state.held.pop(claim, None)
            claim.release()
        self.dismiss_problem()
        cache.forget_latest()

    def _claims(self, chosen: Callable[[Item], bool]) -> list[room.Claim]:
        return [claim for claim, item in self._state.held.items() if chosen(item)]


@dataclass(frozen=True)
class _PictureSlot(_Slot[Picture]):
    def put(self, picture: Picture) -> bool:
        """Hold a picture made elsewhere. If there is no room, the widget says so."""
        self.dismiss_problem()
        try:
            old = self._replaced_by(picture.name)
            self._hold(room.claim(picture.pixels, old), picture, old)
        except ImageError as error:
            self._state.problems.append(f"{literal(picture.name)} was not opened. {error}")
            return False
        return True

    def _take(self, file: File) -> Picture:
        old = self._replaced_by(file.name)
        return self._hold(*decode(*file, old), old)

    def _replaced_by(self, name: str) -> list[room.Claim]:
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
        self._drop(self._claims(lambda held: held is picture))

    def _replaced_by(self, name: str) -> list[room.Claim]:
        old = self._claims(lambda held: held.name == name)
        if len(self._state.held) - len(old) >= self.most:
            raise ImageError(f"There is a limit of {self.most} here. Remove one first.")
        return old


@dataclass(frozen=True)
class Files(_Slot[File]):
    """Any number of files, kept as they came. Names may repeat, but the same file is held once."""

    @property
    def files(self) -> list[File]:
        return list(self._state.held.values())

    def remove(self, file: File) -> None:
        self._drop(self._claims(lambda held: held is file))

    def _take(self, file: File) -> File:
        old = self._claims(lambda held: held == file)
        return self._hold(room.claim(file.content, old), file, old)


def held_count(but: Upload) -> int:
    """How many files the user holds, outside one slot."""
    states = [state for state in st.session_state.values() if isinstance(state, _State)]
    return sum(len(state.held) for state in states if state is not but._state)


@contextmanager
def decoded(name: str, content: bytes) -> Iterator[Picture]:
    """A file's picture, which takes room only during the block."""
    claim, picture = decode(name, content)
    try:
        yield picture
    finally:
        claim.release()
