"""Shrink an image, enlarge it again with several methods, and score each."""

from collections.abc import Iterable
from dataclasses import dataclass

from ..inputs import ImageLike
from ..metrics import Scores
from ..upscalers import AnyMethod
from .own_functions import OwnFunction
from .round_trips import MethodOrFunction, RoundTrip, as_enlarger, checked_methods


@dataclass(frozen=True)
class Result:
    """One method's scores. Any further metric is an attribute too, under its name."""

    method: AnyMethod  # as it was given, or the name of a function
    mse: float
    psnr: float
    ssim: float  # NaN if the scored area is smaller than SSIM's 11×11 window

    @classmethod
    def of(cls, method: AnyMethod | OwnFunction, scores: Scores) -> "Result":
        label = method.name if isinstance(method, OwnFunction) else method
        result = cls(label, scores["mse"], scores["psnr"], scores["ssim"])
        vars(result).update(scores)
        return result


def compare(
    image: ImageLike,
    scale: float,
    methods: Iterable[MethodOrFunction],
    *,
    protocol: str = "full",
    shrink: str = "bicubic",
    grid: str = "centers",
    edge: str = "symmetric",
    alpha: bool | None = None,
    linear_light: bool = False,
    data_range: float | None = None,
    channel_axis: int = -1,
) -> list[Result]:
    """Shrink an image, enlarge it again with each method, and score the results.

    Parameters
    ----------
    image : array_like, PIL.Image.Image or the result of `read_image`
        The image, of shape (height, width) or (height, width, channels). An array may hold bool,
        integers or finite floats.
    scale : float
        How many times smaller each side gets. At least 1.
    methods : iterable of str, Kernel or callable
        The methods that enlarge, as listed in `resize`, or your own functions. A function is called
        as ``function(small, (height, width))`` with its own copy of the small image, and returns
        the large image on the same scale of levels. A result of another type is rounded and
        clipped to the image's type.
    protocol : {"full", "paper"}, optional
        "full" stores the small image in the image's type, and scores every pixel and channel.
        "paper" does as super-resolution papers do: it crops to a multiple of the scale, takes
        BT.601 Y, shrinks and enlarges in floats, rounds, and leaves out `scale` pixels on each
        side. A grey image is taken as Y already.
    shrink : {"bicubic", "area", "decimate"}, optional
        How the small image is made: by antialiased bicubic, by averaging areas, or by picking
        pixels.
    grid : {"centers", "corners", "origin"}, optional
        How the pixels of the two sizes line up: by the outer borders of the images, by the centres
        of the corner pixels, or by the centre of the first pixel.
    edge : {"symmetric", "edge", "reflect", "wrap", "constant", "renormalize", "keys"}, optional
        What lies outside the image, as in `resize`.
    alpha : bool, optional
        Whether the last channel is straight alpha. If so, colour is weighted by alpha while it is
        filtered. By default it is so only if `read_image` found alpha.
    linear_light : bool, optional
        Whether to take the values as sRGB, and average light instead of levels.
    data_range : float, optional
        The peak value, with the same default as in `psnr`. It is also the level of white if it
        shows another scale than the type's, such as 4095 in uint16 or 255 in floats.
    channel_axis : int, optional
        The axis that holds the channels. By default it is the last.

    Returns
    -------
    list of Result
        One for each method, in order, with the attributes ``method``, ``mse``, ``psnr`` and
        ``ssim``. For a function, ``method`` is its name. SSIM is NaN if the scored area is smaller
        than 11×11 pixels.

    Raises
    ------
    ValueError
        If an argument is not allowed, or a function raises an exception or returns no fitting
        image. The message names the argument or the function.

    Warns
    -----
    UserWarning
        If a Pillow image has transparency and `alpha` is not given, or the channels seem to come
        first and `channel_axis` is not given.

    Examples
    --------
    >>> from skimage import data
    >>> results = compare(data.astronaut(), 4, ["nearest", "bicubic"])
    >>> [round(result.psnr, 2) for result in results]
    [23.31, 25.39]
    >>> def repeat(small, shape):
    ...     return small.repeat(4, axis=0).repeat(4, axis=1)
    >>> (result,) = compare(data.astronaut(), 4, [repeat])
    >>> result.method, round(result.psnr, 2)
    ('repeat', 23.31)
    """
    chosen = checked_methods(methods)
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
    return [
        Result.of(method, trip.pair.scores(trip.enlarged(as_enlarger(method)), trip.peak))
        for method in chosen
    ]
