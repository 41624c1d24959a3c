"""The file format in which Resize saves its result."""

from interp.files.writing import LONGEST_JPEG_SIDE, LONGEST_WEBP_SIDE, QUALITY

from ..state.resizing import Resizing
from ..state.settings import Choice

FORMAT = Choice(
    "format",
    "Format",
    "auto",
    f"PNG and TIFF keep every value. JPEG, at quality {QUALITY}, is much smaller for a photo. WebP "
    "loses detail only if the image's own file did.",
    {"auto": "The one that suits the image", "png": "PNG", "jpeg": "JPEG", "webp": "WebP"},
    page="Compare",
)
_LONGEST_SIDES = {"jpeg": LONGEST_JPEG_SIDE, "webp": LONGEST_WEBP_SIDE}


def offered_formats(experiment: Resizing) -> dict[str, str]:
    """Those that can hold a result of this size. TIFF takes the place of PNG for floats."""
    exact = {"png": "PNG" if experiment.picture.dtype.kind == "u" else "TIFF"}
    fitting = (name for name, side in _LONGEST_SIDES.items() if max(experiment.shape) <= side)
    return exact | {name: FORMAT.labels[name] for name in fitting}


def suited_format(experiment: Resizing) -> str:
    picture = experiment.picture
    is_photo = picture.origin.format in ("JPEG", "HEIC") and not picture.alpha
    return "jpeg" if is_photo and "jpeg" in offered_formats(experiment) else "png"


def format_to_save(experiment: Resizing) -> str:
    return FORMAT.among(offered_formats(experiment), suited_format(experiment))


def format_warning(experiment: Resizing) -> str | None:
    """What the chosen format would lose, beyond the fine detail that everyone expects to."""
    picture, name, offered = (
        experiment.picture,
        format_to_save(experiment),
        offered_formats(experiment),
    )
    if FORMAT.value in _LONGEST_SIDES and FORMAT.value not in offered:
        return (
            f"A {FORMAT.labels[FORMAT.value]} holds at most {_LONGEST_SIDES[FORMAT.value]:,} "
            f"pixels a side, so this result is saved as {offered[name]}."
        )
    if name == suited_format(experiment) or name == "png":
        return None
    losses = []
    if picture.dtype != "uint8":
        losses.append("holds only the 8-bit shades that are displayed")
    if name == "jpeg" and picture.alpha:
        losses.append("makes transparent parts white")
    if name == "jpeg" and picture.labels is not None:
        losses.append("invents values that a mask or pixel art must not have")
    if name == "webp" and picture.origin.palette_file:
        losses.append("has no palette")
    if not losses:
        return None
    return f"{offered[name]} {', and '.join(losses)}. {offered['png']} keeps every value."
