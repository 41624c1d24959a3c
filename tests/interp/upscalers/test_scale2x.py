import shutil
import subprocess

import numpy as np
import pytest

from interp import resize
from interp.scoring.patterns import pixel_art


def grid(text):
    return np.array([[letter == "#" for letter in row] for row in text.split()], np.uint8) * 255


DIAGONAL = grid(".... .#.. ..#. ....")


def test_scale2x_joins_a_diagonal():
    joined = grid("........ ........ ..##.... ..###... ...###.. ....##.. ........ ........")
    np.testing.assert_array_equal(resize(DIAGONAL, scale=2, method="scale2x"), joined)


def test_scale3x_joins_a_diagonal():
    joined = np.pad(grid("###... ###... ####.. ..#### ...### ...###"), 3)
    np.testing.assert_array_equal(resize(DIAGONAL, scale=3, method="scale2x"), joined)


def test_scale3x_cuts_three_parts_off_each_corner_of_a_square():
    rounded = np.pad(grid("..##.. .####. ###### ###### .####. ..##.."), 3)
    square = grid(".... .##. .##. ....")
    np.testing.assert_array_equal(resize(square, scale=3, method="scale2x"), rounded)


@pytest.mark.parametrize("scale", [2, 3, 4, 6, 8, 9, 12, 16])
def test_it_makes_no_new_colour(scale):
    before, after = (
        set(np.unique(image @ [65536, 256, 1]))
        for image in (pixel_art(), resize(pixel_art(), scale=scale, method="scale2x"))
    )
    assert after == before


@pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not installed")
@pytest.mark.parametrize("factors", [(2,), (3,), (2, 2), (2, 3)])
def test_it_equals_ffmpegs_epx(factors):
    # These colours differ in one channel only, so whole pixels have to be compared.
    colours = np.array([(9, 9, 9), (9, 9, 200), (9, 200, 9)], np.uint8)
    image = colours[np.random.default_rng(0).integers(3, size=(140, 37))]
    image[:24, :24] = pixel_art()
    raw = "-f rawvideo -pix_fmt rgb24"
    filters = ",".join(f"epx={factor}" for factor in factors)
    command = f"ffmpeg -v error {raw} -s 37x140 -i - -vf {filters} {raw} -".split()
    theirs = subprocess.run(command, input=image.tobytes(), capture_output=True, check=True).stdout
    assert resize(image, scale=int(np.prod(factors)), method="scale2x").tobytes() == theirs
