# SPDX-License-Identifier: MIT
from pathlib import Path

import pytest

from machine import Machine
from panel import Panel


def pytest_addoption(parser):
    for option in ("--guest", "--packages", "--old-packages", "--wire-replay"):
        parser.addoption(option, type=Path, help="given by tests/system/run")


@pytest.fixture(scope="session")
def machine(pytestconfig, tmp_path_factory):
    packages = {file.name: file for file in pytestconfig.option.packages.glob("*.deb")}
    if old := pytestconfig.option.old_packages:
        packages |= {f"old/{file.name}": file for file in old.glob("*.deb")}
    machine = Machine(pytestconfig.option.guest, packages, tmp_path_factory.mktemp("machine"))
    try:
        machine.wait_for_boot()
        yield machine
    finally:
        machine.close()


@pytest.fixture(scope="session")
def spi(machine, pytestconfig):
    return Panel(machine, "spi", None, pytestconfig.option.wire_replay)


@pytest.fixture(scope="session")
def i2c(machine, pytestconfig):
    return Panel(machine, "i2c", "left", pytestconfig.option.wire_replay)


def pytest_exception_interact(node, report):
    """Adds the guest's journal to a failure."""
    machine = getattr(node, "funcargs", {}).get("machine")
    if machine and machine.running:
        report.sections.append(("journal", machine.attempt("journalctl --no-pager -n 60")[1]))


def pytest_unconfigure(config):
    stats = config.pluginmanager.get_plugin("terminalreporter").stats
    passed, failed, errors = (len(stats.get(key, [])) for key in ("passed", "failed", "error"))
    print(f"{passed} passed, {failed + errors} failed")
