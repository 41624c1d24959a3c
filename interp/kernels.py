"""Kernels: how much a sample counts, given its distance from the position we want.

To add a method, add one class here. Its `name` registers it, and every page then offers it.
"""

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from .checks import check_choice, check_number

KERNELS: dict[str, type["Kernel"]] = {}


def parameter(
    default: float, allowed: tuple[float, float], slider: tuple[float, float, float], effect: str
) -> Any:
    """A kernel's number: its allowed range, the (low, high, step) worth exploring, what it does."""
    return field(default=default, metadata={"allowed": allowed, "slider": slider, "help": effect})


@dataclass(frozen=True)
class Kernel:
    name: ClassVar[str]
    for_lessons: ClassVar[bool] = False

    def __init_subclass__(cls) -> None:
        if "name" in vars(cls):
            KERNELS.setdefault(cls.name, cls)

    def __post_init__(self) -> None:
        for each in fields(self):
            check_number(each.name, getattr(self, each.name), *each.metadata["allowed"])
            object.__setattr__(self, each.name, float(getattr(self, each.name)))

    @property
    def radius(self) -> float:
        """The kernel is zero from this distance on."""
        return 2

    def profile(self, s: np.ndarray) -> np.ndarray:
        """The kernel at distances 0 <= s < radius."""
        raise NotImplementedError

    def formula(self) -> str:
        """The kernel in LaTeX, with its own numbers, in terms of x or s = |x|."""
        raise NotImplementedError

    def __call__(self, x: ArrayLike) -> np.ndarray:
        s = np.abs(np.asarray(x, float))
        return np.where(s < self.radius, self.profile(s), 0.0)

    @property
    def interpolates(self) -> bool:
        """Whether it gives each sample back unchanged, at the sample's own position."""
        whole = np.arange(math.ceil(self.radius) + 1)
        return bool(np.allclose(self(whole), whole == 0, atol=1e-9))

    def reach(self, stretch: float) -> float:
        return self.radius * stretch

    def stretched(self, x: np.ndarray, stretch: float) -> np.ndarray:
        """The kernel widened to filter out detail that a smaller image cannot hold."""
        return self(x / stretch)

    def __str__(self) -> str:
        numbers = (f"{each.name}={getattr(self, each.name):.3g}" for each in fields(self))
        return " ".join([self.name, *numbers])


@dataclass(frozen=True)
class Picker(Kernel):
    """Copies the one sample at floor(x + half_steps / 2). It is never stretched."""

    half_steps: ClassVar[int] = 1

    @property
    def radius(self) -> float:
        return 1 - self.half_steps / 2

    def __call__(self, x: ArrayLike) -> np.ndarray:
        return np.asarray(np.floor(np.asarray(x, float) + self.half_steps / 2) == 0, float)

    def pick(self, numerator: np.ndarray, denominator: int) -> np.ndarray:
        # Whole numbers only, so that a tie is never decided by a rounding error.
        return (2 * numerator + self.half_steps * denominator) // (2 * denominator)


@dataclass(frozen=True)
class Nearest(Picker):
    name = "nearest"

    def formula(self) -> str:
        return _cases(("1", r"-\tfrac12 \le x < \tfrac12"))


@dataclass(frozen=True)
class Floor(Picker):
    name = "floor"
    half_steps = 0

    def formula(self) -> str:
        return _cases(("1", r"0 \le x < 1"))


@dataclass(frozen=True)
class Box(Kernel):
    """Nearest when enlarging; the average over each output pixel's area when shrinking."""

    name = "box"

    @property
    def radius(self) -> float:
        return 0.5

    def __call__(self, x: ArrayLike) -> np.ndarray:
        return Nearest()(x)

    def reach(self, stretch: float) -> float:
        return self.radius if stretch == 1 else (stretch + 1) / 2

    def stretched(self, x: np.ndarray, stretch: float) -> np.ndarray:
        # A source pixel that is only partly covered counts for that part.
        return self(x) if stretch == 1 else np.clip(self.reach(stretch) - np.abs(x), 0, 1)

    def formula(self) -> str:
        return Nearest().formula()


@dataclass(frozen=True)
class Linear(Kernel):
    name = "bilinear"

    @property
    def radius(self) -> float:
        return 1

    def profile(self, s: np.ndarray) -> np.ndarray:
        return 1 - s

    def formula(self) -> str:
        return _cases(("1 - s", "s < 1"))


@dataclass(frozen=True)
class TwoCubics(Kernel):
    """One cubic in s up to distance 1 and another from 1 to 2."""

    def pieces(self) -> tuple[list[float], list[float]]:
        """The coefficients of s³, s², s and 1, for the inner and the outer piece."""
        raise NotImplementedError

    def profile(self, s: np.ndarray) -> np.ndarray:
        inner, outer = self.pieces()
        return np.where(s <= 1, np.polyval(inner, s), np.polyval(outer, s))

    def formula(self) -> str:
        inner, outer = (_cubic_latex(piece) for piece in self.pieces())
        return _cases((inner, r"s \le 1"), (outer, "1 < s < 2"))


@dataclass(frozen=True)
class Cubic(TwoCubics):
    """Keys' cubic convolution. `a` is the kernel's slope at distance 1.

    >>> Cubic(a=-0.5)([0, 0.5, 1, 1.5]).tolist()
    [1.0, 0.5625, 0.0, -0.0625]
    """

    name = "bicubic"
    a: float = parameter(-0.5, (-100, 100), (-3, 1, 0.05), "Lower is sharper and rings more.")

    def pieces(self) -> tuple[list[float], list[float]]:
        a = self.a
        return [a + 2, -(a + 3), 0, 1], [a, -5 * a, 8 * a, -4 * a]


@dataclass(frozen=True)
class Lagrange(TwoCubics):
    """The cubic polynomial through the four nearest samples."""

    name = "lagrange"

    def pieces(self) -> tuple[list[float], list[float]]:
        return list(np.poly([-1, 1, 2]) / 2), list(np.poly([1, 2, 3]) / -6)


@dataclass(frozen=True)
class Mitchell(TwoCubics):
    """The Mitchell-Netravali cubics. b=0 gives Keys' with a=-c; b=1, c=0 is the B-spline."""

    name = "mitchell"
    b: float = parameter(1 / 3, (-100, 100), (0, 1, 0.01), "Higher blurs more.")
    c: float = parameter(1 / 3, (-100, 100), (0, 1, 0.01), "Higher is sharper and rings more.")

    def pieces(self) -> tuple[list[float], list[float]]:
        b, c = self.b, self.c
        inner = [2 - 1.5 * b - c, -3 + 2 * b + c, 0, 1 - b / 3]
        outer = [-b / 6 - c, b + 5 * c, -2 * b - 8 * c, 4 * b / 3 + 4 * c]
        return inner, outer


@dataclass(frozen=True)
class Prefiltered(Kernel):
    """A cubic that blurs, merged with the prefilter that makes it pass through the samples.

    Merged, it needs no pass over the whole image and obeys every edge rule. It never ends, but
    shrinks by the factor `pole` at each sample, so it is cut off where it is below 1e-11.
    """

    basis: ClassVar[TwoCubics]
    pole: ClassVar[float]

    @property
    def radius(self) -> float:
        return math.ceil(math.log(1e-11, -self.pole))

    def prefilter(self, offsets: np.ndarray) -> np.ndarray:
        """The weights that undo the blur of `basis`, at whole distances."""
        powers = self.pole ** np.arange(2 * self.radius)  # A table is far faster than a power each.
        distances = np.fmin(np.abs(offsets), len(powers) - 1).astype(int)
        return (1 - self.pole) / (1 + self.pole) * powers[distances]

    def profile(self, s: np.ndarray) -> np.ndarray:
        whole, t = np.divmod(s, 1)
        inner, outer = self.basis.pieces()
        total = self.prefilter(whole - 1) * np.polyval(outer, 1 + t)
        total += self.prefilter(whole) * np.polyval(inner, t)
        total += self.prefilter(whole + 1) * np.polyval(inner, 1 - t)
        return total + self.prefilter(whole + 2) * np.polyval(outer, 2 - t)


@dataclass(frozen=True)
class Spline(Prefiltered):
    """The interpolating cubic spline: the B-spline after its prefilter."""

    name = "spline"
    basis = Mitchell(b=1, c=0)
    pole = math.sqrt(3) - 2

    def formula(self) -> str:
        return r"\sqrt3 \sum_j (\sqrt3 - 2)^{|j|}\, \beta_3(x - j)"


@dataclass(frozen=True)
class _OmomsBasis(TwoCubics):
    """The B-spline plus 1/42 of its second derivative."""

    def pieces(self) -> tuple[list[float], list[float]]:
        return [1 / 2, -1, 1 / 14, 13 / 21], [-1 / 6, 1, -85 / 42, 29 / 21]


@dataclass(frozen=True)
class Omoms(Prefiltered):
    """Cubic O-MOMS: it gives up the spline's smoothness for the least error that 4 taps allow."""

    name = "omoms"
    basis = _OmomsBasis()
    pole = (math.sqrt(105) - 13) / 8

    def formula(self) -> str:
        gain = self.prefilter(np.array(0))
        return (
            rf"{gain:.4g} \sum_j ({self.pole:.4g})^{{|j|}}\, "
            r"(\beta_3 + \tfrac1{42} \beta_3'')(x - j)"
        )


@dataclass(frozen=True)
class Lanczos(Kernel):
    """A sinc, faded out over `a` lobes by a wider sinc."""

    name = "lanczos"
    a: float = parameter(3, (1, 100), (1, 8, 1), "The lobes on each side. More is sharper.")

    @property
    def radius(self) -> float:
        return self.a

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.sinc(s) * np.sinc(s / self.a)

    def formula(self) -> str:
        return _cases((rf"\mathrm{{sinc}}(x)\,\mathrm{{sinc}}(x/{self.a:g})", f"s < {self.a:g}"))


@dataclass(frozen=True)
class Hamming(Kernel):
    """A sinc, faded out over `a` lobes by a raised cosine. One lobe is Pillow's filter."""

    name = "hamming"
    a: float = parameter(1, (1, 100), (1, 8, 1), "The lobes on each side. Pillow uses 1.")

    @property
    def radius(self) -> float:
        return self.a

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.sinc(s) * (0.54 + 0.46 * np.cos(np.pi * s / self.a))

    def formula(self) -> str:
        angle = r"\pi x" if self.a == 1 else rf"\pi x/{self.a:g}"
        return _cases((rf"\mathrm{{sinc}}(x)\,(0.54 + 0.46 \cos({angle}))", f"s < {self.a:g}"))


@dataclass(frozen=True)
class Gaussian(Kernel):
    """The bell curve, cut off at 4σ. It never rings, and always blurs."""

    name = "gaussian"
    sigma: float = parameter(0.5, (0.2, 25), (0.2, 2, 0.05), "Higher blurs more.")

    @property
    def radius(self) -> float:
        return 4 * self.sigma

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.exp(-((s / self.sigma) ** 2) / 2) / (self.sigma * math.sqrt(2 * math.pi))

    def formula(self) -> str:
        bell = rf"{self(0):.4g}\, e^{{-(x / {self.sigma:g})^2 / 2}}"
        return _cases((bell, f"s < {self.radius:g}"))


@dataclass(frozen=True)
class Sinc(Kernel):
    """The ideal low-pass filter, simply cut off."""

    name = "sinc"
    for_lessons = True
    cutoff: float = parameter(4, (1, 100), (1, 16, 1), "The radius at which the sinc is cut off.")

    @property
    def radius(self) -> float:
        return self.cutoff

    def profile(self, s: np.ndarray) -> np.ndarray:
        return np.sinc(s)

    def formula(self) -> str:
        return _cases((r"\sin(\pi x) / (\pi x)", f"s < {self.cutoff:g}"))


@dataclass(frozen=True)
class Quartic(Kernel):
    """Passes through every sample and is still useless: its weights do not sum to one."""

    name = "quartic"
    for_lessons = True

    def profile(self, s: np.ndarray) -> np.ndarray:
        return (s**2 - 1) * (s**2 - 4) / 4

    def formula(self) -> str:
        return _cases(("(x^2 - 1)(x^2 - 4)/4", "s < 2"))


Method = str | Kernel


_OTHER_NAMES = {"linear": "bilinear", "cubic": "bicubic", "area": "box", "o-moms": "omoms"}


def standard_name(method: Any) -> Any:
    """Our name for a method, given in any case or as other libraries call it."""
    if not isinstance(method, str):
        return method
    return _OTHER_NAMES.get(method.lower(), method.lower())


def as_kernel(method: Method, others: Iterable[str] = ()) -> Kernel:
    """A kernel by its name. A refusal also lists the `others` that the caller would have taken.

    >>> as_kernel("Linear"), as_kernel("lanczos4")
    (Linear(), Lanczos(a=4.0))
    """
    if isinstance(method, Kernel):
        return method
    name = standard_name(method)
    if isinstance(name, str) and (lobes := re.fullmatch("lanczos([1-9])", name)):
        return Lanczos(int(lobes[1]))
    check_choice("method", name, [*KERNELS, *others])
    return KERNELS[name]()


def _cases(*pieces: tuple[str, str]) -> str:
    rows = [f"{value} & {where}" for value, where in (*pieces, ("0", r"\text{elsewhere}"))]
    return r"\begin{cases}" + r" \\ ".join(rows) + r"\end{cases}"


def _cubic_latex(coefficients: list[float]) -> str:
    terms = (
        ("-" if value < 0 else "+")
        + ("" if abs(value) == 1 and power else f"{abs(value):.4g}")
        + power
        for value, power in zip(np.round(coefficients, 12), ("s^3", "s^2", "s", ""), strict=True)
        if value
    )
    return " ".join(terms).removeprefix("+") or "0"
