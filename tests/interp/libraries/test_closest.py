import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from skimage import data

import interp
from benchmarks.real_libraries import HAS_TORCH, really_resized
from interp.libraries import gaps
from interp.libraries.catalogue import LIBRARIES, Call, calls_of
from interp.libraries.closest import closest_calls
from interp.libraries.results import LazyResult

PHOTO = data.astronaut()[30:230, 120:360]
EVERY_CALL = [call for library in LIBRARIES for call in calls_of(library)]
RUNNABLE = ["pillow", "opencv", "skimage", *(["pytorch"] if HAS_TORCH else [])]
sides = st.tuples(st.integers(1, 40), st.integers(1, 40))


@settings(max_examples=200, derandomize=True, deadline=None)
@given(st.sampled_from(EVERY_CALL), sides, sides, st.sampled_from([(), (3,), (4,)]), st.data())
def test_a_window_is_that_part_of_the_whole_result(call, source, shape, channels, drawn):
    image = np.random.default_rng(0).integers(0, 256, (*source, *channels), np.uint8)
    ends = (drawn.draw(st.sets(st.integers(0, side), min_size=2, max_size=2)) for side in shape)
    window = tuple(slice(*sorted(pair)) for pair in ends)
    recipe = call.recipe(image, shape)
    assert_array_equal(LazyResult(recipe, image, shape)[window], recipe.apply(image, shape)[window])


@pytest.mark.parametrize(
    ("shape", "method"),
    [((50, 60), "bicubic"), ((77, 91), "box"), ((67, 80), "nearest"), ((290, 350), "lanczos")],
)
def test_no_call_of_the_real_library_is_closer(shape, method):
    wanted = interp.resize(PHOTO, shape, method).astype(float)
    found = closest_calls(PHOTO, wanted.astype(np.uint8))
    assert [each.gap.mean for each in found] == sorted(each.gap.mean for each in found)
    for each in (each for each in found if each.call.library in RUNNABLE):
        variables = {"image": PHOTO}
        exec(each.code, variables)
        distances = np.abs(variables["result"] - wanted)
        assert variables["result"].dtype == np.uint8
        assert each.gap.mean == pytest.approx(distances.mean(), abs=0.003)
        assert each.gap.largest == distances.max()
        for call in calls_of(each.call.library):
            other = really_resized(call.library, PHOTO, shape, call.method, call.switched)
            assert np.abs(other - wanted).mean() > each.gap.mean - 0.003


def test_the_closest_calls_to_pillows_shrink_antialias():
    found = closest_calls(PHOTO, really_resized("pillow", PHOTO, (50, 60), "bicubic"))
    by_title = {each.title: each for each in found}
    assert by_title["OpenCV"].call == Call("opencv", "area")
    assert 'mode="bicubic", antialias=True' in by_title["PyTorch"].code
    assert by_title["Pillow"].closeness == "identical"


def test_pillow_is_left_out_for_16_bit_colour():
    image = PHOTO[:20, :20] * np.uint16(257)
    found = closest_calls(image, interp.resize(image, (9, 9)))
    assert {each.title for each in found} == {"MATLAB", "OpenCV", "scikit-image", "PyTorch"}


def test_a_very_large_result_is_measured_on_a_named_part(monkeypatch):
    monkeypatch.setattr(gaps, "MOST_MEASURED_PIXELS", 1000)
    monkeypatch.setattr(gaps, "_PART", (20, 30))
    wanted = interp.resize(PHOTO, (100, 120), "bilinear")
    opencv = next(each for each in closest_calls(PHOTO, wanted) if each.title == "OpenCV")
    real = really_resized("opencv", PHOTO, (100, 120), opencv.call.method)
    part = eval(opencv.closeness.partition(", in ")[2], {"result": abs(real - wanted.astype(int))})
    assert (part.shape, part.max(), part.mean()) == ((20, 30, 3), *vars(opencv.gap).values())


def test_gaps_count_every_value_of_every_piece():
    first, second = np.uint8([[[0, 9], [255, 4]]]), np.uint8([[[3, 9], [0, 6]]])
    pieces = [(slice(0, 1), slice(column, column + 1)) for column in (0, 1)]
    found = gaps.gaps_between({"a": first, "b": second}, [("a", "b")], pieces)
    assert found == {("a", "b"): gaps.Gap(255, (3 + 0 + 255 + 2) / 4)}
