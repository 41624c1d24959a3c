"""The real libraries, each run with the same code that the app shows."""

import importlib.util
from collections.abc import Iterator

import numpy as np

from interp.libraries.catalogue import Call
from interp.libraries.code import script

HAS_TORCH = importlib.util.find_spec("torch") is not None


def really_resized(
    library: str, image: np.ndarray, shape: tuple[int, int], method: str, switched: bool = False
) -> np.ndarray:
    """The library's result, brought back to the image's type if the library changes that."""
    variables = {"image": image}
    exec(script(Call(library, method, switched), image, shape), variables)
    result = variables["result"]
    if image.dtype.kind in "iu" and result.dtype != image.dtype:
        result = np.clip(result, np.iinfo(image.dtype).min, np.iinfo(image.dtype).max)
    return result.astype(image.dtype).reshape(*shape, *image.shape[2:])


def differences(call: Call, dtype: str, cases: int, longest: int = 300) -> Iterator[np.ndarray]:
    """Yield the absolute differences between a call's recipe and the library, one array per case.

    The images are seeded noise of random sizes, on which any disagreement is largest.
    """
    rng = np.random.default_rng(0)
    for case in range(cases):
        # Small sizes test the borders, and multiples of 8 give positions halfway between pixels.
        sides = [rng.integers(1, longest, 4), rng.integers(1, 12, 4), 8 * rng.integers(1, 24, 4)][
            case % 3
        ]
        shape = int(sides[2]), int(sides[3])
        if (
            call.library == "pytorch"
            and (call.switched or call.method == "lanczos")
            and shape[1] == 1
        ):
            continue  # PyTorch's own result is wrong there; see docs/libraries.md.
        colour = case % 2 and (call.library != "pillow" or dtype == "uint8")
        noise = rng.random((sides[0], sides[1], 3) if colour else (sides[0], sides[1]))
        image = (noise * (256 if dtype == "uint8" else 1)).astype(dtype)
        ours = call.recipe(image, shape).apply(image, shape)
        real = really_resized(call.library, image, shape, call.method, call.switched)
        yield np.abs(ours.astype(float) - real)
