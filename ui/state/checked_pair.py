"""The images that "Check my resizer" works on. Other pages can set them."""

from collections.abc import Sequence

from ..server.internals import ReceivedFile
from .pictures import Picture
from .settings import Choice
from .uploads import Files, Upload


class _Results(Files):
    """Several files or a ZIP. An image by itself goes to `RESULT`, and replaces the one there."""

    def receive(self, files: Sequence[ReceivedFile], are_new: bool = True) -> list[str]:
        if len(files) == 1 and not self.files and not files[0].name.lower().endswith(".zip"):
            super().receive([])  # This empties the uploader.
            self._state.problems = RESULT.receive(files, are_new)
        else:
            super().receive(files, are_new)
        if self.files and RESULT.picture:
            RESULT.clear()
        return self._state.problems


TOOL = Choice(
    "tool",
    "Tool",
    "compare",
    "See how libraries differ, or find out what made an image.",
    {"compare": "Compare libraries", "check": "Check my resizer"},
    page="Libraries",
)
SOURCE = Upload("source", "Source (the test image if empty)", "What went into your resizer.")
RESULTS = _Results(
    "result",
    "Your result, or several, or a ZIP",
    "What came out, saved without loss: not as JPEG. A ZIP keeps the folders that tell students "
    "apart, and may also hold their reports and code.",
)
RESULT = Upload("lone_result", "Your result", "", on_remove=RESULTS.dismiss_problem)
TRUTH = Upload("checked_truth", "True image, for MSE and PSNR", "What the results should resemble.")


def check_this(source: Picture, result: Picture) -> bool:
    """Make this the pair that the Libraries page opens with. False if memory is too short."""
    earlier = SOURCE.picture
    if SOURCE.put(source) and RESULT.put(result):
        RESULTS.clear()
        TRUTH.clear()
        TOOL.set("check")
        return True
    if not (earlier and SOURCE.put(earlier)):  # The earlier result still needs its own source.
        SOURCE.clear()
    return False
