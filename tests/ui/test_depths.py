"""The same picture scores the same at every depth, on every page and in the exported script."""

import re
from pathlib import Path

import numpy as np
import pytest
from skimage import data

from tests.interp.depths import DEPTHS, unclipped
from tests.interp.scoring.batch.making import encoded, enlarged_by_pillow, shrunk_by_pillow
from tests.ui.running import checked, opened, rows, uploader_of, words

GREY = unclipped(data.camera()[100:148, 220:268])
CUT_OUT = unclipped(np.dstack([data.astronaut()[90:138, 170:218], data.camera()[100:148, 220:268]]))
KERNELS = "pages/kernels.py"
SETTINGS = {"methods": "bilinear", "linear": 1}


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def page_with(files, depth, page="", **link):
    """Each file goes to the uploader that it is named after, and to disk for the script."""
    app = opened(page, **SETTINGS, **link)
    for slot, picture in files.items():
        Path(name := f"{slot}.tif").write_bytes(content := depth.file(picture))
        uploader = uploader_of(app, slot)
        file = name, content, "image/tiff"
        uploader.set_value([file] if uploader.accept_multiple_files else file)
        box = next(each for each in checked(app).number_input if "peak" in each.label)
        if box.value != depth.peak:  # A new image resets it.
            box.set_value(depth.peak)
            checked(app)
    return app


def column(app, heading):
    table = rows(app)
    place = table.pop("Method").index(heading)
    return [float(cells[place].lstrip("★ ")) for cells in table.values() if cells[1:]]


def assert_alike(by_depth, tolerance):
    for name, values in by_depth.items():
        slack = 15 if name == "8 bits" else 1  # Only 8 bits round enough to show.
        assert values, name
        assert values == pytest.approx(by_depth["floats to 1"], abs=tolerance * slack), name


@pytest.mark.parametrize(
    ("link", "picture"),
    [
        pytest.param({}, CUT_OUT, marks=pytest.mark.slow),
        pytest.param({"protocol": "paper"}, CUT_OUT[..., :3], marks=pytest.mark.slow),
        pytest.param({"mode": "enlarge"}, CUT_OUT, marks=pytest.mark.slow),
        ({"mode": "turn", "turns": 5}, GREY),
    ],
    ids=["round trip", "paper", "enlarge", "turn"],
)
def test_compare_and_its_script(link, picture, capsys):
    small = shrunk_by_pillow(picture, 4)
    files = (
        {"image": small, "truth": picture} if link.get("mode") == "enlarge" else {"image": picture}
    )
    if link.get("mode") != "turn":
        files["results"] = enlarged_by_pillow(encoded(small), 4)
    psnrs, ssims = {}, {}
    for name, depth in DEPTHS.items():
        app = page_with(files, depth, **link)
        psnrs[name], ssims[name] = column(app, "PSNR (dB)"), column(app, "SSIM")
        assert len(psnrs[name]) == 1 + ("results" in files)
        exec(app.code[0].value, {})
        printed = np.array(re.findall(r"(\S+) dB +(\S+)", capsys.readouterr().out), float)
        # Under the papers' protocol, the script scores a user's result only if it has 8 bits.
        lines = 1 if "protocol" in link and name != "8 bits" else None
        expected = np.array([psnrs[name], ssims[name]]).T[:lines]
        assert printed == pytest.approx(expected, abs=1e-9), name
    assert_alike(psnrs, 0.01)
    assert_alike(ssims, 0.0005)


@pytest.mark.slow
def test_a_shrink_in_resize():
    """Its scores come from a zone plate, so it is the script's pixels that must agree."""
    by_depth = {}
    for name, depth in DEPTHS.items():
        app = page_with({"image": CUT_OUT}, depth)
        next(each for each in app.button_group if each.label == "Experiment").set_value("resize")
        next(each for each in checked(app).number_input if each.label == "Factor").set_value(0.25)
        exec(checked(app).code[0].value, made := {})
        by_depth[name] = (made["result"][..., 0] / depth.peak).ravel().tolist()
    assert_alike(by_depth, 0.0004)


def test_benchmark():
    def psnr(depth):
        return column(page_with({"originals": CUT_OUT}, depth, "benchmark", scales=4), "4× PSNR")

    by_depth = {name: psnr(depth) for name, depth in DEPTHS.items()}
    assert_alike(by_depth, 0.011)
    in_compare = column(page_with({"image": CUT_OUT}, DEPTHS["12 in 16"]), "PSNR (dB)")
    assert by_depth["12 in 16"] == pytest.approx(in_compare, abs=0.006)


@pytest.mark.slow
def test_the_kernels_page():
    def psnrs(depth):
        app = page_with({"image": CUT_OUT}, depth)
        near_the_spot = re.search(r"score (\S+) dB", words(checked(app.switch_page(KERNELS))))[1]
        return [float(near_the_spot), *(float(cell.split()[0]) for cell in rows(app)["PSNR"])]

    assert_alike({name: psnrs(depth) for name, depth in DEPTHS.items()}, 0.02)
