"""The Kernels page, run without a browser."""

import base64
import json

import numpy as np
import pytest
from numpy.testing import assert_allclose
from skimage import data

import interp
from interp.kernels import KERNELS
from tests.ui.running import checked, opened, press, rows, upload, words
from tests.ui.tables import cell
from ui.kernels.effects import effects
from ui.lessons import LESSONS
from ui.state.methods import KERNEL_TITLES


def traces(app):
    """The x and y of the only chart's traces, by their names."""

    def numbers(given):
        if isinstance(given, dict):
            return np.frombuffer(base64.b64decode(given["bdata"]), given["dtype"])
        return np.array(given)

    (chart,) = app.get("plotly_chart")
    return {
        trace.get("name"): (numbers(trace["x"]), numbers(trace.get("z", trace.get("y"))))
        for trace in json.loads(chart.proto.spec)["data"]
    }


def in_link(app, name):
    value = app.query_params[name]
    return value if isinstance(value, str) else value[0]


def drawn(app):
    return interp.Tabulated([float(each) for each in in_link(app, "tabulated").split(",")])


def switch(app, label, on):
    next(each for each in app.toggle if each.label == label).set_value(on)
    return checked(app)


def test_the_frequency_responses_are_the_known_transforms():
    found = traces(opened("kernels", view="frequency", methods=",".join(KERNEL_TITLES), second=1))
    assert len(found) == len(KERNEL_TITLES) + 2
    f, nearest = found["Nearest"]
    assert_allclose(nearest, abs(np.sinc(f)), atol=1e-3)
    assert_allclose(found["Bilinear"][1], np.sinc(f) ** 2, atol=1e-3)
    assert found["Drawn kernel"][1][0] == pytest.approx(1)


def test_the_step_responses_give_their_overshoots():
    found = traces(opened("kernels", view="step", methods=",".join(KERNEL_TITLES)))
    x, ramp = found["Bilinear: 0.0%"]
    assert_allclose(ramp, (x + 1).clip(0, 1), atol=1e-9)
    assert found["Bicubic a=−0.5: 7.4%"][1].max() == pytest.approx(1 + 2 / 27, abs=1e-3)


def test_bilinear_rebuilds_a_signal_with_straight_lines():
    found = traces(opened("kernels", view="signal", kernel="bilinear", signal="0,4,2,9,9,1,0,0"))
    x, rebuilt = found["Their sum"]
    assert_allclose(rebuilt, np.interp(x, range(8), [0, 4, 2, 9, 9, 1, 0, 0]), atol=1e-9)


def test_the_surface_is_the_product_of_two_curves():
    x, heights = traces(opened("kernels", view="surface", kernel="bilinear"))[None]
    tent = (1 - abs(x)).clip(0)
    assert_allclose(heights.reshape(len(x), -1), np.outer(tent, tent), atol=1e-9)


def test_the_properties_cover_every_kernel():
    app = opened("kernels", view="properties", methods=",".join(KERNEL_TITLES), second=1)
    for column, expected in {"Taps in 2-D": "16", "Interpolates": "yes", "Order": "3"}.items():
        assert cell(app, "Bicubic a=−0.5", column) == expected
    assert len(rows(app)) == len(KERNEL_TITLES) + 2


@pytest.mark.parametrize("name", KERNELS)
def test_any_kernel_can_be_edited(name):
    app = opened("kernels", edit=name, sample="pixelart")
    assert [each.value.strip("$\n") for each in app.latex] == [
        f"k(x) = {KERNELS[name]().formula()}"
    ]


def test_an_old_link_to_the_curves_shows_its_methods_and_no_others():
    app = opened("kernels", view="curves", methods="nearest,lanczos", lanczos_a=5)
    assert len(app.latex) == 2
    assert "**Nearest**" in words(app) and "**Lanczos a=5**" in words(app)
    assert len(switch(app, "All curves", False).latex) == 1


def test_the_ladder_and_the_best_a():
    app = opened("kernels")
    scores = {"Bicubic": 25.39, "Best a": 25.66, "Best kernel": 26.2, "Network": 27.56}
    assert {name: float(cell(app, "PSNR", name).partition(" dB")[0]) for name in scores} == scores
    assert "seen the original" in words(app)
    assert "72×72 pixels around x 224, y 118 score 24.66 dB" in words(app)
    assert in_link(press(app, "Use *a* = −1"), "a") == "-1"


def test_the_best_a_is_the_best_of_all_stops():
    photo, stops = data.chelsea()[100:160, 150:230], np.linspace(-3, 1, 81).round(2)
    results = interp.compare(photo, 3, [interp.Cubic(a) for a in stops], shrink="area")
    best = stops[np.argmax([result.psnr for result in results])]
    app = upload(opened("kernels", scale=3, shrink="area"), photo)
    assert cell(app, "PSNR", "Best a").endswith(f"a = −{-best:g}")


def test_the_best_kernel_goes_into_the_link_and_scores_as_the_ladder_says():
    app = press(opened("kernels"), "Find the best kernel")
    (result,) = interp.compare(data.astronaut(), 4, [drawn(app)])
    assert cell(app, "PSNR", "Best kernel").startswith(f"{result.psnr:.2f} dB")
    assert in_link(app, "methods").endswith(",tabulated")
    assert not drawn(app).interpolates
    assert drawn(switch(app, "Through the samples", True)).values[::2] == (1, 0, 0)
    assert drawn(press(app, "Find the best kernel")).interpolates


def test_in_linear_light_the_best_kernel_does_not_lose_to_the_best_a():
    app = press(opened("kernels", shrink="decimate", linear=1), "Find the best kernel")
    heights, step = in_link(app, "tabulated").split("@")
    kernel = interp.Tabulated([float(each) for each in heights.split(",")], float(step))
    photo = data.astronaut()
    small = interp.resize(photo, scale=0.25, method="nearest", linear_light=True)
    best, cubic = (
        interp.psnr(photo, interp.resize(small, (512, 512), each, linear_light=True))
        for each in (kernel, interp.Cubic(-0.15))
    )
    assert best > cubic
    assert cell(app, "PSNR", "Best kernel").startswith(f"{best:.2f} dB")
    assert cell(app, "PSNR", "Best a").startswith(f"{cubic:.2f} dB")


def test_a_cubic_that_no_fit_beats_is_the_best_kernel(monkeypatch):
    monkeypatch.setattr("ui.kernels.ladder._fitted", lambda *_: interp.Tabulated([1, 0.5]))
    app = press(opened("kernels"), "Find the best kernel")
    assert cell(app, "PSNR", "Best kernel").startswith("25.66 dB")
    assert in_link(app, "a") == "-1" and "tabulated" not in app.query_params


def open_view(app, view):
    app.main.segmented_control[0].set_value(view)
    return checked(app)


def test_the_kernel_in_the_editor_is_in_the_other_views():
    app = open_view(opened("kernels", sample="grid", edit="gaussian", quiz=1), "step")
    assert list(traces(app))[-2].startswith("Gaussian")
    assert open_view(app, "signal").main.selectbox[0].value == "gaussian"

    untouched = opened("kernels", sample="grid", methods="nearest", quiz=1)
    assert list(traces(open_view(untouched, "step"))) == ["Nearest", "Samples"]


def test_a_shaped_kernel_stays_chosen():
    app = opened("kernels", sample="grid", edit="lanczos", methods="nearest", quiz=1)
    edit = {"setting": "lanczos_a", "text": "5", "method": "lanczos", "id": 1}
    app.session_state["kernel_editor"] = {"edit": {"value": edit}}
    assert in_link(checked(app), "methods") == "nearest,lanczos"


def test_a_small_error_is_not_written_as_zero():
    app = opened("kernels", view="properties", methods="lanczos", lanczos_a=8)
    assert cell(app, "Lanczos a=8", "Weights sum to 1") == "no, off by 0.03%"


def test_the_frequency_response_explains_its_axis_and_opens_its_lesson():
    app = opened("kernels", view="frequency")
    assert "**Cycles per source pixel** say" in words(app)
    for button in app.main.button:
        assert button.label == f"Lesson: {LESSONS[button.key.removeprefix('lesson_link_')].title}"
    assert "A sine and its samples" in press(app, app.main.button[0].label).header[0].value


def test_a_quiz_hides_every_score_until_a_click():
    app = opened("kernels", quiz=1)
    assert "dB" not in words(app) and not rows(app) and not app.get("plotly_chart")
    sent = b"".join(each.proto.bytes for each in app.get("bidi_component"))
    assert b"25.39" not in sent and b"an edge overshoots." in sent
    press(app, "Show the scores")
    assert "The best is ***a* = −1**" in words(app)
    assert b"25.39" in b"".join(each.proto.bytes for each in app.get("bidi_component"))
    assert "Bilinear" in traces(steps := opened("kernels", view="step", quiz=1))
    assert json.loads(steps.get("plotly_chart")[0].proto.spec)["layout"]["hovermode"] is False
    assert cell(opened("kernels", view="properties", quiz=1), "Bilinear", "Order") == "?"


def test_the_page_says_when_it_differs_from_compare():
    app = opened("kernels", mode="turn", sample="pixelart")
    assert "Compare is set to **Turn full circle**" in words(app)


def test_the_ladder_says_when_the_network_is_outside_its_training():
    assert "decimated" in words(opened("kernels", sample="pixelart", shrink="decimate"))


def test_without_an_original_nothing_is_fitted():
    app = opened("kernels", mode="enlarge", sample="pixelart")
    assert app.button(key="fit").disabled
    assert "need an original" in words(app)


@pytest.mark.parametrize("heights", ["1,0", "1,x", "nan", "1,11", "1,.5@9", "1" + ",.1" * 16, ""])
def test_a_link_with_an_unusable_curve_gets_a_message(heights):
    app = opened("kernels", view="step", methods="tabulated", tabulated=heights)
    assert "The link says `tabulated`" in words(app)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("nearest", ["Blurs slightly", "Does not ring", "Looks blocky"]),
        ("bilinear", ["Blurs", "Does not ring"]),
        ("lanczos", ["Keeps detail", "Rings"]),
        ("hamming", ["Blurs", "Does not ring", "Looks blocky", "Would shift brightness"]),
    ],
)
def test_the_words_name_what_a_kernel_is_known_for(name, expected):
    assert [effect for effect, _ in effects(KERNELS[name]())] == expected


def test_the_ladder_of_a_large_image_waits_for_a_click(monkeypatch):
    monkeypatch.setattr("ui.kernels.ladder.HEAVY_PIXELS", 1)
    app = opened("kernels")
    assert not rows(app) and "seen the original" in words(app)
    press(app, "Score the best *a*, the best kernel and the network")
    assert cell(app, "PSNR", "Network").startswith("27.56 dB")
