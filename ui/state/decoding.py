"""From a user's file to a picture, within the memory that the server has left."""

import hashlib
import weakref
from collections.abc import Collection
from dataclasses import replace

from interp import read_image
from interp.files.errors import TooManyPixels

from ..server import quotas, room
from ..server.queues import HEAVY_PIXELS, PICTURES
from .pictures import Picture

_BYTES_PER_PIXEL = 3  # assumed until the image is decoded

# A file that a whole class uploads, or one user after a reload, is held once.
_open: weakref.WeakSet[Picture] = weakref.WeakSet()


def decode(
    name: str, content: bytes, replacing: Collection[room.Claim] = ()
) -> tuple[room.Claim, Picture]:
    """A file's picture and its claim on the room. Raises `ImageError`."""
    digest = hashlib.sha256(content).hexdigest()
    # A small file can hold a huge image, so every file takes a turn.
    with PICTURES.turn(float("inf"), "Reading the image…"):
        same = next((picture for picture in _open if picture.digest == digest), None)
        picture = replace(same, name=name) if same else _read(name, digest, content, replacing)
        claim = room.claim(picture.pixels, replacing)
        _open.add(picture)
    return claim, picture


def _read(name: str, digest: str, content: bytes, replacing: Collection[room.Claim]) -> Picture:
    # Decoding takes more memory than its result, so a large image is refused by its header.
    fitting = max(room.free(replacing) / _BYTES_PER_PIXEL, HEAVY_PIXELS)
    limit, max_bytes = quotas.max_pixels(), quotas.max_bytes()
    try:
        image = read_image(content, max_pixels=int(min(fitting, limit)), max_bytes=max_bytes)
    except TooManyPixels as error:
        if error.pixels <= limit:
            raise room.refusal(error.pixels * _BYTES_PER_PIXEL, replacing) from None
        image = read_image(content, max_pixels=limit, max_bytes=max_bytes)  # names the real limit
    image.pixels.flags.writeable = False
    return Picture(
        name,
        digest,
        image.pixels,
        image.alpha,
        image.display_range,
        image.peak,
        tuple(image.notes),
        fitting_peak=image.fitting_peak,
    )
