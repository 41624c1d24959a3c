"""The files in the wheel, and the dependencies that it declares."""

import re
import shutil
import subprocess
import sys
import zipfile
from importlib.metadata import packages_distributions

import pytest

import interp
from tests.test_imports import ROOT, imports_of

APP = ("app.py", "launch.py", "pages", "ui", ".streamlit")
NOT_SOURCE = shutil.ignore_patterns(
    ".git", ".venv", "node_modules", "build", "dist", "*.egg-info", ".*cache"
)


def installed_wheel(folder, more_files=()):
    """Build the sdist and from it the wheel, as `python -m build` does, and unpack that."""
    source = shutil.copytree(ROOT, folder / "source", ignore=NOT_SOURCE)
    for name in more_files:
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).touch()
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, source]
    subprocess.run(build, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        wheel.extractall(folder / "installed")
    return folder / "installed"


def files_in(folder, *names):
    paths = (path for name in names for path in (folder / name, *(folder / name).rglob("*")))
    return {path.relative_to(folder).as_posix() for path in paths if path.is_file()}


@pytest.mark.slow
def test_the_wheel_holds_every_file_even_of_a_new_subpackage_and_nothing_else(tmp_path):
    new = {"interp/new/deep/__init__.py", "interp/new/deep/table.bin", "ui/new/deep/part.js"}
    installed = installed_wheel(tmp_path, new)
    sources = {
        name
        for name in files_in(ROOT, "interp", *APP)
        if not re.search(r"__pycache__|\.d\.ts$", name)
    }
    expected = {
        name if name.startswith("interp/") else f"interp_lab/{name}" for name in sources | new
    }
    (metadata,) = installed.glob("*.dist-info")
    assert files_in(installed, ".") - files_in(installed, metadata.name) == expected
    assert "interp-lab = interp_lab.launch:main" in (metadata / "entry_points.txt").read_text()
    assert metadata.name == f"interp_lab-{interp.__version__}.dist-info"


def test_whatever_is_shipped_imports_only_what_is_shipped_or_required():
    required = set(
        re.findall(r"^[\w-]+", (ROOT / "requirements.txt").read_text("utf-8"), re.MULTILINE)
    )
    allowed = {"interp", "ui", "starlette", *sys.stdlib_module_names}  # Streamlit brings Starlette.
    for module, distributions in packages_distributions().items():
        if required & {name.lower().replace("_", "-") for name in distributions}:
            allowed.add(module)
    for name in files_in(ROOT, "interp", *APP):
        if name.endswith(".py"):
            assert {parts[0] for parts in imports_of(ROOT / name)} <= allowed, name


def test_streamlit_is_capped_at_a_minor_version():
    """Otherwise a release that no test has seen would reach every new server."""
    line = re.search(r"^streamlit.*", (ROOT / "requirements.txt").read_text("utf-8"), re.MULTILINE)
    assert re.fullmatch(r"streamlit>=1\.\d+,<1\.\d+", line[0])
