"""From a user's file to a picture, within the memory that the server has left."""

import hashlib
import math
import weakref
from dataclasses import replace

from interp import read_image
from interp.files.errors import TooManyPixels
from interp.files.origin import origin_of
from interp.files.reading import applied_profile

from ..server import memory_budget, quotas, workspaces
from ..server.queues import turn
from ..server.sharing import once
from .encoded_images import EncodedImage
from .pictures import Picture

# A file that a whole class uploads, or one user after a reload, is held once.
_by_digest: weakref.WeakValueDictionary[str, EncodedImage] = weakref.WeakValueDictionary()
# Remembered, so that a picture's focus is not searched for in every run.
_stored_pictures: weakref.WeakKeyDictionary[Picture, Picture] = weakref.WeakKeyDictionary()


def decode(name: str, content: bytes) -> Picture:
    """Raises `ImageError`."""
    digest = hashlib.sha256(content).hexdigest()
    picture = _picture(name, digest, once(("read", digest), lambda: _read(digest, content)))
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
    """A small file can hold a huge image, so a first attempt learns its size from the header."""
    allowed_pixels, peak_bytes, limit, advice = 1, 0, quotas.max_pixels(), ""
    while (image := _by_digest.get(digest)) is None:
        try:
            with (
                workspaces.working_memory(peak_bytes, advice),
                turn(allowed_pixels, "Reading the image…"),
            ):
                loaded = read_image(
                    content, max_pixels=allowed_pixels, max_bytes=quotas.max_bytes()
                )
                _by_digest[digest] = image = EncodedImage(digest, content, loaded, peak_bytes)
                return image
        except TooManyPixels as header:
            if allowed_pixels == limit:
                raise
            allowed_pixels = min(header.pixels, limit)
            if header.pixels > limit:
                continue  # Reading fails at the header again, and this time names the real limit.
            if 0 < quotas.set_upload_bytes() < header.decoded_bytes:
                raise memory_budget.over_the_upload_budget(header.decoded_bytes) from None
            peak_bytes = header.peak_bytes + len(content)  # Several decoders copy the file.
            advice = _what_would_fit(header.pixels, peak_bytes)
    return image


def _what_would_fit(pixels: int, peak_bytes: int) -> str:
    megapixels = pixels / 1e6
    fitting = math.floor(megapixels * max(workspaces.available(), 0) / peak_bytes)
    if not fitting:
        return "Remove another image, or try again in a few minutes."
    return f"An image of this kind fits up to {fitting} megapixels, and this has {megapixels:.3g}."
