"""Recognizing one picture in two files, which may differ in size, sharpness or compression."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ...engine.rasters import WHOLE, spans
from ...inputs import Loaded
from ...resizing import Conventions
from ...viewing.shades import brightness

_SIDE = 24  # of a thumbnail
_CROP = 12  # Test sets crop their images to a multiple of 2, 3, 4 or 12, which all divide this.
_MOST_DISTORTION = 1.1  # between the factors of the two sides
_LEAST_CORRELATION = 0.97  # of two patterns
_LEAST_AGREEMENT = 0.6  # of two textures. Those of unrelated photos agree by about 0.1.
_LEAST_SIGNS = 50  # A texture with fewer, as of a plain shape, could agree with another by chance.
_COMPARED_AT_ONCE = 256


@dataclass(frozen=True, eq=False)
class Fingerprint:
    """Enough of an image to recognize it again."""

    shape: tuple[int, ...]
    pattern: np.ndarray  # a thumbnail's brightness, with a mean of 0 and a length of 1 or 0
    textures: np.ndarray  # of the whole image, and of its crop to a multiple of `_CROP`
    sharpness: float  # comparable only between copies of one picture

    @classmethod
    def of(cls, image: Loaded) -> "Fingerprint":
        pixels, shape = image.pixels, image.pixels.shape[:2]
        height, width = (side - side % _CROP or side for side in shape)
        whole = cropped = _thumbnail(pixels, image.alpha)
        if (height, width) != shape:
            cropped = _thumbnail(pixels[:height, :width], image.alpha)
        textures = np.stack([_texture(whole), _texture(cropped)])
        return cls(shape, _pattern(whole), textures, _sharpness(pixels, image.alpha))

    def factor_to(self, other: "Fingerprint") -> float | None:
        """How many times larger the other image is, or None if it looks like another picture."""
        low, high = sorted(b / a for a, b in zip(self.shape, other.shape, strict=True))
        alike = high < _MOST_DISTORTION * low and self.pattern @ other.pattern > _LEAST_CORRELATION
        return low if alike else None


def earlier_matches(fingerprints: Sequence[Fingerprint]) -> Iterator[np.ndarray]:
    """For each fingerprint, the places of the earlier ones that show the same picture.

    This is stricter than `factor_to`, by which all the pages of a book look alike.
    """
    if not fingerprints:
        return
    textures = np.stack([each.textures for each in fingerprints], axis=1).astype(np.float32)
    textures /= np.maximum(np.linalg.norm(textures, axis=2, keepdims=True), 1)
    for block in spans(0, len(fingerprints), _COMPARED_AT_ONCE):
        agreements = (textures[:, block] @ textures[:, : block.stop].mT).max(axis=0)
        for place, row in enumerate(agreements, block.start):
            yield np.flatnonzero(row[:place] > _LEAST_AGREEMENT)


def _thumbnail(pixels: np.ndarray, alpha: bool) -> np.ndarray:
    small = Conventions().resized(pixels, (_SIDE, _SIDE), "box", np.dtype(float))[WHOLE]
    return brightness(small, alpha)


def _pattern(thumbnail: np.ndarray) -> np.ndarray:
    values = thumbnail.reshape(_SIDE // 2, 2, _SIDE // 2, 2).mean(axis=(1, 3)).ravel()
    pattern = values - values.mean()
    length = np.linalg.norm(pattern)
    is_flat = length <= 1e-6 * np.abs(values).max()
    return np.zeros_like(pattern) if is_flat else pattern / length


def _texture(thumbnail: np.ndarray) -> np.ndarray:
    """The signs of the mixed differences, in which margins and lines of text leave no trace."""
    differences = np.diff(np.diff(thumbnail, axis=0), axis=1).ravel()
    is_signal = np.abs(differences) > 1e-5 * np.abs(thumbnail).max()
    signs = np.where(is_signal, np.sign(differences), 0).astype(np.int8)
    return signs if is_signal.sum() >= _LEAST_SIGNS else np.zeros_like(signs)


def _sharpness(pixels: np.ndarray, alpha: bool) -> float:
    """How much neighbours differ along some rows, as a share of those rows' variance."""
    rows = brightness(pixels[:: max(len(pixels) // _SIDE, 1)], alpha)
    return float(np.square(np.diff(rows, axis=1)).sum() / (rows.size * rows.var() or 1))
