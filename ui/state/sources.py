"""Which image the user is working on: a sample, or their own."""

from dataclasses import replace

from . import pictures
from .experiment_settings import MODE, PEAK, SAMPLE
from .pictures import SAMPLES, Picture
from .settings import ALL, Switch
from .size import (
    DOUBLING,
    Size,
    carry_over,
    is_suggested,
    requested_size,
    set_size,
    size_giving,
    suggest,
    usual_size,
)
from .spot import forget_spot
from .uploads import Upload

USE_UPLOAD = Switch("upload", "Use the upload", False, "In place of the sample.")
IMAGE = Upload(
    "image",
    "Or upload your own",
    "Choose an image, drop one anywhere on the page, or paste one.",
    routine_notes_as_details=True,
    on_remove=lambda: switch_to(SAMPLE.value) if USE_UPLOAD.value else None,
)
TRUTH = Upload(
    "truth",
    "True large image (optional)",
    "If your image is the small one of a given pair, each result is scored against the large one.",
    routine_notes_as_details=True,
)
UPLOADED = "uploaded"


def current_picture() -> Picture:
    if IMAGE.picture and USE_UPLOAD.value:
        return IMAGE.picture
    try:
        return pictures.sample(SAMPLE.value)
    except pictures.SampleError as error:
        note = f"{error} This is the zone plate instead. You can still upload your own image."
        return replace(pictures.sample("zoneplate"), notes=(note,))


def switch_to(source: str) -> None:
    """Show a sample, or `UPLOADED`. A tiny sample has nothing to shrink, so it opens in Resize."""
    was_upload = USE_UPLOAD.value
    was_tiny = not was_upload and SAMPLES[SAMPLE.value].tiny
    is_tiny = source in SAMPLES and SAMPLES[source].tiny
    if is_tiny or (was_tiny and MODE.value == "resize" and not TRUTH.picture):
        MODE.set("resize" if is_tiny else "roundtrip")
    # A true image belongs to one small image, which may be the first upload to follow it.
    if TRUTH.picture and (was_upload or source != UPLOADED):
        TRUTH.remove()
        DOUBLING.reset()  # It was chosen for that pair.
    USE_UPLOAD.set(source == UPLOADED)
    if source != UPLOADED:
        SAMPLE.set(source)
    PEAK.reset()
    forget_spot()
    IMAGE.dismiss_problem()
    if was_upload and not is_suggested():
        carry_over()
    if TRUTH.picture and is_suggested():
        suggest(size_giving(current_picture().shape, TRUTH.picture.shape))
    elif not TRUTH.picture:
        _renew_suggested_size(is_wanted=is_tiny or source == UPLOADED)
    if is_tiny and not requested_size().is_set:
        suggest(usual_size(current_picture().shape))


def _renew_suggested_size(is_wanted: bool) -> None:
    """A size that was suggested for one image does not carry over to the next."""
    if not is_suggested():
        return
    if is_wanted and MODE.value == "resize":
        suggest(usual_size(current_picture().shape))
        return
    set_size(Size(doubled=DOUBLING.value))
    # Only an upload is worth saving, so a sample goes back to the first screen.
    if MODE.value == "resize" and (show := ALL.get("show")) and show.value == "result":
        MODE.reset()
        show.reset()
