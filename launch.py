"""The `interp-lab` command, or `python launch.py` in a checkout. Arguments go to `streamlit run`.

Streamlit lets the config file beside app.py override the operator's own files, and listens on every
interface. Both are changed here through environment variables, which override files but not flags.
The app is also told how much memory it may take.
"""

import ctypes
import json
import os
import re
import runpy
import sys
import tomllib
from collections.abc import Iterator
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).parent


def main() -> None:
    if "--version" in sys.argv[1:]:
        from interp import __version__  # only now, so that the server does not wait for NumPy

        print(f"interp-lab {__version__}")
        return
    packaged, operators = _settings(FOLDER), _settings(Path.home()) | _settings(Path.cwd())
    for option in packaged.keys() & operators.keys():
        _set_default(option, operators[option])
    if not (packaged | operators).get("server.address"):
        _set_default("server.address", "127.0.0.1")
    if not any(map(os.environ.get, ("INTERP_LAB_MEMORY_MB", "INTERP_LAB_UPLOAD_MEMORY_MB"))):
        os.environ["INTERP_LAB_MEMORY_MB"] = str(default_megabytes(_installed_bytes()))
    # The app does this too, but only once its first visitor has come, which can be too late.
    runpy.run_path(str(FOLDER / "ui/server/allocator.py"))["share_heaps"]()
    sys.argv[1:1] = ["run", str(FOLDER / "app.py")]
    runpy.run_module("streamlit", run_name="__main__")


def default_megabytes(installed_bytes: int, root: Path = Path("/")) -> int:
    """Half of the machine, which runs other programs too, or nine tenths of a container."""
    # An import of `interp` would make the server wait for NumPy.
    group_limits = runpy.run_path(str(_interp_folder() / "engine/cores.py"))["group_limits"]
    limits = group_limits("memory", ["memory.limit_in_bytes"], root)
    return int(min([installed_bytes / 2, *(0.9 * limit for (limit,) in limits)]) / 1e6)


def _interp_folder() -> Path:
    """In a checkout it lies beside this file, and once installed, beside this file's folder."""
    return next(each / "interp" for each in (FOLDER, FOLDER.parent) if (each / "interp").is_dir())


def _installed_bytes() -> int:
    if sys.platform == "win32":
        status = (ctypes.c_uint64 * 8)(64)  # a MEMORYSTATUSEX, which begins with its own size
        ctypes.windll.kernel32.GlobalMemoryStatusEx(status)
        return status[1]
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")


def _settings(folder: Path) -> dict[str, Any]:
    try:
        text = (folder / ".streamlit" / "config.toml").read_text(encoding="utf-8")
        return dict(_flattened(tomllib.loads(text)))
    except (OSError, ValueError):  # Streamlit reports a broken file itself.
        return {}


def _flattened(table: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for name, value in table.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{prefix}{name}.")
        else:
            yield prefix + name, value


def _set_default(option: str, value: object) -> None:
    """Set an option, unless the operator's variable or flag does."""
    variable = "STREAMLIT_" + re.sub(r"\.|(?<=[a-z])(?=[A-Z])", "_", option).upper()
    if not os.environ.get(variable):
        os.environ[variable] = value if isinstance(value, str) else json.dumps(value)


if __name__ == "__main__":
    main()
