"""Users' text stays text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ui import text


@given(st.text())
def test_download_names_are_safe(name):
    assert not set(text.file_name(name, "scores", extension="csv")) & set('<>:"/\\|?* \n')


@pytest.mark.parametrize(
    ("values", "written"),
    [
        ([187.984, 0.0], ["187.98", "0.00"]),
        ([12.3456, 0.04567], ["12.3456", "0.0457"]),
        ([2.5e7, 900.0], ["2.50e+07", "9.00e+02"]),
        ([1.5, float("nan"), float("inf")], ["1.50", "–", "∞"]),
    ],
)
def test_a_column_has_one_format(values, written):
    assert [text.number(value, text.common_style(values)) for value in values] == written


def test_a_file_name_fits_a_file_system_in_any_script():
    assert len(text.file_name(*["写真" * 99] * 6, extension="png").encode()) < 255
