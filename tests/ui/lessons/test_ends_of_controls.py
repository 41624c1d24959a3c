"""What each lesson says must agree with what it shows, at both ends of every control.

The lessons on the upscalers are in test_upscaler_lessons.py.
"""

import json
import re

import pytest

from tests.ui.running import checked, opened, press, rows, words
from tests.ui.tables import cell, cell_number


def lesson(name, **settings):
    return opened("lessons", lesson=name, **settings)


def captions(app):
    sent = b"".join(each.proto.bytes for each in app.get("bidi_component"))
    return [json.loads(text) for text in re.findall(rb'"caption": ("[^"]+")', sent)]


def curves(app):
    specs = (json.loads(chart.proto.spec) for chart in app.get("plotly_chart"))
    return [trace.get("name") for spec in specs for trace in spec["data"]]


def numbers_in_bold(app):
    found = re.findall(r"\*\*([−+]?\d[\d.]*)[a-zB ]*\*\*", words(app))
    return [float(text.replace("−", "-")) for text in found]


@pytest.mark.parametrize(("x", "y", "level"), [(0, 0, 40), (4, 0, 200), (4, 4, 160)])
def test_a_gap_on_a_known_pixel_gets_that_pixel(x, y, level):
    app = lesson("new-pixels", known="square", gap_x=x, gap_y=y)
    assert numbers_in_bold(app)[-1] == level


@pytest.mark.parametrize("damage", [2, 8])
def test_the_three_copies_differ_only_in_ssim(damage):
    scores = rows(lesson("scores", damage=damage))
    assert len(set(scores["MSE, lower is better"])) == 1
    assert len(set(scores["PSNR, higher is better"])) == 1
    assert len(set(scores["SSIM, higher is better"])) == 3


@pytest.mark.parametrize(
    ("angle", "caption"),
    [(0, "no holes"), (1, "0.04% holes"), (45, "17.2% holes"), (90, "no holes")],
)
def test_only_quarter_turns_are_said_to_leave_no_hole(angle, caption):
    assert captions(lesson("holes", target="rotate", angle=angle))[0] == caption


@pytest.mark.parametrize(("picker", "shift"), [("nearest", 0), ("floor", 0.5)])
def test_only_rounding_down_moves_the_picture(picker, shift):
    assert numbers_in_bold(lesson("surfaces", picker=picker)) == [shift]


@pytest.mark.parametrize("place", ["row", "column", "centre", "border"])
def test_the_written_sum_gives_the_pixel_that_replaces_the_question_mark(place):
    app = lesson("doubling", place=place, border="keys")
    (row,) = (name for name, cells in rows(app).items() if "?" in cells)
    column = str(rows(app)[row].index("?"))
    app.session_state["answer_doubling_False"] = True
    written, result = checked(app).main.expander[0].markdown[0].value.split(" = ")
    value = eval(written.replace("−", "-").replace("×", "*"))
    assert value == pytest.approx(eval(result.strip("*").replace("−", "-")))
    assert cell_number(app, row, column) == pytest.approx(value, rel=1e-3)


@pytest.mark.parametrize(("a", "order"), [(-3, 1), (-0.5, 3), (1, 1)])
def test_only_one_of_keys_kernels_is_the_patch_and_third_order(a, order):
    app = lesson("cubics", a=a)
    keys, lagrange, spline = list(rows(app).values())[1:]
    assert (captions(app)[0] == "off by 0.0") == (keys[2] == "0.00") == (a == -0.5)
    assert [float(each[3]) for each in (keys, lagrange, spline)] == [order, 4, 4]
    assert lagrange[:2] == ["0.00", "0.00"] and lagrange[2] != "0.00"


@pytest.mark.parametrize(("cutoff", "overshoot"), [(1, "0%"), (3, "8%"), (16, "15%")])
def test_the_overshoots_of_the_quartic_and_the_sinc_are_drawn(cutoff, overshoot):
    app = lesson("not-enough", sinc_cutoff=cutoff, normalize=cutoff > 1)
    assert {"Quartic: 177% overshoot", f"Sinc: {overshoot} overshoot"} <= {*curves(app)}
    assert (captions(app)[1] == "200 to 200") == (cutoff > 1)


def test_only_mixed_grids_move_the_picture_and_cost():
    assert "does not move" in words(lesson("grids", down="corners", up="corners"))
    app = lesson("grids", down="origin", up="centers")
    assert numbers_in_bold(app)[:2] == [1.5, 1.5] and "which costs" in words(app)


def test_edge_rules_change_at_most_twelve_pixels():
    assert numbers_in_bold(lesson("borders", first="wrap", other="constant"))[1] == 12
    assert numbers_in_bold(lesson("borders", first="edge", other="symmetric"))[1] < 12
    assert "exactly the same" in words(lesson("borders", first="keys"))


@pytest.mark.parametrize(
    ("frequency", "finding"),
    [
        (0.05, "**20 samples**, and no slower wave"),
        (0.5, "**2 samples**, one white and one black"),
        (0.55, "**0.45 cycles per pixel**"),
        (0.9, "repeat every 10 pixels"),
        (1, "**1 sample**, always at its top"),
    ],
)
def test_a_slower_wave_appears_only_past_the_nyquist_limit(frequency, finding):
    app = lesson("sampling", sine_frequency=frequency)
    assert finding in words(app)
    assert ("A slower wave" in curves(app)) == (frequency > 0.5)


@pytest.mark.parametrize(
    ("settings", "sentence"),
    [
        ({"patterns": 1}, "repeats every 240 pixels"),
        ({"patterns": 28801}, "repeats every 1.41 pixels"),
        ({"stripes_step": "band", "band_scale": 2}, "Shrunk 2×.* more than 4 of"),
        ({"stripes_step": "band", "band_scale": 8}, "Shrunk 8×.* more than 16 of"),
    ],
)
def test_the_stripes_have_the_periods_that_are_named(settings, sentence):
    assert re.search(sentence, words(lesson("stripes", **settings)))


def test_a_quiz_shows_neither_the_slower_wave_nor_the_errors():
    assert len(curves(lesson("sampling", sine_frequency=0.9, quiz=1))) == 4
    assert curves(app := lesson("stripes", stripes_step="error", quiz=1)) == ["Whole error"]
    assert not numbers_in_bold(app)


@pytest.mark.parametrize("scale", [2, 8])
def test_after_the_prediction_the_best_kernel_gains_inside_the_band(scale):
    app = lesson("stripes", stripes_step="enlarge", band_scale=scale, quiz=1)
    inside, best_inside, outside, best_outside = numbers_in_bold(press(app, "Show the results"))
    assert best_inside < inside / 2 and best_outside > 0.95 * outside > 2 * inside


def test_the_filter_weakens_the_corners_at_every_factor_above_one():
    assert "nothing shrinks" in words(lesson("aliasing", aliasing_factor=1))
    for factor, most in ((1.1, 70), (3, 5), (8, 1)):
        plain, filtered = numbers_in_bold(lesson("aliasing", aliasing_factor=factor))
        assert plain > 69 and filtered < min(most, plain)


@pytest.mark.parametrize("turns", [5, pytest.param(36, marks=pytest.mark.slow)])
def test_minus_one_loses_to_minus_a_half_at_any_number_of_turns(turns):
    _, half, one = (float(text[:-3]) for text in captions(lesson("rotation", lesson_turns=turns)))
    assert one < half - 1


@pytest.mark.parametrize(
    ("radius", "verdict"),
    [
        (1, "**loses to** back-projection after bicubic and area, and **beats** it after decim"),
        (6, "**ties with** back-projection after bicubic, and **beats** it after area and decim"),
    ],
)
def test_the_best_kernel_is_described_as_its_table_shows_it(radius, verdict):
    app = lesson("best-kernel", fit_radius=radius)
    assert verdict in words(app)

    def lead(over):
        shrinks = ("Bicubic", "Area", "Decimation")
        return [float(cell(app, "Best kernel", s)) - float(cell(app, over, s)) for s in shrinks]

    bicubic, area, decimation = lead("Back-projection")
    assert decimation > 2
    if radius == 1:
        assert bicubic < -1 and area < -1 and max(map(abs, lead("Bilinear"))) < 0.1
    else:
        assert abs(bicubic) < 0.05 and area > 0.2 and 0 < lead("Bicubic")[2] < 0.1
