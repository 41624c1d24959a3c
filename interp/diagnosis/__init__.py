"""Which resizer made this image?

`search` comes up with thousands of guesses, `spot_checks` tries them on a few hundred pixels,
`checking` tries the best on every pixel, and only then do `verdict` and `wording` say anything.
"""

from .verdict import Diagnosis, diagnose, identify

__all__ = ["Diagnosis", "diagnose", "identify"]
