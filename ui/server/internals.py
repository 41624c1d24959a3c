"""Every use of what Streamlit and Starlette do not promise to keep.

When an internal has moved, its function logs that once and falls back, so the app runs on.
tests/ui/server/test_internals.py then fails.
"""

import logging
import sys
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_log = logging.getLogger(__name__)
_reported: set[str] = set()


def _if_moved(
    consequence: str,
) -> Callable[[Callable[Arguments, Result]], Callable[Arguments, Result | None]]:
    """Make a function return None, and log the consequence, if what it reaches for is gone."""

    def guard(use: Callable[Arguments, Result]) -> Callable[Arguments, Result | None]:
        @wraps(use)
        def guarded(*arguments: Arguments.args, **named: Arguments.kwargs) -> Result | None:
            try:
                return use(*arguments, **named)
            except (ImportError, AttributeError, TypeError) as error:
                if consequence not in _reported:
                    _reported.add(consequence)
                    _log.warning("A Streamlit internal has moved (%s): %s.", error, consequence)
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
