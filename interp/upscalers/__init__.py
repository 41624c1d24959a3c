"""Methods that are not one kernel, a file each.

To add one, subclass `Upscaler` (or `Stepwise`) in a new file, and list it in `UPSCALERS`.
"""

from ..checks import check_choice
from ..kernels import KERNELS, Kernel
from .backprojection import BackProjection
from .base import Upscaler
from .dcci import Dcci
from .network import Network
from .scale2x import Scale2x

UPSCALERS: dict[str, Upscaler] = {
    each.name: each for each in (BackProjection(), Network(), Dcci(), Scale2x())
}

AnyMethod = str | Kernel | Upscaler


def as_method(method: AnyMethod) -> Kernel | Upscaler:
    if isinstance(method, Kernel | Upscaler):
        return method
    check_choice("method", method, [*KERNELS, *UPSCALERS])
    return UPSCALERS[method] if method in UPSCALERS else KERNELS[method]()
