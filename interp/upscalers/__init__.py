"""Methods that are not one kernel, a file each.

To add one, put a file here with a subclass of `Upscaler` or `Stepwise` that has a `name`.
"""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import iter_modules

from ..checks import check_choice
from ..kernels import KERNELS, Kernel
from .base import Upscaler


def _in_this_folder() -> Iterator[Upscaler]:
    for module in iter_modules(__path__, f"{__name__}."):
        for each in vars(import_module(module.name)).values():
            if isinstance(each, type) and issubclass(each, Upscaler) and "name" in vars(each):
                yield each()


UPSCALERS = {each.name: each for each in _in_this_folder()}

AnyMethod = str | Kernel | Upscaler


def as_method(method: AnyMethod) -> Kernel | Upscaler:
    if isinstance(method, Kernel | Upscaler):
        return method
    check_choice("method", method, [*KERNELS, *UPSCALERS])
    return UPSCALERS[method] if method in UPSCALERS else KERNELS[method]()
