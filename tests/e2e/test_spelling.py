# SPDX-License-Identifier: MIT
"""Devices and lines as people write them, in the config and in setup's flags."""

import tomllib

import pytest

from harness import config_text

LINES = {"dc": "GPIO25"}


def check(bus, folder, kind, device, lines=LINES):
    config = folder / "check.toml"
    config.write_text(config_text(bus={"type": kind, "device": device}, lines=lines))
    return bus.run("ssd1327d", "--check", "--config", config, check=False)


def run_setup(bus, kind, *flags):
    return bus.run("ssd1327ctl", "--session", "setup", "--print", "--profile", "generic-ssd1327",
                   "--bus", kind, *flags, check=False)


def diagnose(bus, folder, hardware):
    config = folder / "diagnose.toml"
    config.write_text(hardware.config())
    return bus.run("ssd1327d", "--diagnose", "--config", config, env=hardware.environment(),
                   check=False).stdout


@pytest.mark.parametrize("kind, path, spellings", [
    ("i2c", "/dev/i2c-1", [1, "1", "i2c-1", "I2C1", "dev/i2c-1"]),
    ("spi", "/dev/spidev0.0", ["0.0", "spidev0.0", "SPI0.0"])])
def test_a_short_device_is_taken(machine, bus, tmp_path, kind, path, spellings):
    hardware = machine(bus=kind)
    for device in spellings:
        hardware.wiring["bus"]["device"] = device
        assert f"ok: {path} opens" in diagnose(bus, tmp_path, hardware), device
        assert f'device = "{path}"' in run_setup(bus, kind, "--device", device).stdout


def test_a_device_that_is_not_certain_is_refused_with_the_right_spelling(bus, tmp_path):
    for kind, device, advice in [
            ("i2c", "/dev/spidev0.0", 'type to "spi", or name a device such as "/dev/i2c-1"'),
            ("i2c", "spidev0.1", 'type to "spi"'),
            ("spi", "/dev/i2c-1", 'type to "i2c", or name a device such as "/dev/spidev0.0"'),
            ("spi", "i2c-1", 'type to "i2c"'),
            ("spi", 1, '"/dev/spidev1.0"'),
            ("spi", "SPI1", '"/dev/spidev1.0"'),
            ("spi", "/dev/gpiochip0", '"/dev/spidev0.0"'),
            ("i2c", "oled", '"/dev/i2c-1"')]:
        for result in check(bus, tmp_path, kind, device), run_setup(bus, kind, "--device", device):
            assert result.returncode != 0 and advice in result.stderr, device
    assert check(bus, tmp_path, "i2c", "/dev/oled").returncode == 0


def test_a_line_is_found_by_its_gpio_number(machine, bus, tmp_path):
    hardware = machine()
    for line in ["BCM25", "GPIO 25", "bcm 25", "gpio_25", "/dev/gpiochip0:25"]:
        hardware.wiring["lines"]["dc"] = line
        assert f"dc line {line} (pinctrl-bcm2711:25) is free" in diagnose(bus, tmp_path, hardware)
    for line in ["pin 22", "BOARD22"]:
        hardware.wiring["lines"]["dc"] = line
        assert "pin 22 is GPIO25" in diagnose(bus, tmp_path, hardware)
    twice = check(bus, tmp_path, "spi", "0.0", {"dc": "BCM25", "reset": "GPIO25"})
    assert "a line of its own" in twice.stderr


def test_setup_writes_the_usual_names(bus):
    result = run_setup(bus, "8080", "--dc", "BCM25", "--reset", "!GPIO 27", "--cs", "GPIO_17",
                       "--data", "GPIO 5, BCM 6, gpio12 GPIO13,GPIO16,GPIO19,GPIO20,GPIO21")
    lines = tomllib.loads(result.stdout)["lines"]
    assert [lines[key] for key in ("dc", "reset", "cs")] == ["GPIO25", "!GPIO27", "GPIO_17"]
    assert lines["data"] == [f"GPIO{number}" for number in (5, 6, 12, 13, 16, 19, 20, 21)]
