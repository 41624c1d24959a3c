"""The pages, run without a browser."""

import html
import io
import re
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qsl

import numpy as np
import pytest
from PIL import Image
from skimage import data
from streamlit.testing.v1 import AppTest

from interp import read_image, resize
from interp.kernels import KERNELS, Cubic
from interp.patterns import small_grid
from interp.resized import Resized
from ui.kernels.views import VIEW
from ui.lessons import LESSONS
from ui.libraries.examples import EXAMPLE
from ui.pictures import SAMPLES
from ui.settings import _ALL

ROOT = Path(__file__).parent.parent


def opened(page="", **parameters):
    app = AppTest.from_file(ROOT / "app.py", default_timeout=120)
    if page:
        app.switch_page(f"pages/{page}.py")
    app.query_params.update({name: str(value) for name, value in parameters.items()})
    return checked(app)


def checked(app):
    app.run()
    assert not app.exception, app.exception[0].stack_trace
    return app


def upload(app, content, name="mine.png"):
    if isinstance(content, np.ndarray):
        Image.fromarray(content).save(file := io.BytesIO(), "TIFF")
        content = file.getvalue()
    app.sidebar.file_uploader[0].set_value((name, content, "image/png"))
    return checked(app)


def rows(app):
    """Every table's rows, by their heading."""
    markup = "".join(element.proto.body for element in app.get("html"))
    cells = (re.findall("<t[hd] .*?>(.*?)</t[hd]>", row) for row in markup.split("<tr>")[1:])
    texts = ([html.unescape(re.sub("<.*?>", "", cell)) for cell in row] for row in cells)
    return {row[0]: row[1:] for row in texts}


def words(app):
    kinds = (app.markdown, app.caption, app.info, app.warning, app.error, app.success)
    return "\n".join(element.value for kind in kinds for element in kind)


def test_the_default_table():
    app = opened()
    assert rows(app)["Bicubic a=−0.5"][:2] == ["187.98", "25.390"]
    assert rows(app)["Lanczos a=3"][1] == "★ 25.729"
    assert "peak value of 255" in words(app)


def test_a_link_sets_everything_and_the_peak_can_be_changed():
    app = opened(methods="bicubic", a=-1, second=1, a2=-0.5, peak=2550)
    assert rows(app)["Bicubic a=−1"][1] == "★ 45.656"
    assert rows(app)["Bicubic a=−0.5"][1] == "45.390"


@pytest.mark.parametrize(
    ("name", "text"),
    [("scale", "99"), ("a", "nan"), ("methods", "magic"), ("linear", "2"), ("sample", "`![](x)")],
)
def test_a_bad_parameter_falls_back_with_a_notice(name, text):
    app = opened(**{name: text})
    assert f"`{name}`" in app.warning[0].value
    assert f"` {text} `" in app.warning[0].value
    assert rows(app)["Bicubic a=−0.5"][1] == "25.390"
    assert name not in app.query_params


def test_changing_a_recomputes_only_the_bicubic(monkeypatch):
    app, computed, compute = opened(scale=3.3), set(), Resized.__getitem__

    def spy(self, window):
        computed.add(self.rows.kernel)
        return compute(self, window)

    monkeypatch.setattr(Resized, "__getitem__", spy)
    app.slider(key="setting_a").set_value(-1.35)
    checked(app)
    assert computed == {Cubic(-1.35)}


@pytest.mark.parametrize("name", ["astronaut", "cat", "coffee", "camera", "brick", "page", "text"])
def test_a_sample_photo_is_the_one_that_scikit_image_loads(name):
    np.testing.assert_array_equal(SAMPLES[name].load(), getattr(data, name)(), strict=True)


def test_the_first_visitor_does_not_wait_for_scipy_or_pandas():
    script = """
import sys
from streamlit.testing.v1 import AppTest
assert not AppTest.from_file("app.py", default_timeout=60).run().exception
print(*{"scipy", "pandas", "interp"} & set(sys.modules))
"""
    loaded = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert loaded.split() == ["interp"]


@pytest.mark.parametrize("sample", SAMPLES)
def test_every_sample_gets_scores(sample):
    assert float(rows(opened(sample=sample, methods="bilinear"))["Bilinear"][0]) > 0


def test_a_tiny_sample_is_only_enlarged():
    app = opened()
    app.sidebar.selectbox[0].select("grid")
    assert "4×4 → 16×16" in words(checked(app))
    assert "40×40 → 10×10 → 40×40" in words(upload(app, np.zeros((40, 40), np.uint8)))


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"protocol": "paper", "scale": 2.5}, "whole-number scale"),
        ({"protocol": "paper", "scale": 3}, "510×510 → 170×170"),
        ({"sample": "grid", "scale": 8}, "too small to shrink 8×"),
        ({"sample": "grid"}, "too small for SSIM"),
        ({"methods": ""}, "at least one method"),
        ({"mode": "enlarge", "size": "exact", "width": 9000, "height": 9000}, "limit is 70 mega"),
    ],
)
def test_what_cannot_be_done_is_explained(parameters, message):
    assert message in words(opened(**parameters))


def test_an_operator_can_lower_the_limits(monkeypatch):
    monkeypatch.setenv("INTERP_LAB_MAX_MEGAPIXELS", "1")
    app = upload(opened(), np.zeros((1000, 1200), np.uint8))
    assert "limit of 1 megapixel" in app.error[0].value
    assert rows(app)["Bicubic a=−0.5"][1] == "25.390"
    assert "limit is 1 mega" in opened(mode="enlarge").error[0].value


def visit_every_page(app):
    for page in ("kernels", "pixel", "lessons", "libraries"):
        assert not checked(app.switch_page(f"pages/{page}.py")).error
        assert app.sidebar.selectbox[0].value == "uploaded"


@pytest.mark.parametrize("shape", [(1, 1), (1, 60000), (60000, 1), (3, 2, 4), (9, 30, 2)])
def test_odd_shapes_work_on_every_page(shape):
    app = upload(opened(), np.random.default_rng(0).integers(0, 256, shape, np.uint8))
    assert f"{shape[1]}×{shape[0]}" in words(app)
    visit_every_page(app)


@pytest.mark.parametrize(
    "name",
    [
        "10ct_32bit_128.tiff",
        "16bit.cropped.tif",
        "RGB_16__128x128.png",
        "transparent.webp",
        "iss634.gif",
    ],
)
def test_awkward_files_work_on_every_page_and_show_their_notes(reference_data, name):
    content = (reference_data / "awkward" / name).read_bytes()
    app = upload(opened(), content, name)
    assert all(note in words(app) for note in read_image(content).notes)
    assert "Lanczos a=3" in rows(app)
    visit_every_page(app)


@pytest.mark.parametrize("view", [name for name in VIEW.labels if name != "live"])
def test_kernel_views_take_every_method(view):
    app = opened("kernels", view=view, methods=",".join(KERNELS), second=1)
    assert app.get("plotly_chart") or len(rows(app)) == len(KERNELS) + 2


def test_the_best_a_can_be_applied():
    app = opened("kernels")
    assert "25.66 dB" in words(app)
    app.button(key="use_best").click()
    assert checked(app).query_params["a"] in ("-1", ["-1"])


@pytest.mark.parametrize("method", KERNELS)
def test_the_pixel_page_ends_on_the_resized_value(method):
    app = opened("pixel", source="grid4", method=method, x=1, y=14, edge="keys")
    expected = resize(small_grid(), (16, 16), method, edge="keys")[14, 1]
    assert rows(app)["rounded, halves up"] == [str(expected)]


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_lesson_opens_and_every_choice_works(lesson):
    app = opened("lessons", lesson=lesson)
    assert LESSONS[lesson].title in app.header[0].value
    for name in [each.key for each in (*app.main.selectbox, *app.main.segmented_control)]:
        for choice in _ALL[name.removeprefix("setting_")].labels if lesson != "cost" else []:
            app.query_params[name.removeprefix("setting_")] = choice
            assert not checked(app).warning


def test_the_libraries_page_says_why_and_what_is_missing():
    table = rows(opened("libraries", call="nearest", direction="enlarge"))
    assert table["OpenCV"][2] == "origin aligned"
    assert "scikit-image has no Lanczos" in words(
        opened("libraries", call="lanczos", minus="skimage")
    )


@pytest.mark.parametrize(
    ("example", "verdict"),
    list(
        zip(
            EXAMPLE.labels,
            [
                "matches OpenCV",
                "wraps around",
                "half-pixel shift",
                "swapped",
                "No explanation fits",
            ],
            strict=True,
        )
    ),
)
def test_worked_examples(example, verdict):
    assert verdict in words(opened("libraries", tool="check", example=example))


def test_every_link_in_the_docs_opens_without_complaint():
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "docs").glob("*.md"))
    links = re.findall(r"\(http://localhost:8501/(\w*)\??(\S*?)\)", text)
    assert len(links) > 20
    for page, query in links:
        app = opened(page, **dict(parse_qsl(query)))
        assert "The link says" not in words(app)
        assert set(dict(parse_qsl(query))) <= set(_ALL)


def test_every_url_parameter_is_documented():
    opened("pixel")
    documented = (ROOT / "docs" / "links.md").read_text(encoding="utf-8")
    assert [name for name in _ALL if f"`{name}`" not in documented] == []
