import numpy as np
import pytest
from numpy.testing import assert_array_equal

import interp
from benchmarks.real_libraries import HAS_TORCH, differences, really_resized
from interp.libraries.catalogue import LIBRARIES

needs_torch = pytest.mark.skipif(not HAS_TORCH, reason="PyTorch is not installed")
PAIRS = [
    pytest.param(name, method, marks=[needs_torch] * (name == "pytorch"))
    for name, library in LIBRARIES.items()
    for method in library.methods
    if name != "matlab"
]


@pytest.mark.parametrize(("dtype", "tolerance"), [("float32", 1e-5), ("uint8", 1)])
@pytest.mark.parametrize(("library", "method"), PAIRS)
def test_agrees_with_the_real_library(library, method, dtype, tolerance):
    exact = dtype == "uint8" and (method == "nearest" or library == "pillow")
    assert max(gap.max() for gap in differences(library, method, dtype, 45)) <= (
        0 if exact else tolerance
    )


@pytest.mark.parametrize(
    ("library", "dtype"),
    [
        ("pillow", "uint8"),
        ("pillow", "uint16"),
        ("opencv", "uint8"),
        ("skimage", "uint8"),
        pytest.param("pytorch", "float32", marks=needs_torch),
        pytest.param("pytorch", "float64", marks=needs_torch),
    ],
)
def test_nearest_breaks_ties_as_the_real_library(library, dtype):
    for n, m in 2 * np.random.default_rng(0).integers(1, 128, (300, 2)):
        row, shape = np.arange(n, dtype=dtype)[None], (1, int(m))
        ours = interp.resize_as(library, row, shape, "nearest")
        assert_array_equal(ours, really_resized(library, row, shape, "nearest"))


@pytest.mark.parametrize("channels", [2, 4])
@pytest.mark.parametrize("shape", [(13, 50), (20, 30), (41, 17)])
def test_pillow_premultiplies_alpha(channels, shape):
    image = np.random.default_rng(0).integers(0, 256, (20, 30, channels), np.uint8)
    ours = interp.resize_as("pillow", image, shape, "bicubic")
    assert_array_equal(ours, really_resized("pillow", image, shape, "bicubic"))


@pytest.mark.parametrize("scale", [2, 3, 4])
@pytest.mark.parametrize("name", ["baby", "bird", "butterfly", "head", "woman"])
def test_matlab_bicubic_gives_every_pixel_of_set5(reference_data, name, scale):
    image = interp.read_image(reference_data / "set5" / f"{name}.png").pixels
    small = interp.read_image(reference_data / "set5_lr" / f"{name}x{scale}.png").pixels
    cropped = image[: scale * small.shape[0], : scale * small.shape[1]]
    assert_array_equal(interp.resize_as("matlab", cropped, small.shape[:2], "bicubic"), small)


@pytest.mark.parametrize(
    ("library", "method", "message"),
    [("gimp", "bicubic", "library.*pillow"), ("skimage", "lanczos", "method for skimage.*bicubic")],
)
def test_a_wrong_argument_is_named(library, method, message):
    with pytest.raises(ValueError, match=message):
        interp.resize_as(library, np.zeros((2, 2)), (3, 3), method)
