"""The Libraries page, run without a browser."""

import pytest

from tests.ui.running import opened, rows, words
from ui.libraries.examples import EXAMPLE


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
