"""The experiment that `compare` and `overview` share, set up from their arguments."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..checks import check_choice, check_flag, check_number
from ..edges import EDGES
from ..engine.rasters import Raster
from ..grids import GRIDS
from ..inputs import ImageLike, Input, accept_to_resample, peak_of
from ..kernels import Kernel
from ..levels import Encoding
from ..metrics.structural_similarity import LARGEST_FOR_SSIM
from ..resizing import Conventions
from ..upscalers import AnyMethod, Upscaler, as_method
from .own_functions import OwnFunction, ResizeFunction
from .pairs import Pair
from .protocols import PROTOCOLS, SHRINKERS, round_trip

MethodOrFunction = AnyMethod | ResizeFunction
Enlarger = Kernel | Upscaler | OwnFunction


@dataclass(frozen=True, eq=False)
class RoundTrip:
    """An image that has been shrunk, and is ready to be enlarged again by any method."""

    source: Input
    pair: Pair
    peak: float

    @classmethod
    def of(
        cls,
        image: ImageLike,
        scale: float,
        *,
        protocol: str,
        shrink: str,
        grid: str,
        edge: str,
        alpha: bool | None,
        linear_light: bool,
        data_range: float | None,
        channel_axis: int,
    ) -> "RoundTrip":
        srgb = bool(linear_light) or protocol == "paper"
        source = accept_to_resample(image, channel_axis, alpha, srgb)
        source.check_below(LARGEST_FOR_SSIM, "SSIM")
        check_number("scale", scale, 1, 1e6)
        check_choice("protocol", protocol, PROTOCOLS)
        check_choice("shrink", shrink, SHRINKERS)
        check_choice("grid", grid, GRIDS)
        check_choice("edge", edge, EDGES)
        check_flag("linear_light", linear_light)
        peak = peak_of(data_range, source)

        encoding = Encoding.for_peak(source.pixels, peak, source.alpha, linear_light)
        conventions = Conventions.of(grid, edge, encoding)
        return cls(source, round_trip(source.pixels, scale, conventions, shrink, protocol), peak)

    @property
    def reference(self) -> np.ndarray:
        """What the results are scored against: the image, or under the papers' protocol its Y."""
        assert self.pair.reference is not None
        return self.pair.reference

    def enlarged(self, method: Enlarger) -> Raster:
        if isinstance(method, OwnFunction):
            return method.enlarged(self.pair, self.source)
        return self.pair.enlarged(method)


def checked_methods(methods: Iterable[MethodOrFunction]) -> list[AnyMethod | OwnFunction]:
    """The methods as they were given, but with each function wrapped."""
    if isinstance(methods, str) or not np.iterable(methods):
        raise ValueError(f"methods must be a list of names, kernels or functions, not {methods!r}")
    return [_checked(method) for method in methods]


def as_enlarger(method: AnyMethod | OwnFunction) -> Enlarger:
    return method if isinstance(method, OwnFunction) else as_method(method)


def _checked(method: MethodOrFunction) -> AnyMethod | OwnFunction:
    if isinstance(method, type) and issubclass(method, Kernel):
        raise ValueError(f"method must be a kernel, not its class. Write {method.__name__}()")
    if isinstance(method, str | Kernel | Upscaler) or not callable(method):
        as_method(method)  # A wrong name is refused before any work is done.
        return method
    return OwnFunction(method)
