# SPDX-License-Identifier: MIT
"""The Python package, installed by pip outside the checkout and with no network."""

import shutil
import sys
import tomllib

import pytest

from harness import PYTHON_PACKAGE
from picture import Picture

PROGRAM = """
import importlib.metadata, importlib.resources, ssd1327.luma
assert importlib.resources.files("ssd1327").joinpath("py.typed").is_file()
assert "LICENSE" in [file.name for file in importlib.metadata.files("ssd1327")]
with ssd1327.Display() as display:
    assert importlib.metadata.version("ssd1327") == display.version
    display.fill_rect(1, 2, 3, 4, 5)
print(ssd1327.__file__)
"""

# Its Pythons do not get the runner's PYTHONPATH. No machine has this port.
START = """set -e
draw='from luma.oled.device import *; from luma.core.interface.serial import *
sh1106(i2c(port=9999))'
PYTHONPATH=lib venv/bin/python -c "$draw"
venv/bin/python -I -c "$draw"
"""


def test_the_project_file_has_no_form_that_some_setuptools_refuses():
    """Before 77 a licence must be a table, and later a string, and its classifier is deprecated."""
    project = tomllib.loads((PYTHON_PACKAGE / "pyproject.toml").read_text())["project"]
    assert not {"license", "license-files"} & set(project)
    assert not [each for each in project.get("classifiers", []) if each.startswith("License")]


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_the_installed_package_draws(daemon, tmp_path, source):
    def run(*command):
        return daemon.bus.run(*command, cwd=tmp_path, env={"PYTHONPATH": ""}).stdout

    def pip(*words):
        run(python, "-m", "pip", "--isolated", *words, "--no-index", "--no-build-isolation",
            "--no-cache-dir", "--disable-pip-version-check")

    checkout, python = tmp_path / "checkout", tmp_path / "venv/bin/python"
    shutil.copytree(PYTHON_PACKAGE, checkout / "dbus/python")
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "venv")
    if source == "wheel":
        pip("wheel", "--no-deps", checkout / "dbus/python")
        (package,) = tmp_path.glob("ssd1327-*-py3-none-any.whl")
    else:
        git = ["git", "-C", checkout, "-c", "user.name=test", "-c", "user.email=test@localhost"]
        for words in ["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "All"]:
            run(*git, *words)
        package = f"git+{checkout.as_uri()}#subdirectory=dbus/python"
    pip("install", "--force-reinstall", "--no-deps", package)
    shutil.rmtree(checkout)
    assert run(python, "-c", PROGRAM).startswith(str(tmp_path / "venv"))
    assert daemon.screenshot() == Picture(128, 128).fill(1, 2, 3, 4, 5)

    (tmp_path / "start.sh").write_text(START)
    run(python, "-m", "ssd1327.luma", "start.sh")
    assert run(python, "-c", "import sys; print('_ssd1327_hook' in sys.modules)") == "False\n"
