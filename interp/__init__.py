"""Image interpolation in plain NumPy: resize, score and compare.

The names here are the public API. The modules behind them serve the app and may change.
"""

from .comparison import compare
from .diagnosis import identify
from .kernels import Cubic, Lanczos, Mitchell
from .libraries import resize_as
from .metrics import mse, psnr, ssim
from .reading import ImageError, read_image
from .resizing import resize

__all__ = [
    "Cubic",
    "ImageError",
    "Lanczos",
    "Mitchell",
    "compare",
    "identify",
    "mse",
    "psnr",
    "read_image",
    "resize",
    "resize_as",
    "ssim",
]
