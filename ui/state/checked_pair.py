"""The two images that "Check my resizer" works on. Other pages can hand it a pair."""

from .pictures import Picture
from .uploads import Upload

SOURCE = Upload("source", "Source (the test image if empty)", "What went into your resizer.")
RESULT = Upload("result", "Your result", "What came out, saved without loss: not as JPEG.")


def check_this(source: Picture, result: Picture) -> None:
    SOURCE.put(source)
    RESULT.put(result)
