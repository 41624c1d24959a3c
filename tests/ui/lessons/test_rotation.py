import numpy as np
import pytest

from tests.ui.running import opened, upload, words


@pytest.mark.slow
@pytest.mark.parametrize(("turns", "a2"), [(36, -3), (5, -0.5)])
def test_the_rotation_lesson_takes_its_extremes_and_any_picture(turns, a2):
    app = opened("lessons", lesson="rotation", lesson_turns=turns, a2=a2)
    assert not upload(app, np.zeros((3, 5), np.uint16)).error
    assert len(app.get("plotly_chart")) == 2
    assert "nan" not in words(app).split()
