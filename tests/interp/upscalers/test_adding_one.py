import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import interp

EAGLE = """
import numpy as np

from .stepwise import Stepwise


class Eagle(Stepwise):
    name, title = "eagle", "Eagle"
    summary = "A corner takes the colour of its three neighbours, if they agree."
    plans = ((2,), (2, 2))
    margin = 1

    def step(self, values, factor, white, alpha):
        result = values[1:-1, 1:-1].repeat(2, axis=0).repeat(2, axis=1)
        for turns in range(4):
            old, new = np.rot90(values, turns), np.rot90(result, turns)
            corner, above, left = old[:-2, :-2], old[:-2, 1:-1], old[1:-1, :-2]
            agree = ((corner == above) & (corner == left)).all(axis=2, keepdims=True)
            np.copyto(new[::2, ::2], corner, where=agree)
        return result
"""
USE = """
import numpy as np, interp
print(interp.resize(np.uint8([[9, 9], [9, 0]]), scale=2, method="eagle")[2].tolist())
print(interp.compare(np.full((30, 30, 3), 900, np.uint16), 2.5, ["eagle"])[0].mse)
"""


@pytest.mark.slow
def test_a_new_upscaler_is_one_file(tmp_path):
    shutil.copytree(Path(interp.__file__).parent, tmp_path / "interp")
    (tmp_path / "interp/upscalers/eagle.py").write_text(EAGLE)
    printed = subprocess.check_output([sys.executable, "-c", USE], cwd=tmp_path, text=True)
    assert printed.splitlines() == ["[9, 9, 9, 0]", "0.0"]
