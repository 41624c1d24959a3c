"""The example notebook runs, and what its text says is true. Its cells need no Jupyter to run."""

import ast
import json
import re
from pathlib import Path

import pytest

NOTEBOOK = Path(__file__).parent.parent / "examples" / "bilinear.ipynb"


def last_values(replaced="", by=""):
    """Run every cell, and return the value of each last line that is an expression."""
    names, values = {}, []
    for cell in json.loads(NOTEBOOK.read_text(encoding="utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            assert not cell["outputs"]
            tree = ast.parse("".join(cell["source"]).replace(replaced, by))
            last = tree.body.pop() if isinstance(tree.body[-1], ast.Expr) else None
            exec(compile(tree, NOTEBOOK.name, "exec"), names)
            if last:
                values.append(eval(ast.unparse(last), names))
    return values


def test_the_notebook_s_bilinear_is_correct(capsys):
    diagnosis, figure = last_values()
    scores = dict(re.findall(r"(\w+) +(PSNR .*)", capsys.readouterr().out))
    assert scores["my_bilinear"] == scores["bilinear"] != scores["nearest"]
    assert diagnosis.explained
    assert not diagnosis.mistakes
    assert "bilinear, pixel centres" in repr(diagnosis)
    assert "my_bilinear" in [trace.name for trace in figure.data]


@pytest.mark.parametrize(
    ("replaced", "by", "reported"),
    [
        ("+ 0.5) * old_height / new_height - 0.5", ") * old_height / new_height", "origin aligned"),
        ("np.floor(large + 0.5)", "np.floor(large)", "(?i)truncat|round(ed|s) down"),
    ],
)
def test_the_report_notices_each_suggested_change(replaced, by, reported):
    diagnosis, _ = last_values(replaced, by)
    assert re.search(reported, diagnosis.report)
