"""Answers what a user's browser asks over HTTP, outside any run of the page.

widgets/http.js asks for `media/lab.<secret>.<number>.<request>`. The secret names the session
and is known only to its browser. The number keeps any cache from answering.
"""

import json
import secrets
import weakref
from collections.abc import Callable
from functools import partial
from typing import Any

import streamlit as st

from . import internals, memory_budget, quotas, sweeper, workspaces
from .downloads import Download, Offer

_MOST_DOWNLOADS = 8  # in progress, for one user
_SPARE_BYTES = 50_000_000  # An arriving file may replace one, or be the same as one that is held.

_by_secret: weakref.WeakValueDictionary[str, "Transfers"] = weakref.WeakValueDictionary()


class Transfers:
    """One user's downloads, and their uploads that are still on the way."""

    def __init__(self) -> None:
        self.secret = secrets.token_hex(16)
        # An offer lasts as long as Streamlit keeps the function behind its button.
        self.offers: weakref.WeakValueDictionary[str, Offer] = weakref.WeakValueDictionary()
        self.available = bool(st.context.url and internals.serve_media("lab.", _answer))
        self._downloads: dict[str, Download] = {}
        self._workspace, self._session = workspaces.current(), internals.session_id()
        _by_secret[self.secret] = self
        if st.context.headers:
            # The web server's thread cannot show an error, so the limits are read here.
            internals.screen_uploads(partial(_may_wait_in_memory, self.most_bytes()))
        weakref.finalize(self, _end_all, self._downloads)

    def download(self, number: str, key: str, query_in_hex: str) -> dict[str, Any]:
        """Start a download unless it has been started, and say how far it is."""
        if number not in self._downloads:
            if len(self._downloads) >= _MOST_DOWNLOADS:
                return {"state": "failed", "problem": "Wait for your other downloads to finish."}
            query = bytes.fromhex(query_in_hex).decode("ascii")
            self._downloads[number] = Download(
                partial(self.offers.get, key), self._workspace, query
            )
        return self._downloads[number].asked().status

    def piece(self, number: str, index: str) -> bytes | None:
        return self._downloads[number].asked().piece(int(index))

    def done(self, number: str) -> dict[str, Any]:
        if download := self._downloads.pop(number, None):
            download.end()
        return {}

    def uploads(self, about_to_send: str = "0") -> dict[str, Any]:
        """How many more bytes the server would accept, and the files that have arrived."""
        free = memory_budget.free(memory_budget.reservations_of(self._workspace))
        # The web server holds a file twice while it arrives, so idle users' pixels make room.
        if 0 < int(about_to_send) <= free and not workspaces.free_up(2 * int(about_to_send)):
            free = max(workspaces.capacity() - workspaces.used(), 0) // 2
        files = internals.received_files(self._session) or []
        return {"free": free, "arrived": [file.browser_id for file in files]}

    @staticmethod
    def most_bytes() -> int:
        """The most that can be chosen at once."""
        return quotas.max_held_bytes()


def current() -> Transfers:
    if "user_transfers" not in st.session_state:
        st.session_state["user_transfers"] = Transfers()
        sweeper.start()
    return st.session_state["user_transfers"]


def _may_wait_in_memory(most_bytes: int, waiting_bytes: int) -> bool:
    """Whether files that no run has taken yet may add up to this much.

    Each browser checks its own total, but several can be sending at once.
    """
    workspaces.free_up(0)  # The files that came before this one take the place of idle pixels.
    return waiting_bytes <= min(memory_budget.free() + _SPARE_BYTES, 1.25 * most_bytes)


def _answer(request: str) -> bytes | None:
    """None means "not found". This runs in the web server's thread, so it must be quick."""
    try:
        secret, _, name, *arguments = request.split(".")
        user = _by_secret[secret]
        handlers: dict[str, Callable[..., Any]] = {
            each.__name__: each for each in (user.download, user.piece, user.done, user.uploads)
        }
        answer = handlers[name](*arguments)
    except (KeyError, TypeError, ValueError):
        return None
    return json.dumps(answer).encode() if isinstance(answer, dict) else answer


def _end_all(downloads: dict[str, Download]) -> None:
    for download in downloads.values():
        download.end()
