import csv

from playwright.sync_api import expect

from benchmarks.harness import settle, upload
from tests.interp.scoring.batch.making import crop, encoded, zipped

from .driving import download


def test_a_batch_can_be_stopped_and_exported_and_a_row_opens_in_compare(visit):
    page = visit("benchmark?scales=3&methods=bicubic,lanczos")
    photo = encoded(crop().repeat(12, 0).repeat(12, 1))  # a small file, but slow to score
    upload(page, "photos.zip", zipped({f"<b>{place}.png": photo for place in range(300)}))
    expect(page.get_by_text("Mean scores of your images")).to_be_visible()
    page.get_by_text("Mean PSNR").filter(has_not_text="of 7 images").wait_for()
    page.locator(".st-key-batch_progress button").click()
    expect(page.get_by_text("Stopped after")).to_contain_text("of 300 images")
    settle(page)

    first = next(csv.DictReader(download(page, "CSV")[1].decode("utf-8-sig").splitlines()))
    assert (first["image"], first["scale"], first["method"]) == ("<b>0.png", "3", "bicubic")
    page.get_by_role("button", name="<b>0.png").click()
    expect(page.locator("canvas[data-view]")).to_be_visible()
    row = page.locator(".lab-table tr", has_text="Bicubic")
    expect(row).to_contain_text(f"{float(first['psnr']):.3f}")
