"""The fingerprints of a user's originals. Each is made once while its file stays uploaded."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress

import streamlit as st

from interp import ImageError
from interp.scoring.batch.copies import Reader
from interp.scoring.batch.fingerprints import Fingerprint
from interp.scoring.batch.listing import ImageFile

from ..server.progress import clear_report, report
from ..state.pictures import Picture


def known_fingerprints() -> dict[Hashable, Fingerprint]:
    """By each file's key. Scoring adds to them."""
    return st.session_state.setdefault("fingerprints", {})


@contextmanager
def fingerprint_reader(
    files: list[ImageFile], opened: Callable[[ImageFile], AbstractContextManager[Picture]]
) -> Iterator[Reader]:
    """A function that gives the fingerprint of any of these files, and shows its progress."""
    known = known_fingerprints()
    for removed in known.keys() - {file.key for file in files}:
        del known[removed]

    def read(file: ImageFile) -> Fingerprint | None:
        if file.key not in known:
            report("Looking for copies among the images…", len(known) / len(files))
            # A file that cannot be read is reported when it is scored.
            with suppress(ImageError), opened(file) as picture:
                known[file.key] = Fingerprint.of(picture)
        return known.get(file.key)

    yield read
    clear_report()
