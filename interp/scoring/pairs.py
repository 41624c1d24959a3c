"""A trial: a small image to enlarge, and the large image that the result should resemble."""

import time
from dataclasses import dataclass
from functools import partial

import numpy as np

from .kernels import Method, as_kernel
from .levels import full_scale, luma, premultiplied, stored_as
from .metrics import Steps, mse_steps, ssim_steps
from .raster import WHOLE, Window, strips, with_channels
from .resized import Resized
from .weights import Axis

SHRINKERS = {"bicubic": "bicubic", "area": "box", "decimate": "nearest"}
PROTOCOLS = ("full", "paper")


@dataclass(frozen=True)
class Conventions:
    """What shrinking and enlarging have to agree on."""

    grid: str = "centers"
    edge: str = "symmetric"
    alpha: bool = False
    linear_light: bool = False

    def resized(
        self, image: np.ndarray, shape: tuple[int, ...], method: Method, dtype: np.dtype
    ) -> Resized:
        rows, columns = (
            Axis(image.shape[side], shape[side], as_kernel(method), self.grid, self.edge)
            for side in (0, 1)
        )
        return Resized(
            image, rows, columns, alpha=self.alpha, linear_light=self.linear_light, dtype=dtype
        )


@dataclass(frozen=True, eq=False)
class Trial:
    small: np.ndarray
    shape: tuple[int, int]
    reference: np.ndarray | None
    conventions: Conventions
    border: int = 0  # pixels on each side that the scores leave out

    def enlarged(self, method: Method) -> Resized:
        # The paper protocol keeps the small image in floats and rounds only the result.
        like = self.small if self.reference is None else self.reference
        return self.conventions.resized(self.small, self.shape, method, like.dtype)

    def mse_steps(self, method: Method) -> Steps:
        if self.reference is None:
            return []
        alpha = self.conventions.alpha
        return mse_steps(self.reference, self.enlarged(method), alpha=alpha, border=self.border)

    def ssim_steps(self, method: Method, peak: float) -> Steps:
        if self.reference is None:
            return []
        test, alpha = self.enlarged(method), self.conventions.alpha
        return ssim_steps(self.reference, test, peak, alpha=alpha, border=self.border)

    def timing_steps(self, method: Method) -> Steps:
        """Steps that add up to the seconds it takes to enlarge the whole image."""
        enlarged = self.enlarged(method)
        windows = strips(self.shape, unit=enlarged.tile_size())  # so that no tile is timed twice
        tries = 3 if len(windows) == 1 else 1  # One short timing would be mostly noise.

        def seconds(window: Window) -> float:
            start = time.perf_counter()
            enlarged[window]
            return time.perf_counter() - start

        def best(window: Window) -> float:
            return min(seconds(window) for _ in range(tries))

        return [partial(best, window) for window in windows]


def round_trip(
    image: np.ndarray,
    scale: float,
    conventions: Conventions,
    shrink: str = "bicubic",
    protocol: str = "full",
) -> Trial:
    """Shrink an image, so that it can be enlarged again and scored against itself."""
    stored, border = image.dtype, 0
    if protocol == "paper":
        if objection := paper_objection(image.shape, scale):
            raise ValueError(objection)
        stored, border = np.dtype(np.float64), int(scale)
        height, width = (side - side % border for side in image.shape[:2])
        image = _brightness(image[:height, :width], conventions.alpha)
        conventions = Conventions(
            conventions.grid, conventions.edge, False, conventions.linear_light
        )
    shape = shrunk_shape(image.shape, scale)
    small = conventions.resized(image, shape, SHRINKERS[shrink], stored)[WHOLE]
    return Trial(small, (image.shape[0], image.shape[1]), image, conventions, border)


def shrunk_shape(shape: tuple[int, ...], scale: float) -> tuple[int, int]:
    return max(int(shape[0] / scale + 0.5), 1), max(int(shape[1] / scale + 0.5), 1)


def enlarged_shape(shape: tuple[int, ...], factor: float) -> tuple[int, int]:
    return int(shape[0] * factor + 0.5), int(shape[1] * factor + 0.5)


def doubled_shape(shape: tuple[int, ...]) -> tuple[int, int]:
    """One new pixel between each two old ones."""
    return 2 * shape[0] - 1, 2 * shape[1] - 1


def paper_objection(shape: tuple[int, ...], scale: float) -> str | None:
    """Why the paper protocol cannot be followed, if it cannot."""
    if scale != int(scale):
        return f'scale must be a whole number for protocol "paper", not {scale:g}'
    if min(shape[:2]) < 3 * scale:
        return f'image must be at least {3 * scale:g} pixels each way for protocol "paper"'
    if len(shape) == 3 and shape[2] > 4:
        return f'image must be grey or RGB for protocol "paper", not of {shape[2]} channels'
    return None


def _brightness(image: np.ndarray, alpha: bool) -> np.ndarray:
    """Rounded Y of a colour image, over black where it is transparent. Grey stays as it is."""
    result = np.empty(image.shape[:2], image.dtype)
    for window in strips(image.shape):
        pixels = with_channels(image[window])
        values = premultiplied(pixels)[..., :-1] if alpha else pixels.astype(float)
        colour = values.shape[2] >= 3
        grey = luma(values[..., :3], full_scale(image.dtype)) if colour else values[..., 0]
        result[window] = stored_as(grey, image.dtype)
    return result
