"""What the commands share: exit statuses, messages, progress and writing files.

Tables go to standard output, and all else to standard error.
"""

import shutil
import sys
from collections.abc import Iterable
from pathlib import Path

from ..escaping import terminal_text
from .listing import FileMessage
from .summary import grouped

OK, FILE_FAILED, BAD_ARGUMENTS, INTERRUPTED = 0, 1, 2, 130


def write_csv(
    table: str, plain: Path | None, for_excel: Path | None, failures: list[FileMessage]
) -> None:
    for path, encoding in ((plain, "utf-8"), (for_excel, "utf-8-sig")):
        if path:
            write_file(path, table.encode(encoding), failures)
    if plain and not for_excel and not table.isascii():
        say("note: Excel would garble some names in this CSV. For Excel, give --excel FILE.")


def write_file(path: Path, content: bytes, failures: list[FileMessage]) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
    except OSError as error:
        failures.append(FileMessage(str(path), f"It cannot be written: {error.strerror}."))
        say_each("failed", failures[-1:])


def show_progress(done: int, count: int, name: str) -> None:
    bar = ("#" * (20 * done // count)).ljust(20, ".")
    _overwrite_line(f"[{bar}] {done + 1}/{count} {terminal_text(name)}")


def clear_progress() -> None:
    _overwrite_line("")


def _overwrite_line(text: str) -> None:
    if sys.stderr.isatty():
        width = shutil.get_terminal_size().columns - 1
        print(f"\r{text[:width]:{width}}\r", end="", file=sys.stderr, flush=True)


def say(text: str) -> None:
    clear_progress()
    print(terminal_text(text), file=sys.stderr)


def say_each(kind: str, messages: Iterable[FileMessage]) -> None:
    for file, text in messages:
        say(f"{kind}: {file}: {text}")


def say_grouped(kind: str, messages: Iterable[FileMessage]) -> None:
    for text, files in grouped(messages).items():
        more = f" and {len(files) - 3:,} more" if len(files) > 3 else ""
        say(f"{kind}: {', '.join(files[:3])}{more}: {text}")
