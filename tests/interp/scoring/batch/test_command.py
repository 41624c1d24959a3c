import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from skimage.metrics import peak_signal_noise_ratio

from interp import compare, read_image
from interp.command_line import main
from interp.scoring.batch.worker import Worker

from .making import crop, encoded, enlarged_by_pillow, zipped

ROOT = Path(__file__).parents[4]


@pytest.fixture(autouse=True)
def images(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (folder := Path("images")).mkdir()
    for place, name in enumerate(["baby", "bird", "=head"]):
        (folder / f"{name}.png").write_bytes(encoded(crop(place)))
    return folder


def score(words, *paths):
    """The exit status and the CSV's rows."""
    status = main(["score", *map(str, paths), *words.split(), "--csv", "all.csv"])
    with Path("all.csv").open(encoding="utf-8", newline="") as file:
        return status, list(csv.DictReader(file))


@pytest.mark.slow
def test_set5_gives_the_published_figures(reference_data, capsys):
    status, rows = score("--protocol paper --methods bicubic", reference_data / "set5")
    assert (status, len(rows)) == (0, 15)
    assert " ".join(rows[0]).startswith("image scale method mse psnr ssim parameters set")
    printed = capsys.readouterr().out.splitlines()[-1].split()
    assert " ".join(printed) == "bicubic 33.66 0.9299 30.39 0.8682 28.42 0.8104"


@pytest.mark.parametrize(
    ("words", "options"),
    [
        ("", {}),
        ("--protocol paper --peak 4095", {"protocol": "paper", "data_range": 4095}),
        ("--shrink area --grid corners", {"shrink": "area", "grid": "corners"}),
        ("--edge wrap --linear-light", {"edge": "wrap", "linear_light": True}),
    ],
)
@pytest.mark.parametrize(
    "pixels",
    [crop(), np.dstack([crop(), crop(1)[..., 0]]), crop()[..., 0].astype(np.uint16) * 16],
    ids=["rgb", "rgba", "deep"],
)
def test_each_score_is_that_of_compare(pixels, words, options):
    Path("one.png").write_bytes(encoded(pixels))
    _, rows = score(f"one.png --scale 3 --methods lanczos network {words}")
    expected = compare(read_image("one.png"), 3, ["lanczos", "network"], **options)
    for row, result in zip(rows, expected, strict=True):
        scores = [float(row[name]) for name in ("mse", "psnr", "ssim")]
        assert scores == pytest.approx([result.mse, result.psnr, result.ssim], rel=1e-12)


def test_an_unreadable_file_is_reported_and_the_rest_go_on(images, capsys):
    (images / "bad.png").write_bytes(encoded(crop())[:200])
    status, rows = score("images missing.png --scale 2 --methods bicubic:a=-0.75")
    assert status == 1
    assert [row["image"] for row in rows] == ["'=head.png", "baby.png", "bird.png"]
    assert rows[0]["method"] == "bicubic a=-0.75"
    said = capsys.readouterr().err
    assert all(words in said for words in ("failed: bad.png", "missing.png", "2 files failed."))


def test_own_results_from_the_small_images_to_the_warnings(capsys):
    score("images --scale 2 --save-small small")
    results = {
        path.name: enlarged_by_pillow(path.read_bytes(), 2) for path in Path("small").iterdir()
    }
    results["bird_x2.png"] = results["bird_x2.png"][..., ::-1]
    results["=head_x2.png"] = results["=head_x2.png"][:-1]
    results["stray_x2.png"] = crop()
    Path("mine.zip").write_bytes(zipped({name: encoded(each) for name, each in results.items()}))

    status, rows = score("images --scale 2 --methods bicubic --results mine.zip")
    mine = {row["image"]: float(row["psnr"]) for row in rows if row["method"] == "mine"}
    assert (status, list(mine)) == (1, ["baby.png", "bird.png"])
    expected = peak_signal_noise_ratio(crop(), results["baby_x2.png"])
    assert mine["baby.png"] == pytest.approx(expected)
    out, err = capsys.readouterr()
    assert "(2 of 3)" in out
    assert "unmatched: stray_x2.png" in err
    assert "warning: bird_x2.png: Red and blue are swapped" in err
    assert "It is 60x47, but the result must be 60x48. The paper protocol avoids" in err


@pytest.mark.slow
def test_the_small_images_are_those_of_papers_but_for_rounding(reference_data):
    score("--protocol paper --methods nearest --save-small small", reference_data / "set5")
    for path in (reference_data / "set5_lr").iterdir():
        ours = Image.open(Path("small", f"{path.stem[:-2]}_{path.stem[-2:]}.png"))
        gaps = np.abs(np.subtract(ours, Image.open(path), dtype=int))
        # MATLAB made those, and it also rounds and clips between its two passes.
        assert gaps.max() <= 2
        assert gaps.mean() < 0.2


def test_a_zips_names_cannot_lead_out_of_the_folder():
    Path("a.zip").write_bytes(zipped({"../a.png": encoded(crop()), "/b.png": encoded(crop())}))
    score("a.zip --scale 2 --save-small deep/small")
    saved = sorted(path.as_posix() for path in Path().rglob("*_x2.png"))
    assert saved == ["deep/small/a_x2.png", "deep/small/b_x2.png"]


def test_an_interruption_keeps_the_finished_images(monkeypatch, capsys):
    def between_steps(worker):
        if len(worker.outcomes) == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(Worker, "between_steps", between_steps)
    status, rows = score("images --scale 2 --methods nearest bicubic")
    assert (status, len(rows)) == (130, 2)
    assert "Stopped after 1 of 3 images." in capsys.readouterr().err


def test_an_unreadable_file_is_not_counted_as_an_image(images, monkeypatch, capsys):
    def between_steps(worker):
        if len(worker.outcomes) == 2:
            raise KeyboardInterrupt

    (images / "a.png").write_bytes(b"junk")
    monkeypatch.setattr(Worker, "between_steps", between_steps)
    score("images --scale 2 --methods nearest")
    assert "Stopped after 1 of 3 images." in capsys.readouterr().err


@pytest.mark.parametrize("terminal", [False, True])
def test_progress_shows_only_on_a_terminal(terminal, monkeypatch, capsys):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: terminal)
    score("images --scale 2 --methods nearest")
    assert ("2/3 baby.png" in capsys.readouterr().err) == terminal


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("images --methods bicubc", "bicubic"),
        ("images --methods lanczos:b=1", "lanczos takes a, not 'b'"),
        ("--scale 2 images", "Paths go before the options"),
        ("images --scale 2.5 --protocol paper", "whole numbers"),
        ("images --csv nowhere/a.csv", "no folder 'nowhere'"),
    ],
)
def test_bad_arguments_are_explained_before_any_work(words, reason, capsys):
    with pytest.raises(SystemExit) as stopped:
        main(["score", *words.split()])
    assert stopped.value.code == 2
    assert reason in capsys.readouterr().err


@pytest.mark.slow
def test_the_command_runs_without_streamlit(images):
    command = [sys.executable, "-X", "importtime", "-m", "interp", "score", images.resolve(), "no"]
    ran = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert ran.returncode == 1
    assert "of 3 images" in ran.stdout
    assert "numpy" in ran.stderr
    assert "streamlit" not in ran.stderr


def test_originals_that_differ_only_in_their_ending_each_get_their_result(images):
    (images / "baby.bmp").write_bytes(encoded(crop(3), "BMP"))
    score("--scale 2 --methods nearest --save-small mine", images)
    for path in Path("mine").iterdir():
        path.write_bytes(encoded(enlarged_by_pillow(path.read_bytes(), 2)))
    status, rows = score("--scale 2 --methods lanczos --results mine", images)
    psnr = {(row["image"], row["method"]): float(row["psnr"]) for row in rows}
    assert (status, len(psnr)) == (0, 8)
    for name in ("baby.bmp", "baby.png"):
        assert psnr[name, "mine"] == pytest.approx(psnr[name, "lanczos"], abs=0.3)


@pytest.mark.parametrize(
    ("pixels", "flags", "words"),
    [
        (crop()[..., 0].astype(np.uint16) * 16, "", "adds 24.1 dB to every PSNR"),
        (np.dstack([crop(), crop()[..., 0]]), "--protocol paper", "as it looks over black"),
        (crop(0, 8, 8), "", "of 4 images. SSIM leaves out 1 too small"),
    ],
)
def test_what_changes_the_meaning_of_a_mean_is_said(pixels, flags, words, images, capsys):
    (images / "odd.png").write_bytes(encoded(pixels))
    score(f"--scale 2 --methods bicubic {flags}", images)
    assert words in "".join(capsys.readouterr())
