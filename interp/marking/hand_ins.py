"""The files of a class: names that tell the students apart, and whose each file is."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from ..files import ImageError
from ..scoring.batch.listing import ImageFile, Listing

# How a learning platform starts the name of each file or folder of one student. Moodle and
# Blackboard put a fixed word after that part. Elsewhere it ends with the student's number.
_STUDENT = re.compile(r".+?(?=_assignsubmission_|_attempt_\d{4}-)|.*?\d{5,}(?=[_ -])")


class Owners(NamedTuple):
    """Whose each file is, as far as its path shows."""

    by_file: dict[str, str]
    kind: str  # "student", or "folder" if the names do not show that each is a student's


def files_of(listing: Listing) -> list[ImageFile]:
    """A file for each row of the table: the images, and then what could not be listed.

    Each name starts with every folder or ZIP that not all the images share.
    """
    shared = len(os.path.commonprefix([file.root for file in listing.files]))  # noqa: RUF071
    images = [
        replace(file, name="/".join([*file.root[shared:], file.name]), root=file.root[:shared])
        for file in listing.files
    ]
    return images + [
        ImageFile(failure.file, "", failure, partial(_refuse, failure.text))
        for failure in listing.failures
    ]


def owners_of(names: Sequence[str]) -> Owners:
    """The outermost part in which most paths differ names the owner. Empty if there is none."""
    paths = {name: name.split("/") for name in names}
    while len(paths) > len(names) / 2:
        starts = ((name, _STUDENT.match(path[0])) for name, path in paths.items())
        students = {name: start[0] for name, start in starts if start}
        folders = {name: path[0] for name, path in paths.items() if path[0] and path[1:]}
        for owners in (Owners(students, "student"), Owners(folders, "folder")):
            if len(owners.by_file) > len(names) / 2 and len(set(owners.by_file.values())) > 1:
                return owners
        paths = {name: paths[name][1:] for name in folders}
    return Owners({}, "")


def owners_without_images(listing: Listing) -> list[str]:
    """Those who handed in only a report or code, and so have no row in the table."""
    rows = [file.name for file in listing.files] + [failure.file for failure in listing.failures]
    owners = owners_of([*rows, *listing.skipped]).by_file
    with_rows = set(map(owners.get, rows))
    return [owner for owner in dict.fromkeys(owners.values()) if owner not in with_rows]


def _refuse(cause: str) -> bytes:
    raise ImageError(cause)
