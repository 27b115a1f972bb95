# SPDX-License-Identifier: MIT
"""ssd1327ctl setup and profiles. What setup does to the service is in tests/system."""

import json
import os
import pty
import re
import tomllib

import pytest

from harness import SOURCE

SPI = ["--profile", "waveshare-1.5", "--bus", "spi"]


@pytest.fixture
def config(tmp_path):
    return tmp_path / "etc" / "panel.toml"


@pytest.fixture
def setup(bus, config):
    def run(*flags, typed=None, **options):
        command = ["ssd1327ctl", "setup", "--config", config, *flags]
        if typed is None:
            return bus.run(*command, **options)
        keyboard, terminal = pty.openpty()
        try:
            os.write(keyboard, typed.encode())
            return bus.run(*command, stdin=terminal, **options)
        finally:
            os.close(keyboard)
            os.close(terminal)

    return run


def profiles(bus):
    return json.loads(bus.run("ssd1327ctl", "profiles", "--json").stdout)


def test_profiles_are_listed_for_people_and_as_json(bus):
    listed = {profile["name"]: profile for profile in profiles(bus)}
    rows = bus.run("ssd1327ctl", "profiles").stdout.splitlines()[1:]
    assert [row.split()[0] for row in rows] == list(listed)
    assert len(listed) == 19
    assert [name for name in listed if listed[name]["round"]] == ["truly-oel9m1028"]
    assert listed["truly-oel9m1028"]["max_spi_hz"] == 6_250_000
    assert listed["newhaven-2.7"]["height"] == 64 and "i2c" not in listed["newhaven-2.7"]["buses"]
    assert all(profile["source"] for profile in listed.values())


def test_flags_give_the_config_the_wiring_and_the_next_step(setup, config):
    output = setup(*SPI, "--dc", "GPIO24", "--vcc", "!GPIO22", "--rotation", "180",
                   umask=0o077).stdout
    assert tomllib.loads(config.read_text()) == {
        "panel": {"profile": "waveshare-1.5", "rotation": 180},
        "bus": {"type": "spi", "device": "/dev/spidev0.0"},
        "lines": {"dc": "GPIO24", "reset": "GPIO27", "vcc": "!GPIO22"},
        "care": {"refresh_seconds": 60, "shift_seconds": 30}}
    for row in ("DIN.* GPIO10 +19", "DC +GPIO24 +18", "RST +GPIO27 +13", "VCC.* !GPIO22 +15"):
        assert re.search(f"^  {row}$", output, re.M), output
    assert f"ssd1327d --config {config}" in output and "test-card" in output
    assert f"verify --config {config}" in output

    # The daemon's user must be able to read it, whatever the umask.
    assert [path.stat().st_mode & 0o777 for path in (config.parent, config)] == [0o755, 0o644]


def test_the_daemon_takes_the_config_for_every_profile_on_every_bus(bus, setup, config):
    for profile in profiles(bus):
        for name in profile["buses"] + ["sim"]:
            config.unlink(missing_ok=True)
            setup("--profile", profile["name"], "--bus", name)
            bus.run("ssd1327d", "--check", "--config", config)


@pytest.mark.parametrize("name", ["spi", "i2c", "8080"])
def test_the_printed_pins_are_those_in_the_manual(setup, name):
    output = setup("--profile", "generic-ssd1327", "--bus", name).stdout
    rows = re.findall(r"^  (.+?)  +(GPIO\d+) +(\d+)$", output, re.M)
    assert len(rows) == {"spi": 5, "i2c": 2, "8080": 13}[name]
    manual = (SOURCE / "docs" / "wiring.md").read_text()
    for row in rows:
        assert "| {} | {} | {} |".format(*row) in manual


@pytest.mark.parametrize("address", ["0x3c", "0X3C", "3c"])
def test_names_and_addresses_are_taken_as_people_write_them(setup, config, address):
    output = setup("--profile", "Adafruit-1.5", "--bus", "I2C", "--address", address).stdout
    assert tomllib.loads(config.read_text())["bus"] == {
        "type": "i2c", "device": "/dev/i2c-1", "address": 0x3C}
    assert re.search(r"SA0.* GND", output)


def test_a_name_with_quotes_stays_a_name(setup, config):
    setup(*SPI, "--dc", 'a"b\\c', "--reset", "none")
    assert tomllib.loads(config.read_text())["lines"] == {"dc": 'a"b\\c'}


@pytest.mark.parametrize("flags, message", [
    ([], "--profile is missing"),
    (["--profile", "waveshare-1.5"], "--bus is missing"),
    (["--profile", "waveshare", "--bus", "spi"], "waveshare-1.5"),
    (["--profile", "newhaven-2.7", "--bus", "i2c"], "spi"),
    (["--profile", "waveshare-1.5", "--bus", "spi-3wire"], 'buses = ["spi-3wire"]'),
    (["--profile", "waveshare-1.5", "--bus", "usb"], "has spi, i2c"),
    (["--profile", "zio-1.5", "--address", "0x78"], "0x3c"),
    (SPI + ["--dc", "25"], "GPIO25"),
    (SPI + ["--dc", "GPIO27"], "a line of its own"),
    (SPI + ["--dc", "none"], "needs dc"),
    (SPI + ["--speed-hz", "20000000"], "10000000"),
    (SPI + ["--rotation", "45"], "90"),
    (SPI + ["--device", "/dev/a\nb"], "printable"),
    (SPI + ["--name", "../x"], "letters"),
])
def test_a_mistake_is_named_and_nothing_is_written(setup, config, flags, message):
    result = setup(*flags, check=False)
    assert result.returncode == 2 and message.lower() in result.stderr.lower()
    assert not config.parent.exists()


def test_a_config_is_never_lost(setup, config):
    config.parent.mkdir()
    config.write_text("first")
    for typed in (None, "\n", "no\n"):
        result = setup(*SPI, typed=typed, check=False)
        assert result.returncode == 1 and "--force" in result.stderr
        assert config.read_text() == "first"

    setup(*SPI, typed="Yes\n")
    assert "already" in setup(*SPI).stdout
    config.write_text("second")
    assert "panel.toml.bak2" in setup(*SPI, "--force").stdout
    files = {path.name: path.read_text() for path in config.parent.iterdir()}
    assert files == {"panel.toml": setup(*SPI, "--print").stdout,
                     "panel.toml.bak": "first", "panel.toml.bak2": "second"}


def test_comments_and_layout_do_not_make_a_config_differ(setup, config):
    setup(*SPI)
    lines = [line.split("#")[0].replace(" = ", "=") for line in config.read_text().splitlines()]
    mine = "  # mine\r\n".join(lines).encode()
    config.write_bytes(mine)
    assert "already" in setup(*SPI).stdout and config.read_bytes() == mine
    assert setup(*SPI, "--dc", "GPIO24", check=False).returncode == 1


def test_at_a_terminal_it_asks_until_the_answers_are_right(setup, config):
    answers = ["nothing", "2", "usb", "i2c", "", "0x7a", "/dev/i2c-3", ""]
    result = setup(typed="\n".join(answers) + "\n")
    for complaint in ("there is no profile", "there is no bus", "8-bit"):
        assert complaint in result.stderr
    written = tomllib.loads(config.read_text())
    assert written["panel"]["profile"] == "adafruit-1.5"
    assert written["bus"] == {"type": "i2c", "device": "/dev/i2c-3", "address": 0x3D}


def test_end_of_input_at_a_question_writes_nothing(setup, config):
    assert setup(typed="1\n\x04", check=False).returncode == 1
    assert not config.exists()
