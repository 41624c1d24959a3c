"""How much a heatmap must amplify errors for them to be seen."""

import numpy as np

_GAINS = 2.0 ** np.arange(7)  # With more, the rounding of 8-bit levels would fill the scale.


def revealing_gain(errors: np.ndarray, span: float) -> float:
    """The power of two at which all but the largest 1% of these errors about fill the scale.

    At a gain of 1, the scale reaches `span`.

    >>> revealing_gain(np.arange(9.0), 255), revealing_gain(np.arange(120.0), 255)
    (32.0, 2.0)
    """
    large = max(float(np.percentile(errors, 99)), span / _GAINS[-1])
    return float(_GAINS[np.abs(np.log(_GAINS * large / span)).argmin()])
