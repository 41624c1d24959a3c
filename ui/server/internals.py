"""Every use of undocumented parts of Streamlit and Starlette.

When an internal has moved, its function logs that once and falls back, so the app keeps running.
The tests in tests/ui/server/ then fail.
"""

import inspect
import logging
import sys
from collections.abc import Callable
from functools import wraps
from types import ModuleType
from typing import TYPE_CHECKING, Any, NamedTuple, ParamSpec, TypeVar

# What `st.container()` returns has no public name. Only the type checker needs one.
if TYPE_CHECKING:
    from streamlit.delta_generator import DeltaGenerator

    Container = DeltaGenerator
else:
    Container = Any

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_log = logging.getLogger(__name__)
_reported: set[str] = set()


def _if_moved(
    consequence: str,
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result | None]]:
    """Make a function return None, and log the consequence, if its internal has moved."""

    def guard(use: Callable[Arguments, Result]) -> Callable[Arguments, Result | None]:
        @wraps(use)
        def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result | None:
            try:
                return use(*arguments, **named)
            except Exception as error:  # A changed internal can fail in any way.
                if consequence not in _reported:
                    _reported.add(consequence)
                    _log.warning("A Streamlit internal has moved (%r): %s.", error, consequence)
                return None

        return guarded

    return guard


@_if_moved("uploads over 1 MB may pass through a temporary file")
def keep_uploads_off_disk() -> None:
    from starlette.formparsers import MultiPartParser

    MultiPartParser.spool_max_size += sys.maxsize  # Unlike `=`, this fails if the name is gone.


@_if_moved("each uploaded file stays in memory until its user leaves")
def release_upload(file_id: str) -> None:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    context = get_script_run_ctx()
    context.uploaded_file_mgr.remove_file(context.session_id, file_id)  # type: ignore[union-attr]


class ReceivedFile(NamedTuple):
    file_id: str
    name: str
    type: str
    content: bytes

    @property
    def browser_id(self) -> str:
        """widgets/kept_files.js writes it into the media type."""
        return self.type.partition("/x.interp-lab.")[2]


# Stands in for the content of a file that there was no memory for.
DISCARDED = b"This file was discarded on arrival."
_UNSCREENED = "files that many users send at once may briefly exceed the memory budget"


@_if_moved(_UNSCREENED)
def screen_uploads(may_wait: Callable[[int], bool]) -> None:
    """Discard an arriving file unless `may_wait` accepts the size of all unreleased files."""
    from streamlit import runtime

    manager: Any = runtime.get_instance().uploaded_file_mgr
    add = type(manager).add_file

    @_if_moved(_UNSCREENED)
    def screened(*arguments: Any, **named: Any) -> tuple[tuple[Any, ...], dict[str, Any]]:
        call = inspect.signature(add).bind(manager, *arguments, **named)
        file = call.arguments["file"]
        if not may_wait((unreleased_upload_bytes() or 0) + len(file.data)):
            call.arguments["file"] = file._replace(data=DISCARDED)
        return call.args[1:], call.kwargs

    def add_file(*arguments: Any, **named: Any) -> Any:
        arguments, named = screened(*arguments, **named) or (arguments, named)
        return add(manager, *arguments, **named)

    manager.add_file = add_file


@_if_moved(_UNSCREENED)
def unreleased_upload_bytes() -> int:
    from streamlit import runtime

    manager: Any = runtime.get_instance().uploaded_file_mgr if runtime.exists() else None
    return int(manager._total_bytes) if manager else 0


@_if_moved("an upload is sent twice if its user leaves the page before it has opened")
def received_files(session: str | None) -> list[ReceivedFile]:
    """The files that have arrived for a session and have not been released."""
    from streamlit import runtime

    manager: Any = runtime.get_instance().uploaded_file_mgr
    records = list(manager.file_storage.get(session, {}).values())
    return [ReceivedFile(each.file_id, each.name, each.type, each.data) for each in records]


@_if_moved("an upload is sent twice if its user leaves the page before it has opened")
def session_id() -> str | None:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    context = get_script_run_ctx(suppress_warning=True)
    return context.session_id if context else None


def in_page_run() -> bool:
    """Whether this thread has a session. If that cannot be told, it is assumed."""
    return _has_context() is not False


@_if_moved("Streamlit may log warnings about a missing ScriptRunContext")
def _has_context() -> bool:
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx(suppress_warning=True) is not None


_OWN_DOWNLOADS = "downloads may fail on a busy server, and are not limited in memory"


@_if_moved(_OWN_DOWNLOADS)
def serve_media(prefix: str, answer: Callable[[str], bytes | None]) -> bool:
    """Have `answer` serve every address that starts with `media/<prefix>`. None gives a 404."""
    from streamlit import runtime
    from streamlit.runtime.media_file_storage import MediaFileKind
    from streamlit.runtime.memory_media_file_storage import MemoryFile

    storage: Any = runtime.get_instance().media_file_mgr._storage
    stored_file = type(storage).get_file
    empty = MemoryFile(b"", "application/octet-stream", MediaFileKind.MEDIA, None)

    @_if_moved(_OWN_DOWNLOADS)
    def our_file(*arguments: Any, **named: Any) -> MemoryFile | None:
        name = inspect.signature(stored_file).bind(storage, *arguments, **named).args[1]
        content = answer(name.removeprefix(prefix)) if name.startswith(prefix) else None
        return None if content is None else empty._replace(content=content)

    def get_file(*arguments: Any, **named: Any) -> MemoryFile:
        return our_file(*arguments, **named) or stored_file(storage, *arguments, **named)

    storage.get_file = get_file
    return True


@_if_moved("an expired user's uploads stay until another user leaves")
def end_expired_sessions() -> set[str]:
    """Empty the sessions whose users have been gone too long, and name the rest."""
    from streamlit import runtime

    manager: Any = runtime.get_instance()._session_mgr
    with manager._storage_lock:
        expired = manager._session_storage._cache.expire()
        remaining = {info.session.id for info in manager.list_sessions()}
    # Dropping is not enough: Streamlit's main loop still refers to the last session it served.
    for _, info in expired:
        info.session.shutdown()
        _empty(info.session)
    return remaining


@_if_moved("after an update, a page that was already open fails until it is reloaded")
def empty_all_sessions() -> None:
    from streamlit import runtime

    manager: Any = runtime.get_instance()._session_mgr
    for info in manager.list_sessions():
        info.session.request_script_stop()
        _empty(info.session)


@_if_moved("after an update, an open page carries on only when its user next does something")
def rerun_all_sessions() -> None:
    from streamlit import runtime

    manager: Any = runtime.get_instance()._session_mgr
    for info in manager.list_active_sessions():
        session = info.session
        session._event_loop.call_soon_threadsafe(session.request_rerun, session._client_state)


def _empty(session: Any) -> None:
    session.session_state.__init__()  # `clear` would keep the widgets' callbacks.
    session._fragment_storage.clear()


@_if_moved("after an update, pages may fail until the app is rebooted")
def forget_compiled_scripts() -> None:
    from streamlit import runtime

    runtime.get_instance()._script_cache.clear()


@_if_moved("Back and Forward may leave the address out of date on a busy server")
def query_string_of_run() -> str:
    """The query that this run was started with.

    All runs of a session share `st.query_params`, and one that was stopped before its script began
    still overwrites it.
    """
    from streamlit.runtime.scriptrunner import get_script_run_ctx

    return get_script_run_ctx().query_string  # type: ignore[union-attr]


def forget_last_script() -> None:
    """Streamlit runs each page as `__main__`, which keeps its variables until the next one runs."""
    sys.modules["__main__"] = ModuleType("__main__")
