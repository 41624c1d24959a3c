import numpy as np
import pytest
from skimage import data

from interp import psnr, resize
from interp.levels import luma
from interp.resizing import doubled_shape
from tests.references.loop_dcci import loop_dcci


def doubled(image, method="dcci"):
    return resize(image, doubled_shape(image.shape), method, grid="corners")


@pytest.mark.parametrize(
    "image",
    [
        data.camera()[150:166, 270:290],
        data.camera()[350:400, 20:80],  # Some variations here are exactly as 23 to 20.
        np.random.default_rng(0).integers(0, 256, (7, 9)),
        np.random.default_rng(1).integers(0, 2, (9, 6)),
        np.array([[10, 200]]),
    ],
)
def test_it_equals_a_plain_loop(image):
    np.testing.assert_allclose(doubled(image / 255) * 255, loop_dcci(image), atol=1e-9)


def test_single_precision_hardly_ever_chooses_another_direction():
    image = data.astronaut()[:200, :200]
    exact = resize(image / 255, scale=2, method="dcci", grid="origin").clip(0, 1) * 255
    single = resize(image, scale=2, method="dcci", grid="origin")
    assert np.mean(np.abs(single - exact) > 0.501) < 2e-5


def test_a_diagonal_edge_is_followed_exactly():
    edge = np.tri(12, dtype=np.uint8) * 200
    assert (np.diagonal(doubled(edge))[4:-4] == 200).all()
    assert (np.diagonal(doubled(edge, "bicubic"))[5:-5:2] < 180).all()


def test_four_times_is_twice_twice():
    image = data.camera()[150:180, 270:300] / 255
    at_once = resize(image, (117, 117), "dcci", grid="corners")
    inside = np.s_[16:-16, 16:-16]  # The second doubling would meet another border.
    np.testing.assert_allclose(at_once[inside], doubled(doubled(image))[inside], atol=1e-9)


@pytest.mark.parametrize("colour", [False, True])
def test_it_gains_half_a_decibel_on_decimated_set5(set5, colour):
    gains = []
    for image in set5:
        pixels = image if colour else luma(image, 255).round().astype(np.uint8)
        small = pixels[::2, ::2]
        height, width = doubled_shape(small.shape)
        ours, bicubic = (
            psnr(pixels[:height, :width], doubled(small, method)) for method in ("dcci", "bicubic")
        )
        gains.append(ours - bicubic)
    assert np.mean(gains) >= 0.5
