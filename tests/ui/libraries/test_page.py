"""The Libraries page, run without a browser."""

import io

import pytest
from PIL import Image
from streamlit.testing.v1 import AppTest

from interp.diagnosis.sources import telling_image
from tests.ui.running import checked, opened, rows, words
from ui.libraries.examples import EXAMPLE


def test_the_libraries_page_says_why_and_what_is_missing():
    table = rows(opened("libraries", call="nearest", direction="enlarge"))
    assert table["OpenCV"][2] == "origin aligned"
    assert "scikit-image has no Lanczos" in words(
        opened("libraries", call="lanczos", minus="skimage")
    )


@pytest.mark.slow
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
                "cancel once a clamp",
                "No explanation fits",
            ],
            strict=True,
        )
    ),
)
def test_worked_examples(example, verdict):
    assert verdict in words(opened("libraries", tool="check", example=example))


@pytest.mark.slow
def test_a_result_that_was_turned_to_grey_first():
    grey = Image.fromarray(telling_image()).convert("L").resize((223, 163))
    grey.save(file := io.BytesIO(), "PNG")
    app = opened("libraries", tool="check")
    app.sidebar.file_uploader[1].set_value(("grey.png", file.getvalue(), "image/png"))
    assert "This is bicubic, a = -0.5" in words(checked(app))
    assert "turned to grey" in words(app)


def test_another_page_can_hand_over_a_pair():
    def hand_over():
        import streamlit as st

        from ui.libraries.examples import example_result, test_picture
        from ui.state.checked_pair import RESULT, TOOL, check_this

        held = check_this(test_picture(), example_result("opencv"))
        st.text(f"{held}, {TOOL.value}, {RESULT.picture.name}")

    assert (
        AppTest.from_function(hand_over).run().text[0].value == "True, check, A library's bicubic"
    )
