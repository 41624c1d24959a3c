"""Label masks and pixel art: images whose values are names, so that a mix of two means nothing."""

import numpy as np

from .engine.rasters import strips, with_channels

_FEW = 16  # With no more values than this, their arrangement does not matter.
_MOST_PIXEL_ART_COLOURS = 64
_MOST_LABELS = 4096
_SAMPLED_ROWS = 128


def labels_of(image: np.ndarray, alpha: bool = False) -> np.ndarray | None:
    """The distinct pixels of a mask or of pixel art, one in each row. None for any other image.

    >>> labels_of(np.uint8([[0, 0, 4, 4]] * 4)).tolist()
    [[0], [4]]
    """
    pixels = with_channels(image)
    if pixels[0, 0].nbytes > 8:
        return None
    if not _looks_like_labels(pixels, alpha):
        return None
    codes = _distinct_codes(pixels, alpha)
    # In a tiny photo the values are few only because the pixels are.
    most = min(_MOST_LABELS, image.shape[0] * image.shape[1] // 4)
    return _pixels_of(codes, pixels) if 2 <= len(codes) <= most else None


def invented_values(result: np.ndarray, labels: np.ndarray, alpha: bool = False) -> np.ndarray:
    """The distinct pixels of a result that are not among the labels, one in each row.

    >>> invented_values(np.uint8([[0, 2, 3, 4]]), np.uint8([[0], [2], [4]])).tolist()
    [[3]]
    """
    pixels = with_channels(result)
    new = np.setdiff1d(_distinct_codes(pixels, alpha), _codes(labels[None], alpha))
    return _pixels_of(new, pixels)


def _looks_like_labels(pixels: np.ndarray, alpha: bool) -> bool:
    """Judged from pairs of neighbouring rows, spread over the image."""
    rows = np.arange(0, len(pixels), -(-len(pixels) // _SAMPLED_ROWS))
    upper, lower = (_codes(pixels[each], alpha) for each in (rows, np.maximum(rows - 1, 0)))
    values = np.unique(upper)
    if len(values) <= _FEW:
        return True
    if len(values) > _MOST_LABELS or upper.shape[1] < 2:
        return False
    repeats = upper[:, 1:] == upper[:, :-1]
    if pixels.shape[2] >= 3 and len(values) <= _MOST_PIXEL_ART_COLOURS:
        return bool(repeats.mean() >= 0.5)
    # A drawing with smooth edges is flat too, but most of its values occur only along those edges.
    flat = repeats & (upper == lower)[:, 1:] & (upper == lower)[:, :-1]
    fill_an_area = np.unique(upper[:, 1:][flat])
    return bool(repeats.mean() >= 0.85 and len(fill_an_area) >= 0.8 * len(values))


def _codes(pixels: np.ndarray, alpha: bool) -> np.ndarray:
    """One number for each pixel, made of its bytes. All transparent pixels get the same."""
    codes = np.zeros(pixels.shape[:2], np.uint64)
    channels = codes[..., None].view(pixels.dtype)
    channels[..., : pixels.shape[2]] = pixels
    if alpha:
        codes[pixels[..., -1] == 0] = 0
    return codes


def _distinct_codes(pixels: np.ndarray, alpha: bool) -> np.ndarray:
    found = []
    for window in strips(pixels.shape):
        codes = _codes(pixels[window], alpha).ravel()
        # Only the first of each run of equal pixels needs to be sorted.
        found += [codes[:1], np.unique(codes[1:][codes[1:] != codes[:-1]])]
    return np.unique(np.concatenate(found))


def _pixels_of(codes: np.ndarray, like: np.ndarray) -> np.ndarray:
    return np.unique(codes[:, None].view(like.dtype)[:, : like.shape[2]], axis=0)
