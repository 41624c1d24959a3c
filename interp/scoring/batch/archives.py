"""Reading a ZIP within limits, one member at a time."""

import io
import re
import shutil
import zipfile
import zlib
from collections.abc import Callable
from pathlib import Path

from ...files import MAX_BYTES, ImageError
from ...files.limits import MAX_PIXELS, MEGABYTE, Limits

MAX_ZIP_FILES = 2000
MAX_ZIP_BYTES = 2000 * MEGABYTE  # unpacked
MAX_INNER_ZIP_BYTES = 50 * MEGABYTE  # A ZIP inside a ZIP has to be held in memory to be read.

_TOO_MANY = f"This ZIP holds more than the limit of {MAX_ZIP_FILES:,} files."
_MARKED_AS_UTF8, _ENCRYPTED = 0x800, 0x1  # bits of a member's flags


def open_zip(
    source: Path | bytes, wanted: Callable[[str], bool]
) -> tuple[zipfile.ZipFile, list[zipfile.ZipInfo]]:
    """A ZIP and its members with a wanted name. Raises `ImageError`.

    Only the directory is read. It alone decides whether the ZIP is within the limits.
    """
    # Even the directory of a ZIP of millions of files would fill a server's memory.
    if isinstance(source, bytes) and source.count(b"PK\1\2") > 10 * MAX_ZIP_FILES:
        raise ImageError(_TOO_MANY)
    try:
        archive = zipfile.ZipFile(io.BytesIO(source) if isinstance(source, bytes) else source)
    except OSError as error:
        raise ImageError(f"This file cannot be opened: {error.strerror}.") from error
    except UnicodeError as error:
        raise ImageError("A name in this ZIP is marked as UTF-8, but is not. Rename it.") from error
    except (zipfile.BadZipFile, ValueError, NotImplementedError) as error:
        raise ImageError("This ZIP is damaged or incomplete, or is not a ZIP.") from error
    members = [member for member in archive.infolist() if wanted(member_name(member)[0])]
    check_totals(len(members), sum(member.file_size for member in members))
    return archive, members


def check_totals(count: int, size: int) -> None:
    """Raises `ImageError` if a ZIP holds too many files, or too many bytes once unpacked."""
    if count > MAX_ZIP_FILES:
        raise ImageError(_TOO_MANY)
    if size > MAX_ZIP_BYTES:
        raise ImageError(
            f"This ZIP would unpack to {-(-size // MEGABYTE):,} MB, "
            f"over the limit of {MAX_ZIP_BYTES // MEGABYTE:,} MB."
        )


def member_name(member: zipfile.ZipInfo) -> tuple[str, bytes | None]:
    """A member's path with forward slashes, and its stored bytes if no encoding is marked."""
    if member.flag_bits & _MARKED_AS_UTF8 or member.filename.isascii():
        return member.filename.replace("\\", "/"), None
    stored = member.orig_filename.partition("\0")[0].encode("cp437")
    if is_utf8(stored):  # macOS and Linux write UTF-8 without marking it.
        return stored.decode().replace("\\", "/"), stored
    # After a byte above 127, that of a backslash may be half of an Asian character.
    return re.sub(rb"(?<![\x80-\xff])\\", b"/", stored).decode("cp437"), stored


def is_utf8(name: bytes) -> bool:
    return name.decode(errors="ignore").encode() == name


def unpacked(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    """Raises `ImageError`."""
    Limits(MAX_PIXELS, MAX_BYTES).check_bytes(member.file_size)
    if member.flag_bits & _ENCRYPTED:
        raise ImageError("It is locked with a password. Make the ZIP without one.")
    # With the other methods, zipfile cannot be told to stop at the size that the directory states.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ImageError("It is compressed in an unusual way. Make the ZIP with Deflate.")
    try:
        with archive.open(member) as file:
            shutil.copyfileobj(file, content := io.BytesIO())  # One read takes twice the memory.
            return content.getvalue()
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError) as error:
        raise ImageError("Its part of the ZIP is damaged.") from error
