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
        ([2.5e7, 900.0], ["25000000.00", "900.00"]),
        ([1.5, float("nan"), float("inf")], ["1.50", "–", "∞"]),
    ],
)
def test_a_column_has_one_format(values, written):
    assert [text.number(value, text.common_style(values)) for value in values] == written


def test_a_file_name_fits_a_file_system_in_any_script():
    assert len(text.file_name(*["写真" * 99] * 6, extension="png").encode()) < 255


def test_an_mse_is_written_without_an_exponent():
    written = [text.four_digits(value) for value in (14.7, 999.96, 10130.4, 3.1e8)]
    assert written == ["14.70", "1000", "10130", "310000000"]
