"""Which resizer made this image?

`matching` looks for known recipes that give every pixel. `measuring` fits the weights themselves,
so it also covers resizers that nobody listed. `reporting` puts the result into words, and `verdict`
decides what may be said.
"""

from .verdict import Diagnosis, diagnose, identify

__all__ = ["Diagnosis", "diagnose", "identify"]
