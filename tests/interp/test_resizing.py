import itertools

import cv2
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from scipy import ndimage
from scipy.interpolate import BSpline

import interp
from interp import resize
from interp.edges import EDGES
from interp.grids import GRIDS, positions
from tests.interp.examples import edges, grids, methods, noise, shapes
from tests.references.loop_resize import METHODS, loop_resize


@pytest.mark.parametrize("edge", EDGES)
@pytest.mark.parametrize("method", METHODS)
def test_equals_the_plain_loop(method, edge):
    jobs = [((7, 9, 3), (11, 4)), ((1, 1), (3, 2)), ((1, 6), (2, 13)), ((5, 2), (1, 1))]
    for (source, shape), grid, antialias in itertools.product(jobs, GRIDS, (True, False)):
        image = noise(source)
        result = resize(image, shape, method, grid=grid, edge=edge, antialias=antialias)
        assert_allclose(result, loop_resize(image, shape, method, grid, edge, antialias), atol=1e-9)


@given(shapes, shapes, st.sampled_from(METHODS), grids, edges, st.booleans())
def test_any_size_equals_the_plain_loop(source, shape, method, grid, edge, antialias):
    image = noise(source)
    result = resize(image, shape, method, grid=grid, edge=edge, antialias=antialias)
    assert_allclose(result, loop_resize(image, shape, method, grid, edge, antialias), atol=1e-8)


@pytest.mark.parametrize(("edge", "mode"), [("reflect", "mirror"), ("wrap", "grid-wrap")])
def test_spline_equals_scipy(edge, mode):
    image = noise((23, 17))
    where = np.meshgrid(positions(23, 50, "centers"), positions(17, 41, "centers"), indexing="ij")
    expected = ndimage.map_coordinates(image, where, order=3, mode=mode)
    assert_allclose(resize(image, (50, 41), "spline", edge=edge), expected, atol=1e-10)


def test_omoms_equals_its_basis_after_solving_for_the_coefficients():
    def basis(x):
        spline = BSpline.basis_element(np.arange(-2, 3))
        return np.where(np.abs(x) < 2, spline(x) + spline.derivative(2)(x) / 42, 0)

    def around_a_ring(x):
        return basis((x[:, None] - np.arange(12) + 6) % 12 - 6)

    ring = noise(12)
    coefficients = np.linalg.solve(around_a_ring(np.arange(12)), ring)
    expected = around_a_ring(positions(12, 31, "centers")) @ coefficients
    assert_allclose(resize([ring], (1, 31), "omoms", edge="wrap")[0], expected, atol=1e-10)


@pytest.mark.parametrize("shape", [(50, 41), (9, 7)])
def test_hamming_equals_pillow(shape):
    image = noise((23, 17), np.float32)
    expected = Image.fromarray(image).resize(shape[::-1], Image.Resampling.HAMMING)
    assert_allclose(resize(image, shape, "hamming", edge="renormalize"), expected, atol=1e-6)


def test_box_shrinking_equals_opencv_area():
    image = noise((100, 127), np.float32)
    expected = cv2.resize(image, (45, 37), interpolation=cv2.INTER_AREA)
    assert_allclose(resize(image, (37, 45), "box"), expected, atol=1e-5)


@given(
    shapes,
    shapes,
    methods,
    grids,
    edges.filter(lambda edge: edge != "constant"),
    st.integers(0, 255),
)
def test_flat_images_stay_flat(source, shape, method, grid, edge, level):
    flat = np.full(source, level, np.uint8)
    if edge == "keys":  # Far extrapolation multiplies rounding errors.
        shape = (max(shape[0], source[0] // 2), max(shape[1], source[1] // 2))
    assert (resize(flat, shape, method, grid=grid, edge=edge) == level).all()


@given(shapes, methods.filter(lambda name: name not in ("mitchell", "gaussian")), grids, edges)
def test_the_same_size_changes_nothing(shape, method, grid, edge):
    image = noise(shape, np.uint8)
    assert_array_equal(resize(image, shape, method, grid=grid, edge=edge), image)


@given(methods, shapes, st.booleans())
def test_colour_under_transparent_pixels_has_no_effect(method, shape, linear_light):
    image = noise((9, 9, 4), np.uint8)
    image[2:6, 3:7, 3] = 0
    repainted = image.copy()
    repainted[2:6, 3:7, :3] = (0, 255, 0)
    options = {"alpha": True, "linear_light": linear_light}
    assert_array_equal(*(resize(each, shape, method, **options) for each in (image, repainted)))


@pytest.mark.parametrize("method", ["nearest", "bicubic"])
@pytest.mark.parametrize("dtype", ["u1", "<u2", ">u2", "f2", "f4", "f8"])
def test_type_is_kept_and_any_layout_is_read_but_not_changed(dtype, method):
    image = np.asfortranarray(noise((12, 20, 5), np.dtype(dtype)))[::-1, ::2]
    image.flags.writeable = False
    result = resize(image, (12, 17), method)
    assert result.dtype == image.dtype
    assert not np.shares_memory(result, image)
    tolerance = 0.501 if image.dtype.kind == "u" else 1e-3
    exact = loop_resize(image, (12, 17), method)
    if image.dtype.kind == "u":
        exact = exact.clip(0, np.iinfo(image.dtype).max)
    assert_allclose(result, exact, atol=tolerance)


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"image": np.zeros(3)}, "image.*height, width"),
        ({"image": np.zeros((0, 3))}, "image.*non-empty"),
        ({"image": np.zeros((2, 2), complex)}, "image.*integers or floats.*complex"),
        ({"image": [[np.nan]]}, "image.*NaN"),
        ({"image": [[1.0], [1.0, 2.0]]}, "image.*rectangular"),
        ({"shape": (0, 2)}, "shape.*from 1"),
        ({"shape": (2.5, 2)}, "shape.*whole"),
        ({"shape": 4}, "shape"),
        ({"shape": None}, "exactly one of shape.*scale"),
        ({"scale": 2}, "exactly one of shape.*scale"),
        ({"shape": None, "scale": 0}, "scale must be a number"),
        ({"channel_axis": 3}, "channel_axis"),
        ({"data_range": -1}, "data_range"),
        ({"method": "cubist"}, "method.*bicubic"),
        ({"method": interp.Cubic}, "method"),
        ({"grid": "center"}, "grid.*centers"),
        ({"edge": None}, "edge.*symmetric"),
        ({"antialias": "no"}, "antialias.*True or False"),
        ({"alpha": True}, "alpha.*channels"),
    ],
)
def test_a_wrong_argument_is_named(wrong, message):
    with pytest.raises(ValueError, match=message):
        resize(**{"image": np.zeros((2, 2)), "shape": (3, 3)} | wrong)


@pytest.mark.parametrize(
    ("kernel", "numbers"),
    [(interp.Cubic, {"a": np.nan}), (interp.Lanczos, {"a": 0}), (interp.Mitchell, {"c": "1"})],
)
def test_a_wrong_kernel_parameter_is_named(kernel, numbers):
    with pytest.raises(ValueError, match=f"^{next(iter(numbers))} must be a number from"):
        kernel(**numbers)
