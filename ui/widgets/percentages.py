"""Writing a share as a percentage."""

import math


def percent(share: float, decimals: int = 1) -> str:
    """A share that is not zero gets as many more decimals as it needs to show that.

    >>> percent(0.38), percent(0.0004), percent(1e-16), percent(0.004, decimals=0)
    ('38.0%', '0.04%', '0.0%', '0.4%')
    """
    if share > 1e-9:  # Anything less is the rounding error of floats.
        decimals = max(decimals, -math.floor(math.log10(100 * share)))
    return f"{share:.{decimals}%}"
