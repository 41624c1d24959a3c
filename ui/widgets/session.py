"""The part of every page that keeps its session: it carries files, and restores a lost session.

The browser keeps a copy of each uploaded file, and a snapshot of the rest. When it meets a new
session, after a sleep, a restart or an update, it sends both back.
"""

import uuid
from typing import NamedTuple

import streamlit as st

from ..server import quotas, transfers
from ..server.internals import Container
from ..server.progress import end_if_replaced
from ..server.queues import pause
from ..state import snapshots
from ..state.address import has_left_first_visit, in_browser
from ..state.deliveries import held_files, receive_delivery, release_repeated_files
from ..state.uploads import taken_ids
from .bridge import component, component_state
from .messages import Delivery, SentFile, SessionMessage

_KEY = "transfers"
_LONGEST_WAIT_SECONDS = 1200  # The browser gives up before that, and then delivers no files.


class Places(NamedTuple):
    component: Container
    spare_uploader: Container


def restore_session(page: str) -> Places:
    """In a tab whose session was lost, wait for its files. `keep_session` needs the result."""
    transfers.current()
    with st.container(key="hidden_transfers"):
        places = Places(st.container(), st.container())
        if not in_browser():
            return places
        # A widget's value stays in the browser, so this one names the tab's first session.
        first_session = st.text_input("Session", _session(), key="first_session")
    if "restoring" not in st.session_state:
        st.session_state["restoring"] = first_session != _session() or has_left_first_visit()
    if not st.session_state["restoring"]:
        return places

    delivery = _new_delivery()
    if delivery and "snapshot" in delivery and _received(delivery, places.spare_uploader):
        snapshots.restore(delivery["snapshot"], page, delivery["query"])
        st.session_state.update(delivered=delivery["number"], restoring=False)
        return places
    with places.component:
        _mount()
    # While the run lasts, the browser goes on showing the old page.
    for _ in range(_LONGEST_WAIT_SECONDS * 20):
        pause(0.05)
        end_if_replaced()
    st.error("This tab did not send its files again. Reload the page.")
    st.stop()


def keep_session(places: Places) -> None:
    if not in_browser():
        return
    delivery = _new_delivery()
    if delivery and _received(delivery, places.spare_uploader):
        st.session_state["delivered"] = delivery["number"]
        st.rerun()
    release_repeated_files()
    for problem in st.session_state.pop("upload_problems", ()):
        st.toast(problem, icon=":material/error:", duration="infinite")
    with places.component:
        _mount()


def _session() -> str:
    return st.session_state.setdefault("session", uuid.uuid4().hex)


def _new_delivery() -> Delivery | None:
    delivery = component_state(_KEY, "delivery")
    is_new = delivery and delivery["number"] != st.session_state.get("delivered")
    return delivery if is_new and delivery["session"] == _session() else None


def _received(delivery: Delivery, place: Container) -> bool:
    restoring = "snapshot" in delivery
    if restoring:
        snapshots.import_every_page()
    key = f"spare_uploader_{int(delivery['number'])}_{int(delivery['attempt'])}"
    slots = {file["id"]: file["slot"] for file in delivery["files"]}
    problems = receive_delivery(
        slots,
        lambda: place.file_uploader("Files", accept_multiple_files=True, key=key),
        are_new=not restoring,
    )
    if problems:
        st.session_state["upload_problems"] = problems
    return problems is not None


def _mount() -> None:
    user, state = transfers.current(), st.session_state
    if ping := component_state(_KEY, "ping"):
        state["pinged"] = ping["number"]
    message: SessionMessage = {
        "session": _session(),
        "restoring": state["restoring"],
        "snapshot": snapshots.take(),
        "held": [SentFile(id=id_, slot=slot, name=name) for id_, slot, name in held_files()],
        "taken": taken_ids()[-20:],
        "delivered": state.get("delivered"),
        "pinged": state.get("pinged"),
        "secret": user.secret if user.available else None,
        "mostBytes": user.most_bytes(),
        "mostFileBytes": quotas.max_bytes(),
    }
    component(_KEY, "widgets/session.js", message, states=("delivery", "ping"))
