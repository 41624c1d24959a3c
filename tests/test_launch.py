"""Which options the `interp-lab` command gives to Streamlit. No server is started here."""

import json
import os
import subprocess
import sys
import tomllib

import psutil
import pytest

import interp
import launch
from tests.ui.running import ROOT

# Goes as far as the start of the server, and prints the options that it would get.
PRINT_OPTIONS = """
import json, launch, os, streamlit
from streamlit.web import bootstrap

def report(*_):
    options = streamlit.config.get_config_options()
    memory = {"memory": os.environ.get("INTERP_LAB_MEMORY_MB")}
    print(json.dumps({name: option.value for name, option in options.items()} | memory))

bootstrap.run = report
launch.main()
"""


@pytest.fixture
def options(tmp_path):
    def resolved(*flags, home="", here="", **variables):
        for name, text in (("home", home), ("here", here)):
            (tmp_path / name / ".streamlit").mkdir(parents=True)
            (tmp_path / name / ".streamlit/config.toml").write_text(text)
        environment = {k: v for k, v in os.environ.items() if not k.startswith("STREAMLIT_")}
        environment |= dict.fromkeys(("HOME", "USERPROFILE"), str(tmp_path / "home"))
        environment |= {"PYTHONPATH": str(ROOT)} | variables
        command = [sys.executable, "-c", PRINT_OPTIONS, *flags]
        output = subprocess.check_output(command, cwd=tmp_path / "here", env=environment, text=True)
        return json.loads(output.splitlines()[-1])

    return resolved


def test_the_committed_config_leaves_the_address_and_upload_size_to_the_host():
    server = tomllib.loads((ROOT / ".streamlit/config.toml").read_text("utf-8"))["server"]
    assert not {"address", "maxUploadSize"} & server.keys()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "given", "address"),
    [
        ((), {}, "127.0.0.1"),
        ((), {"STREAMLIT_SERVER_ADDRESS": "", "here": "not [ toml"}, "127.0.0.1"),
        (("--server.address", "127.0.0.2"), {}, "127.0.0.2"),
        ((), {"STREAMLIT_SERVER_ADDRESS": "127.0.0.3"}, "127.0.0.3"),
        ((), {"home": "server.address = '127.0.0.4'"}, "127.0.0.4"),
        ((), {"here": "[server]\naddress = '127.0.0.5'"}, "127.0.0.5"),
    ],
)
def test_it_listens_on_loopback_unless_told_otherwise(options, flags, given, address):
    assert options(*flags, **given)["server.address"] == address


@pytest.mark.slow
def test_flags_override_variables_then_this_folder_then_home_then_the_package(options):
    here = """
        theme.light.textColor = 'blue'
        theme.dark.textColor = 'blue'
        theme.baseRadius = '2px'
    """
    home = """
        server.maxUploadSize = 5
        browser.gatherUsageStats = true
        theme.baseRadius = '1px'
        theme.headingFontSizes = ['3rem', '2rem']
    """
    variables = {f"STREAMLIT_THEME_{mode}_TEXT_COLOR": "green" for mode in ("LIGHT", "DARK")}
    found = options("--theme.light.textColor=red", here=here, home=home, **variables)
    assert (found["theme.light.textColor"], found["theme.dark.textColor"]) == ("red", "green")
    assert found["theme.baseRadius"] == "2px"
    assert (found["server.maxUploadSize"], found["browser.gatherUsageStats"]) == (5, True)
    assert json.loads(found["theme.headingFontSizes"]) == ["3rem", "2rem"]
    assert found["client.toolbarMode"] == "viewer"


def test_version_prints_the_version_and_starts_no_server(monkeypatch, capsys):
    monkeypatch.setattr(sys, "argv", ["interp-lab", "--version"])
    monkeypatch.delattr("runpy.run_module")
    launch.main()
    assert capsys.readouterr().out == f"interp-lab {interp.__version__}\n"


@pytest.mark.parametrize(
    ("files", "megabytes"),
    [
        ({}, 8000),
        ({"proc/self/cgroup": "0::/", "sys/fs/cgroup/memory.max": "max"}, 8000),
        ({"proc/self/cgroup": "0::/a/b", "sys/fs/cgroup/a/memory.max": "1000000000"}, 900),
        (
            {
                "proc/self/cgroup": "4:memory:/docker",
                "sys/fs/cgroup/memory/memory.limit_in_bytes": "9223372036854771712",
                "sys/fs/cgroup/memory/docker/memory.limit_in_bytes": "2000000000",
            },
            1800,
        ),
    ],
)
def test_the_memory_is_half_of_a_laptops_or_most_of_a_containers(tmp_path, files, megabytes):
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert launch.default_megabytes(16 * 10**9, tmp_path) == megabytes


@pytest.mark.slow
@pytest.mark.parametrize(
    ("given", "memory"),
    [
        ({}, str(launch.default_megabytes(psutil.virtual_memory().total))),
        ({"INTERP_LAB_MEMORY_MB": "700"}, "700"),
        ({"INTERP_LAB_UPLOAD_MEMORY_MB": "1400"}, None),
    ],
    ids=["default", "memory", "uploads"],
)
def test_the_command_sets_the_memory_unless_the_operator_has(options, given, memory):
    assert options(**given)["memory"] == memory
