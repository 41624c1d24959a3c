import itertools
from concurrent.futures import ThreadPoolExecutor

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
from benchmarks.resize import extra_megabytes
from interp import resize
from interp.edges import EDGES
from interp.grids import GRIDS, positions
from interp.kernels import KERNELS
from interp.resizing import Conventions
from tests.references.loop_resize import METHODS, loop_resize

sides = st.integers(1, 24)
shapes = st.tuples(sides, sides)
methods, grids, edges = (st.sampled_from(list(names)) for names in (KERNELS, GRIDS, EDGES))


def noise(shape, dtype=float, seed=0):
    values = np.random.default_rng(seed).random(shape)
    return (values * (np.iinfo(dtype).max if np.dtype(dtype).kind == "u" else 1)).astype(dtype)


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


@pytest.mark.parametrize("dtype", [np.uint8, np.uint16])
@pytest.mark.parametrize("edge", ["symmetric", "wrap", "keys"])
@pytest.mark.parametrize(
    ("source", "shape"),
    [
        ((100, 100, 3), (127, 127)),
        ((130, 700, 3), (301, 1900)),
        ((700, 1700, 3), (97, 433)),
        ((900, 40), (33, 4500)),
    ],
)
def test_integers_are_rounded_once_across_many_tiles(source, shape, edge, dtype):
    image = noise(source, dtype)
    exact = loop_resize(image, shape, "bicubic", edge=edge).clip(0, np.iinfo(dtype).max)
    result = resize(image, shape, edge=edge)
    assert result.dtype == dtype
    assert np.abs(result - exact).max() < 0.5003


@pytest.mark.parametrize("pixel", [(), (2,), (3,), (4,)])
@pytest.mark.parametrize("dtype", ["u1", ">u2", "f8"])
def test_nearest_copies_the_right_pixels_at_every_factor(dtype, pixel):
    image = noise((5, 120, *pixel), np.dtype(dtype))
    for width in range(1, 500):
        columns = (2 * np.arange(width) + 1) * 120 // (2 * width)
        assert_array_equal(resize(image, (3, width), "nearest"), image[::2, columns])


@pytest.mark.parametrize(
    ("source", "shape"),
    [
        ((1000, 1000), (1270, 1270)),
        ((700, 900), (2100, 3600)),
        ((2000, 1600), (500, 1599)),
        ((3, 40000), (2, 50001)),
        ((50001, 2), (40000, 3)),
    ],
)
def test_nearest_across_many_strips(source, shape):
    image = noise((*source, 3), np.uint8)
    indices = ((2 * np.arange(m) + 1) * n // (2 * m) for n, m in zip(source, shape, strict=True))
    assert_array_equal(resize(image, shape, "nearest"), image[np.ix_(*indices)])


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


@given(st.data(), methods, edges, st.booleans())
def test_a_window_equals_that_part_of_the_whole(data, method, edge, alpha):
    image = noise((90, 500, 4), np.uint8)
    shape = data.draw(st.sampled_from([(200, 1300), (41, 333)]))
    top, left = (data.draw(st.integers(0, side - 1)) for side in shape)
    window = slice(top, top + data.draw(sides)), slice(left, left + 30 * data.draw(sides))
    lazy = Conventions(edge=edge, alpha=alpha).resized(image, shape, method, image.dtype)
    assert_array_equal(lazy[window], resize(image, shape, method, edge=edge, alpha=alpha)[window])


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


def test_a_strong_shrink_that_reads_its_source_in_parts():
    image = noise((2000, 1500))
    assert_allclose(
        resize(image, (5, 7), "lanczos"), loop_resize(image, (5, 7), "lanczos"), atol=1e-9
    )


@pytest.mark.parametrize("edge", ["symmetric", "wrap"])
@pytest.mark.parametrize("shape", [(51, 23), (17, 90)])
def test_cutting_the_work_smaller_changes_nothing(shape, edge, monkeypatch):
    monkeypatch.setattr("interp.engine.tiling.MOST_BYTES", 8000)
    monkeypatch.setattr("interp.engine.tiling.MOST_WEIGHTS", 400)
    monkeypatch.setattr("interp.engine.bands.COPIED_SAMPLES", 1)
    image = noise((40, 70, 3))
    expected = loop_resize(image, shape, "lanczos", edge=edge)
    assert_allclose(resize(image, shape, "lanczos", edge=edge), expected, atol=1e-9)


@pytest.mark.parametrize(
    ("source", "shape", "method"),
    [
        ((100, 6000, 3), (110, 60), "spline"),
        ((60000, 1, 3), (50, 1), "spline"),
        ((800, 1200, 3), (200, 300), interp.Lanczos(100)),
        ((1, 1, 3), (1, 3_000_000), "nearest"),
        ((50, 50, 5), (4500, 4500), "bilinear"),
    ],
)
def test_awkward_jobs_need_at_most_64_mb_extra(source, shape, method):
    image = np.zeros(source, np.uint8)
    assert extra_megabytes(lambda: resize(image, shape, method)) <= 64


def test_long_strips():
    ramp = np.linspace(0, 1, 60000)[None]
    assert resize(ramp, (1, 1), "lanczos")[0, 0] == pytest.approx(0.5)
    longer = resize(ramp.T, (119999, 2), "bilinear", grid="corners")
    assert_allclose(longer[:, 1], np.linspace(0, 1, 119999), atol=1e-12)


def test_callers_on_several_threads_do_not_disturb_each_other():
    images = [noise((200, 300, 3), np.uint8, seed) for seed in range(8)]
    alone = [resize(image, (700, 900)) for image in images]
    with ThreadPoolExecutor(8) as pool:
        assert_array_equal(list(pool.map(lambda image: resize(image, (700, 900)), images)), alone)


@pytest.mark.parametrize(
    ("wrong", "message"),
    [
        ({"image": np.zeros(3)}, "image.*height, width"),
        ({"image": np.zeros((0, 3))}, "image.*non-empty"),
        ({"image": np.zeros((2, 2), int)}, "image.*uint8"),
        ({"image": [[np.nan]]}, "image.*NaN"),
        ({"image": [[1.0], [1.0, 2.0]]}, "image.*rectangular"),
        ({"shape": (0, 2)}, "shape.*from 1"),
        ({"shape": (2.5, 2)}, "shape.*whole"),
        ({"shape": 4}, "shape"),
        ({"method": "cubic"}, "method.*bicubic"),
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
