import numpy as np
import PIL
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import interp
from benchmarks.real_libraries import HAS_TORCH, differences, really_resized
from interp.libraries.catalogue import LIBRARIES, Call
from tests.interp.examples import DTYPES

needs_torch = pytest.mark.skipif(not HAS_TORCH, reason="PyTorch is not installed")
needs_pillow_13 = pytest.mark.skipif(
    int(PIL.__version__.split(".")[0]) < 13, reason="Older Pillow always resizes the width first"
)
NEEDS = {"pytorch": [needs_torch], "pillow": [needs_pillow_13]}
PAIRS = [
    pytest.param(name, method, marks=NEEDS.get(name, []))
    for name, library in LIBRARIES.items()
    for method in library.methods
    if name != "matlab"
]


@pytest.mark.parametrize(("dtype", "tolerance"), [("float32", 1e-5), ("uint8", 1)])
@pytest.mark.parametrize(("library", "method"), PAIRS)
def test_agrees_with_the_real_library(library, method, dtype, tolerance):
    exact = dtype == "uint8" and (method == "nearest" or library == "pillow")
    assert max(gap.max() for gap in differences(Call(library, method), dtype, 45)) <= (
        0 if exact else tolerance
    )


def takes(library, method, dtype):
    """Whether the real library can do this job. Pillow reads int8 as unsigned."""
    allowed = {
        "pillow": "b1 u1 i2 u2 i4 f4 f8",
        "opencv": "b1 i1 u1 i2 u2 i4 f4 f8" if method == "nearest" else "u1 i2 u2 f4 f8",
        "skimage": "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8" + " b1" * (method == "nearest"),
        "pytorch": "u1 f4 f8" + " f2" * (method != "lanczos") if HAS_TORCH else "",
    }
    return dtype.str[1:] in allowed.get(library, "")


@pytest.mark.parametrize("dtype", DTYPES, ids=str)
@pytest.mark.parametrize(
    ("library", "method"), [(name, m) for name, each in LIBRARIES.items() for m in each.methods]
)
def test_every_recipe_in_every_type_both_ways(library, method, dtype):
    """Against the real library where it takes the type, and else against the recipe in floats."""
    values = np.random.default_rng(0).random((19, 23))
    if dtype.kind in "iu":  # Clear of the limits, where floats would overshoot them.
        low, high = max(np.iinfo(dtype).min, -1e5), min(np.iinfo(dtype).max, 1e5)
        values = low + (high - low) * (0.25 + values / 2)
    image = values > 0.5 if dtype.kind == "b" else values.astype(dtype)
    tolerance = {"f": max(2e-6, 2e-3 * (dtype.itemsize == 2)), "b": 0}.get(dtype.kind, 1)
    for shape in [(7, 9), (44, 51), (8, 40)]:
        ours = interp.resize_as(library, image, shape, method)
        assert ours.dtype == dtype
        if takes(library, method, dtype):
            real = really_resized(library, image, shape, method)
            assert_allclose(ours.astype(float), real.astype(float), rtol=0, atol=tolerance)
        elif dtype.kind == "b":
            in_floats = interp.resize_as(library, image.astype(float), shape, method)
            assert_array_equal(ours, in_floats > 0.5 - 1e-9)
        else:
            in_floats = interp.resize_as(library, image.astype(float), shape, method)
            assert_allclose(ours, in_floats, rtol=0, atol=1.3 * tolerance)


def test_skimage_blurs_floats_before_nearest():
    shrunk = interp.resize_as("skimage", np.arange(4.0)[:, None], (2, 1), "nearest")
    assert_allclose(shrunk.ravel(), [1.00053, 2.78604], atol=1e-5)


def test_pillow_does_not_clip_int16_between_its_passes():
    image = np.random.default_rng(0).choice(np.int16([-32768, 32767]), (9, 9))
    ours = interp.resize_as("pillow", image, (20, 20), "bicubic")
    assert_allclose(ours, really_resized("pillow", image, (20, 20), "bicubic"), atol=1)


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
@needs_pillow_13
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


def test_a_refusal_quotes_the_method_as_it_was_typed():
    with pytest.raises(ValueError, match="not 'Cubics'"):
        interp.resize_as("OpenCV", np.zeros((4, 4)), (2, 2), "Cubics")
