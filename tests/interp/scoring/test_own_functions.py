import pickle
from functools import partial

import cv2
import numpy as np
import pytest
from numpy.testing import assert_array_equal
from PIL import Image
from skimage import data, metrics, transform

import interp

CAT = data.chelsea()[100:148, 140:204]


def with_opencv(small, shape, flag=cv2.INTER_CUBIC):
    return cv2.resize(small, shape[::-1], interpolation=flag)


def with_pillow(small, shape):
    return Image.fromarray(small).resize(shape[::-1], Image.Resampling.LANCZOS)


@pytest.mark.parametrize("function", [with_opencv, with_pillow])
def test_a_function_is_scored_on_what_it_returns_and_labelled_by_its_name(function):
    large = np.asarray(function(interp.resize(CAT, (12, 16)), (48, 64)))
    (result,) = interp.compare(CAT, 4, [function])
    assert result.method == function.__name__
    assert result.psnr == pytest.approx(metrics.peak_signal_noise_ratio(CAT, large))
    assert len(pickle.dumps(result)) < 300  # It holds no pixels.


def test_partial_functions_and_callable_objects_have_names():
    class Model:
        def __call__(self, small, shape):
            return with_opencv(small, shape)

    methods = [partial(with_opencv, flag=cv2.INTER_AREA), Model()]
    assert [each.method for each in interp.compare(CAT, 2, methods)] == ["with_opencv", "Model"]


@pytest.mark.parametrize("protocol", ["full", "paper"])
@pytest.mark.parametrize("axis", [0, 1, 2])
def test_floats_are_rounded_and_clipped_like_a_built_in_result_in_any_layout(protocol, axis):
    def in_floats(small, shape):
        return interp.resize(small.astype(float), shape, "lanczos", channel_axis=axis)

    image = np.moveaxis(np.where(CAT > 100, 255, 0).astype(np.uint8), -1, axis)
    mine, ours = interp.compare(
        image, 4, [in_floats, "lanczos"], protocol=protocol, channel_axis=axis
    )
    assert mine.mse == pytest.approx(ours.mse, rel=1e-4)


@pytest.mark.parametrize("scale", [1, 4])
def test_a_function_cannot_change_what_the_other_methods_get(scale):
    def erasing(small, shape):
        small[:] = 0
        return np.zeros((*shape, 3))

    image = CAT.copy()
    erased, after = interp.compare(image, scale, [erasing, "bicubic"])
    assert [after] == interp.compare(CAT, scale, ["bicubic"])
    assert erased.mse == pytest.approx(np.mean(CAT.astype(float) ** 2))
    assert_array_equal(image, CAT)


def test_a_single_channel_may_come_back_without_its_axis():
    grey = CAT[..., :1]
    assert interp.compare(grey, 2, [with_opencv]) == interp.compare(grey[..., 0], 2, [with_opencv])


@pytest.mark.parametrize("call", [interp.compare, interp.overview])
@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (lambda small, shape: None, "returned None"),
        (lambda small, shape: "done", "must be pixels"),
        (lambda small, shape: small, r"shape \(12, 16, 3\), but \(48, 64, 3\) was expected"),
        (lambda small, shape: np.zeros(shape), r"shape \(48, 64\), but \(48, 64, 3\)"),
        (lambda small, shape: cv2.resize(small, shape), r"not \(width, height\)"),
        (lambda small, shape: np.full((*shape, 3), np.nan), "NaN"),
        (lambda small, shape: np.zeros((*shape, 3), complex), "complex128"),
        (lambda small, shape: transform.resize(small, shape), "float64 from 0.*given uint8"),
        (lambda small, shape: small[shape], "raised IndexError: index 48 is out of bounds"),
    ],
)
def test_a_fault_names_the_function_and_the_cause(call, body, cause):
    def homework(small, shape):
        return body(small, shape)

    with pytest.raises(ValueError, match=f"homework.*{cause}"):
        call(CAT, 4, ["nearest", homework])


def test_the_traceback_leads_into_the_function():
    with pytest.raises(ValueError, match="ZeroDivisionError") as caught:
        interp.compare(CAT, 2, [lambda small, shape: 1 / 0])
    assert isinstance(caught.value.__cause__, ZeroDivisionError)


def test_a_kernel_s_class_is_not_taken_for_a_function():
    with pytest.raises(ValueError, match=r"Write Lanczos\(\)"):
        interp.compare(CAT, 2, [interp.Lanczos])
