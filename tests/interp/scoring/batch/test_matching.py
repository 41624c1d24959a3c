import pytest

from interp.scoring.batch.listing import ImageFile
from interp.scoring.batch.matching import match_results

ORIGINALS = ["baby.png", "baby_2.png", "box.png", "img_001_HR.png", "0801.png", "café.jpg"]


def matched(results, scales=(2, 3, 4), originals=ORIGINALS):
    def files(paths):
        parts = (path.rpartition("!") for path in paths)
        return [ImageFile(name, within, (within, name), bytes) for within, _, name in parts]

    matches, unmatched = match_results(files(results), files(originals), scales)
    return [(each.original.name, each.scale, each.method) for each in matches], unmatched


@pytest.mark.parametrize(
    ("result", "original", "scale"),
    [
        ("baby_x4.png", "baby.png", 4),
        ("babyx4_SR.png", "baby.png", 4),
        ("BABY-3x.tif", "baby.png", 3),
        ("baby_2_x2.png", "baby_2.png", 2),
        ("boxx2.png", "box.png", 2),
        ("X3/baby.png", "baby.png", 3),
        ("out_baby_x2_512x512.png", "baby.png", 2),
        ("baby_x4_waifu2x.png", "baby.png", 4),
        ("img_001_SRF_4_SRCNN.png", "img_001_HR.png", 4),
        ("0801x4.png", "0801.png", 4),
        ("cafe\u0301_x2.png", "café.jpg", 2),
    ],
)
def test_the_names_that_upscalers_write(result, original, scale):
    assert matched([result]) == ([(original, scale, "Your results")], [])


@pytest.mark.parametrize(
    ("result", "reason"),
    [
        ("babyface_x4.png", "No original"),
        ("baby.png", "does not give the scale"),
        ("baby_x8.png", "8×, which is not among"),
    ],
)
def test_an_unmatched_file_is_listed_with_its_reason(result, reason):
    matches, ((file, text),) = matched([result])
    assert (matches, file) == ([], result)
    assert reason in text


def test_one_scale_need_not_be_named():
    assert matched(["baby.png"], [3])[0] == [("baby.png", 3, "Your results")]


def test_methods_are_named_by_their_zip_or_by_what_tells_them_apart():
    results = ["mine.zip!baby_x2_SR.png", "both!baby_x2_EDSR.png", "both!SwinIR/baby_x2.png"]
    assert [method for *_, method in matched(results)[0]] == ["mine", "EDSR", "SwinIR"]


def test_namesakes_are_matched_by_folder_and_never_guessed():
    matches, unmatched = matched(["b/x_x2.png", "x_x3.png"], originals=["a/x.png", "b/x.png"])
    assert matches == [("b/x.png", 2, "Your results")]
    assert unmatched == [("x_x3.png", "2 originals have this name.")]


@pytest.mark.parametrize(
    ("result", "scale"),
    [
        ("baby_x2_tool_2x_model-x4plus.png", 2),
        ("baby_x3_4x-UltraSharp.png", 3),
        ("babyx2_SwinIR_x4.png", 2),
        ("x3_baby_model-x4plus.png", 3),
        ("x4plus_model_baby_x2.png", 2),
        ("realesrgan-x4plus/baby_x2.png", 2),
        ("realesrgan-x4plus!baby_x2.png", 2),
        ("realesrgan-x4plus/X2/baby.png", 2),
        ("results_x3/baby_out.png", 3),
        ("X4/baby_SwinIR_x4.png", 4),
    ],
)
def test_the_scale_next_to_the_images_name_wins(result, scale):
    ((original, found, _),), unmatched = matched([result])
    assert (original, found, unmatched) == ("baby.png", scale, [])


@pytest.mark.parametrize(
    "result",
    [
        "X4/baby_x2.png",
        "x4_baby_x2.png",
        "baby_tool_2x_model-x4plus.png",
        "X2/baby_model-x4plus.png",
        "X2/X4/baby.png",
    ],
)
@pytest.mark.parametrize("scales", [(2, 3, 4), (4,)])
def test_scales_that_conflict_are_not_guessed(result, scales):
    matches, ((_, text),) = matched([result], scales)
    assert not matches
    assert "different scales, 2× and 4×" in text


@pytest.mark.parametrize(
    ("result", "original", "scale"),
    [
        ("img_001_SRF_4_SRCNN.png", "img_001_SRF_4_HR.png", 4),
        ("img_001_SRF_2_SRCNN.png", "img_001_SRF_2_HR.png", 2),
        ("img_001_SRF_2_LR_model-x4plus.png", "img_001_SRF_2_HR.png", 2),
        ("img_001_SRF_4_HR_x2.png", "img_001_SRF_4_HR.png", 2),
        ("Page_RCAN_x4.png", "Page_HR_x4.png", 4),
        ("Page_RCAN_x3.png", "Page_HR_x3.png", 3),
        ("Page_HR_x4_out.png", "Page_HR_x4.png", 4),
        ("lens_2x_SwinIR_x4.png", "lens_2x.png", 4),
        ("SR_0801_x4.png", "HR_0801.png", 4),
    ],
)
def test_originals_with_a_scale_in_their_own_name(result, original, scale):
    originals = ["img_001_SRF_2_HR.png", "img_001_SRF_4_HR.png", "lens_2x.png", "HR_0801.png"]
    originals += ["Page_HR_x3.png", "Page_HR_x4.png"]
    assert matched([result], originals=originals) == ([(original, scale, "Your results")], [])


def test_a_sets_folder_is_no_part_of_a_methods_name():
    results = [f"all!{method}/{each}/x_x2.png" for method in ("EDSR", "RCAN") for each in "ab"]
    matches, _ = matched(results, originals=["a/x.png", "b/x.png"])
    assert [method for *_, method in matches] == ["EDSR", "EDSR", "RCAN", "RCAN"]


@pytest.mark.parametrize(
    ("results", "methods"),
    [
        (["EDSR/baby_x2.png", "SwinIR/baby_x4.png"], ["EDSR", "SwinIR"]),
        (["baby_x2_EDSR.png", "baby_x4_SwinIR.png"], ["EDSR", "SwinIR"]),
        (["EDSR_x2/baby.png", "EDSR_x4/baby.png"], ["all", "all"]),
        (["baby_x2.png", "baby_x4_out.png"], ["all", "all"]),
        (["Set5/baby_x2.png", "Set14/box_x2.png"], ["all", "all"]),
    ],
)
def test_methods_are_told_apart_even_if_they_share_no_scale(results, methods):
    matches, _ = matched([f"all.zip!{name}" for name in results])
    assert [method for *_, method in matches] == methods
