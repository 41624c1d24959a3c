"""The metric that docs/architecture.md adds in one file reaches every table and export."""

import re
import shutil
import subprocess
import sys

import pytest

from tests.ui.running import ROOT

USE = """
import csv
from pathlib import Path

import numpy as np
from pytest import approx

import interp
from interp.command_line import main
from tests.interp.scoring.batch.making import crop, encoded
from tests.ui.running import checked, opened, upload, uploader_of, words
from tests.ui.tables import cell_number

result = interp.resize(interp.resize(crop(), scale=0.25), scale=4, method="bilinear")
expected = np.abs(crop() - result.astype(float)).mean() / 255
assert interp.compare(crop(), 4, ["bilinear"])[0].mae == approx(expected)

Path("a.png").write_bytes(file := encoded(crop()))
main("score a.png --scale 4 --methods bilinear --csv a.csv --markdown a.md".split())
(row,) = csv.DictReader(Path("a.csv").read_text("utf-8").splitlines())
assert float(row["mae"]) == approx(expected)
assert list(row).index("mae") > list(row).index("set")  # after the released columns
assert f"{expected:.4f}" in Path("a.md").read_text("utf-8")

app = upload(opened(methods="bilinear"), file, "a.png")
assert cell_number(app, "Bilinear", "MAE") == round(expected, 4)
assert "**MAE** is the mean absolute error" in words(app)
exec(app.code[0].value)
print(f"{expected:.4f}")

app = upload(opened(methods="bilinear", mode="turn", turns=3), file, "a.png")
assert 0 < cell_number(app, "Bilinear", "MAE") * 255 < cell_number(app, "Bilinear", "MSE") ** 0.5

app = opened("benchmark", methods="bilinear", scales=4)
uploader_of(app, "originals").set_value([("a.png", file, "image/png")])
assert cell_number(checked(app), "Bilinear", "4× MAE") == round(expected, 4)
"""


@pytest.mark.slow
def test_the_documented_new_metric_is_one_file(tmp_path):
    page = (ROOT / "docs" / "architecture.md").read_text("utf-8")
    blocks = re.findall("```python\n(.*?)```", page, re.DOTALL)
    (metric,) = (block for block in blocks if "class MeanAbsoluteError(" in block)
    shutil.copytree(ROOT / "interp", tmp_path / "interp")
    (tmp_path / "interp/metrics/absolute_error.py").write_text(metric, "utf-8")

    # The copy of the package is in the working folder, which comes first on the path.
    script = f"import sys, interp; sys.path.append({str(ROOT)!r}){USE}"
    command = [sys.executable, "-X", "utf8", "-c", script]
    printed = subprocess.check_output(command, cwd=tmp_path, encoding="utf-8")
    by_the_script, expected = printed.split()[-2:]
    assert by_the_script == expected
