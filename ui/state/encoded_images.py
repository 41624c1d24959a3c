"""An upload is kept as the file that it came in, and decoded again when its pixels are needed."""

import math
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from functools import partial

import numpy as np

from interp import read_image
from interp.files.reading import LoadedImage

from ..server import workspaces
from ..server.queues import turn
from ..server.sharing import once


class EncodedImage:
    """A 12 MP photo takes about 4 MB in this form, and 36 MB decoded.

    A file with a colour profile has two forms: converted to sRGB, and `stored`. They share the
    file and one place in the workspace, so decoding one form releases the other.
    """

    def __init__(
        self,
        digest: str,
        content: bytes,
        image: LoadedImage,
        decoding_bytes: int,
        read_again: Callable[[], LoadedImage] | None = None,
    ) -> None:
        pixels = image.pixels
        pixels.flags.writeable = False
        self.shape, self.dtype, self.nbytes = pixels.shape, pixels.dtype, pixels.nbytes
        self.facts = replace(image, pixels=np.empty(0))
        self._key, self._decoded = ("pixels", digest), weakref.ref(pixels)
        self._read_again = read_again
        self._stored: EncodedImage | None = None
        # Where the file would save nothing worth having, the pixels are kept in its place.
        has_two_forms = image.converted or read_again is not None
        saves_little = self.nbytes < max(len(content), workspaces.LARGE_BYTES)
        self.keeps_pixels = saves_little and not has_two_forms
        self._kept = pixels if self.keeps_pixels else content
        self.kept_bytes = self.nbytes if self.keeps_pixels else len(content)
        self.decoding_bytes = 0 if self.keeps_pixels else decoding_bytes  # at the peak
        if self.keeps_pixels:
            workspaces.never_count(pixels)
        else:
            workspaces.current().put(self._key, pixels)

    def pixels(self) -> np.ndarray:
        if isinstance(self._kept, np.ndarray):
            return self._kept
        workspace = workspaces.current()
        if (pixels := self._decoded()) is None:  # Otherwise this user or another one has them.
            pixels = once(self, partial(self._decode_again, self._kept))
        return pixels if workspace.get(self._key) is pixels else workspace.put(self._key, pixels)

    def stored(self) -> "EncodedImage":
        """The same file without its colour profile applied. The first call decodes it."""
        if (file := self.facts._tagged_file) is None:
            return self
        if self._stored is None:
            with self._turn_to_decode():
                read = self.facts.stored
                self._stored = self._stored or EncodedImage(
                    self._key[1], file.content, read(), self.decoding_bytes, read
                )
        return self._stored

    def release_pixels(self) -> None:
        """This user no longer needs them decoded, in either form."""
        workspaces.current().remove(self._key)

    def _decode_again(self, content: bytes) -> np.ndarray:
        with self._turn_to_decode():
            read = self._read_again or partial(read_image, content, max_bytes=len(content))
            pixels = read().pixels
            pixels.flags.writeable = False
            self._decoded = weakref.ref(pixels)
            return workspaces.current().put(self._key, pixels)

    @contextmanager
    def _turn_to_decode(self) -> Iterator[None]:
        self.release_pixels()
        count = math.prod(self.shape[:2])
        with workspaces.granted(self.decoding_bytes), turn(count, "Reading the image…"):
            yield
