"""The methods that the app offers, with their parameters and colours."""

from collections.abc import Iterable
from dataclasses import dataclass, fields

import streamlit as st

from interp.kernels import KERNELS, Cubic, Kernel, Tabulated
from interp.labels import label
from interp.teaching.drawing import LARGEST_RADIUS
from interp.upscalers import UPSCALERS, Upscaler, as_method
from interp.viewing import colours
from interp.wording import listed

from .settings import Number, Setting, Several, Switch

LARGEST_HEIGHT = 10  # of a drawn point
NEUTRAL = colours.NEUTRAL
SECOND_BICUBIC = "#b8579f"

KERNEL_TITLES = {name: kernel().title for name, kernel in KERNELS.items()}
KERNEL_TITLES[Tabulated.name] = Tabulated.title
TITLES = KERNEL_TITLES | {name: upscaler.title for name, upscaler in UPSCALERS.items()}
# For menus, which lose their place if an entry's text changes with a parameter.
MENU_TITLES = TITLES | {"bicubic2": "Second bicubic"}

# The methods that resize a photo well, the best first. Blocky ones come after all others.
GOOD_FOR_PHOTOS = ("network", "lanczos", "omoms", "spline", "backprojection", "bicubic", "lagrange")
_BLOCKY = ("box", "nearest", "floor")

METHODS = Several(
    "methods",
    "Methods",
    ["nearest", "bilinear", "bicubic", "lanczos"],
    "The methods to compare. Each gets a pane and a row of scores.",
    TITLES,
)
PARAMETERS = {
    name: {
        each.name: Number(
            "a" if kernel is Cubic else f"{name}_{each.name}",
            f"{TITLES[name]} {each.name}",
            each.default,  # type: ignore[arg-type]
            each.metadata["help"],
            *each.metadata["slider"],
        )
        for each in fields(kernel)
    }
    for name, kernel in KERNELS.items()
}
PARAMETERS[Tabulated.name] = {}  # It has no sliders: it is drawn on the Kernels page.
A = PARAMETERS["bicubic"]["a"]
A.help += " Pillow and MATLAB use −0.5; OpenCV and PyTorch use −0.75."
SECOND = Switch(
    "second", "Second bicubic", False, "Adds a bicubic with another *a* beside the first."
)
A2 = Number("a2", "Second bicubic a", -1.0, A.help, A.low, A.high, A.step)


@dataclass(eq=False)
class Curve(Setting[Tabulated]):
    """Written as the heights with commas, and then `@` and the step unless that is 0.5."""

    def parse(self, text: str) -> Tabulated:
        heights, _, step = text.replace("−", "-").partition("@")
        try:
            kernel = Tabulated([float(each) for each in heights.split(",")], float(step or 0.5))
            if kernel.radius <= LARGEST_RADIUS and max(map(abs, kernel.values)) <= LARGEST_HEIGHT:
                return kernel
        except ValueError:
            pass
        raise ValueError(
            f"heights from -{LARGEST_HEIGHT} to {LARGEST_HEIGHT} at every half pixel, such as "
            f"1,0.56,0,-0.06, that end within {LARGEST_RADIUS} pixels and whose weights do not sum "
            "to nearly zero"
        )

    def in_url(self, value: Tabulated) -> str:
        heights = ",".join(f"{height:.10g}" for height in value.values)
        return heights if value.step == 0.5 else f"{heights}@{value.step:.10g}"


DRAWN = Curve(
    "tabulated",
    Tabulated.title,
    Tabulated([1, 0.5625, 0, -0.0625, 0, 0]),  # points on Keys' kernel
    "Draw it on the Kernels page.",
)


@dataclass(frozen=True)
class ChosenMethod:
    name: str
    resizer: Kernel | Upscaler
    colour: str

    @property
    def title(self) -> str:
        return label(self.resizer, "title")

    @property
    def is_kernel(self) -> bool:
        return isinstance(self.resizer, Kernel)

    @property
    def kernel(self) -> Kernel:
        assert isinstance(self.resizer, Kernel), f"{self.name} has no kernel"
        return self.resizer


def colour_of(name: str) -> str:
    spare = colours.SPARE_COLOURS
    return colours.METHOD_COLOURS.get(name) or spare[list(TITLES).index(name) % len(spare)]


def standard(name: str) -> ChosenMethod:
    resizer = DRAWN.default if name == Tabulated.name else as_method(name)
    return ChosenMethod(name, resizer, colour_of(name))


def tuned(name: str) -> ChosenMethod:
    """A method with the parameters that the user has set."""
    if name in UPSCALERS:
        return standard(name)
    if name == "bicubic2":
        return ChosenMethod(name, Cubic(A2.value), SECOND_BICUBIC)
    if name == Tabulated.name:
        return ChosenMethod(name, DRAWN.value, colour_of(name))
    numbers = {key: setting.value for key, setting in PARAMETERS[name].items()}
    return ChosenMethod(name, KERNELS[name](**numbers), colour_of(name))


def chosen() -> list[ChosenMethod]:
    methods = [tuned(name) for name in METHODS.value]
    if "bicubic" in METHODS.value and SECOND.value:
        methods.insert(METHODS.value.index("bicubic") + 1, tuned("bicubic2"))
    return methods


def choose(name: str) -> None:
    """Add a method to the chosen ones."""
    METHODS.set([each for each in TITLES if each == name or each in METHODS.value])


def best_for_photos(names: Iterable[str]) -> str:
    def rank(name: str) -> int:
        if name in GOOD_FOR_PHOTOS:
            return GOOD_FOR_PHOTOS.index(name)
        return len(GOOD_FOR_PHOTOS) + (name in _BLOCKY)

    return min(names, key=rank)


def parameters_of(name: str) -> dict[str, Number]:
    """The settings of any method's parameters, by the names of its fields."""
    return {"a": A2} if name == "bicubic2" else PARAMETERS.get(name, {})


def left_out(methods: list[ChosenMethod], why: str) -> tuple[str, ...]:
    """A notice that names the upscalers among these, for a view that needs a kernel."""
    titles = [method.title for method in methods if not method.is_kernel]
    verb = "are" if titles[1:] else "is"
    return (f"{listed(titles)} {verb} left out: {why}",) if titles else ()


def bicubic_controls() -> None:
    if "bicubic" in METHODS.value:
        A.slider()
        if SECOND.toggle():
            A2.slider()


def parameter_sliders(names: list[str]) -> None:
    for name in names:
        if name == DRAWN.name:
            st.caption("The drawn kernel has no sliders. Change it on the Kernels page.")
        for setting in PARAMETERS.get(name, {}).values():
            setting.slider(format="%.3g")


def other_parameter_sliders() -> None:
    parameter_sliders([name for name in METHODS.value if name != "bicubic"])
