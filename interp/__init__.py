"""Image interpolation in plain NumPy: resize, score and compare.

The names here are the public API. The modules behind them serve the app and may change.
"""

from .diagnosis import diagnose, identify
from .files import ImageError, read_image
from .kernels import Cubic, Lanczos, Mitchell
from .libraries.catalogue import resize_as
from .metrics import mse, psnr, ssim
from .resizing import resize
from .scoring.compare import compare
from .warping import rotate, sample

__all__ = [
    "Cubic",
    "ImageError",
    "Lanczos",
    "Mitchell",
    "compare",
    "diagnose",
    "identify",
    "mse",
    "psnr",
    "read_image",
    "resize",
    "resize_as",
    "rotate",
    "sample",
    "ssim",
]
