"""Users' text stays text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ui import text


@given(st.text())
def test_download_names_are_safe(name):
    assert not set(text.file_name(name, "scores", extension="csv")) & set('<>:"/\\|?* \n')


@pytest.mark.parametrize("name", ["=1+1", "+1", "-1", "@x", "\t=1"])
def test_a_spreadsheet_formula_is_defused(name):
    assert text.csv_text(name) == "'" + name
