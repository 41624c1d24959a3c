import numpy as np
import pytest
from PIL import Image
from skimage import data
from skimage.color import rgb2ycbcr
from skimage.metrics import mean_squared_error, structural_similarity

from interp import resize
from interp.engine.rasters import WHOLE
from interp.resizing import Conventions
from interp.scoring.external_results import WrongSize, match_to_reference
from interp.scoring.pairs import Pair
from interp.scoring.protocols import round_trip
from interp.viewing.shades import to_bytes

COLOUR, GREY = data.astronaut()[60:161, 180:302], data.brick()[:101, :122]
CLEAR = np.dstack([COLOUR, GREY])


def trip(image, protocol="full"):
    alpha = image.shape[2:] == (4,)
    return round_trip(image, 3, Conventions(alpha=alpha), protocol=protocol)


def as_rgb(grey):
    return np.dstack([grey] * 3)


@pytest.mark.parametrize("protocol", ["full", "paper"])
@pytest.mark.parametrize("image", [COLOUR, GREY, CLEAR, as_rgb(GREY), COLOUR / 255])
def test_a_method_s_own_result_gets_the_method_s_scores(image, protocol):
    pair = trip(image, protocol)
    result = match_to_reference(pair.enlarged("lanczos")[WHOLE], pair, image)
    assert pair.scores(result, 255) == pair.scores(pair.enlarged("lanczos"), 255)
    assert result.notes == ()


@pytest.mark.parametrize(
    ("saved", "noted"),
    [
        (as_rgb, ""),
        (lambda grey: grey.astype(np.uint16) * 257, ""),
        (lambda grey: as_rgb(grey).astype(np.float32) / 255, ""),
        (lambda grey: grey.astype(np.uint16), "as they are"),
        (lambda grey: grey.astype(np.float32), "as they are"),
        (lambda grey: np.dstack([grey, grey]), "alpha channel was left out"),
    ],
)
def test_however_it_was_saved_the_pixels_come_back(saved, noted):
    pair = trip(GREY)
    made = pair.enlarged("bicubic")[WHOLE]
    result = match_to_reference(saved(made), pair, GREY)
    assert (result.shape, result.dtype) == (made.shape, made.dtype)
    assert np.array_equal(result[WHOLE], made)
    assert np.array_equal(result[5:9, 100:], made[5:9, 100:])
    assert [noted in note for note in result.notes] == ([True] if noted else [])


@pytest.mark.parametrize(("dtype", "white"), [(np.uint16, 65535), (np.float32, 1)])
def test_eight_bits_and_floats_to_255_meet_a_deeper_image(dtype, white):
    deep = (GREY * (white / 255)).astype(dtype)
    for saved in (GREY, GREY.astype(np.float32)):
        assert np.allclose(match_to_reference(saved, trip(deep), deep)[WHOLE], deep, atol=1e-6)


def test_a_result_made_from_the_image_as_displayed_gets_its_levels_back():
    signed, levels = (GREY / 32 - 4).astype(np.float32), (-4, 255 / 32 - 4)
    result = match_to_reference(to_bytes(signed, levels), trip(signed), signed, levels)
    assert np.allclose(result[WHOLE], signed)
    assert "as displayed" in result.notes[0]


def test_dropped_alpha_is_lent_by_bicubic_and_not_by_the_truth():
    pair = trip(CLEAR)
    result = match_to_reference(COLOUR, pair, CLEAR)
    assert np.array_equal(result[WHOLE][..., :3], COLOUR)
    assert np.array_equal(result[WHOLE][..., 3], resize(pair.small[..., 3], pair.shape))
    assert "no alpha channel" in result.notes[0]


def test_colour_and_grey_meet_as_in_pillow():
    grey = np.array(Image.fromarray(COLOUR).convert("L"))
    tinted, drained = (
        match_to_reference(COLOUR, trip(grey), grey),
        match_to_reference(grey, trip(COLOUR), COLOUR),
    )
    assert np.abs(tinted[WHOLE].astype(int) - grey).max() <= 1
    assert np.array_equal(drained[WHOLE], as_rgb(grey))
    assert "brightness was taken" in tinted.notes[0]
    assert "It is grey" in drained.notes[0]


def test_an_rgb_result_is_scored_on_y_as_papers_do():
    cropped = COLOUR[:99, :120]
    made = np.array(Image.fromarray(cropped).resize((40, 33)).resize((120, 99)))
    x, y = (np.floor(rgb2ycbcr(each)[3:-3, 3:-3, 0] + 0.5) for each in (cropped, made))
    result = match_to_reference(made, trip(COLOUR, "paper"), COLOUR)
    assert result.pair.scores(result, 255)["mse"] == pytest.approx(
        mean_squared_error(x, y), rel=1e-4
    )
    expected = structural_similarity(
        x, y, data_range=255, gaussian_weights=True, use_sample_covariance=False
    )
    assert result.pair.scores(result, 255)["ssim"] == pytest.approx(expected, abs=1e-5)


@pytest.mark.parametrize("image", [COLOUR, GREY, CLEAR, as_rgb(GREY)])
def test_the_original_is_a_perfect_result_under_the_paper_protocol(image):
    result = match_to_reference(image, trip(image, "paper"), image)
    assert result.pair.scores(result, 255)["mse"] == 0
    assert result.notes == ("It was cropped to 120×99, as the protocol crops the original.",)


def test_a_grey_copy_of_a_result_scores_as_the_result_does_on_y():
    made = Image.fromarray(COLOUR[:99, :120]).resize((40, 33)).resize((120, 99))
    pair = trip(COLOUR, "paper")
    colour, grey = (
        match_to_reference(np.array(each), pair, COLOUR) for each in (made, made.convert("L"))
    )
    assert np.abs(colour[WHOLE].astype(int) - grey[WHOLE]).max() == 1


@pytest.mark.parametrize("image", [COLOUR, GREY])
def test_y_saved_as_rgb_is_not_turned_into_y_again(image):
    pair = trip(image, "paper")
    harsh = pair.enlarged("nearest")[WHOLE]
    assert np.array_equal(match_to_reference(as_rgb(harsh), pair, image)[WHOLE], harsh)


@pytest.mark.parametrize(
    ("shape", "message"),
    [
        ((102, 122), r"It is 122×102, but the result must be 122×101\.$"),
        ((34, 41), "41×34.*122×101.*not been enlarged"),
        ((122, 101), "wrong way round"),
    ],
)
def test_a_wrong_size_is_named_with_the_right_one(shape, message):
    with pytest.raises(WrongSize, match=message):
        match_to_reference(np.zeros(shape, np.uint8), trip(GREY), GREY)


def test_without_a_true_image_there_are_pixels_but_no_scores():
    made = resize(GREY, (150, 150))
    result = match_to_reference(as_rgb(made), Pair(GREY, (150, 150), None, Conventions()), GREY)
    assert np.array_equal(result[WHOLE], made)
    assert result.pair.scores(result, 255) == {}
