"""Image interpolation in plain NumPy: resize, score and compare.

docs/api.md lists the public API, which keeps working in later releases. It consists of the names
that this module exports, and of a few names in `interp.kernels`, `interp.metrics`,
`interp.scoring.patterns`, `interp.scoring.shrinking` and `interp.scoring.turning`, which the app's
exported scripts use. Every other name in a submodule may change.
"""

from .diagnosis import diagnose, identify
from .files import ImageError, read_image
from .fitting import fit_kernel
from .kernels import Cubic, Lanczos, Mitchell, Tabulated
from .libraries.catalogue import resize_as
from .metrics import mse, psnr, ssim
from .plotting import overview
from .resizing import resize
from .scoring.compare import compare
from .warping import rotate, sample

__version__ = "1.2.0"

__all__ = [
    "Cubic",
    "ImageError",
    "Lanczos",
    "Mitchell",
    "Tabulated",
    "compare",
    "diagnose",
    "fit_kernel",
    "identify",
    "mse",
    "overview",
    "psnr",
    "read_image",
    "resize",
    "resize_as",
    "rotate",
    "sample",
    "ssim",
]
