"""Files with a colour profile, which `read_image` applies and most resizers ignore."""

from typing import NamedTuple, Protocol, runtime_checkable

from ..inputs import ImageLike, Loaded


@runtime_checkable
class Convertible(Protocol):
    """An image from a file, which can also give the levels that the file stores."""

    @property
    def converted(self) -> bool: ...

    def stored(self) -> Loaded: ...


class Reading(NamedTuple):
    """The levels that a resizer may have been given, and those that it then returned."""

    source: ImageLike
    result: ImageLike
    is_stored: bool = False  # whether a profile was left unapplied
    remark: str = ""


def readings(source: ImageLike, result: ImageLike) -> list[Reading]:
    """The likeliest first. There is only one, unless an image was converted from a profile."""
    if not (_is_converted(source) or _is_converted(result)):
        return [Reading(source, result)]
    if _is_converted(source) and _is_converted(result):
        start = "Both images have a colour profile."
    else:
        start = f"The {'source' if _is_converted(source) else 'result'} has a colour profile."
    stored = f"{start} The check used the stored levels, which most programs resize."
    converted = f"{start} The check used the levels in sRGB, which fit better than the stored ones."
    return [
        Reading(_stored(source), _stored(result), True, stored),
        Reading(source, result, False, converted),
    ]


def _is_converted(image: ImageLike) -> bool:
    return isinstance(image, Convertible) and image.converted


def _stored(image: ImageLike) -> ImageLike:
    return image.stored() if isinstance(image, Convertible) else image
