"""Differences, against values worked by hand."""

import numpy as np

from interp.engine.rasters import WHOLE
from interp.scoring.differences import Difference


def test_a_difference_reports_the_channel_furthest_off():
    reference, test = np.uint8([[[10, 200, 30], [5, 5, 5]]]), np.uint8([[[60, 100, 80], [5, 9, 4]]])
    assert Difference(reference, test, signed=True)[WHOLE].tolist() == [[-100, 4]]
    assert Difference(reference, test)[WHOLE].tolist() == [[100, 4]]
