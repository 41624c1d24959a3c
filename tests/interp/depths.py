"""One picture, stored at every depth that people use."""

import io
from typing import NamedTuple

import numpy as np
import tifffile


class Depth(NamedTuple):
    dtype: type
    peak: float

    def stored(self, picture):
        """An 8-bit picture at this depth. Alpha is on the same scale as the colours."""
        values = picture * (self.peak / 255)
        return (values if self.dtype is np.float32 else values.round()).astype(self.dtype)

    def file(self, picture):
        channels = picture.shape[2] if picture.ndim == 3 else 1
        pixels = self.stored(picture)
        if self.dtype is np.float32 and channels in (2, 4):
            pixels[..., -1] /= self.peak  # In a file of floats, alpha always runs from 0 to 1.
        tifffile.imwrite(
            file := io.BytesIO(),
            pixels,
            photometric="rgb" if channels >= 3 else "minisblack",
            extrasamples=["unassalpha"] if channels in (2, 4) else [],
        )
        return file.getvalue()


DEPTHS = {
    "8 bits": Depth(np.uint8, 255),
    "12 in 16": Depth(np.uint16, 4095),
    "16 bits": Depth(np.uint16, 65535),
    "floats to 1": Depth(np.float32, 1),
    "floats to 255": Depth(np.float32, 255),
}


def unclipped(picture):
    """With less contrast, so that no kernel overshoots. Only some depths would clip that."""
    return (picture * 0.6 + 60).astype(np.uint8)
