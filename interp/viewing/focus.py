"""Where in an image to look first."""

import numpy as np

from ..engine.rasters import WHOLE, window_around
from ..resizing import Conventions
from .overviews import reduced
from .shades import brightness

_CELLS = 12  # each way
_SEARCHED_SIDE = 256  # A larger image is reduced to about this many pixels each way.


def busiest_point(image: np.ndarray, alpha: bool = False) -> tuple[int, int]:
    """The (row, column) with the strongest edges, which is where methods differ most."""
    height, width = image.shape[:2]
    step = max(round((height * width) ** 0.5 / _SEARCHED_SIDE), 1)
    if step <= 2:
        return _busiest_cell(image[::step, ::step], alpha, (height, width))

    # Single pixels of a large photo show mostly noise and grain. Averages show the subject.
    skip = max(step // 4, 1)
    sample = reduced(image[::skip, ::skip], WHOLE, step // skip, alpha)
    point = _busiest_cell(sample, alpha, (height, width), middle_first=True)
    # A cell is larger than the first view and its middle may have no edges, so search it too.
    cell = window_around(*point, (max(height // 8, 64), max(width // 8, 64)), image.shape)
    row, column = busiest_point(image[cell], alpha)
    return cell[0].start + row, cell[1].start + column


def _busiest_cell(
    sample: np.ndarray, alpha: bool, shape: tuple[int, int], middle_first: bool = False
) -> tuple[int, int]:
    if min(sample.shape[:2]) < 32:
        return shape[0] // 2, shape[1] // 2
    planes = [brightness(sample, alpha)]
    if alpha:  # Over black, a black shape has no edges but those of its alpha.
        planes.append(sample[..., -1].astype(float))
    edges = np.sum(
        np.abs(np.diff(planes, axis=1))[:, :, 1:] + np.abs(np.diff(planes, axis=2))[:, 1:], axis=0
    )
    averaging = Conventions(edge="constant")
    cells = averaging.resized(edges, (_CELLS, _CELLS), "bilinear", edges.dtype)[WHOLE]
    places = (np.arange(_CELLS) + 0.5) / _CELLS
    if middle_first:  # Photographers seldom put their subject at the border.
        cells *= np.sqrt(np.outer(np.sin(np.pi * places), np.sin(np.pi * places)))
    row, column = np.unravel_index(cells.argmax(), cells.shape)
    return int(places[row] * shape[0]), int(places[column] * shape[1])
