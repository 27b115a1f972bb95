# SPDX-License-Identifier: MIT
import contextlib

import pytest

from hardware import Hardware
from harness import Bus, Daemon, config_text
from keypad import Inputs
from made_up_machine import MadeUpMachine, can_make_machines
from picture import Picture


@pytest.fixture
def bus(tmp_path):
    private = Bus(tmp_path)
    yield private
    private.close()


@pytest.fixture
def machine(tmp_path):
    """machine(profile, bus, ...) gives a Hardware. Ask for it before `start`, to outlive that."""
    made = []

    def make(*args, **options):
        made.append(Hardware(tmp_path, *args, **options))
        return made[-1]

    yield make
    for hardware in made:
        hardware.close()


@pytest.fixture
def nas(tmp_path):
    """A MadeUpMachine, at first without disks, sensors or arrays."""
    if not can_make_machines():
        pytest.skip("needs the right to make namespaces")
    made = MadeUpMachine(tmp_path / "nas")
    yield made
    made.close()


@pytest.fixture
def start(bus, tmp_path):
    """start(config_text(...), name=, args=, env=) gives a running Daemon.

    One that still runs at the end must have broken no rule of the datasheet and must exit with 0,
    which is also how a sanitizer's finding fails the test. pytest shows its log on a failure.
    """
    daemons = []

    def start_daemon(config=None, **options):
        daemons.append(Daemon(bus, tmp_path, config, **options))
        return daemons[-1].start()

    yield start_daemon
    try:
        for daemon in (daemon for daemon in daemons if daemon.process):
            assert daemon.statistics().get("violations", 0) == 0
            assert daemon.stop() == 0
    finally:
        for daemon in daemons:
            if daemon.process:
                daemon.process.kill()
                daemon.process.wait()
            print(daemon.log())


@pytest.fixture
def daemon(start):
    """A 128x128 panel on the simulator."""
    return start(config_text())


@pytest.fixture
def inputs():
    with contextlib.closing(Inputs()) as made:
        yield made


def pytest_assertrepr_compare(op, left, right):
    if op != "==" or not isinstance(left, Picture) or not isinstance(right, Picture):
        return None
    if (left.width, left.height) != (right.width, right.height):
        return [f"{left} == {right}"]
    wrong = [point for point in left.points() if left[point] != right[point]]
    return [f"{len(wrong)} pixels differ"] + [
        f"{point}: {left[point]}, not {right[point]}" for point in wrong[:8]]
