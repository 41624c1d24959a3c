"""The header tells how much memory an image would take, before any of it is decoded."""

import io
import subprocess
import sys

import numpy as np
import pillow_heif
import pytest
import tifffile
from PIL import Image

from benchmarks.harness import ROOT
from benchmarks.photos import deep_png
from interp.files import read_image
from interp.files.errors import TooManyPixels
from interp.files.writing import exact_file


def tiff(pixels):
    tifffile.imwrite(file := io.BytesIO(), pixels)
    return file.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        exact_file(np.zeros((5, 7), np.uint8))[0],
        exact_file(np.zeros((5, 7, 4), np.uint16))[0],
        exact_file(np.zeros((5, 7, 4), np.float32))[0],
        tiff(np.zeros((5, 7), np.int8)),
        b"PF 7 5 -1 " + bytes(5 * 7 * 12),
    ],
    ids=["grey PNG", "16-bit RGBA PNG", "float RGBA TIFF", "signed TIFF", "PFM"],
)
def test_the_estimate_is_the_size_of_the_result(content):
    with pytest.raises(TooManyPixels) as refusal:
        read_image(content, max_pixels=1)
    assert refusal.value.decoded_bytes == read_image(content).pixels.nbytes


# Reads each file in a fresh heap, and prints the growth of the resident memory at its peak.
PRINT_PEAKS = """
import re, runpy, sys, pathlib, pillow_heif
import interp, interp.files.colour, interp.files.formats.decoders
allocator = runpy.run_path("ui/server/allocator.py")
allocator["share_heaps"]()

def resident(name):
    return 1024 * int(re.search(name + r":\\s+(\\d+)", open("/proc/self/status").read())[1])

for path in sys.argv[1:]:
    content = pathlib.Path(path).read_bytes()
    allocator["release_free_pages"]()
    pathlib.Path("/proc/self/clear_refs").write_text("5")
    before = resident("VmRSS")
    interp.read_image(content)
    print(resident("VmHWM") - before)
"""


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="It reads Linux's record of the peak")
def test_the_estimated_peak_covers_what_decoding_takes(tmp_path):
    rgba = np.zeros((2000, 3000, 4), np.uint8)
    rgba[::2] = 200
    rgb = Image.fromarray(rgba[..., :3])
    rgb.save(tmp_path / "plain.jpg")
    rgb.save(tmp_path / "progressive.jpg", progressive=True, subsampling=0)
    rgb.save(tmp_path / "key.png", transparency=(0, 0, 0), compress_level=1)
    rgb.save(tmp_path / "lossy.webp", method=0)
    rgb.save(tmp_path / "a.avif", speed=10)
    heic = pillow_heif.from_pillow(rgb)
    heic.save(tmp_path / "a.heic", enc_params={"preset": "ultrafast"})
    (tmp_path / "deep.png").write_bytes(deep_png(2000, 3000))
    with_gaps = np.where(rgba[..., 0], np.float32(1), np.nan)
    tifffile.imwrite(tmp_path / "gaps.tif", with_gaps, compression="zlib")

    paths = sorted(tmp_path.iterdir())
    output = subprocess.check_output([sys.executable, "-c", PRINT_PEAKS, *paths], cwd=ROOT)
    for path, peak in zip(paths, map(int, output.split()), strict=True):
        with pytest.raises(TooManyPixels) as refusal:
            read_image(path, max_pixels=1)
        strips_and_tables = 15_000_000  # They do not grow with the image.
        assert 0.6 * refusal.value.peak_bytes < peak, path.name
        assert peak < refusal.value.peak_bytes + strips_and_tables, path.name
