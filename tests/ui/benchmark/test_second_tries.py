"""The page after files are replaced or removed, and after the settings or the work change."""

import numpy as np
import pytest
from skimage.metrics import peak_signal_noise_ratio

from interp import compare, read_image
from tests.interp.files.tagged import tagged_png
from tests.interp.scoring.batch.making import (
    crop,
    encoded,
    enlarged_by_pillow,
    shrunk_by_pillow,
    zipped,
)
from tests.ui.running import checked, press, rows, words
from tests.ui.tables import cell
from ui.benchmark import running

from .test_page import BICUBIC, IMAGES, give, page

ONE_IMAGE = {"a.png": IMAGES["a.png"]}


def blurred(pixels, scale=2):
    return enlarged_by_pillow(encoded(shrunk_by_pillow(pixels, scale)), scale)


def give_results(app, files):
    return give(app, files, uploader=1)


def menu(app, label):
    return next(each for each in app.selectbox if each.label == label)


def choose(app, label, value):
    menu(app, label).set_value(value)
    return checked(app)


def listed_files(app):
    return [each.value.strip("` ") for each in app.sidebar.caption if each.value[0] == "`"]


def remove(app, name):
    buttons = [each for each in app.sidebar.button if each.label == "Remove"]
    buttons[listed_files(app).index(name)].click()
    return checked(app)


def test_a_result_of_the_same_name_replaces_the_old_one_and_its_error():
    app = give_results(page(ONE_IMAGE), {"a_x2.png": encoded(crop()[:-1])})
    assert "must be 60×48" in app.error[0].value
    for result in (blurred(crop(), 4), blurred(crop())):
        give_results(app, {"a_x2.png": encoded(result)})
        expected = peak_signal_noise_ratio(crop(), result)
        assert cell(app, "Your results", "2× PSNR") == f"{expected:.2f}"
        assert not app.error and listed_files(app) == ["a.png", "a_x2.png"]
    assert "replaced 1 earlier file" in words(app)


def test_the_baseline_stays_with_its_method_and_falls_back_to_bicubic():
    results = {"one": blurred(crop(), 4), "two": blurred(crop(), 3), "three": blurred(crop())}
    zips = {f"{name}.zip": zipped({"a_x2.png": encoded(each)}) for name, each in results.items()}
    app = give_results(page(ONE_IMAGE, methods="nearest,bicubic"), zips)
    remove(choose(app, "Baseline", "yours2"), "one.zip")
    psnr = {name: peak_signal_noise_ratio(crop(), each) for name, each in results.items()}
    assert cell(app, "three", "Mean (dB)") == f"{psnr['three'] - psnr['two']:+.3f}"

    give_results(remove(app, "two.zip"), {"one.zip": zips["one.zip"]})
    assert menu(app, "Baseline").value == "bicubic"
    gain = psnr["one"] - compare(crop(), 2, ["bicubic"])[0].psnr
    assert cell(app, "one", "Mean (dB)") == f"{gain:+.3f}".replace("-", "−")


def test_one_of_many_files_can_be_found_and_removed():
    app = page(ONE_IMAGE | {f"note{number}.txt": b"x" for number in range(40)})
    assert "first 30 of 41 files" in words(app)
    app.text_input(key="find_originals").set_value("NOTE39")
    remove(checked(app), "note39.txt")
    assert "No file has that" in words(app)
    app.text_input(key="find_originals").set_value("")
    assert "first 30 of 40 files" in words(checked(app))


def test_a_stop_ends_when_the_work_changes(monkeypatch):
    def press_stop_after_two_files(progress):
        if progress.image == 1:
            running._stop(progress._batch.key)
            running.st.rerun()

    with monkeypatch.context() as patch:
        patch.setattr(running._Progress, "interim_is_due", press_stop_after_two_files)
        app = page({"bad.png": b"junk"} | IMAGES)
    assert "Stopped after 1 of 3 images." in words(checked(app))
    for shrink in ("area", "bicubic"):
        shown = words(choose(app, "Shrink by", shrink))
        assert "Stopped" not in shown and "SSIM of 3 images" in shown


def test_another_protocol_makes_a_result_stale_only_if_it_changes_the_small_image():
    originals = {"even.png": crop(), "odd.png": crop(3, 47, 60)}
    app = page({name: encoded(each) for name, each in originals.items()}, scales=3)
    give_results(app, {name: encoded(each) for name, each in originals.items()})
    choose(app, "Protocol", "paper")
    assert "since you uploaded 1 result," in words(app)
    assert cell(app, "Your results", "3× PSNR").endswith("1 of 2")
    assert cell(press(app, "Change back"), "Your results", "3× PSNR") == "∞"


def test_a_result_of_the_wrong_size_is_scored_once_the_protocol_fits_it():
    app = page({"odd.png": encoded(crop(3, 47, 60))}, scales=3)
    assert give_results(app, {"odd.png": encoded(crop(3, 45, 60))}).error
    assert cell(choose(app, "Protocol", "paper"), "Your results", "3× PSNR") == "∞"
    assert "since you uploaded 1 result," in words(choose(app, "Protocol", "full"))


def test_a_picture_that_counts_twice_can_count_once():
    sharp = crop(0, 96, 120)
    app = page({"001L.png": encoded(blurred(sharp)), "001H.png": encoded(sharp)})
    assert app.warning[0].value == (
        "1 picture counts twice in the means. ` 001L.png ` shows the same picture as ` 001H.png `."
    )
    press(app, "Leave the copies out")
    assert cell(app, BICUBIC, "2× PSNR") == f"{compare(sharp, 2, ['bicubic'])[0].psnr:.2f}"
    assert not app.warning
    assert "of 2 images" in words(press(app, "Score the copies too"))


@pytest.mark.parametrize("count", [3, 5])
def test_failures_get_a_red_alert_however_many_there_are(count):
    app = page(ONE_IMAGE | {f"bad{number}.png": b"junk" for number in range(count)})
    (alert,) = app.error
    assert "` bad0.png `" in alert.value and ("and 2 more" in alert.value) == (count == 5)
    assert f"bad{count - 1}.png" in alert.value + "".join(rows(app))
    assert f"{count + 1} images" not in words(app)


def test_a_lone_text_file_is_named_with_its_cause():
    (alert,) = page({"notes.txt": b"words"}).error
    assert "` notes.txt ` could not be scored. It is not an image." in alert.value


def test_a_message_follows_its_file_when_a_namesake_arrives():
    swapped, right = (zipped({"a_x2.png": encoded(each)}) for each in (crop()[..., ::-1], crop()))
    app = give_results(give_results(page(ONE_IMAGE), {"one.zip": swapped}), {"two.zip": right})
    assert "` one.zip/a_x2.png ` may have a false score" in words(app)


def test_a_result_without_the_originals_profile_is_converted_like_the_original():
    levels = np.ascontiguousarray(crop(0, 96, 120))
    app = give_results(page({"a.png": tagged_png(levels)}), {"a.png": encoded(blurred(levels))})
    original, result = (read_image(tagged_png(each)).pixels for each in (levels, blurred(levels)))
    assert (
        cell(app, "Your results", "2× PSNR") == f"{peak_signal_noise_ratio(original, result):.2f}"
    )
