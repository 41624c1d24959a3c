"""The table of a class's results in "Check my resizer"."""

import cv2
from playwright.sync_api import expect

from interp.diagnosis.sources import noise_image
from tests.interp.scoring.batch.making import zipped

from .driving import download, give, png
from .test_accessibility import violations


def test_a_mistake_shows_its_files_and_a_file_opens_its_report(visit):
    page, right = visit("libraries?tool=check"), cv2.resize(noise_image(), (223, 163))
    export = {"ada/a.png": png(right), "<b>bob/a.png": png(right[..., ::-1]), "cy/a.png": b""}
    give(page, zipped(export), "class.zip", "result")
    expect(page.get_by_text("3 files from 3 folders")).to_be_visible()
    expect(page.get_by_role("row", name="cy/")).to_contain_text("This file is empty.")
    assert violations(page) == []
    assert b"\r\nada/a.png,223x163," in download(page, "CSV")[1]

    page.get_by_role("button", name="red and blue swapped").click()
    expect(page.get_by_role("rowheader")).to_have_text(["<b>bob/a.png"])
    page.get_by_role("button", name="<b>bob").click()
    expect(page.get_by_test_id("stCode")).to_have_text("result = result[..., ::-1]")
    page.get_by_role("button", name="All results").click()
    expect(page.get_by_role("rowheader")).to_have_text(["<b>bob/a.png"])
