"""The budgets and the largest image follow from the server's one figure for its memory."""

import re
import struct

import pytest

from interp import ImageError
from ui.server import memory_budget, quotas, workspaces
from ui.state.decoding import decode

MB = 1_000_000


@pytest.fixture(autouse=True)
def idle_server(monkeypatch):
    monkeypatch.setattr(memory_budget, "_reservations", type(memory_budget._reservations)())
    monkeypatch.setattr(workspaces, "_WITHOUT_USER", workspaces.Workspace())


def png_header(width, height, depth=16, colour_type=6):
    fields = struct.pack(">I4s2I2B3x", 13, b"IHDR", width, height, depth, colour_type)
    return b"\x89PNG\r\n\x1a\n" + fields


def jpeg_header(width, height):
    frame = struct.pack(">HB2HB", 17, 8, height, width, 3) + b"\1\x22\0\2\x11\1\3\x11\1"
    return b"\xff\xd8\xff\xc0" + frame + b"\xff\xda\0\x0c\3"


def problem_with(header):
    """A header alone is truncated, which shows only once the image is allowed."""
    with pytest.raises(ImageError) as error:
        decode("name", header)
    return str(error.value)


@pytest.mark.parametrize("megabytes", [300, 690, 8000])
def test_the_budgets_add_up_to_less_than_the_figure(monkeypatch, megabytes):
    monkeypatch.setenv("INTERP_LAB_MEMORY_MB", str(megabytes))
    assert quotas.max_held_bytes() < quotas.image_bytes()
    assert quotas.cache_bytes() + quotas.image_bytes() + 200 * MB < megabytes * MB


def test_by_default_a_phone_photo_is_allowed_and_larger_images_are_not():
    assert quotas.memory_bytes() == 690 * MB
    assert "truncated" in problem_with(jpeg_header(8064, 6048))
    assert "this has 70." in problem_with(jpeg_header(10_000, 7000))
    assert "this has 48." in problem_with(png_header(8000, 6000))


def test_a_refusal_says_truly_what_would_fit_and_how_to_allow_more(monkeypatch):
    message = problem_with(png_header(8000, 6000))
    fitting = int(re.search(r"fits up to (\d+)", message)[1])
    assert "truncated" in problem_with(png_header(1000 * fitting, 1000))
    assert "fits up to" in problem_with(png_header(1000 * (fitting + 1), 1000))
    enough = int(re.search(r"INTERP_LAB_MEMORY_MB=(\d+)", message)[1])
    for megabytes, words in ((enough, "truncated"), (enough - 100, "fits up to")):
        monkeypatch.setenv("INTERP_LAB_MEMORY_MB", str(megabytes))
        assert words in problem_with(png_header(8000, 6000))


def test_half_of_a_16_gb_laptop_allows_70_mp_at_any_depth_and_a_decoded_class(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_MEMORY_MB", "8000")
    for header in (png_header(10_000, 7000), b"PF 10000 7000 -1 "):
        assert "truncated" in problem_with(header)
    rgba_in_float64 = 70 * MB * (2.6 * 32 + 1.5)
    assert quotas.image_bytes() > max(rgba_in_float64, 30 * (4 + 36 + 30) * MB)


def test_the_budget_for_uploads_can_still_be_set_and_then_raises_the_default(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_UPLOAD_MEMORY_MB", "1400")
    assert (quotas.max_held_bytes(), quotas.memory_bytes()) == (1400 * MB, 1890 * MB)
    monkeypatch.setenv("INTERP_LAB_MEMORY_MB", "690")
    assert quotas.max_held_bytes() < 490 * MB


def test_uploads_leave_room_to_decode_an_accepted_image_again():
    large = memory_budget.reserve(10 * MB, object(), "a", decoding_bytes=360 * MB)
    assert memory_budget.free() == quotas.image_bytes() - 370 * MB
    with pytest.raises(memory_budget.MemoryFull, match="INTERP_LAB_MEMORY_MB"):
        memory_budget.reserve(100 * MB, object(), "b")
    large.release()
    files = memory_budget.reserve(100 * MB, object(), "b")
    with pytest.raises(memory_budget.MemoryFull):
        memory_budget.reserve(10 * MB, object(), "a", decoding_bytes=360 * MB)
    files.release()
