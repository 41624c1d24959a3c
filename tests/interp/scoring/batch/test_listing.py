import struct
import zipfile
from contextlib import suppress

import pytest
from hypothesis import given
from hypothesis import strategies as st

from interp import ImageError
from interp.scoring.batch.archives import MAX_ZIP_FILES
from interp.scoring.batch.listing import list_files, list_paths

from .making import zipped

CLUTTER = ["__MACOSX/set/._a.png", "set/.DS_Store", "set/Thumbs.db", "desktop.ini", ".git/x.png"]
CLUTTER += ["set/2.png\uf03aZone.Identifier"]


def names(listing):
    return [file.name for file in listing.files]


def stating(size, content):
    """The ZIP with another unpacked size in its directory's first entry."""
    at = content.index(b"PK\1\2") + 24
    return content[:at] + struct.pack("<I", size) + content[at + 4 :]


def test_a_zip_and_a_folder_skip_clutter_and_sort_numbers_by_value(tmp_path):
    members = dict.fromkeys([*CLUTTER, "set/10.png", "set/2.png", "set/README.md"], b"x")
    for name, content in members.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_bytes(content)
    for listing in (list_paths([tmp_path]), list_files([("a.ZIP", zipped(members))])):
        assert names(listing) == ["set/2.png", "set/10.png"]
        assert (listing.skipped, listing.failures) == (["set/README.md"], [])


def test_names_from_windows_and_from_macos_are_understood():
    unmarked = zipped({"cafXX.png": b"x", "a\\b.png": b"x"}).replace(b"XX", "é".encode())
    assert names(list_files([("a.zip", unmarked)])) == ["a/b.png", "café.png"]


@pytest.mark.parametrize("colon", [":", "\uf03a"])
def test_windows_marks_of_a_download_are_passed_over(colon):
    files = {"p.png": b"x", f"p.png{colon}Zone.Identifier": b"[ZoneTransfer]"}
    for listing in (list_files(files.items()), list_files([("a.zip", zipped(files))])):
        assert (names(listing), listing.skipped, listing.failures) == (["p.png"], [], [])


@pytest.mark.parametrize(("name", "cause"), [("notes.txt", "not an image"), (".a.png", "hidden")])
def test_a_file_that_is_passed_over_beside_images_fails_alone(name, cause):
    ((file, text),) = list_files([(name, b"x")]).failures
    assert file == name and cause in text
    assert not list_files([(name, b"x"), ("b.png", b"x")]).failures


def test_another_kind_of_archive_is_named():
    assert "only a ZIP" in list_files([("set.tar.gz", b"x")]).failures[0].text


def test_namesakes_are_told_apart_and_a_file_counts_once():
    files = [("a.zip", zipped({"x.png": b"1"})), ("b.zip", zipped({"x.png": b"2"}))]
    loose = [("y.png", b"1"), ("y.png", b"2"), ("y.png", b"2")]
    assert names(list_files(files + loose)) == ["a.zip/x.png", "b.zip/x.png", "y.png", "(2)/y.png"]


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (zipped(dict.fromkeys(map(str, range(MAX_ZIP_FILES + 1)), b"")), "limit of 2,000 files"),
        (stating(3 * 2**30, zipped({"a.png": b"x"})), "3,072 MB, over the limit of 2,000 MB"),
        (zipped({"a.png": b"x"})[:-30], "damaged or incomplete"),
        (zipped({"notes.txt": b"x"}), "holds no images"),
        (zipped({"é.png": b"x"}).replace("é".encode(), b"\xff\xff"), "marked as UTF-8"),
    ],
    ids=["count", "size", "cut", "empty", "name"],
)
def test_a_zip_is_refused_from_its_directory(content, reason, monkeypatch):
    monkeypatch.delattr(zipfile.ZipFile, "open")
    listing = list_files([("bad.zip", content), ("good.png", b"x")])
    assert names(listing) == ["good.png"]
    assert listing.failures[0].file == "bad.zip"
    assert reason in listing.failures[0].text


@pytest.mark.parametrize(
    ("content", "reason"),
    [
        (stating(10, zipped({"a.png": bytes(10**6)})), "damaged"),
        (stating(2**30, zipped({"a.png": b"x"})), "over the limit of 200 MB"),
        (zipped({"a.png": b"x"}, zipfile.ZIP_BZIP2), "Deflate"),
    ],
    ids=["understated", "huge", "bzip2"],
)
def test_a_member_that_cannot_be_unpacked_safely_says_why(content, reason):
    (file,) = list_files([("a.zip", content)]).files
    with pytest.raises(ImageError, match=reason):
        file.content()


@given(st.lists(st.tuples(st.integers(0, 200), st.integers(0, 255)), max_size=4))
def test_a_damaged_zip_gives_its_own_content_or_a_reason(changes):
    content = bytearray(zipped({"a.png": b"first" * 9, "b.png": b"second" * 9}))
    for place, value in changes:
        content[-1 - place] = value
    listing = list_files([("a.zip", bytes(content))])
    assert listing.files or listing.failures
    for file in listing.files:
        with suppress(ImageError):
            assert file.content() in (b"first" * 9, b"second" * 9, b"")
