"""The Lessons page, run without a browser."""

import re

import numpy as np
import pytest

from tests.ui.running import ROOT, checked, opened, press, rows, upload, words
from tests.ui.tables import cell
from ui.lessons import LESSONS
from ui.state.settings import ALL

RELEASED_ADDRESSES = {
    "holes": "Forward warping",
    "surfaces": "creases",
    "grids": "Where is a pixel",
    "cubics": "bicubic",
    "doubling": "Doubling",
    "borders": "Edge rules",
    "not-enough": "kernel good",
    "aliasing": "Aliasing",
    "linearity": "Linearity",
    "cost": "Cost",
    "follow-edge": "Follow the edge",
    "undo-blur": "Undo the blur",
    "learn-it": "network",
    "rotation": "rotation",
    "new-pixels": "new pixels",
    "scores": "score",
    "best-kernel": "best kernel",
}


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_lesson_opens_and_every_choice_works(lesson):
    app = opened("lessons", lesson=lesson)
    while any(button.label == "Next step" for button in app.button):
        assert not app.main.expander
        press(app, "Next step")
    assert LESSONS[lesson].title in app.header[0].value
    assert LESSONS[lesson].answer.strip() in words(app)
    if re.search(r"\d dB|\(dB\)", words(app).replace(LESSONS[lesson].answer.strip(), "")):
        assert "Higher is better" in words(app)
    widgets = *app.main.selectbox, *app.main.segmented_control
    for name in [re.match(r"setting_(\w+)", each.key)[1] for each in widgets]:
        for choice in ALL[name].labels if lesson != "cost" else []:
            app.query_params[name] = choice
            assert not checked(app).warning


@pytest.mark.parametrize("lesson", LESSONS)
def test_a_quiz_shows_the_question_and_no_result(lesson):
    app = opened("lessons", lesson=lesson, quiz=1)
    assert LESSONS[lesson].question in words(app)
    assert LESSONS[lesson].answer.strip() not in words(app)
    assert not re.search(r"\d (dB|levels|pixels)\*\*", words(app))  # Findings are in bold.
    # The viewer's captions travel in its component's data.
    sent = b"".join(each.proto.SerializeToString() for each in app.get("bidi_component"))
    assert sent and not re.search(rb'"caption": "[^"]', sent)


def test_released_addresses_open_the_same_lessons():
    for name, title in RELEASED_ADDRESSES.items():
        assert title in LESSONS[name].title
    assert "Forward warping" in opened("lessons", target=400).header[0].value


def test_the_tab_first_links_to_the_contents():
    markup = "".join(each.proto.body for each in opened("pixel").get("html"))
    assert 'href="./lessons?lesson=contents"' in markup


def test_the_page_on_links_lists_every_lesson():
    documented = (ROOT / "docs" / "links.md").read_text(encoding="utf-8")
    assert [n for n, each in LESSONS.items() if f"| {n} | {each.title} |" not in documented] == []


def test_the_contents_list_every_lesson_and_open_it():
    app = opened("lessons", lesson="contents")
    assert app.subheader[0].value == "First steps"
    assert [each.value for each in app.main.caption] == [each.question for each in LESSONS.values()]
    first, second, *_ = LESSONS.values()
    assert press(app, "Start with lesson 1").header[0].value == f"1. {first.title}"
    assert press(app, "Next lesson").header[0].value == f"2. {second.title}"
    press(app, "Contents")
    app.button("open_doubling").click()
    assert checked(app).header[0].value.endswith(". Doubling by hand")


def test_after_a_prediction_the_next_lesson_is_a_quiz_again():
    app = opened("lessons", lesson="doubling", quiz=1)
    assert cell(app, "row 2", "3") == "?"
    press(app, "Show the results")
    assert cell(app, "row 2", "3") == "124.4"  # (−160 + 9 × 0 + 9 × 250 − 100) / 16
    assert app.main.expander[0].proto.expanded
    assert not press(app, "Next lesson").main.expander


def test_without_a_quiz_the_pixel_to_work_out_is_only_in_the_answer():
    app = opened("lessons", lesson="doubling")
    assert cell(app, "row 2", "3") == "?"
    assert app.main.expander[0].markdown[0].value == (
        "(−1 × 160 + 9 × 0 + 9 × 250 − 1 × 100) / 16 = **124.375**"
    )
    assert not app.main.expander[0].proto.expanded
    assert press(app, "Next lesson").main.expander


def test_an_answer_opens_the_earlier_lessons_that_it_builds_on():
    order = list(LESSONS)
    for name, lesson in LESSONS.items():
        assert all(order.index(earlier) < order.index(name) for earlier in lesson.builds_on)
    app = opened("lessons", lesson="aliasing")
    app.button("builds_on_sampling").click()
    assert checked(app).header[0].value.endswith(". A sine and its samples")


def test_the_lectures_link_to_every_lesson():
    lectures = (ROOT / "docs" / "teachers.md").read_text(encoding="utf-8")
    assert set(re.findall(r"lesson=([\w-]+)", lectures)) == {"contents", *LESSONS}


def test_the_first_lesson_works_out_the_pixel_that_its_table_shows():
    app = opened("lessons", lesson="new-pixels", known="square", gap_x=1, gap_y=2)
    assert "0.75 × 40 + 0.25 × 200 = **80**" in words(app)
    assert "0.5 × 80 + 0.5 × 100 = **90**" in words(app)
    markup = "".join(each.proto.body for each in app.get("html"))
    assert re.findall(r'chosen"[^>]*>([^<]*)<', markup) == ["?", "80", "90"]


@pytest.mark.slow
@pytest.mark.parametrize("lesson", ["new-pixels", "scores", "cubics", "stripes", "best-kernel"])
def test_a_single_black_pixel_gives_no_error(lesson):
    app = opened("lessons", lesson=lesson, known="photo", fit_radius=1, stripes_step="error")
    upload(app, np.zeros((1, 1), np.uint16))
    assert not app.error
    assert not re.search(r"\b(nan|inf)\b", words(app) + str(rows(app)))
