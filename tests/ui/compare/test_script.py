"""Show the code: each script is run, and must print what the table shows."""

import re

import numpy as np
import pytest
from PIL import Image
from skimage import data

import interp
from tests.ui.running import checked, give_results, opened, rows, upload
from tests.ui.tables import cell, cell_number

pytestmark = pytest.mark.slow
PHOTO = data.chelsea()[60:150, 120:240]
CUT_OUT = np.dstack([PHOTO, data.camera()[100:190, 200:320]])
TWELVE_BITS = data.camera()[100:190, 200:320].astype(np.uint16) * 16


def assert_script_gives_the_table(app, capsys, columns=("MSE", "PSNR (dB)", "SSIM")):
    exec(app.code[0].value, {})
    methods = [heading for heading in rows(app) if heading != "Method"]
    for line, method in zip(capsys.readouterr().out.splitlines(), methods, strict=True):
        numbers = re.findall(r"(?<= )[\d.]+(?:e[-+]\d+)?", line)[-len(columns) :]
        for number, column in zip(numbers, columns, strict=True):
            digits = len(cell(app, method, column).partition(".")[2])
            shown = cell_number(app, method, column)
            assert float(number) == pytest.approx(shown, rel=1e-5, abs=10**-digits)


@pytest.fixture
def folder(tmp_path, monkeypatch):
    def saved(name, pixels):
        monkeypatch.chdir(tmp_path)
        Image.fromarray(pixels).save(tmp_path / name, "PNG")
        return (tmp_path / name).read_bytes()

    return saved


@pytest.mark.parametrize(
    "link",
    [
        {},
        {"sample": "edge", "scale": 3, "protocol": "paper", "methods": "mitchell,network"},
        {"sample": "page", "scale": 2.5, "shrink": "area", "grid": "corners", "edge": "keys"},
        {"sample": "text", "linear": 1, "a": -0.85, "second": 1, "peak": 200},
        {"sample": "page", "mode": "turn", "turns": 5},
        {"sample": "text", "methods": "tabulated", "tabulated": "1,0.87,0.56,0.2@0.25"},
        {"sample": "page", "mode": "turn", "turns": 3, "methods": "tabulated"},
    ],
)
def test_on_the_samples(link, capsys):
    assert_script_gives_the_table(opened(**link), capsys)


def test_when_shrinking_only(capsys):
    app = opened(sample="page", mode="shrink", scale=2.5, antialias=0)
    assert_script_gives_the_table(app, capsys, columns=("Detail (%)", "Aliasing (%)"))


@pytest.mark.parametrize(
    ("pixels", "link"),
    [
        (CUT_OUT, {"linear": 1}),
        (CUT_OUT, {"mode": "turn", "turns": 3}),
        (TWELVE_BITS, {"linear": 1, "protocol": "paper"}),
    ],
)
def test_on_an_upload_whose_name_stays_text(pixels, link, folder, capsys):
    name = 'it\'s "mine".png'
    app = upload(opened(**link), folder(name, pixels), name)
    if pixels is TWELVE_BITS:
        app.button(key="use_peak").click()
    assert_script_gives_the_table(checked(app), capsys)


def test_with_a_true_image_and_an_own_result(folder, capsys):
    small = CUT_OUT[::3, ::3]
    app = upload(opened(mode="enlarge", linear=1), folder("small.png", small), "small.png")
    upload(app, folder("true.png", CUT_OUT), "true.png", uploader=1)
    folder("own.png", own := interp.resize(small, (90, 120), "spline"))
    assert_script_gives_the_table(give_results(checked(app), own=own), capsys)


def test_with_an_own_result_under_the_papers_protocol(folder, capsys):
    app = upload(opened(protocol="paper"), folder("photo.png", PHOTO), "photo.png")
    folder("own.png", own := np.array(Image.fromarray(PHOTO[:88]).reduce(4).resize((120, 88))))
    assert_script_gives_the_table(give_results(checked(app), own=own), capsys)
    assert any("Scores are for all but a 4-pixel border" in each.value for each in app.caption)


def test_with_a_doubled_image_and_a_true_one_that_is_a_pixel_larger(folder, capsys):
    small = folder("small.png", CUT_OUT[::2, ::2])
    app = upload(opened(mode="resize", size="double", methods="bilinear"), small, "small.png")
    upload(app, folder("true.png", CUT_OUT), "true.png", uploader=1)
    assert_script_gives_the_table(app, capsys)
