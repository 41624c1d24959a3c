"""How long the Libraries page takes to measure, compared with one `interp.resize`."""

from collections.abc import Callable
from functools import partial
from itertools import combinations

import numpy as np

import interp
from interp.libraries.catalogue import LIBRARIES, Call
from interp.libraries.closest import closest_calls
from interp.libraries.gaps import gaps_between, measured_window, pieces_of
from interp.libraries.results import LazyResult

from .photos import photo
from .timing import interleaved, machine, print_header, print_row

SIZES = [((512, 512), (128, 128)), ((512, 512), (2048, 2048)), ((3000, 4000), (750, 1000))]


def table_of_differences(image: np.ndarray, shape: tuple[int, int]) -> object:
    results = {
        name: LazyResult(Call(name, "bicubic").recipe(image, shape), image, shape)
        for name in LIBRARIES
    }
    pieces = pieces_of(measured_window(shape, (0, 0)), image.shape, shape)
    return gaps_between(results, combinations(results, 2), pieces)


def main() -> None:
    print(machine())
    print_header("Bicubic, 8-bit RGB", "`resize`", "The table", "The closest calls")
    for source, shape in SIZES:
        image = photo(*source)
        functions: dict[str, Callable[[], object]] = {
            "resize": partial(interp.resize, image, shape),
            "table": partial(table_of_differences, image, shape),
            "closest": partial(closest_calls, image, interp.resize(image, shape)),
        }
        resize, *others = (median for _, median in interleaved(functions, rounds=3).values())
        sizes = f"{source[1]}×{source[0]} → {shape[1]}×{shape[0]}"
        print_row(
            sizes, f"{resize:.1f} ms", *(f"{ms:.0f} ms ({ms / resize:.0f}×)" for ms in others)
        )


if __name__ == "__main__":
    main()
