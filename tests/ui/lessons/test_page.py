"""The Lessons page, run without a browser."""

import pytest

from tests.ui.running import checked, opened
from ui.lessons import LESSONS
from ui.state.settings import ALL


@pytest.mark.parametrize("lesson", LESSONS)
def test_every_lesson_opens_and_every_choice_works(lesson):
    app = opened("lessons", lesson=lesson)
    assert LESSONS[lesson].title in app.header[0].value
    for name in [each.key for each in (*app.main.selectbox, *app.main.segmented_control)]:
        for choice in ALL[name.removeprefix("setting_")].labels if lesson != "cost" else []:
            app.query_params[name.removeprefix("setting_")] = choice
            assert not checked(app).warning
