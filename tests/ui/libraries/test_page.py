"""The Libraries page, run without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from tests.ui.running import opened, rows, words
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
