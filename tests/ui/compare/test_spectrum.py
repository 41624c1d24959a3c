import io
import json

import numpy as np
import pytest
import tifffile
from scipy import fft
from skimage import data

import interp
from tests.ui.running import checked, give_results, opened, upload
from tests.ui.tables import cell_number


def messages(app):
    payloads = (element.proto.bytes for element in app.get("bidi_component"))
    headers = (each[4 : 4 + int.from_bytes(each[:4], "little")] for each in payloads)
    return [json.loads(header) for header in headers if header.startswith(b'{"')]


def figure(app):
    return next(message for message in messages(app) if "kernelPanels" in message)


def bars(app):
    """The numbers under each method, by its name in links."""
    return {
        panel["name"]: [float(part["number"].strip("%")) for part in panel["bar"]]
        for panel in figure(app)["kernelPanels"].values()
        if panel.get("bar")
    }


def conclusion(app):
    return "".join(next(each for each in messages(app) if "scores" in each)["scores"]["verdict"])


def test_the_astronauts_error_is_mostly_outside_the_band():
    app = opened(show="spectrum")
    assert bars(app) == {
        "nearest": [43.6, 260.1],
        "bilinear": [77.8, 147.6],
        "bicubic": [43.0, 145.0],
        "lanczos": [30.9, 143.0],
    }
    assert conclusion(app) == (
        "Bicubic's MSE is 188, and 145 of that is detail that the small image could not hold."
    )
    assert "has an error of 150.8." in figure(app)["explanation"]
    assert [pane["band"] for pane in figure(app)["panes"]] == [[0.25, 0.25]] * 5


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"methods": "nearest"}, "260 of that lies outside the band: 151 for detail"),
        ({"methods": "bicubic,network"}, "Network gets that part down to 106"),
        ({"methods": "gaussian", "gaussian_sigma": 2}, "lies inside the band"),
    ],
)
def test_the_conclusion_follows_the_numbers(settings, words):
    assert words in conclusion(opened(show="spectrum", **settings))


@pytest.mark.parametrize("settings", [{"scale": 2.7}, {"scale": 3, "protocol": "paper"}])
def test_the_parts_add_up_to_the_tables_mse_with_alpha_and_16_bits(settings):
    image = np.random.default_rng(0).integers(0, 65536, (50, 61, 4), np.uint16)
    tifffile.imwrite(file := io.BytesIO(), image, photometric="rgb", extrasamples=["unassalpha"])
    app = upload(opened(show="spectrum", methods="bilinear", **settings), file.getvalue())
    assert sum(bars(app)["bilinear"]) == pytest.approx(cell_number(app, "Bilinear", "MSE"), 5e-3)


def test_a_flat_image_has_no_error_to_split_and_nothing_to_fold():
    flat = np.full((20, 20), 77, np.uint8)
    assert "restores the image exactly" in conclusion(upload(opened(show="spectrum"), flat))
    shrunk = opened(show="spectrum", mode="resize", factor=0.5)
    assert "nothing folds in" in conclusion(upload(shrunk, flat))


def test_an_own_result_that_is_off_by_a_constant_has_all_its_error_inside():
    image = np.random.default_rng(0).integers(0, 250, (48, 48), np.uint8)
    app = give_results(upload(opened(show="spectrum"), image), brighter=image + 3)
    assert [*bars(app).values()][-1] == [9, 0]


def test_a_large_image_is_analysed_in_a_window_around_the_spot():
    image = np.tile(data.camera(), (3, 2))
    app = upload(opened(show="spectrum", methods="bilinear"), image)
    app.session_state["settings"]["pick"] = (600, 1000)
    assert (
        "512×512 window of the 1024×1536 image, at x 512, y 344" in figure(checked(app))["headline"]
    )
    result = interp.resize(interp.resize(image, scale=0.25), image.shape, "bilinear")
    squares = fft.dctn((result.astype(float) - image)[344:856, 512:], norm="ortho") ** 2 / 512**2
    inside = squares[:128, :128].sum()
    assert bars(app)["bilinear"] == pytest.approx([inside, squares.sum() - inside], abs=0.06)


def test_shrinking_shows_how_much_folds_into_the_band():
    app = opened(show="spectrum", mode="resize", factor=0.25, sample="zoneplate")
    assert bars(app)["nearest"][0] == pytest.approx(100, abs=3)  # Picking keeps all contrast.
    assert bars(app)["lanczos"][0] < 15
    assert [pane["band"] for pane in figure(app)["panes"]] == [[0.25, 0.25], *[[1, 1]] * 4]


@pytest.mark.parametrize("settings", [{"quiz": 1}, {"mode": "resize", "factor": 2}])
def test_there_is_no_split_in_a_quiz_or_without_an_original(settings):
    app = opened(show="spectrum", **settings)
    assert len(figure(app)["panes"]) == 5
    assert not bars(app)
    assert not any(character.isdigit() for character in conclusion(app))
