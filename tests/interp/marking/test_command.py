"""`python -m interp check`, on what a learning platform exports."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import cv2
import numpy as np
import pytest
from skimage.metrics import mean_squared_error, peak_signal_noise_ratio

from interp import read_image
from interp.command_line import main
from interp.diagnosis.reporting.report import Report
from interp.diagnosis.sources import noise_image
from interp.marking import command, processes
from interp.marking.hand_ins import files_of, owners_of, owners_without_images
from interp.marking.marks import Mark, scored
from interp.scoring.batch.listing import list_files, list_paths
from tests.interp.files.tagged import tagged_png
from tests.interp.scoring.batch.making import crop, encoded, zipped

ROOT = Path(__file__).parents[3]
NOISE = noise_image()[:29, :37]
RIGHT = cv2.resize(NOISE, (85, 67))
ADA, BOB = "Ada L_41_assignsubmission_file", "=Bob_42_assignsubmission_file"


def csv_rows(path):
    with Path(path).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("source.png").write_bytes(encoded(NOISE))
    return tmp_path


@pytest.mark.slow
def test_an_export_with_a_folder_for_each_student(folder):
    export = {
        f"{ADA}/result.png": encoded(RIGHT),
        f"{ADA}/broken.png": encoded(RIGHT)[:200],
        f"{ADA}/given.png": encoded(NOISE),
        f"{ADA}/report.docx": b"PK",
        f"{BOB}/work.zip": zipped({"result.png": encoded(RIGHT[..., ::-1]), "resize.cpp": b"int"}),
        f"{BOB}/old.zip": b"PK",
        "Cy_43_assignsubmission_file/report.pdf": b"%PDF-",
    }
    Path("export.zip").write_bytes(zipped(export))
    words = "source.png", "export.zip", "--csv", "marks.csv", "--reports", "back"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    ran = subprocess.run(
        [sys.executable, "-m", "interp", "check", *words],
        capture_output=True,
        text=True,
        env=environment,
    )
    rows = csv_rows("marks.csv")
    assert list(rows[0]) == ["file", "size", "verdict", "mistakes", "mse", "psnr", "remarks"]
    assert [(row["file"], row["size"], row["mistakes"], row["psnr"]) for row in rows] == [
        (f"'{BOB}/work.zip/result.png", "85x67", "red and blue swapped", ""),
        (f"{ADA}/broken.png", "", "", ""),
        (f"{ADA}/given.png", "37x29", "", ""),
        (f"{ADA}/result.png", "85x67", "", ""),
        (f"'{BOB}/old.zip", "", "", ""),
    ]
    causes = "one likely mistake", "truncated", "the source itself", "as in OpenCV", "damaged"
    assert all(cause in row["verdict"] for cause, row in zip(causes, rows, strict=True))
    assert "5 files from 2 students: 1 with no mistake, 1 with something to correct" in ran.stdout
    assert " ".join(ran.stdout.split()).endswith("Students Files red and blue swapped 1 1")
    assert "warning: Cy_43: It has no image" in ran.stderr
    assert (ran.returncode, ran.stderr.splitlines()[-1]) == (1, "2 files failed.")
    report = Path("back", BOB, "work.zip", "result.txt").read_text(encoding="utf-8")
    assert "result = result[..., ::-1]" in report


@pytest.fixture
def without_diagnosis(monkeypatch):
    monkeypatch.setattr(processes, "THREADS", 1)
    monkeypatch.setattr(
        command, "diagnosed", lambda _, result: Mark(Report("A verdict."), result.pixels.shape[:2])
    )


@pytest.mark.usefixtures("folder", "without_diagnosis")
def test_scores_of_the_same_size_a_doubling_and_another_size():
    truth = crop(0, 58, 74)
    Path("truth.png").write_bytes(encoded(truth))
    results = {f"{size[0]}.png": cv2.resize(truth[::2, ::2], size) for size in ((74, 58), (73, 57))}
    for name, pixels in (results | {"48.png": truth[:37, :48]}).items():
        Path(name).write_bytes(encoded(pixels))
    assert (
        main(["check", "source.png", *results, "48.png", "--truth=truth.png", "--csv=a.csv"]) == 0
    )
    *rows, other = csv_rows("a.csv")
    for row, part in zip(rows, (truth, truth[:-1, :-1]), strict=True):
        pair = part, results[row["file"]]
        assert float(row["mse"]) == pytest.approx(mean_squared_error(*pair))
        assert float(row["psnr"]) == pytest.approx(peak_signal_noise_ratio(*pair))
    assert "last row and column" in rows[1]["remarks"]
    assert (other["verdict"], other["mse"], other["psnr"]) == ("A verdict.", "", "")
    assert other["remarks"] == "It has no score, as it is 48x37 and the true image is 74x58."


@pytest.mark.parametrize("made_from", ["stored levels", "sRGB"])
def test_a_true_image_with_a_profile_is_scored_like_with_like(made_from):
    truth = read_image(tagged_png(crop()))
    levels = crop() if made_from == "stored levels" else truth.pixels
    result = cv2.blur(levels, (2, 2))
    mark = scored(Mark(Report("")), truth, read_image(encoded(result)), truth)
    assert mark.scores["psnr"] == pytest.approx(peak_signal_noise_ratio(levels, result))
    assert made_from in mark.remarks[0]


@pytest.mark.usefixtures("folder", "without_diagnosis")
def test_a_report_is_never_written_outside_its_folder_or_over_another():
    image = encoded(RIGHT)
    Path("a.zip").write_bytes(zipped({"../../up.png": image, "b.png": image, "b.bmp": image}))
    assert main(["check", "source.png", "a.zip", "--reports", "back"]) == 0
    assert sorted(each.name for each in Path("back").iterdir()) == [
        "b.bmp.txt",
        "b.png.txt",
        "up.txt",
    ]


@pytest.mark.usefixtures("folder", "without_diagnosis")
def test_an_interruption_keeps_the_finished_rows(monkeypatch, capsys):
    outcomes = iter(
        [Mark(Report("First."), (1, 1)), ZeroDivisionError("by 0"), KeyboardInterrupt()]
    )

    def diagnosed(source, result):
        if isinstance(outcome := next(outcomes), Mark):
            return outcome
        raise outcome

    monkeypatch.setattr(command, "diagnosed", diagnosed)
    Path("a.zip").write_bytes(zipped({f"{name}.png": encoded(RIGHT) for name in "abcd"}))
    assert main(["check", "source.png", "a.zip", "--csv", "a.csv"]) == 130
    first, second = (row["verdict"] for row in csv_rows("a.csv"))
    assert (first, second[-23:]) == ("First.", "ZeroDivisionError: by 0")
    assert "Stopped after 2 of 4 files." in capsys.readouterr().err


@pytest.mark.usefixtures("folder")
def test_an_unreadable_source_and_channels_that_cannot_belong_together(capsys):
    assert main(["check", "none.png", "source.png"]) == 1
    assert "error: The source none.png was not read." in capsys.readouterr().err
    Path("alpha.png").write_bytes(encoded(np.dstack([RIGHT, RIGHT[..., 0]])))
    assert main(["check", "source.png", "alpha.png"]) == 1
    assert "the result cannot be RGB with transparency" in capsys.readouterr().out


def die_on_the_second(content):
    if content == b"2":
        os._exit(1)
    return Mark(Report(content.decode()))


@pytest.mark.slow
def test_a_process_that_is_killed_loses_only_its_file(monkeypatch):
    monkeypatch.setattr(processes, "THREADS", 2)
    files = list_files((f"{number}.png", b"%d" % number) for number in range(5)).files
    marks = {file.name: mark for file, mark in processes.mark_all(files, die_on_the_second)}
    assert "lack of memory" in marks.pop("2.png").report.headline
    assert sorted(mark.report.headline for mark in marks.values()) == ["0", "1", "3", "4"]


def test_names_tell_students_apart_even_if_their_files_differ(folder):
    for name in ("ada/mine.png", "bob/out/result.png"):
        Path(name).parent.mkdir(parents=True)
        Path(name).touch()
    for given in (["ada", "bob"], ["ada/mine.png", "bob/out/result.png"], ["ada", "bob/out"]):
        names = [file.name for file in files_of(list_paths(map(Path, given)))]
        assert names == ["ada/mine.png", "bob/out/result.png"]


@pytest.mark.parametrize(
    ("names", "kind", "owners"),
    [
        (["hw/ada/a.png", "hw/ada/x/a.png", "hw/bob/a.png", "source.png"], "folder", 2),
        (
            ["ada_118230_991_a.png", "ada_118230_992_b.png", "bob_LATE_118231_9_w.zip/a"],
            "student",
            2,
        ),
        ([f"CS10001 HW_{who}_attempt_2025-01-09-10-00-00_a.png" for who in "abc"], "student", 3),
        (["Ada_7_assignsubmission_file_a.png", "Bob_8_assignsubmission_file_a.png"], "student", 2),
        (["bilinear_1024.png", "bilinear_2048.png"], "", 0),
        (["ada/a.png", "ada/b.png"], "", 0),
        ([], "", 0),
    ],
)
def test_whose_each_file_is(names, kind, owners):
    found = owners_of(names)
    assert (found.kind, len(set(found.by_file.values()))) == (kind, owners)


def test_zips_within_a_zip_count_towards_its_limit():
    inner = zipped({f"{number}.png": b"x" for number in range(1001)})
    listing = list_files([("a.zip", zipped({"b.zip": inner, "c.zip": inner}))], inner_zips=True)
    assert listing.failures == [("a.zip", "This ZIP holds more than the limit of 2,000 files.")]
    assert owners_without_images(listing) == []
