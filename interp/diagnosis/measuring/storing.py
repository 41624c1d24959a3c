"""How a resizer turns its sums into pixels."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np

from ...kernels import Nearest
from ...levels import has_full_scale
from ...libraries.recipes import Recipe
from ..evidence import Evidence


@dataclass(frozen=True)
class Storing:
    rounding: str = "half up"  # as in a `Recipe`
    overshoot: str = "clip"
    first_axis: int | None = None  # if anything happens between the passes
    between: str = ""  # "clipped", "half up" or "truncate"
    bias: float = 0  # added to every value

    @property
    def oddities(self) -> float:
        odd = [self.rounding != "half up", self.overshoot != "clip", bool(self.between)]
        return sum(odd) + 3 * bool(self.bias)

    @property
    def wraps(self) -> bool:
        return self.overshoot == "wrap"

    def halfway(self, values: np.ndarray, evidence: Evidence) -> np.ndarray:
        if self.between == "clipped":
            return values.clip(0, evidence.white)
        return Storing(self.between).final(values, evidence) if self.between else values

    def final(self, values: np.ndarray, evidence: Evidence) -> np.ndarray:
        recipe = Recipe(Nearest(), rounding=self.rounding, overshoot=self.overshoot)
        # Positions lie a hair off, which must not take a whole number down to the next.
        exact = values if evidence.in_floats else values.round(4)
        return recipe.store(exact + self.bias, evidence.result.dtype, evidence.source_range)


def single_passes(evidence: Evidence, bias: float = 0) -> list[Storing]:
    if evidence.in_floats:
        return [Storing(overshoot=way) for way in ("clip", "white", "source")]
    # Signed and wide integers have room for overshoot, unless it is clipped to white.
    odd = "wrap" if has_full_scale(evidence.result.dtype) else "white"
    ways = product(("half up", "truncate", "half even"), ("clip", odd, "source"))
    return [Storing(*way) for way in ways] + [Storing(bias=float(np.clip(round(bias, 1), -3, 3)))]


def double_passes(evidence: Evidence) -> Iterator[Storing]:
    ways = [("half up", "clipped")]
    if not evidence.in_floats:
        ways += [("truncate", "clipped"), ("half up", "half up"), ("truncate", "truncate")]
    for (rounding, between), first_axis in product(ways, (1, 0)):
        yield Storing(rounding, "white" if evidence.in_floats else "clip", first_axis, between)
