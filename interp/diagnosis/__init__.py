"""Which resizer made this image?

`probe` tries thousands of guesses on a few hundred pixels, `search` decides which guesses to try,
and `verdict` checks the best of them on every pixel before `wording` says anything.
"""

from .verdict import Diagnosis, Match, diagnose, identify

__all__ = ["Diagnosis", "Match", "diagnose", "identify"]
