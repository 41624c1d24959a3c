"""The public functions `identify` and `diagnose`."""

from dataclasses import dataclass, replace

import numpy as np

from ..inputs import ImageLike, Input, accept
from .images import ImagePair
from .matching.matches import Match, matching_recipes
from .profiles import Reading, readings
from .reporting.drawings import Drawings, drawings_of
from .reporting.report import Report, report_on
from .saving import Finding, examine


@dataclass(frozen=True, eq=False, repr=False)
class Diagnosis:
    """What `diagnose` found. Attributes that are not listed here serve the app, and may change.

    As the last line of a notebook cell, it shows the whole report.

    Attributes
    ----------
    explained : bool
        Whether a model reproduces 99% of the values to one level, with at least ten pixels for
        each of its free numbers.
    mistakes : tuple of str
        For each likely mistake, sentences that say what is wrong, why, and what to do. It is
        empty when no mistake is claimed, which includes every case in which that cannot be told.
    report : str
        The verdict, the mistakes and the evidence, as plain text. The wording may change.
    predicted : ndarray
        The model's pixels, in the shape and type of the result.
    matches : list of Match
        What `identify` returns.
    """

    explained: bool
    predicted: np.ndarray
    matches: list[Match]
    structured_report: Report
    drawings: Drawings | None
    uses_stored_levels: bool = False  # and not those that a colour profile gave

    @property
    def mistakes(self) -> tuple[str, ...]:
        return tuple(mistake.text for mistake in self.structured_report.mistakes)

    @property
    def report(self) -> str:
        return self.structured_report.text

    def __repr__(self) -> str:
        return f"<Diagnosis: {self.structured_report.headline}>"

    def _repr_markdown_(self) -> str:
        return self.structured_report.markdown


def identify(source: ImageLike, result: ImageLike, *, channel_axis: int = -1) -> list[Match]:
    """Find the known recipes that turn `source` into `result`.

    Parameters
    ----------
    source, result : array_like or PIL.Image.Image
        An image before and after resizing, of shape (height, width) or (height, width, channels).
    channel_axis : int, optional
        The axis that holds the channels of both images, as for `resize`.

    Returns
    -------
    list of Match
        The recipes that reproduce every pixel, best first, or an empty list. That means to within
        1 level for uint8, and to within 0.0002 of full scale for other types. Each has the
        attributes `description`, `libraries`, `max_error` and `tied`.

    Raises
    ------
    ValueError
        If an image is empty or not finite, or if their channels cannot belong together.

    See Also
    --------
    diagnose : Also covers resizers that no recipe describes.

    Examples
    --------
    >>> import numpy as np
    >>> from interp import identify, resize_as
    >>> source = np.random.default_rng(0).integers(0, 256, (20, 20), np.uint8)
    >>> identify(source, resize_as("opencv", source, (47, 53), "lanczos"))[0].description
    'lanczos, a = 4, pixel centres, edge repeated: matches OpenCV to within 1 level'
    """
    for reading in readings(source, result):
        before, after = _accepted(reading, channel_axis)
        if matches := matching_recipes(ImagePair.of(before.pixels, after.pixels)):
            return matches
    return []


def diagnose(source: ImageLike, result: ImageLike, *, channel_axis: int = -1) -> Diagnosis:
    """Measure the resizer that turned `source` into `result`, and name its likely mistakes.

    A mistake is named only if a model with few free numbers gives the very same pixels, and if
    nothing in the way that the result was saved could have caused it.

    If `read_image` converted an image from its colour profile, both the file's stored levels and
    the converted ones are tried. The report says which were used, and `predicted` is in those.

    Parameters
    ----------
    source, result : array_like or PIL.Image.Image
        An image before and after resizing, of shape (height, width) or (height, width, channels).
        The result may add an opaque alpha channel, or be grey although the source is in colour.
    channel_axis : int, optional
        The axis that holds the channels of both images, as for `resize`.

    Returns
    -------
    Diagnosis
        It has the attributes `explained`, `mistakes`, `report`, `predicted` and `matches`.

    Raises
    ------
    ValueError
        If an image is empty or not finite, or if their channels cannot belong together.

    Examples
    --------
    >>> import numpy as np
    >>> from interp import diagnose, resize
    >>> source = np.random.default_rng(0).integers(64, 193, (23, 31), np.uint8)
    >>> diagnose(source, resize(source, (53, 71), "bilinear", grid="origin", edge="constant"))
    <Diagnosis: This is bilinear, origin aligned, with one likely mistake.>
    """
    tried: list[tuple[Reading, Input, Input, Finding]] = []
    for reading in readings(source, result):
        before, after = _accepted(reading, channel_axis)
        found = examine(np.atleast_3d(before.pixels), np.atleast_3d(after.pixels))
        tried.append((reading, before, after, found))
        if found.misfit == 0:
            break
    reading, before, after, found = min(tried, key=lambda each: each[-1].misfit)

    report = report_on(found, np.atleast_3d(before.pixels), np.atleast_3d(after.pixels))
    if reading.remark:
        report = replace(report, remarks=[*report.remarks, reading.remark])
    predicted = after.laid_out(_in_layout_of(after.pixels, found.predicted))
    explained = found.analysis.explains and not found.problem
    drawings = None if found.problem else drawings_of(found.analysis.measured)
    return Diagnosis(explained, predicted, found.matches, report, drawings, reading.is_stored)


def _accepted(reading: Reading, channel_axis: int) -> tuple[Input, Input]:
    source = accept(reading.source, "source", channel_axis=channel_axis)
    return source, accept(reading.result, "result", channel_axis=channel_axis)


def _in_layout_of(result: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    """Predicted pixels in the result's shape and type, with any alpha that was set aside."""
    laid_out = np.atleast_3d(result).copy()
    colours = 3 if pixels.shape[2] == 1 and laid_out.shape[2] in (3, 4) else pixels.shape[2]
    laid_out[..., :colours] = pixels > 127 if result.dtype == bool else pixels
    return laid_out.reshape(result.shape)
