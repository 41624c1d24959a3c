"""From a user's file to a picture, within the memory that the server has left."""

import hashlib
import weakref
from dataclasses import replace

from interp import read_image
from interp.files.errors import TooManyPixels
from interp.files.origin import origin_of
from interp.files.reading import applied_profile

from ..server import memory_budget, quotas, workspaces
from ..server.queues import HEAVY_PIXELS, turn
from .encoded_images import EncodedImage
from .pictures import Picture

_SMALL_PIXELS = HEAVY_PIXELS - 1

# A file that a whole class uploads, or one user after a reload, is held once.
_by_digest: weakref.WeakValueDictionary[str, EncodedImage] = weakref.WeakValueDictionary()
# Remembered, so that a picture's focus is not searched for in every run.
_stored_pictures: weakref.WeakKeyDictionary[Picture, Picture] = weakref.WeakKeyDictionary()


def decode(name: str, content: bytes) -> Picture:
    """Raises `ImageError`."""
    digest = hashlib.sha256(content).hexdigest()
    picture = _picture(name, digest, _by_digest.get(digest) or _read(digest, content))
    return replace(picture, origin=origin_of(content))


def is_converted(picture: Picture) -> bool:
    """Whether a colour profile changed its levels on reading."""
    return isinstance(picture.data, EncodedImage) and picture.data.facts.converted


def profile_of(picture: Picture) -> bytes | None:
    """The colour profile that changed its levels on reading, if one did."""
    return applied_profile(picture.data.facts) if isinstance(picture.data, EncodedImage) else None


def as_stored(picture: Picture) -> Picture:
    """The picture with the levels that its file stores, which other programs resize.

    That is the picture itself, unless it `is_converted`.
    """
    if not isinstance(picture.data, EncodedImage) or not is_converted(picture):
        return picture
    if picture not in _stored_pictures:
        stored = _picture(picture.name, f"{picture.digest} as stored", picture.data.stored())
        details = tuple(note for note in stored.notes if note in picture.details)
        notes = tuple(note for note in stored.notes if note not in details)
        _stored_pictures[picture] = replace(stored, notes=notes, details=details)
    return _stored_pictures[picture]


def _picture(name: str, digest: str, image: EncodedImage) -> Picture:
    facts = image.facts
    return Picture(
        name,
        digest,
        image,
        facts.alpha,
        facts.display_range,
        facts.peak,
        tuple(facts.notes),
        fitting_peak=facts.fitting_peak,
    )


def _read(digest: str, content: bytes) -> EncodedImage:
    def read(max_pixels: int) -> EncodedImage:
        with turn(max_pixels, "Reading the image…"):
            if image := _by_digest.get(digest):  # Another user was ahead with the same file.
                return image
            loaded = read_image(content, max_pixels=max_pixels, max_bytes=quotas.max_bytes())
            _by_digest[digest] = image = EncodedImage(digest, content, loaded)
            return image

    # A small file can hold a huge image. The first attempt learns its size from the header.
    limit = quotas.max_pixels()
    try:
        return read(min(_SMALL_PIXELS, limit))
    except TooManyPixels as error:
        pixel_count, size = error.pixels, error.decoded_bytes
    if pixel_count > limit:
        size = 0  # Reading fails at the header again, and this time names the real limit.
    elif quotas.memory_is_set() and size > quotas.max_held_bytes():
        raise memory_budget.refusal(size)
    with workspaces.working_memory(size):
        return read(limit)
