"""Several results in "Check my resizer". The diagnosis itself is tested elsewhere."""

import io
import zipfile
from types import SimpleNamespace

import cv2
import numpy as np
import pytest
from skimage.metrics import peak_signal_noise_ratio

from interp.diagnosis.reporting.mistakes import TRUNCATES
from interp.diagnosis.reporting.report import Report
from interp.diagnosis.sources import noise_image
from tests.interp.files.tagged import tagged_png
from tests.interp.scoring.batch.making import encoded, zipped
from tests.ui.running import checked, opened, press, uploader_of, words
from ui.libraries import diagnosing, many_results, marks_table
from ui.server.memory_budget import MemoryFull

SOURCE = noise_image()[:29, :37]


def flat(level):
    return encoded(np.full((9, 12, 3), level, np.uint8))


def give(app, slot, files):
    files = [(name, content, "image/png") for name, content in files.items()]
    uploader_of(app, slot).set_value(files if slot == "result" else files[0])
    return checked(app)


@pytest.fixture
def page(monkeypatch, request):
    """An odd level counts as truncated. Each test has its own source, and so its own cache."""
    seen = SimpleNamespace(levels=[], table=None, is_full=False, downloads={})

    def diagnose(source, result, **_):
        if seen.is_full:
            raise MemoryFull("The memory is full.")
        seen.levels.append(level := int(result.pixels[0, 0, 0]))
        report = Report(f"Level {level}.", mistakes=[TRUNCATES] if level % 2 else [], tone="good")
        return diagnosing.Diagnosis(True, result.pixels, [], report, None)

    def component(key, module, message, *, on, **_):
        seen.table, seen.open = message, on["open"]

    monkeypatch.setattr(diagnosing, "diagnose", diagnose)
    monkeypatch.setattr(marks_table, "component", component)
    monkeypatch.setattr(
        many_results,
        "download_button",
        lambda label, make, *_, **__: seen.downloads.update({label: make}),
    )
    source = {"source.png": encoded(SOURCE) + request.node.name.encode()}
    monkeypatch.setattr("ui.libraries.check.show_example", lambda: None)
    seen.app = give(opened("libraries", tool="check"), "source", source)
    return seen


def verdicts(page):
    return {row["file"]: row["verdict"] for row in page.table["rows"]}


def test_a_zip_gives_a_table_counts_exports_and_reports(page):
    export = {
        "ada/a.png": flat(1),
        "ada/b.png": flat(3),
        "bob/a.png": flat(2),
        "bob/b.png": b"\x89PNG",
    }
    app = give(page.app, "result", {"class.zip": zipped(export | {"cy/report.pdf": b"%PDF-"})})
    assert list(verdicts(page)) == list(export)
    assert page.table["rows"][3]["outcome"] == "failed"
    assert page.table["counts"] == [{"name": TRUNCATES.name, "count": "1 folder, 2 files"}]
    assert "No image was found for ` cy `" in words(app)
    assert "ada/b.png,12x9,Level 3.,truncated" in page.downloads["CSV"]().decode("utf-8-sig")
    reports = zipfile.ZipFile(io.BytesIO(page.downloads["Reports"]()))
    assert reports.read("bob/a.txt").decode() == "bob/a.png, 12×9\n\nLevel 2.\n"

    page.open("ada/b.png")
    assert "**Level 3.**" in words(checked(app))
    assert "**Level 2.**" in words(press(app, "Next"))
    assert next(button for button in app.button if button.label == "Next").disabled
    press(app, "All results")
    assert page.table["opened"] == "bob/a.png"


def test_only_what_changed_is_checked_again(page):
    app = give(page.app, "result", {"a.png": flat(10), "b.png": flat(20)})
    give(app, "result", {"b.png": flat(30)})
    assert verdicts(page) == {"a.png": "Level 10.", "b.png": "Level 30."}
    give(app, "checked_truth", {"truth.png": flat(20)})
    psnr = peak_signal_noise_ratio(np.uint8([20]), np.uint8([10]))
    assert page.table["rows"][0]["scores"] == ["100.00", f"{psnr:.2f}"]
    assert page.levels == [10, 20, 30]


def test_a_lone_image_replaces_the_one_before_unless_it_cannot_be_opened(page):
    app = give(give(page.app, "result", {"a.png": flat(10)}), "result", {"b.png": flat(20)})
    assert ("Level 20." in words(app), page.table) == (True, None)
    give(app, "result", {"notes.txt": b"Hello"})
    assert "` notes.txt ` was not opened. This file is text" in app.error[0].value
    assert "Level 20." in words(app)
    give(app, "result", {"c.png": flat(30), "d.png": flat(40)})
    assert (list(verdicts(page)), len(app.error)) == (["c.png", "d.png"], 0)


def test_a_stop_ends_with_carry_on_or_with_other_files(page):
    app = give(page.app, "result", {"a.png": flat(10), "b.png": flat(20)})
    for resume in (
        lambda: press(app, "Carry on"),
        lambda: give(app, "result", {"c.png": flat(30)}),
    ):
        marking = app.session_state["marking"]
        marking.marks.popitem()
        marking.stop()
        assert "Stopped after 1 of 2 files." in words(checked(app))
        assert "Stopped" not in words(resume())
        assert verdicts(page)["b.png"] == "Level 20."


def test_files_that_met_a_full_memory_can_be_tried_again(page):
    page.is_full = True
    app = give(page.app, "result", {"a.png": flat(10), "b.png": flat(20)})
    assert verdicts(page)["a.png"] == "The memory is full."
    page.is_full = False
    press(app, "Carry on")
    assert verdicts(page)["a.png"] == "Level 10."


@pytest.mark.slow
def test_a_source_with_a_colour_profile(monkeypatch):
    monkeypatch.setattr("ui.libraries.check.show_example", lambda: None)
    app = give(opened("libraries", tool="check"), "source", {"p3.png": tagged_png(SOURCE)})
    give(app, "result", {"mine.png": encoded(cv2.resize(SOURCE, (85, 67)))})
    assert "as in OpenCV" in app.success[0].value
    assert "The source has a colour profile" in app.success[0].value
    assert "converted from its colour profile" not in words(app)
