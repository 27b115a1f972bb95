# SPDX-License-Identifier: MIT
"""The Python package, installed by pip outside the checkout and with no network."""

import shutil
import sys

import pytest

from harness import PYTHON_PACKAGE
from picture import Picture

PROGRAM = """
import importlib.metadata, importlib.resources, ssd1327.luma
assert importlib.resources.files("ssd1327").joinpath("py.typed").is_file()
with ssd1327.Display() as display:
    assert importlib.metadata.version("ssd1327") == display.version
    display.fill_rect(1, 2, 3, 4, 5)
print(ssd1327.__file__)
"""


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
