import numpy as np
import PIL
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import interp
from benchmarks.real_libraries import HAS_TORCH, differences, really_resized
from interp.libraries.catalogue import LIBRARIES, calls_of, default_call
from tests.interp.examples import DTYPES

needs_torch = pytest.mark.skipif(not HAS_TORCH, reason="PyTorch is not installed")
needs_pillow_13 = pytest.mark.skipif(
    int(PIL.__version__.split(".")[0]) < 13, reason="Older Pillow always resizes the width first"
)
NEEDS = {"pytorch": [needs_torch], "pillow": [needs_pillow_13]}
CALLS = [
    pytest.param(call, marks=NEEDS.get(name, []), id=f"{name}-{call.method}-{call.switched}")
    for name in LIBRARIES
    for call in calls_of(name)
    if name != "matlab"
]


@pytest.mark.parametrize(("dtype", "tolerance"), [("float32", 1e-5), ("uint8", 1)])
@pytest.mark.parametrize("call", CALLS)
def test_agrees_with_the_real_library(call, dtype, tolerance):
    exact = dtype == "uint8" and ("nearest" in call.method or call.library == "pillow")
    assert max(gap.max() for gap in differences(call, dtype, 45)) <= (0 if exact else tolerance)


@pytest.mark.parametrize("channels", [1, 2, 3])
@pytest.mark.parametrize("shape", [(30, 42), (20, 28), (37, 51), (90, 126), (25, 130)])
@pytest.mark.parametrize("method", ["bilinear", "lanczos", "area"])
def test_opencv_rounds_its_bytes_as_the_real_one(method, shape, channels):
    """Rounding once at the end would be a level off on 5% to 12% of these values."""
    image = np.random.default_rng(0).integers(0, 256, (60, 84, channels), np.uint8)
    ours = interp.resize_as("opencv", image, shape, method)
    assert np.mean(ours != really_resized("opencv", image, shape, method)) < 0.002


@pytest.mark.parametrize(
    ("library", "method", "antialias", "expected"),
    [
        ("pytorch", "bilinear", None, [0, 0]),
        ("pytorch", "bilinear", False, [0, 0]),
        # The triangle's weights are 5, 7, 7, 5, 3 and 1, of which those inside add up to 28.
        ("pytorch", "bilinear", True, [5 * 5, 0]),
        ("matlab", "bilinear", False, [0, 0]),
        ("skimage", "bilinear", False, [0, 0]),
        ("opencv", "area", True, [140 / 4, 0]),
        ("opencv", "Box", None, [140 / 4, 0]),
    ],
)
def test_antialiasing_keeps_a_pixel_between_the_samples(library, method, antialias, expected):
    row = np.array([[140.0, 0, 0, 0, 0, 0, 0, 0]])
    assert_allclose(interp.resize_as(library, row, (1, 2), method, antialias=antialias), [expected])


@pytest.mark.parametrize("library", LIBRARIES)
def test_every_library_has_an_exact_nearest(library):
    row = np.uint8([[0, 1, 2, 3, 4]])
    assert interp.resize_as(library, row, (1, 3), "nearest-exact").tolist() == [[0, 2, 4]]


@pytest.mark.parametrize(
    ("library", "method", "antialias", "message"),
    [
        ("opencv", "bicubic", True, "OpenCV's bicubic, which never antialiases.*'area'"),
        ("pillow", "bilinear", False, "always antialiases.*'nearest'"),
        ("pytorch", "lanczos", False, "always antialiases.*'bicubic'"),
        ("skimage", "nearest", True, "only for floats"),
        ("pytorch", "bicubic", "yes", "True or False"),
    ],
)
def test_antialiasing_that_a_library_lacks_is_refused(library, method, antialias, message):
    with pytest.raises(ValueError, match=message):
        interp.resize_as(library, np.zeros((4, 4), np.uint8), (2, 2), method, antialias=antialias)


def takes(library, method, dtype):
    """Whether the real library can do this job. Pillow reads int8 as unsigned."""
    allowed = {
        "pillow": "b1 u1 i2 u2 i4 f4 f8",
        "opencv": "b1 i1 u1 i2 u2 i4 f4 f8" if method == "nearest" else "u1 i2 u2 f4 f8",
        "skimage": "i1 u1 i2 u2 i4 u4 i8 u8 f2 f4 f8" + (" b1" if method == "nearest" else ""),
        "pytorch": ("u1 f4 f8" if method == "lanczos" else "u1 f4 f8 f2") if HAS_TORCH else "",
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


@pytest.mark.parametrize("method", ["nearest", "nearest-exact"])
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
def test_nearest_breaks_ties_as_the_real_library(library, dtype, method):
    real_method = default_call(library, method).method
    for n, m in 2 * np.random.default_rng(0).integers(1, 128, (300, 2)):
        row, shape = np.arange(n, dtype=dtype)[None], (1, int(m))
        ours = interp.resize_as(library, row, shape, method)
        assert_array_equal(ours, really_resized(library, row, shape, real_method))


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
