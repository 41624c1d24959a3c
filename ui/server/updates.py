"""Makes changed source files take effect in a running server, as after a push to Community Cloud.

Streamlit reads a page's script again, but keeps the modules that it has imported. A new script
would then meet old modules. Its own file watcher only helps sessions that are open at the time.
"""

import hashlib
import importlib
import logging
import sys
from pathlib import Path

import interp

from . import internals

_APP = Path(__file__).parents[2]
_FOLDERS = (_APP / "ui", _APP / "pages", Path(interp.__file__).parent)
_SUFFIXES = (".py", ".js", ".css", ".html", ".npz")

_log = logging.getLogger(__name__)


class SourceWatcher:
    def __init__(self) -> None:
        self._stamps = self._checked = _stamps()
        self.version = _digest()

    def has_changed(self) -> bool:
        """True once the files differ from the first ones, and are no longer being written."""
        try:
            before, self._stamps = self._stamps, _stamps()
            if self._stamps != before or self._stamps == self._checked:
                return False
            self._checked = self._stamps
            return _digest() != self.version
        except OSError:  # A file has gone since it was listed.
            return False


def start_afresh() -> None:
    """The next run imports the new modules. Sessions are emptied, since they hold old objects."""
    _log.warning("The app's source files have changed. It starts again with the new ones.")
    packages = (__name__.partition(".")[0], interp.__name__)
    internals.empty_all_sessions()
    for name in list(sys.modules):
        if name.partition(".")[0] in packages:
            del sys.modules[name]
    importlib.invalidate_caches()
    internals.forget_compiled_scripts()
    internals.rerun_all_sessions()  # Open pages then send their settings and files again.


def _files() -> list[Path]:
    found = (path for folder in _FOLDERS for path in folder.rglob("*") if path.suffix in _SUFFIXES)
    return [_APP / "app.py", *sorted(found)]


def _stamps() -> list[tuple[Path, int, int]]:
    return [(path, (facts := path.stat()).st_mtime_ns, facts.st_size) for path in _files()]


def _digest() -> str:
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in _files())).hexdigest()[:16]


SOURCE = SourceWatcher()
