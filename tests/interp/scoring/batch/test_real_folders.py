"""The command on folders as they are downloaded, and on files that come from Windows."""

import csv
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from skimage.metrics import peak_signal_noise_ratio

from interp import Tabulated, __version__, compare, read_image
from interp.command_line import main
from tests.interp.files.tagged import tagged_png

from .making import crop, encoded, enlarged_by_pillow, shrunk_by_pillow, zipped, zipped_on_windows

PICTURES = {"baby": crop(0), "bird": crop(3)}
QUICK = "--scale 2 --methods bicubic"


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def save(name, pixels):
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_bytes(encoded(pixels))


def score(words):
    assert main(["score", *words.split(), "--csv", "all.csv"]) == 0
    with Path("all.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def blurred(pixels):
    return enlarged_by_pillow(encoded(shrunk_by_pillow(pixels, 2)), 2)


@pytest.mark.parametrize(
    ("large", "small"),
    [
        ("HR/{}.png", "LR_bicubic/X4/{}x4.png"),
        ("{}_HR.png", "{}_LR.png"),
        ("{}_SRF_4_HR.png", "{}_SRF_4_LR.png"),
        ("GTmod12/{}.png", "LRbicx4/{}.png"),
        ("DIV2K_valid_HR/{}.png", "DIV2K_valid_LR_bicubic/X4/{}x4.png"),
        ("HR/x4/{}_HR_x4.png", "LRBI/x4/{}_LRBI_x4.png"),
        ("gross/{}.png", "klein/{}.png"),
        ("{}.png", "small/{}_x4.png"),
        ("{}_large.png", "{}_thumb.png"),
    ],
)
def test_small_copies_are_left_out_unless_they_are_asked_for(large, small, capsys):
    for name, pixels in PICTURES.items():
        save("set/" + large.format(name), pixels)
        save("set/" + small.format(name), shrunk_by_pillow(pixels, 4))
    assert [row["image"] for row in score(f"set {QUICK}")] == [*map(large.format, PICTURES)]
    said = capsys.readouterr().err
    assert f"left out: {small.format('baby')}" in said
    assert "--include-small" in said
    assert not re.search("twice|more than once", said)
    assert len(score(f"set {QUICK} --include-small")) == 4


@pytest.mark.parametrize(
    "files",
    [
        {"a/1.png": crop(0), "b/1.png": shrunk_by_pillow(crop(3), 2)},
        {"baby.png": crop(0), "baby_2.png": shrunk_by_pillow(crop(3), 2)},
        {"LR/baby.png": crop(0), "LR/bird.png": crop(3)},
        {"a/1.png": np.zeros((40, 40), np.uint8), "b/1.png": np.zeros((20, 20), np.uint8)},
        {"baby.png": shrunk_by_pillow(crop(0), 2), "baby_x2.png": crop(0)},
        {"a/1.png": crop(0), "b/1.png": shrunk_by_pillow(crop(0), (2, 3))},
    ],
    ids=["one name", "related names", "only small ones", "blank", "an enlargement", "distorted"],
)
def test_images_that_are_no_small_copies_are_kept(files):
    for name, pixels in files.items():
        save(f"set/{name}", pixels)
    assert {row["image"] for row in score(f"set {QUICK}")} == set(files)


def test_a_copy_that_is_marked_as_small_is_left_out_even_if_it_was_enlarged_again():
    save("set/baby_HR.png", crop())
    save("set/baby_LR4.png", blurred(crop()))
    assert [row["image"] for row in score(f"set {QUICK}")] == ["baby_HR.png"]


def test_a_result_is_scored_against_the_peak_of_its_original():
    save("a.png", grey := crop()[..., 0])
    save("mine/a_x2.png", blurred(grey).astype(np.uint16) * 257)
    _, mine = score(f"a.png {QUICK} --results mine")
    assert float(mine["psnr"]) == pytest.approx(peak_signal_noise_ratio(grey, blurred(grey)))


@pytest.mark.parametrize(("protocol", "size"), [("paper", (15, 11)), ("full", (16, 12))])
def test_only_the_papers_protocol_crops_and_notes_the_rounding(protocol, size, capsys):
    save("a.png", crop(0, 47, 63))
    words = f"a.png --scale 4 --methods bicubic --protocol {protocol}"
    score(f"{words} --save-small small")
    with Image.open("small/a_x4.png") as small:
        assert small.size == size
    save("mine/a_x4.png", crop(0, 47, 63))
    score(f"{words} --results mine")
    assert ("from rounded files" in capsys.readouterr().err) == (protocol == "paper")


@pytest.mark.parametrize(
    ("kept", "copy", "pixels"),
    [
        ("original/baby.png", "GTmod12/baby.png", crop(0, 96, 120)),
        ("X3/HR/baby.png", "X2/HR/baby.png", crop(0, 98, 122)),
        ("001H.png", "001L.png", blurred(crop(0, 98, 122))),
    ],
)
def test_a_picture_that_counts_twice_is_named_and_can_count_once(kept, copy, pixels, capsys):
    save(f"set/{kept}", crop(0, 99, 123))
    save(f"set/{copy}", pixels)
    rows = score(f"set {QUICK}")
    assert {row["image"]: kept in row["warnings"] for row in rows} == {kept: False, copy: True}
    printed, said = capsys.readouterr()
    assert re.findall(r"warning: (\S+): .* as (\S+),", said) == [(copy, kept)]
    assert "1 picture counts twice" in printed and "--leave-out-copies" in said

    assert [row["image"] for row in score(f"set {QUICK} --leave-out-copies")] == [kept]
    said = "".join(capsys.readouterr())
    assert f"left out: {copy}" in said and not re.search("twice|more than once", said)


def test_a_picture_that_counts_three_times_is_not_said_to_count_twice(capsys):
    for name, height in {"a": 99, "b": 98, "c": 97}.items():
        save(f"set/{name}.png", crop(0, height, 123))
    score(f"set {QUICK}")
    said = "".join(capsys.readouterr())
    assert "1 picture counts more than once" in said and "twice" not in said


@pytest.mark.slow
def test_set5_beside_its_crops_gives_the_published_figures_without_the_copies(
    reference_data, capsys
):
    for path in (reference_data / "set5").iterdir():
        pixels = read_image(path).pixels
        height, width = (side - side % 12 for side in pixels.shape[:2])
        save(f"Set5/original/{path.name}", pixels)
        save(f"Set5/GTmod12/{path.name}", pixels[:height, :width])
    rows = score("Set5 --protocol paper --methods bicubic --leave-out-copies")
    assert all(row["image"].startswith("original/") for row in rows)  # The two birds are identical.
    assert capsys.readouterr().out.split()[-6::2] == ["33.66", "30.39", "28.42"]


def test_every_export_says_which_score_may_be_false():
    for name, pixels in PICTURES.items():
        save(f"set/{name}.png", pixels)
    save("mine/baby_x2.png", blurred(PICTURES["baby"]))
    save("mine/bird_x2.png", blurred(PICTURES["bird"])[..., ::-1])
    rows = score(f"set {QUICK} --results mine --markdown a.md --latex a.tex")
    (warned,) = [row for row in rows if row["warnings"]]
    assert (warned["image"], warned["method"]) == ("bird.png", "mine")
    assert warned["warnings"].startswith("Red and blue are swapped")
    for name in ("a.md", "a.tex"):
        written = Path(name).read_text("utf-8")
        assert "a=-0.5. 1 file may have a false score." in written
        assert rf"bird\_x2.png may have a false score. {warned['warnings']}" in written


@pytest.mark.parametrize("protocol", ["full", "paper"])
def test_a_result_scores_the_same_whether_or_not_it_kept_the_colour_profile(protocol, capsys):
    levels = crop(0, 96, 120)
    Path("a.png").write_bytes(tagged_png(levels))
    save("untagged/a_x2.png", blurred(levels))
    save("from_srgb/a_x2.png", in_srgb := blurred(read_image("a.png").pixels))
    Path("tagged.zip").write_bytes(zipped({"a_x2.png": tagged_png(blurred(levels))}))
    results = "--results untagged --results tagged.zip --results from_srgb"
    rows = score(f"a.png {QUICK} {results} --protocol {protocol}")
    psnr = {row["method"]: float(row["psnr"]) for row in rows}
    assert psnr["untagged"] == psnr["tagged"] == pytest.approx(psnr["from_srgb"], abs=0.1)
    assert re.findall("note: (.*): It has the levels", capsys.readouterr().err) == [
        "untagged/a_x2.png"
    ]
    if protocol == "full":
        expected = peak_signal_noise_ratio(read_image("a.png").pixels, in_srgb)
        assert psnr["from_srgb"] == pytest.approx(expected)


@pytest.mark.parametrize(("height", "is_warned"), [(47, True), (45, False)])
def test_a_result_of_the_other_protocol_gets_a_warning(height, is_warned):
    save("a.png", crop(0, 47, 60))
    save("mine/a_x3.png", crop(0, height, 60))
    _, mine = score("a.png --scale 3 --methods bicubic --protocol paper --results mine")
    assert ("another small image" in mine["warnings"]) == is_warned


@pytest.mark.slow
@pytest.mark.parametrize("folders", [("HR", "LR_bicubic"), ("a", "b")])
def test_set5_as_downloaded_gives_the_published_figures(folders, reference_data, capsys):
    for source, folder in zip(("set5", "set5_lr"), folders, strict=True):
        shutil.copytree(reference_data / source, Path("Set5", folder))
    score("Set5 --protocol paper --methods bicubic")
    assert capsys.readouterr().out.split()[-6::2] == ["33.66", "30.39", "28.42"]


@pytest.mark.parametrize("paths", ["data/Set5/HR data/Set14/HR", "data", "data/*/HR/*.png"])
def test_two_sets_with_equal_file_names_match_and_get_their_own_means(paths, capsys):
    sets = {"Set5": [crop(0), crop(1)], "Set14": [crop(3), crop(4)]}
    for name, images in sets.items():
        for number, pixels in enumerate(images):
            save(f"data/{name}/HR/img{number}.png", pixels)
            save(f"mine/{name}/img{number}_x2.png", blurred(pixels))
    rows = [row for row in score(f"{paths} {QUICK} --results mine") if row["method"] == "mine"]
    printed = capsys.readouterr().out
    for name, images in sets.items():
        expected = [peak_signal_noise_ratio(each, blurred(each)) for each in images]
        own = {row["image"]: float(row["psnr"]) for row in rows if row["set"] == name}
        assert own == pytest.approx({f"{name}/HR/img{at}.png": expected[at] for at in (0, 1)})
        mean = re.search(rf"2 images in {name}\..*?mine +(\S+)", printed, re.DOTALL)[1]
        assert mean == f"{np.mean(expected):.2f}"


@pytest.mark.parametrize(
    ("code_page", "names"),
    [
        ("gbk", ["婴儿", "一"]),  # In GBK, the second is also valid UTF-8.
        ("cp932", ["表ソ", "とり"]),  # The first two end in the byte of a backslash.
        ("cp866", ["малыш", "Птица"]),
        ("cp949", ["아기", "새"]),
        ("cp852", ["dítě", "żuraw"]),
        ("cp850", ["bébé", "pájaro_ø"]),
    ],
)
@pytest.mark.parametrize("zipped_side", ["results", "originals"])
def test_a_zip_in_a_code_page_matches_the_other_sides_names(code_page, names, zipped_side):
    pictures = dict(zip(names, PICTURES.values(), strict=True))
    sides = {
        "originals": {f"{name}.png": encoded(each) for name, each in pictures.items()},
        "results": {f"{name}_x2.png": encoded(blurred(each)) for name, each in pictures.items()},
    }
    for side, files in sides.items():
        content = zipped_on_windows(files, code_page) if side == zipped_side else zipped(files)
        Path(f"{side}.zip").write_bytes(content)
    rows = score(f"originals.zip {QUICK} --results results.zip")
    assert {row["image"]: float(row["psnr"]) for row in rows if row["method"] == "results"} == {
        f"{name}.png": pytest.approx(peak_signal_noise_ratio(each, blurred(each)))
        for name, each in pictures.items()
    }


def test_an_encoding_that_cannot_be_found_is_named_as_the_cause(capsys):
    save("set/малыш.png", crop())
    Path("mine.zip").write_bytes(zipped_on_windows({"малыш_x2.png": encoded(crop())}, "koi8_r"))
    main(["score", "set", *QUICK.split(), "--results", "mine.zip"])
    assert (
        "names in the ZIP of results are stored in an unknown encoding" in capsys.readouterr().err
    )


def test_an_exact_result_gets_a_verdict_that_says_so(capsys):
    for name, pixels in PICTURES.items():
        save(f"set/{name}.png", pixels)
        save(f"mine/{name}_x2.png", pixels)
    score(f"set {QUICK} --results mine")
    assert capsys.readouterr().out.split()[-4:] == ["2", "of", "2", "exact"]


def test_the_note_on_grey_files_gives_the_real_difference(capsys):
    grey = crop(0, 96, 96)[..., 1] // 4 * 5
    save("rgb.png", np.dstack([grey] * 3))
    save("grey.png", grey)
    as_rgb, as_grey = score("rgb.png grey.png --scale 4 --methods nearest --protocol paper")
    assert float(as_rgb["psnr"]) - float(as_grey["psnr"]) == pytest.approx(1.32, abs=0.02)
    assert re.findall(r"note: (.*): .* 1\.32 dB higher", capsys.readouterr().err) == ["grey.png"]


@pytest.mark.parametrize("protocol", ["full", "paper"])
def test_means_that_differ_from_published_ones_say_so(protocol, capsys):
    save("a.png", crop())
    score(f"a.png {QUICK} --protocol {protocol}")
    assert ("published tables" in capsys.readouterr().err) == (protocol == "full")


def test_a_pattern_that_the_shell_left_alone_is_expanded(capsys):
    for name in ("a", "b", "[c]"):
        save(f"set [1]/{name}.png", crop())
    assert main(["score", "set [1]/*.png", "none*.png", *QUICK.split()]) == 1
    out, err = capsys.readouterr()
    assert "of 3 images" in out
    assert "failed: none*.png" in err


def test_names_that_windows_forbids_are_not_written_and_still_match():
    names = ["why?.png", "why*.png", "why_.png", 'a"<b>|c:d.png', "aux/x?./y.png"]
    files = {name: crop(place) for place, name in enumerate(names)}
    Path("set.zip").write_bytes(zipped({name: encoded(each) for name, each in files.items()}))
    score(f"set.zip {QUICK} --save-small mine")
    written = list(Path("mine").rglob("*.png"))
    assert len(written) == len(names)
    for path in written:
        assert not re.search(r'[?*"<>|:]|\./|/aux/', path.as_posix())
        save(path, enlarged_by_pillow(path.read_bytes(), 2))
    rows = score("set.zip --scale 2 --methods lanczos --results mine")
    psnr = {(row["image"], row["method"]): float(row["psnr"]) for row in rows}
    for name in names:
        assert psnr[name, "mine"] == pytest.approx(psnr[name, "lanczos"], abs=0.3)


def test_excel_gets_a_byte_order_mark_and_other_readers_do_not(capsys):
    save("café.png", crop())
    assert score(f"café.png {QUICK}")[0]["image"] == "café.png"
    assert "--excel" in capsys.readouterr().err
    score(f"café.png {QUICK} --excel excel.csv")
    assert Path("excel.csv").read_bytes() == b"\xef\xbb\xbf" + Path("all.csv").read_bytes()


def test_exports_name_every_parameter():
    save("a.png", crop())
    methods = "--methods nearest bicubic mitchell:b=0 --markdown a.md --latex a.tex"
    rows = score(f"a.png --scale 2 {methods}")
    assert list(rows[0])[:6] == ["image", "scale", "method", "mse", "psnr", "ssim"]
    assert [row["parameters"] for row in rows] == ["", "a=-0.5", "b=0 c=0.3333333333"]
    for name in ("a.md", "a.tex"):
        assert "bicubic a=-0.5; mitchell b=0 c=0.3333333333." in Path(name).read_text("utf-8")


@pytest.mark.parametrize(
    ("text", "kernel"),
    [
        ("tabulated:1,0.54,-0.14", Tabulated([1, 0.54, -0.14])),
        ("tabulated:1,0.8,0.5,0.2,step=0.25", Tabulated([1, 0.8, 0.5, 0.2], 0.25)),
        ("tabulated:1,0.8,0.5,0.2@0.25", Tabulated([1, 0.8, 0.5, 0.2], 0.25)),
    ],
)
def test_a_drawn_kernel_is_a_method_and_can_be_the_baseline(text, kernel, capsys):
    save("a.png", crop())
    row, _ = score(f"a.png --scale 2 --methods {text} bicubic --baseline {text}")
    assert float(row["psnr"]) == pytest.approx(compare(crop(), 2, [kernel])[0].psnr)
    assert f"over {row['method']} at" in capsys.readouterr().out
    assert main(["score", "a.png", "--scale", "2", "--methods", row["method"]]) == 0


@pytest.mark.parametrize(
    ("text", "reason"),
    [("tabulated", "takes its heights"), ("tabulated:1,x", "heights"), ("tabulated:1,-1", "zero")],
)
def test_a_wrong_drawn_kernel_is_explained(text, reason, capsys):
    with pytest.raises(SystemExit):
        main(["score", "a.png", "--methods", text])
    assert reason in capsys.readouterr().err


def test_the_version(capsys):
    with pytest.raises(SystemExit) as stopped:
        main(["--version"])
    assert (stopped.value.code, capsys.readouterr().out) == (0, f"interp {__version__}\n")
