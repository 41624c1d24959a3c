"""Finding the images among files, folders and ZIPs. None is read until it is asked for."""

import os
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import NamedTuple

from ...files import ImageError
from .archives import MAX_INNER_ZIP_BYTES, MEGABYTE, check_totals, member_name, open_zip, unpacked

# Windows marks a download in a stream, which other systems copy as "a.png:Zone.Identifier".
_SYSTEM_FILE = re.compile(
    r"\..*[^.].*|__macosx|@eadir|(eh)?thumbs\.db|desktop\.ini|icon\r|.*zone\.identifier", re.I
)
_ARCHIVE = re.compile(r".+\.(zip|7z|rar|tar|tgz|tar\.\w+)", re.I)
_NOT_AN_IMAGE = re.compile(
    r".*\.(txt|md|tex|pdf|csv|tsv|xlsx|json|xml|ya?ml|html|log|py|ipynb|m|mat|npy|xmp|aae|mf|zip)"
    r"|.*\.(docx?|odt|rtf|pages|pptx?|xls|ods|htm|bib|pyc|mlx|asv|[ch](pp)?|cc|cs|java|js|jl|r|sh)"
    r"|readme|licen[cs]e|makefile",
    re.I,
)
_NOT_AN_IMAGE_FILE = "It is not an image. Give images such as PNG, JPEG or TIFF, or a ZIP of them."
_HIDDEN_FILE = "It has the name of a hidden or system file, and those are not read."


class FileMessage(NamedTuple):
    """Something to tell the user about a file."""

    file: str
    text: str


@dataclass(frozen=True)
class ImageFile:
    """A file that should be an image."""

    name: str  # for tables: its path, and any folders before that which make it unique
    within: str  # the folder or ZIP that was given; empty for a file that was given itself
    key: Hashable  # the same for the same file
    content: Callable[[], Path | bytes] = field(compare=False)  # may raise `ImageError`
    unpacked_bytes: int = 0  # the memory that `content` needs, if it unpacks a member of a ZIP
    root: tuple[str, ...] = ()  # the folders above `name`, from the outermost
    undecoded_name: bytes | None = None  # as a ZIP stores it, if the encoding is unknown

    @property
    def folders(self) -> tuple[str, ...]:
        """Every folder that it lies in, from the outermost. A ZIP counts as a folder."""
        return *self.root, *self.name.split("/")[:-1]


@dataclass
class Listing:
    files: list[ImageFile] = field(default_factory=list)
    failures: list[FileMessage] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)  # notes, scripts and so on, beside the images


def list_paths(
    paths: Iterable[Path], but: Iterable[Path] = (), *, inner_zips: bool = False
) -> Listing:
    """The images in these files, ZIPs and folders, at any depth, leaving out the folders `but`.

    With `inner_zips`, a ZIP that lies in one of these folders or ZIPs is opened too.
    """
    listing, avoided, titles = Listing(), {os.path.realpath(path) for path in but}, []
    for path in paths:
        title = _printable(str(path))
        titles.append(title)
        if path.is_dir():
            _add_all(listing, title, _in_folder(path, avoided, listing.failures), inner_zips)
        elif _is_archive(path.name):
            members = _in_zip(path, title, os.path.realpath(path), _parts(path))
            _add_all(listing, title, members, inner_zips)
        elif not _is_system_file(path.name):
            listing.files.append(_on_disk(path, path.parent, within=""))
    return _finished(listing, titles)


def list_files(files: Iterable[tuple[str, bytes]], *, inner_zips: bool = False) -> Listing:
    """The images in these named contents, of which some may be ZIPs."""
    listing, names = Listing(), []
    for name, content in files:
        names.append(name)
        key = name, hash(content)
        if _is_archive(name):
            _add_all(listing, name, _in_zip(content, name, key, (name,)), inner_zips)
        elif _NOT_AN_IMAGE.fullmatch(name):
            listing.skipped.append(name)
        elif not _is_system_file(name):
            listing.files.append(ImageFile(name, "", key, partial(bytes, content)))
    return _finished(listing, names)


def with_unique_names(files: Sequence[ImageFile]) -> list[ImageFile]:
    """Each file once. Equal names get as many folders in front as it takes, or else a number."""
    files = list({file.key: file for file in files}.values())
    roots = defaultdict(set)
    for file in files:
        roots[file.name].add(file.root)
    renamed, taken = [], Counter[str]()
    for file in files:
        kept = max(len(file.root) - distinguishing_depth(roots[file.name]), 0)
        name = "/".join([*file.root[kept:], file.name])
        taken[name] += 1
        number = f"({taken[name]})/" if taken[name] > 1 else ""
        renamed.append(replace(file, name=number + name, root=file.root[:kept]))
    return renamed


def distinguishing_depth(paths: set[tuple[str, ...]]) -> int:
    """How many of their last parts it takes to tell these paths apart."""
    depth = 0
    while len({path[::-1][:depth] for path in paths}) < len(paths):
        depth += 1
    return depth


def _finished(listing: Listing, given: list[str]) -> Listing:
    """Notes and system files are passed over only if there is something else to report on."""
    if listing.files or listing.failures:
        return replace(listing, files=with_unique_names(listing.files))
    failures = [
        FileMessage(name, _NOT_AN_IMAGE_FILE if name in listing.skipped else _HIDDEN_FILE)
        for name in given
    ]
    return Listing(failures=failures)


def _add_all(
    listing: Listing, container: str, files: Iterator[ImageFile], inner_zips: bool
) -> None:
    try:
        if inner_zips:
            files = _with_inner_zips(files, listing.failures)
        found = sorted(files, key=lambda file: _natural_order(file.name))
    except ImageError as error:
        listing.failures.append(FileMessage(container, str(error)))
        return
    before = len(listing.files)
    for file in found:
        if _NOT_AN_IMAGE.fullmatch(PurePosixPath(file.name).name):
            listing.skipped.append(file.name)
        else:
            listing.files.append(file)
    if len(listing.files) == before:
        listing.failures.append(FileMessage(container, "It holds no images."))


def _in_folder(top: Path, avoided: set[str], failures: list[FileMessage]) -> Iterator[ImageFile]:
    def note(error: OSError) -> None:
        reason = f"This folder cannot be opened: {error.strerror}."
        failures.append(FileMessage(_printable(error.filename), reason))

    seen = {*avoided, os.path.realpath(top)}  # A symbolic link may point to one of its parents.
    for folder, folders, names in os.walk(top, onerror=note, followlinks=True):
        for name in sorted(folders):
            real = os.path.realpath(Path(folder, name))
            if real in seen or _is_system_file(name):
                folders.remove(name)
            seen.add(real)
        for name in names:
            if not _is_system_file(name):
                yield _on_disk(Path(folder, name), top, within=_printable(str(top.resolve())))


def _on_disk(path: Path, top: Path, within: str) -> ImageFile:
    name, key = _printable(path.relative_to(top).as_posix()), (path.parent.resolve(), path.name)
    return ImageFile(name, within, key, lambda: path, root=_parts(top))


def _in_zip(
    source: Path | bytes, title: str, key: Hashable, root: tuple[str, ...]
) -> Iterator[ImageFile]:
    def wanted(name: str) -> bool:
        return name[-1:] not in "/" and not any(map(_is_system_file, name.split("/")))

    if not title.lower().endswith(".zip"):
        raise ImageError("Of archives, only a ZIP can be read.")
    archive, members = open_zip(source, wanted)
    for member in members:
        (name, undecoded), content = member_name(member), partial(unpacked, archive, member)
        yield ImageFile(
            name, title, (key, member.header_offset), content, member.file_size, root, undecoded
        )


def _with_inner_zips(
    files: Iterable[ImageFile], failures: list[FileMessage]
) -> Iterator[ImageFile]:
    """The members of ZIPs within a ZIP count towards the limits of the outer one."""
    count = size = 0
    for file in files:
        try:
            members = _in_inner_zip(file) if _is_archive(file.name.split("/")[-1]) else [file]
        except ImageError as error:
            failures.append(FileMessage(file.name, str(error)))
            continue
        if file.unpacked_bytes:
            count, size = count + len(members), size + sum(each.unpacked_bytes for each in members)
            check_totals(count, size)
        yield from (
            each if each is file else _unpacked_on_demand(file, each, place)
            for place, each in enumerate(members)
        )


def _in_inner_zip(archive: ImageFile) -> list[ImageFile]:
    if archive.unpacked_bytes > MAX_INNER_ZIP_BYTES:
        limit = MAX_INNER_ZIP_BYTES // MEGABYTE
        raise ImageError(f"A ZIP inside a ZIP is read only up to {limit} MB. Give it by itself.")
    return list(_in_zip(archive.content(), archive.name, archive.key, archive.root))


def _unpacked_on_demand(archive: ImageFile, member: ImageFile, place: int) -> ImageFile:
    """The inner ZIP is opened again for each member, so that none stays in memory."""
    return ImageFile(
        f"{archive.name}/{member.name}",
        archive.within,
        member.key,
        lambda: _in_inner_zip(archive)[place].content(),
        archive.unpacked_bytes + member.unpacked_bytes,
        archive.root,
    )


def _parts(path: Path) -> tuple[str, ...]:
    """The names in the full path, without the drive and without following symbolic links."""
    return tuple(map(_printable, Path(os.path.normpath(path.absolute())).parts[1:]))


def _is_archive(name: str) -> bool:
    return bool(_ARCHIVE.fullmatch(name)) and not _is_system_file(name)


def _is_system_file(name: str) -> bool:
    return bool(_SYSTEM_FILE.fullmatch(name))


def _natural_order(name: str) -> list[str]:
    """A sorting key by which 2.png comes before 10.png."""
    parts = re.split(r"(\d+)", name.casefold())
    return [*(part.zfill(20) if part.isdigit() else part for part in parts), name]


def _printable(path: str) -> str:
    """A name on disk need not be valid UTF-8."""
    return os.fsencode(path).decode(errors="replace")
