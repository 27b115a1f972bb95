# SPDX-License-Identifier: MIT
"""ssd1327ctl doctor on fake hardware. What it says of the service is in tests/system."""

import json

import pytest


@pytest.fixture
def doctor(bus, tmp_path):
    def examine(hardware):
        """The messages by severity."""
        config = tmp_path / "examined.toml"
        config.write_text(hardware.config())
        result = bus.run("ssd1327ctl", "--session", "doctor", "--json", "--config", config,
                         env=hardware.environment(), check=False)
        said = {"ok": "", "warning": "", "problem": ""}
        for finding in json.loads(result.stdout):
            said[finding["severity"]] += finding["message"] + "\n"
        assert result.returncode == (1 if said["problem"] else 0)
        return said

    return examine


@pytest.mark.parametrize("name", ["spi", "i2c"])
def test_with_the_daemon_down_it_looks_and_drives_nothing(machine, doctor, name):
    hardware = machine(bus=name)
    said = doctor(hardware)
    assert not said["problem"] and hardware.wiring["bus"]["device"] in said["ok"]
    assert "no daemon answers" in said["warning"]
    assert " drive " not in hardware.wire_path.read_text()


@pytest.mark.parametrize("name, fix", [("spi", "dtparam=spi=on"), ("i2c", "dtparam=i2c_arm=on")])
def test_a_bus_that_is_not_enabled(machine, doctor, name, fix):
    hardware = machine(bus=name)
    hardware.remove_node(name)
    assert fix in doctor(hardware)["problem"]


def test_permissions(machine, doctor):
    hardware = machine(bus="spi")
    hardware.deny("spi", group=44)
    assert "usermod -aG" in doctor(hardware)["problem"]


def test_a_busy_and_an_unknown_line_are_both_named(machine, doctor):
    hardware = machine(bus="spi")
    hardware.claim("dc", "blinkenlights")
    hardware.wiring["lines"]["reset"] = "GPIO99"
    problems = doctor(hardware)["problem"].splitlines()
    assert "blinkenlights" in problems[0] and "GPIO99" in problems[1]


def test_no_answer_at_the_address(machine, doctor):
    hardware = machine(bus="i2c", controls="")
    hardware.wiring["bus"]["address"] = 0x3C
    assert "address = 0x3d" in doctor(hardware)["problem"]
    hardware.unplug()
    assert "no answer" in doctor(hardware)["problem"]


def test_an_8_bit_address(machine, doctor):
    hardware = machine(bus="i2c")
    hardware.wiring["bus"]["address"] = 0x78
    assert "0x3c" in doctor(hardware)["problem"].lower()


@pytest.mark.parametrize("profile, frame", [("waveshare-1.5", "128x128 pixels take 0.74 s"),
                                            ("generic-ssd1306", "128x64 pixels take 0.09 s")])
def test_a_100_khz_bus(machine, doctor, profile, frame):
    said = doctor(machine(profile, "i2c", i2c_hz=100_000))
    assert "i2c_arm_baudrate=400000" in said["warning"] and frame in said["warning"]
    assert ("SH1106" in said["ok"]) == ("ssd1306" in profile)


def test_it_asks_a_running_daemon(machine, doctor, start):
    hardware = machine(bus="i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    said = doctor(hardware)
    assert "the daemon answers" in said["ok"] and not said["problem"]

    hardware.unplug()
    daemon.ctl("text", "gone", "--sync", check=False)
    assert "no answer" in doctor(hardware)["problem"]


def test_a_missing_or_bad_config(bus, tmp_path):
    config = tmp_path / "panel.toml"
    result = bus.run("ssd1327ctl", "doctor", "--config", config, check=False)
    assert result.returncode == 1 and f"ssd1327ctl setup --config {config}" in result.stdout

    config.write_text('[panel]\nprofile = "waveshare-1.5"\nrotaton = 90\n[bus]\ntype = "sim"\n')
    result = bus.run("ssd1327ctl", "doctor", "--config", config, check=False)
    assert result.returncode == 1 and f"problem: {config}:3" in result.stdout
