"""Methods that are not one kernel, a file each.

To add one, put a file here with a subclass of `Upscaler` or `Stepwise` that has a `name`.
"""

from collections.abc import Iterator
from importlib import import_module
from pkgutil import iter_modules

from ..kernels import Kernel, as_kernel, standard_name
from .base import Upscaler


def _in_this_folder() -> Iterator[Upscaler]:
    for module in iter_modules(__path__, f"{__name__}."):
        for each in vars(import_module(module.name)).values():
            if isinstance(each, type) and issubclass(each, Upscaler) and "name" in vars(each):
                yield each()


UPSCALERS = {each.name: each for each in _in_this_folder()}

AnyMethod = str | Kernel | Upscaler


def as_method(method: AnyMethod) -> Kernel | Upscaler:
    if isinstance(method, Upscaler):
        return method
    name = standard_name(method)
    if isinstance(name, str) and name in UPSCALERS:
        return UPSCALERS[name]
    return as_kernel(method, others=UPSCALERS)
