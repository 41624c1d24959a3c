import csv
import io

import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image
from playwright.sync_api import expect
from skimage import data

import interp
from benchmarks.harness import settle

from .driving import choose, download, give, nudge, press, shown_and_expected


def test_it_opens_on_a_finished_comparison_that_needs_no_scrolling(visit):
    page = visit()
    scores = ["512×512", "23.31 dB", "24.60 dB", "25.39 dB", "25.73 dB"]
    expect(page.locator(".label .caption")).to_have_text(scores)
    expect(page.locator(".stage")).to_be_in_viewport(ratio=1)


def test_settings_go_into_the_url_and_back_undoes_them(visit):
    page = visit()
    choose(page, "Image", "Cat")
    nudge(page, "Scale")
    assert page.url.endswith("?sample=cat&scale=4.1")
    page.go_back()
    settle(page)
    assert page.url.endswith("?sample=cat")
    expect(page.get_by_role("slider", name="Scale")).to_have_attribute("aria-valuetext", "4×")


def test_the_notice_of_a_bad_link_stays_until_a_setting_changes(visit):
    page = visit("?scale=99")
    expect(page.get_by_test_id("stAlert")).to_contain_text("from 1.1 to 16")
    nudge(page, "Scale")
    expect(page.get_by_test_id("stAlert")).to_have_count(0)


def test_an_unreadable_file_leaves_the_image_and_settings(visit):
    image, page = data.chelsea()[:80, :120], visit("?scale=2")
    give(page, image)
    give(page, b"%PDF-1.7 not a picture", "essay.png")
    expect(page.get_by_test_id("stAlert")).to_contain_text("PDF")
    assert_array_equal(*shown_and_expected(page, 0, image))
    assert page.url.endswith("?scale=2&upload=1")


def test_resize_gets_scores_from_a_true_image(visit):
    truth = data.camera()[100:190, 200:320]
    small = truth[::3, ::3]
    page = visit("?mode=resize&size=double&methods=lagrange")
    give(page, small, uploader="image")
    doubled = interp.resize(small, (59, 79), "lagrange", grid="corners")
    assert_array_equal(*shown_and_expected(page, 0, doubled))
    give(page, truth, uploader="truth")
    page.get_by_role("button", name="Resize to 120×90").click()
    settle(page)
    psnr = interp.psnr(truth, interp.resize(small, (90, 120), "lagrange"))
    expect(page.locator(".label .caption").nth(1)).to_have_text(f"{psnr:.2f} dB")
    give(page, data.chelsea(), uploader="truth")
    expect(page.get_by_test_id("stAlert")).to_contain_text(["other proportions", "8-bit RGB"])
    # Another image does not inherit the true image, or its size.
    give(page, small[:9], uploader="image")
    expect(page.get_by_text("40×9 → 160×36")).to_be_visible()


def test_downloads_are_exact_and_a_hostile_name_stays_text(visit):
    name, image, page = "=1+1 <b>*x*.png", data.chelsea()[:120, :160], visit("?gain=4")
    give(page, image, name)
    expect(page.locator("code", has_text=name).first).to_be_visible()
    expect(page.get_by_role("combobox", name="Image")).to_have_value(f"Yours: {name}")
    nearest = interp.resize(interp.resize(image, (30, 40)), (120, 160), "nearest")

    saved_as, content = download(page, "Scores as CSV")
    assert saved_as == "1_1_b_x_x4_scores.csv"
    first, *_ = csv.DictReader(io.StringIO(content.decode("utf-8-sig")))
    assert first["image"] == "'" + name
    assert float(first["ssim"]) == pytest.approx(interp.ssim(image, nearest))

    lanczos = interp.resize(interp.resize(image, (30, 40)), (120, 160), "lanczos")
    assert_array_equal(Image.open(io.BytesIO(download(page, "Save as PNG")[1])), lanczos)
    choose(page, "Result or heatmap", "Bicubic")
    nudge(page, "Bicubic")
    assert download(page, "Save as PNG")[0] == "1_1_b_x_x4_bicubic_a=-0.45.png"
    choose(page, "Result or heatmap", "Heatmap: Nearest against Original")
    worst = np.abs(nearest.astype(int) - image).max(axis=2)
    levels = np.asarray(Image.open(io.BytesIO(download(page, "Save as PNG")[1])))
    assert_array_equal(levels, np.floor(worst * 255 / 64 + 0.5).clip(0, 255))
    assert Image.open(io.BytesIO(download(page, "Comparison sheet")[1])).width > 1900


def test_a_download_survives_the_chart_loading_as_the_user_scrolls_down(visit):
    page = visit("?mode=turn&turns=2", size=(1366, 450))  # so low that the chart is out of sight
    with page.expect_download() as event:
        page.get_by_role("button", name="Scores as CSV").first.dispatch_event("click")
        page.locator(".st-key-unseen_losses").evaluate("place => place.scrollIntoView()")
        expect(page.locator(".js-plotly-plot")).to_be_visible()
    assert event.value.suggested_filename.endswith("scores.csv")


def test_users_whose_files_differ_in_one_pixel_each_see_their_own(visit):
    mine = np.zeros((400, 1400, 3), np.uint8)
    yours = mine.copy()
    yours[200, 700] = 255
    pages = [visit("?methods=nearest&shrink=area") for _ in range(2)]
    for page, image in zip(pages, (mine, yours), strict=True):
        give(page, image)
    for page, psnr in zip(pages, ("∞ dB", "57.76 dB"), strict=True):  # 10 log(560000 × 16/15)
        press(page, "1:1")
        expect(page.locator(".label .caption").nth(1)).to_have_text(psnr)
    assert_array_equal(*shown_and_expected(pages[0], 0, mine))
    expect(visit().get_by_role("combobox", name="Image")).to_have_value("Astronaut")


def test_the_page_keeps_its_height_while_a_chart_is_on_its_way(visit):
    page = visit("?mode=turn&turns=2")
    main = page.get_by_test_id("stMain")
    before = main.evaluate("main => main.scrollHeight")
    page.locator(".st-key-unseen_losses").evaluate("holder => (holder.style.display = 'none')")
    assert main.evaluate("main => main.scrollHeight") == before


def test_the_charts_for_a_report_open_together_and_can_be_saved(visit):
    page = visit("?sample=text&methods=nearest,bicubic")
    for label in ("PSNR against the scale", "Time of each method"):
        page.get_by_text(label, exact=True).click()
        settle(page)
    expect(page.locator(".js-plotly-plot")).to_have_count(2)
    press(page, "Measure again")
    assert b"Bicubic a=" in download(page, "Save the chart as SVG")[1]
    for button, lines in (("PSNR by scale as CSV", 1 + 2 * 8), ("Times as CSV", 1 + 2)):
        assert len(download(page, button)[1].splitlines()) == lines
