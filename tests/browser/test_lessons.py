"""The course, as a class goes through it."""

import io

import numpy as np
from PIL import Image
from playwright.sync_api import expect

from interp.scoring.patterns import zone_plate
from ui.lessons import LESSONS

from .driving import download, pane_centre, press


def test_walking_through_the_course_and_predicting_each_answer(visit):
    page = visit("pixel?quiz=1")
    press(page, "Lessons", "link")
    expect(page.locator("h2")).to_have_text("A course in image interpolation")
    press(page, "Start with lesson 1")
    for number, (name, lesson) in enumerate(LESSONS.items(), 1):
        expect(page.locator("h2")).to_have_text(f"{number}. {lesson.title}")
        expect(page.locator("h2")).to_be_in_viewport()
        subject = page.locator(f".st-key-experiment_{name} :is(canvas, .js-plotly-plot, table)")
        expect(subject.first).to_be_in_viewport(ratio=0.99)
        expect(page.locator(".st-key-lecture details")).to_have_count(0)
        page.get_by_role("button", name="Show the results").click()
        expect(page.locator(".st-key-lecture details[open] p").last).to_be_visible()
        page.locator(".st-key-continue button").click()
    expect(page.locator("h2")).to_have_text("A course in image interpolation")


def test_a_saved_slide_has_the_exact_pixels(visit):
    name, file = download(visit("lessons?lesson=aliasing"), "Save the pictures as PNG")
    slide = np.asarray(Image.open(io.BytesIO(file)).convert("L"))
    assert name == "aliasing.png" and slide.shape[1] == 3 * (600 + 24) + 24
    assert (slide[76:676, 24:624] == zone_plate(300).repeat(2, axis=0).repeat(2, axis=1)).all()
    assert slide[24:70, 24:200].min() < 60  # its label


def test_a_quiz_hides_values_until_the_answer_is_opened(visit):
    page = visit("pixel?source=grid4&quiz=1")
    page.mouse.move(*pane_centre(page))
    expect(page.locator(".status")).to_contain_text("x 8")
    expect(page.locator(".readout")).to_have_text("")
    page.get_by_role("button", name="Show the answer").click()
    expect(page.get_by_role("button", name="Values")).to_be_visible()
    page.mouse.move(*pane_centre(page))
    expect(page.locator(".readout")).not_to_have_text("")

    page = visit("lessons?lesson=doubling")
    expect(page.locator("td.chosen")).to_have_text("?")
    page.get_by_text("Show the answer").click()
    expect(page.locator("td.chosen")).to_have_text("124.4")
