"""What is on the screen, in a sheet, a ZIP or a chart's file."""

import csv
import io
import zipfile
from xml.etree import ElementTree

import numpy as np
from numpy.testing import assert_array_equal
from PIL import Image
from playwright.sync_api import expect
from skimage import data

import interp
from benchmarks.harness import settle, view_of

from .driving import download, drag, give, pane_centre, press
from .sheets import saved_sheet


def pixels_of(content):
    return np.asarray(Image.open(io.BytesIO(content)).convert("RGB"))


def holds_magnified(sheet, image):
    """Whether the image is somewhere on the sheet, each of its pixels as an equal square."""
    for times in range(1, 30):
        wanted = image.repeat(times, 0).repeat(times, 1)
        height, width = wanted.shape[:2]
        for row, column in np.argwhere((sheet == image[0, 0]).all(axis=2)):
            if np.array_equal(sheet[row : row + height, column : column + width], wanted):
                return True
    return False


def test_the_sheet_shows_the_view_on_screen_with_an_own_result(visit):
    image = np.random.default_rng(0).integers(0, 256, (200, 200, 3), np.uint8)
    page = visit("?methods=bilinear&scale=2")
    give(page, image, "写真 café Ωμέγα.png")
    page.get_by_text("Add your own result").click()
    small = pixels_of(download(page, "Small image, 100×100")[1])
    own = np.asarray(Image.fromarray(small).resize((200, 200), Image.Resampling.LANCZOS))
    give(page, own, "<b>own.png", uploader=1)
    expect(page.locator(".label .name").last).to_have_text("<b>own.png")
    page.locator(".stage").scroll_into_view_if_needed()
    press(page, "Zoom in")
    drag(page, pane_centre(page), (110, -70))

    view = view_of(page)
    zoom, box = view["zoom"], view["panes"][0]
    rows = slice(-view["top"] // zoom, -((view["top"] - box["height"]) // zoom))
    columns = slice(-view["left"] // zoom, -((view["left"] - box["width"]) // zoom))
    name, content, texts = saved_sheet(page)
    assert name == "写真_café_Ωμέγα_x2_comparison.png"
    for each in (image, interp.resize(small, (200, 200), "bilinear"), own):
        assert holds_magnified(pixels_of(content), each[rows, columns])
    written = "\n".join(texts)
    assert "写真 café Ωμέγα" in written
    assert f"PSNR {interp.psnr(image, own):.3f} dB" in written


def test_the_zip_holds_everything(visit):
    page = visit("?sample=cat&scale=2.5&methods=bicubic&second=1&a2=-0.5&grid=corners")
    name, content = download(page, "Everything as ZIP")
    archive, stem = zipfile.ZipFile(io.BytesIO(content)), "Cat_x2.5_grid=corners"
    assert name == f"{stem}.zip"
    assert len(set(archive.namelist())) == 8  # 2 results, 2 heatmaps, 2 images, scores and link
    small = interp.resize(data.chelsea(), (120, 180), grid="corners")
    result = interp.resize(small, (300, 451), grid="corners")
    assert_array_equal(pixels_of(archive.read(f"{stem}_small.png")), small)
    assert_array_equal(pixels_of(archive.read(f"{stem}_bicubic_a=-0.5.png")), result)
    first, _ = csv.DictReader(io.StringIO(archive.read(f"{stem}_scores.csv").decode("utf-8-sig")))
    assert list(first) == [
        *("image", "method", "mse", "psnr_db", "ssim", "seconds", "small", "large", "shrink"),
        *("grid", "edge", "light", "protocol", "peak"),
    ]
    assert float(first["mse"]) == interp.mse(data.chelsea(), result)
    heatmap = pixels_of(archive.read(f"heatmaps/{stem}_bicubic_a=-0.5_minus_original.png"))
    assert len(np.unique(heatmap[345, 12:412], axis=0)) > 250  # the colour bar
    assert archive.read("link.txt").decode().strip() == page.url


def test_charts_are_saved_as_svg_and_png(visit):
    for path, word in (("kernels?view=curves", "Lanczos a=3"), ("kernels", "−0.5")):
        page = visit(path)
        settle(page)
        drawing = ElementTree.fromstring(download(page, "SVG")[1])
        assert drawing.tag.endswith("svg") and word in "".join(drawing.itertext())
        picture = pixels_of(download(page, "PNG")[1])
        assert (picture == (0x2F, 0x83, 0xE4)).all(axis=2).sum() > 500  # bicubic's line
