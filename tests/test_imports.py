"""Pages import `ui`, which imports `interp`, and neither package has a cycle of imports."""

import ast
import subprocess
import sys
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
SHARED_BY_PAGES = {"server", "state", "widgets"}


def imports_of(path):
    """Everything that a file imports, as tuples of absolute names."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (tuple(alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = package[: len(package) - node.level + 1] if node.level else ()
            module = tuple(node.module.split(".")) if node.module else ()
            yield from ((*start, *module, alias.name) for alias in node.names)


def imports_within(package):
    """For each folder or loose module in a package, the others that it imports."""
    imported = defaultdict(set)
    for path in (ROOT / package).rglob("*.py"):
        part = path.relative_to(ROOT / package).with_suffix("").parts[0]
        imported[part] |= {name[1] for name in imports_of(path) if name[0] == package} - {part}
    return imported


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        ("interp", {"ui", "pages", "streamlit", "skimage", "scipy", "cv2"}),
        ("ui", {"pages", "app", "cv2"}),
    ],
)
def test_a_layer_does_not_import_the_layers_above_it(folder, forbidden):
    for path in (ROOT / folder).rglob("*.py"):
        assert not {name[0] for name in imports_of(path)} & forbidden, path


def test_importing_the_package_does_not_import_plotly():
    check = "import sys, interp; interp.overview; sys.exit('plotly' in sys.modules)"
    subprocess.run([sys.executable, "-c", check], cwd=ROOT, check=True)


@pytest.mark.parametrize(
    ("package", "lower", "upper"), [("interp", "engine", "scoring"), ("ui", "state", "widgets")]
)
def test_no_folders_import_each_other_directly_or_indirectly(package, lower, upper):
    order = list(TopologicalSorter(imports_within(package)).static_order())  # A cycle would raise.
    assert order.index(lower) < order.index(upper)


def test_the_parts_of_one_page_are_not_used_by_another():
    imported = imports_within("ui")
    pages = {part for part in imported if (ROOT / "ui" / part).is_dir()} - SHARED_BY_PAGES
    assert "compare" in pages
    assert {part: imported[part] & pages for part in imported if imported[part] & pages} == {}


def test_every_folder_has_a_docstring():
    folders = {path.parent for name in ("interp", "ui") for path in (ROOT / name).rglob("*.py")}
    for folder in folders:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder
