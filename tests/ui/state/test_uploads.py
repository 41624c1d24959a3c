"""The slots that hold uploads, and the memory that they share."""

import io

import numpy as np
import pytest
from PIL import Image
from streamlit.testing.v1 import AppTest

from tests.ui.running import checked
from ui.server import memory_budget, workspaces
from ui.state.uploads import decoded


def page():
    import streamlit as st

    from ui.state.uploads import Files, Upload, Uploads

    one, copy = Upload("one", "One", ""), Upload("copy", "Copy", "")
    few, raw = Uploads("few", "Few", "", most=2), Files("raw", "Raw", "")
    for slot in (one, few, raw, copy):
        slot.widget()
        slot.removable_names()
    st.button("Copy", "copy", on_click=lambda: copy.put(one.picture))


ONE, FEW, RAW = range(3)


def grey(name, kilobytes):
    Image.fromarray(np.full((kilobytes, 1000), ord(name), np.uint8)).save(
        file := io.BytesIO(), "PNG"
    )
    return name, file.getvalue(), "image/png"


def user():
    return checked(AppTest.from_function(page, default_timeout=60))


def give(app, slot, value):
    app.file_uploader[slot].set_value(value)
    return checked(app)


def names(app):
    return [caption.value.strip("` ") for caption in app.caption]


@pytest.fixture(autouse=True)
def one_megabyte(monkeypatch):
    monkeypatch.setattr(memory_budget, "_reservations", type(memory_budget._reservations)())
    monkeypatch.setenv("INTERP_LAB_UPLOAD_MEMORY_MB", "1")


def test_a_bad_file_is_reported_and_the_rest_go_on_up_to_the_limit():
    files = [grey("a", 1), ("bad", b"words", "image/png"), grey("b", 2), grey("c", 3)]
    app = give(user(), FEW, files)
    assert names(app) == ["a", "b"]
    bad, extra = (error.value for error in app.error)
    assert "bad" in bad and "limit of 2" in extra
    assert names(give(app, FEW, [grey("a", 5)])) == ["b", "a"]
    assert memory_budget.used() == 7000
    app.button("remove_few").click()
    assert names(checked(app)) == ["a"] and memory_budget.used() == 5000


def test_past_the_cap_an_upload_is_refused_and_everyone_keeps_what_they_have():
    first, second = give(user(), ONE, grey("a", 600)), give(user(), ONE, grey("b", 100))
    give(second, ONE, grey("c", 500))
    assert "needs 0.5 MB, and 0.4 MB of 1 MB is free" in second.error[0].value
    assert names(checked(first)) + names(second) == ["a", "b"]
    first.button("remove_one").click()
    checked(first)
    assert names(give(second, ONE, grey("c", 500))) == ["c"] and not second.error


def test_a_replacement_may_use_the_memory_of_what_it_replaces():
    app = give(give(user(), ONE, grey("a", 900)), ONE, grey("b", 1000))
    assert names(app) == ["b"] and memory_budget.used() == 1_000_000


def test_a_picture_in_two_slots_counts_once_and_until_both_release_it():
    app = give(user(), ONE, grey("a", 900))
    app.button("copy").click()
    assert names(checked(app)) == ["a", "a"] and memory_budget.used() == 900_000
    assert "is full" in give(app, ONE, grey("b", 900)).error[0].value


def test_undecoded_files_count_against_the_same_cap():
    files = [(name, bytes(400_000), "application/zip") for name in "aabc"]
    app = give(user(), RAW, files)
    assert names(app) == ["a", "b"] and "is full" in app.error[0].value
    assert names(give(app, ONE, grey("d", 300))) == ["a", "b"]


def test_an_undecoded_file_replaces_its_namesakes_from_earlier_uploads_if_it_fits():
    app = give(user(), RAW, [("a", bytes(size), "image/png") for size in (100, 200)])
    assert names(app) == ["a", "a"] and memory_budget.used() == 300
    assert names(give(app, RAW, [("a", bytes(50), "image/png")])) == ["a"]
    assert give(app, RAW, [("a", bytes(1_000_001), "image/png")]).error
    assert names(app) == ["a"] and memory_budget.used() == 50


def test_what_can_never_fit_names_the_variable():
    assert "INTERP_LAB_UPLOAD_MEMORY_MB" in give(user(), ONE, grey("a", 1001)).error[0].value


def test_a_large_image_is_refused_by_its_header_before_it_is_decoded(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_UPLOAD_MEMORY_MB", "30")
    header_only = ("b", b"P6 4000 3000 255 ", "image/png")
    assert "needs 36 MB of memory" in give(user(), ONE, header_only).error[0].value
    over_the_pixel_limit = ("c", b"P6 10000 8000 255 ", "image/png")
    assert "limit of 70 megapixels" in give(user(), FEW, [over_the_pixel_limit]).error[0].value


def test_a_file_that_many_users_upload_is_held_once_under_each_ones_name():
    name, content, kind = grey("a", 900)
    users = [give(user(), ONE, (name * count, content, kind)) for count in (1, 2, 3)]
    assert [names(app) for app in users] == [["a"], ["aa"], ["aaa"]]
    assert memory_budget.used() == 900_000


def test_a_decoded_file_takes_memory_only_while_it_is_used(monkeypatch):
    monkeypatch.delenv("INTERP_LAB_UPLOAD_MEMORY_MB")
    before = workspaces.used()
    with decoded("a", lambda: grey("a", 3000)[1], unpacked_bytes=500) as picture:
        assert workspaces.used() - before == picture.pixels.nbytes == 3_000_000
    assert workspaces.used() == before


@pytest.mark.parametrize("text", ["lots", "0", "-5", "nan", "inf"])
def test_a_bad_cap_is_named(monkeypatch, text):
    monkeypatch.setenv("INTERP_LAB_UPLOAD_MEMORY_MB", text)
    assert "positive number of megabytes" in give(user(), ONE, grey("a", 1)).error[0].value
