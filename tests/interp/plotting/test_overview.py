import base64
import io
import re

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from PIL import Image
from skimage import data, metrics

import interp

CAT = data.chelsea()[60:180, 100:260]


def pictures(figure):
    return {
        trace.name: np.asarray(Image.open(io.BytesIO(base64.b64decode(trace.source.split(",")[1]))))
        for trace in figure.select_traces({"type": "image"})
    }


def traces(figure, kind):
    return {trace.name: trace for trace in figure.select_traces({"type": kind})}


def words(figure):
    text = " ".join(annotation.text for annotation in figure.layout.annotations)
    return re.sub("</?b>", "", text.replace("<br>", " "))


def repeat(small, shape):
    return small.repeat(4, axis=0).repeat(4, axis=1)


def test_the_figure_holds_the_exact_pixels_errors_scores_and_kernels():
    figure = interp.overview(CAT, 4, [repeat, "bilinear"])
    large = repeat(interp.resize(CAT, (30, 40)), None)
    assert_array_equal(pictures(figure)["Original"], CAT)
    assert_array_equal(pictures(figure)["repeat"], large)
    assert_array_equal(
        traces(figure, "heatmap")["repeat"].z, abs(large.astype(int) - CAT).max(axis=2)
    )
    psnr, mse = metrics.peak_signal_noise_ratio(CAT, large), metrics.mean_squared_error(CAT, large)
    assert f"repeat PSNR {psnr:.2f} dB MSE {mse:.1f}" in words(figure)
    assert "crop" not in words(figure)
    (curve,) = traces(figure, "scatter").values()
    assert_allclose(curve.y, np.maximum(1 - abs(curve.x), 0), atol=1e-12)


def test_panes_zoom_together_with_sharp_pixels_and_share_one_colour_bar():
    methods = ["nearest", "box", "bilinear", "bicubic", "mitchell", "lanczos", "backprojection"]
    figure = interp.overview(CAT, 2, methods)
    images, heatmaps = traces(figure, "image"), traces(figure, "heatmap")
    del images["Whole image"]
    first, *others = *images.values(), *heatmaps.values()
    assert len(others) == 14
    assert (first.xaxis, figure.layout.yaxis.scaleanchor) == ("x", "x")
    for trace in others:
        assert figure.layout[f"xaxis{trace.xaxis[1:]}"].matches == "x"
        assert figure.layout[f"yaxis{trace.yaxis[1:]}"].matches == "y"
        assert trace.zsmooth is False
    assert {trace.coloraxis for trace in heatmaps.values()} == {"coloraxis"}
    cells = zip(figure.select_xaxes(), figure.select_yaxes(), strict=True)
    assert len({(x.domain, y.domain) for x, y in cells}) == len(figure.data)


@pytest.mark.parametrize("shape", [(300, 400), (3000, 4000)])
def test_it_opens_on_the_detail_and_a_crop_keeps_the_image_s_coordinates(shape):
    image = np.full(shape, 90, np.uint8)
    row, column = int(0.7 * shape[0]), int(0.2 * shape[1])
    image[row - 15 : row + 15, column - 15 : column + 15] = 255 * (np.arange(30) // 8 % 2)
    figure = interp.overview(image, methods=["nearest"])
    (left, right), (bottom, top) = figure.layout.xaxis.range, figure.layout.yaxis.range
    assert left < column < right < left + 200
    assert top < row < bottom < top + 200
    held, trace = pictures(figure)["Original"], traces(figure, "heatmap")["Nearest"]
    assert_array_equal(held, image[trace.y0 :, trace.x0 :][: len(held), : held.shape[1]])
    assert held.max() == 255


def test_noise_that_does_not_compress_is_cropped_to_5_mb_and_scored_whole():
    noise = np.random.default_rng(0).integers(0, 256, (700, 900, 3), np.uint8)
    noise[:, 600:] //= 4
    calls = []

    def counted(small, shape):
        calls.append(shape)
        return interp.resize(small, shape)

    figure = interp.overview(noise, 1.5, [counted, "bilinear", "lanczos"])
    assert len(figure.to_json()) < 5e6
    assert calls == [(700, 900)]
    large = interp.resize(interp.resize(noise, (467, 600)), (700, 900))
    assert f"counted PSNR {metrics.peak_signal_noise_ratio(noise, large):.2f} dB" in words(figure)
    width, height, x, y = map(
        int, re.search(r"(\d+)×(\d+) crop at x (\d+), y (\d+)", words(figure)).groups()
    )
    assert height * width < 390_000
    assert_array_equal(pictures(figure)["counted"], large[y : y + height, x : x + width])
    assert "The scores cover the whole image." in words(figure)


@pytest.mark.parametrize(
    ("image", "options"),
    [
        (CAT / 255, {}),
        (CAT.astype(np.uint16) * 257, {}),
        (CAT.astype(float), {"data_range": 255}),
        (np.moveaxis(CAT, 2, 0), {"channel_axis": 0}),
        (Image.fromarray(CAT), {}),
        (np.dstack([CAT, CAT]), {}),
    ],
)
def test_every_form_of_an_image_shows_the_same_picture(image, options):
    figure = interp.overview(image, 2, ["bicubic"], **options)
    assert_array_equal(pictures(figure)["Original"], CAT)
    (result,) = interp.compare(image, 2, ["bicubic"], **options)
    assert f"{result.psnr:.2f} dB" in words(figure)


@pytest.mark.parametrize(
    ("image", "options", "expected"),
    [
        (np.uint8([[7]]), {}, "PSNR ∞ dB"),
        (np.eye(40, dtype=bool), {}, "40×40"),
        (np.zeros((1, 9000)), {}, "4096×1 crop"),
        (CAT[..., :2], {}, "the first of 2 channels"),
        (np.dstack([CAT, CAT]), {"alpha": True}, "the first three of 5 channels"),
        (np.uint16([[100, 4000]]), {}, "Black is 100 and white is 4000."),
        (interp.read_image(b"P2 2 1 65535  81 1703 "), {}, "Black is 81 and white is 1703."),
        (CAT, {"protocol": "paper"}, "only Y is scored, without a 4-pixel border"),
    ],
)
def test_an_unusual_image_is_drawn_and_described(image, options, expected):
    assert expected in words(interp.overview(image, methods=["bicubic"], **options))


def test_hidden_colour_is_no_error():
    image = np.dstack([CAT, np.zeros(CAT.shape[:2], np.uint8)])
    figure = interp.overview(image, 4, ["bicubic"], alpha=True)
    assert traces(figure, "heatmap")["Bicubic a=−0.5"].z.max() == 0
    assert_array_equal(pictures(figure)["Original"], image)


def test_lambdas_keep_their_names_as_text_and_are_told_apart():
    figure = interp.overview(CAT, 4, [lambda *given: repeat(*given), lambda *given: repeat(*given)])
    assert "&lt;lambda&gt; PSNR" in words(figure)
    assert "&lt;lambda&gt; (2) PSNR" in words(figure)


def test_it_needs_a_method():
    with pytest.raises(ValueError, match="methods must hold at least one"):
        interp.overview(CAT, 4, [])
