"""`overview`: run the experiment, and keep as much of it as a notebook should hold."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from ..inputs import ImageLike
from ..scoring.round_trips import MethodOrFunction, RoundTrip, as_enlarger, checked_methods
from .contents import Contents
from .display import Display

if TYPE_CHECKING:
    from plotly.graph_objects import Figure

_MOST_BYTES = 4_500_000  # as JSON. A notebook stores every figure in its own file.


def overview(
    image: ImageLike,
    scale: float = 4,
    methods: Iterable[MethodOrFunction] = ("nearest", "bilinear", "bicubic", "lanczos"),
    *,
    protocol: str = "full",
    shrink: str = "bicubic",
    grid: str = "centers",
    edge: str = "symmetric",
    alpha: bool | None = None,
    linear_light: bool = False,
    data_range: float | None = None,
    channel_axis: int = -1,
) -> "Figure":
    """Draw what `compare` scores: each method's picture, scores, heatmap of errors and kernel.

    The pictures and heatmaps zoom together, and open on a detailed spot. The figure stays under
    5 MB. Of a large image it therefore holds only a crop, and says so. Its scores are always those
    of `compare` for the whole image.

    Parameters
    ----------
    image : array_like, PIL.Image.Image or the result of `read_image`
        The image, of shape (height, width) or (height, width, channels).
    scale : float, optional
        How many times smaller each side gets. At least 1.
    methods : iterable of str, Kernel or callable, optional
        At least one method that enlarges, as in `compare`. A function is labelled by its name.
    protocol : {"full", "paper"}, optional
        Which pixels and channels are scored, as in `compare`. With "paper", the pictures show Y.
    shrink : {"bicubic", "area", "decimate"}, optional
        How the small image is made, as in `compare`.
    grid : {"centers", "corners", "origin"}, optional
        How the pixels of the two sizes line up, as in `resize`.
    edge : {"symmetric", "edge", "reflect", "wrap", "constant", "renormalize", "keys"}, optional
        What lies outside the image, as in `resize`.
    alpha : bool, optional
        Whether the last channel is straight alpha. By default it is so only if `read_image` found
        alpha.
    linear_light : bool, optional
        Whether to take the values as sRGB, and average light instead of levels.
    data_range : float, optional
        The peak value, as in `compare`.
    channel_axis : int, optional
        The axis that holds the channels. By default it is the last.

    Returns
    -------
    plotly.graph_objects.Figure
        A notebook shows it as a cell's last line. Elsewhere, use its ``show`` or ``write_html``.

    Raises
    ------
    ValueError
        If an argument is not allowed, or a function raises an exception or returns no fitting
        image. The message names the argument or the function.

    See Also
    --------
    compare : The scores alone.

    Examples
    --------
    >>> from skimage import data
    >>> figure = overview(data.camera(), 2, ["nearest", "bicubic"])
    >>> [trace.name for trace in figure.select_traces({"type": "heatmap"})]
    ['Nearest', 'Bicubic a=−0.5']
    """
    from .figure import draw  # on first use, so that `import interp` does not wait for Plotly

    chosen = [as_enlarger(method) for method in checked_methods(methods)]
    if not chosen:
        raise ValueError("methods must hold at least one method")
    trip = RoundTrip.of(
        image,
        scale,
        protocol=protocol,
        shrink=shrink,
        grid=grid,
        edge=edge,
        alpha=alpha,
        linear_light=linear_light,
        data_range=data_range,
        channel_axis=channel_axis,
    )
    contents = Contents.of(trip, scale, chosen, Display.of(trip, image))
    # How well the pictures compress is known only after they have been compressed.
    figure = draw(contents)
    while (size := len(figure.to_json())) > _MOST_BYTES and contents.pixel_count > 1:
        contents = contents.cropped(0.95 * _MOST_BYTES / size * contents.pixel_count)
        figure = draw(contents)
    return figure
