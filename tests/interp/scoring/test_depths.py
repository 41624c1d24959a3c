"""The same picture scores the same at every depth, up to rounding, in the package and the command.

tests/ui/test_depths.py does the same for the pages and the scripts that they export.
"""

import csv
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from skimage import data

import interp
from interp.command_line import main
from interp.kernels import as_kernel
from interp.scoring.turning import Circle, Turning
from tests.interp.depths import DEPTHS, unclipped
from tests.interp.scoring.batch.making import encoded, enlarged_by_pillow, shrunk_by_pillow

ASTRONAUT = unclipped(data.astronaut())
KINDS = {"grey": 1, "grey with alpha": slice(0, 2), "rgb": slice(0, 3), "rgba": slice(0, 4)}
KERNELS = ["nearest", "bilinear", "bicubic", "lanczos", "spline"]


def picture_of(kind, top=90, left=170):
    colour = ASTRONAUT[top : top + 48, left : left + 48]
    return np.dstack([colour, colour[::-1, :, 0]])[..., KINDS[kind]]


pictures = st.builds(
    picture_of, st.sampled_from(list(KINDS)), st.integers(70, 110), st.integers(160, 220)
)


def has_alpha(picture):
    return picture.shape[2:] in ((2,), (4,))


def assert_alike(by_depth):
    """Each is an MSE, a PSNR and an SSIM. Only 8 bits round enough to show."""
    for name, (mse, psnr, ssim) in by_depth.items():
        slack = 30 if name == "8 bits" else 1
        expected = by_depth["floats to 1"]
        assert mse / DEPTHS[name].peak ** 2 == pytest.approx(expected[0], rel=0.002 * slack), name
        assert psnr == pytest.approx(expected[1], abs=0.008 * slack), name
        assert ssim == pytest.approx(expected[2], abs=0.0003 * slack), name


@given(
    pictures,
    st.sampled_from([*KERNELS, "backprojection", "network", "dcci"]),
    st.fixed_dictionaries(
        {
            "scale": st.sampled_from([3, 4]),
            "protocol": st.sampled_from(["full", "paper"]),
            "shrink": st.sampled_from(["bicubic", "area"]),
            "grid": st.sampled_from(["centers", "corners", "origin"]),
            "linear_light": st.booleans(),
        }
    ),
)
def test_a_round_trip(picture, method, options):
    def scores(depth):
        (result,) = interp.compare(
            depth.stored(picture),
            methods=[method],
            alpha=has_alpha(picture),
            data_range=depth.peak,
            **options,
        )
        return result.mse, result.psnr, result.ssim

    assert_alike({name: scores(depth) for name, depth in DEPTHS.items()})


@settings(max_examples=25)
@given(pictures, st.sampled_from(KERNELS[:2]), st.integers(5, 7), st.booleans())
def test_turning_full_circle(picture, method, turns, linear_light):
    def scores(depth):
        options = {"alpha": has_alpha(picture), "linear_light": linear_light}
        circle = Circle.cut_from(depth.stored(picture), (0, 0), data_range=depth.peak, **options)
        (turned,) = Turning(circle, [as_kernel(method)], turns).results().values()
        return turned.mse, turned.psnr(depth.peak), circle.ssim(turned.pixels, depth.peak)

    assert_alike({name: scores(depth) for name, depth in DEPTHS.items()})


@pytest.mark.parametrize("flags", ["", "--linear-light", "--protocol paper"])
@pytest.mark.parametrize("kind", KINDS)
def test_the_command_with_results_at_any_other_depth(kind, flags, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    picture = picture_of(kind)
    result = enlarged_by_pillow(encoded(shrunk_by_pillow(picture, 4)), 4)
    Path("mine").mkdir()
    for number, depth in enumerate(DEPTHS.values()):
        Path(f"mine/a_x4_depth{number}.tif").write_bytes(depth.file(result))

    def rows(depth):
        Path("a.tif").write_bytes(depth.file(picture))
        words = f"score a.tif --scale 4 --methods lanczos --results mine --csv a.csv {flags}"
        assert main([*words.split(), "--peak", str(depth.peak)]) == 0
        found = csv.DictReader(Path("a.csv").read_text("utf-8").splitlines())
        return {row["method"]: [float(row[k]) for k in ("mse", "psnr", "ssim")] for row in found}

    by_depth = {name: rows(depth) for name, depth in DEPTHS.items()}
    assert_alike({name: each["lanczos"] for name, each in by_depth.items()})
    for number in range(len(DEPTHS)):
        own = {name: each[f"depth{number}"] for name, each in by_depth.items()}
        assert_alike(own | {"floats to 1": by_depth["floats to 1"]["depth0"]})
    assert "warning" not in capsys.readouterr().err


@pytest.mark.parametrize(
    ("depth", "decibels"), [("8 bits", 28.83), ("12 in 16", 28.83), ("floats to 255", 28.2)]
)
def test_turning_the_cameraman_in_linear_light(depth, decibels):
    """Floats score lower: their overshoot is not clipped, and the file's peak is its range, 250."""
    file = interp.read_image(DEPTHS[depth].file(data.camera()[60:220, 150:310]))
    peak = file.fitting_peak or file.peak
    circle = Circle.cut_from(file.pixels, (80, 80), linear_light=True, data_range=peak)
    (turned,) = Turning(circle, [as_kernel("bicubic")], 15).results().values()
    assert turned.psnr(peak) == pytest.approx(decibels, abs=0.05)
