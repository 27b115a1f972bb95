# SPDX-License-Identifier: MIT
"""The configs of each release are accepted, and each of their keys does what it did.

The expected registers are worked out from the datasheets. A time is only checked to be long enough,
which holds on a machine of any speed.
"""

import itertools
import random
import time
import tomllib

import pytest

from hardware import pins
from harness import config_text, wait_until
from picture import Picture
from releases import each

CHECKED = set()
NOISE = Picture.noise(128, 128, random.Random(1))
GRAYS = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 40]

# A profile, keys of [panel], and the registers that they give. Each flag has both of its values.
REGISTERS = [
    ("generic-ssd1327",
     dict(contrast=7, height=48, display_offset=9, phase1=2, phase2=3, clock_divider=3,
          oscillator=5, gray_table=GRAYS, precharge_voltage=3, vcomh=2, second_precharge=6,
          external_vdd=True, external_vsl=True, chip_gpio="high", command_lock=True,
          mirror_columns=True, swap_nibbles=True, mirror_rows=False, com_split=False),
     dict(contrast=7, multiplex=47, offset=9, phase1=2, phase2=3, clock=0x52, precharge_voltage=3,
          vcomh=2, second_precharge=6, regulator=0, function_b=0x63, gpio=3, locked=1,
          remap=0x03, **{f"gray{level}": width for level, width in enumerate(GRAYS, 1)})),
    ("generic-ssd1327",
     dict(second_precharge=0, external_vdd=False, external_vsl=False, chip_gpio="input",
          command_lock=False, mirror_columns=True, swap_nibbles=False, mirror_rows=True,
          com_split=False),
     dict(regulator=1, function_b=0x60, gpio=1, locked=0, remap=0x11)),
    ("generic-ssd1327",
     dict(chip_gpio="floating", mirror_columns=False, swap_nibbles=False, mirror_rows=False,
          com_split=True, second_precharge=4, external_vsl=False),
     dict(gpio=0, function_b=0x62, remap=0x40)),
    ("generic-ssd0323",
     dict(current_range="half", contrast=255, row_period=70, dc_dc=True, external_vcomh=False,
          dc_dc_low_bias=True, precharge_compensation=3, segment_low_voltage=9),
     dict(current_range=1, contrast=127, row_period=70, master=0x03, dc_dc_bias=0x70,
          compensation=0x28, compensation_level=3, segment_low=9)),
    ("generic-ssd0323",
     dict(current_range="quarter", dc_dc=False, external_vcomh=True, dc_dc_low_bias=False),
     dict(current_range=0, master=0x00, dc_dc_bias=0xF0)),
]


def checks(table, keys):
    """Marks the test of what these keys do."""
    CHECKED.update(f"{table}.{key}" for key in keys.split())
    return lambda test: test


@pytest.fixture
def run(machine, start):
    """run(hardware, bus=, care=, KEY=VALUE...) gives a daemon that has lit that hardware."""
    def run_on(hardware, bus=None, care=None, **panel):
        hardware.wiring["bus"] |= bus or {}
        daemon = start(hardware.config(care, **panel), env=hardware.environment() | {"TZ": "UTC"})
        daemon.sync()
        return daemon

    return run_on


def show(daemon, picture):
    daemon.blit(picture)
    daemon.sync()


def events(hardware, kind=None):
    """The time in ms, and the other fields, of each call on the wire."""
    lines = map(str.split, hardware.wire_path.read_text().splitlines())
    return [(int(at) / 1e6, *fields) for at, *fields in lines if kind in (None, fields[0])]


def i2c_calls(hardware):
    """The (address, bytes) of each message of each call."""
    return [[(int(address, 16), bytes.fromhex(data))
             for address, data in (message.split(":") for message in messages)]
            for _, _, *messages in events(hardware, "i2c")]


def register(hardware, name):
    return hardware.module()["registers"][name]


def tonight():
    """From an hour ago to an hour from now."""
    return "-".join(time.strftime("%H:%M", time.gmtime(time.time() + offset))
                    for offset in (-3600, 3600))


@each("config", "configs/*.toml")
def test_a_config_is_accepted_and_each_key_has_a_check(bus, config):
    bus.run("ssd1327d", "--check", "--config", config)
    tables = tomllib.loads(config.read_text())
    assert {f"{table}.{key}".lower() for table in tables for key in tables[table]} <= CHECKED


@checks("panel", " ".join(key for _, keys, _ in REGISTERS for key in keys))
@pytest.mark.parametrize("profile, keys, expected", REGISTERS)
def test_registers(machine, run, profile, keys, expected):
    hardware = machine(profile)
    run(hardware, **keys)
    registers = hardware.module()["registers"]
    assert {name: registers[name] for name in expected} == expected


@checks("panel", "profile controller width height round")
def test_the_module(start):
    daemon = start(config_text("generic-ssd0323", dict(controller="ssd1328", width=64, height=48,
                                                       round=True)))
    assert [daemon.get("Panel1", name) for name in ("Profile", "Controller", "Round")] == [
        "generic-ssd0323", "SSD1328", True]
    assert daemon.screenshot() == Picture(64, 48)


@checks("panel", "rotation first_column")
def test_the_pictures_place(machine, run):
    hardware = machine("generic-ssd1327")
    picture = NOISE.crop(0, 0, 128, 64)
    show(run(hardware, rotation=90, width=64, first_column=4), picture)
    assert hardware.picture().crop(8, 0, 64, 128) == picture.rotated(90)


@checks("panel", "reverse_scroll")
@pytest.mark.parametrize("reverse", [False, True])
def test_the_scrolls_direction(machine, run, reverse):
    hardware = machine("generic-ssd1327")
    run(hardware, reverse_scroll=reverse, mirror_columns=False).ctl("scroll", "right", "--sync")
    assert register(hardware, "scroll_left") == reverse


@checks("panel", "max_fps")
def test_the_frame_rate(start):
    daemon = start(config_text(panel={"max_fps": 4}))
    daemon.sync()
    began = time.monotonic()
    for level in 1, 2, 3, 4:
        show(daemon, Picture(2, 2, level))
    assert time.monotonic() - began >= 2 / 4


@checks("panel", "vci_to_command_ms reset_ms vcc_to_display_on_ms vcc_off_to_vci_off_ms")
def test_the_waits(machine, run):
    hardware = machine("generic-ssd1327", controls="reset vci vcc")
    run(hardware, vci_to_command_ms=500, reset_ms=100, vcc_to_display_on_ms=250,
        vcc_off_to_vci_off_ms=300).stop()

    def driven(pin, high, after=0):
        return next(at for at, _, which, levels in events(hardware, "drive") if at > after
                    and int(which, 16) & pins(pin) and bool(int(levels, 16) & pins(pin)) == high)

    commands = [(at, data) for at, *_, data in events(hardware, "spi")]
    vci_on, vcc_on = driven("vci", True), driven("vcc", True)
    assert commands[0][0] - vci_on >= 500
    assert commands[0][0] - driven("reset", True, after=vci_on) >= 100
    assert next(at for at, data in commands if at > vcc_on and data.endswith("af")) - vcc_on >= 250
    assert driven("vci", False, after=vcc_on) - driven("vcc", False, after=vcc_on) >= 300


@checks("panel", "splash on_stop")
@pytest.mark.parametrize("on_stop", ["dark", "keep"])
def test_the_start_and_the_stop(machine, run, on_stop):
    hardware = machine()
    daemon = run(hardware, splash="Hello", on_stop=on_stop)
    splash = hardware.picture()
    daemon.ctl("text", "Hello", "--sync")
    assert hardware.picture() == splash and not splash.dark()
    assert daemon.stop() == 0
    assert hardware.module()["lit"] == (on_stop == "keep")


@checks("panel", "buses")
@checks("bus", "type")
@checks("lines", "dc reset vci vcc cs wr rd data")
@pytest.mark.parametrize("kind", ["spi", "spi-3wire", "i2c", "8080", "6800"])
def test_each_bus_and_line(machine, run, kind):
    """The profile lacks three of these buses. The lines are given in each of their forms."""
    hardware = machine("waveshare-1.5", kind, controls="reset vci vcc", inverted="vcc",
                       on_expander="vci")
    daemon = run(hardware, buses=[kind], height=16)
    show(daemon, NOISE)
    if kind.isdigit():
        daemon.invoke("Panel1", "SelfTest")
        # The module would also work with CS left low.
        assert any(int(event[2], 16) & pins("cs") for event in events(hardware, "drive"))
    assert NOISE.gray4()[:16 * 64] in hardware.glass() and not hardware.module()["violations"]


@checks("bus", "device")
@pytest.mark.parametrize("kind, written, device", [
    ("spi", "0.0", "/dev/spidev0.0"), ("spi", "spidev0.0", "/dev/spidev0.0"),
    ("i2c", 1, "/dev/i2c-1"), ("i2c", "i2c-1", "/dev/i2c-1")])
def test_a_devices_short_names(machine, run, kind, written, device):
    assert run(machine(bus=kind), {"device": written}).get("Panel1", "Device") == device


@checks("panel", "max_spi_hz")
@checks("bus", "speed_hz allow_overclock")
@pytest.mark.parametrize("keys, hz", [({}, 3_000_000), ({"speed_hz": 1e6}, 1_000_000),
                                      ({"speed_hz": 5e6, "allow_overclock": True}, 5_000_000)])
def test_the_clock(machine, run, keys, hz):
    hardware = machine()
    run(hardware, keys, max_spi_hz=3_000_000)
    assert {int(event[2]) for event in events(hardware, "spi")} == {hz}


@checks("panel", "i2c_address")
@checks("bus", "address")
@pytest.mark.parametrize("keys", [{"i2c_address": 0x3D}, {"bus": {"address": 0x3D}}])
def test_the_address(machine, run, keys):
    hardware = machine("generic-ssd1327", "i2c", i2c_address=0x3D)
    del hardware.wiring["bus"]["address"]
    run(hardware, **keys)
    assert {address for call in i2c_calls(hardware) for address, _ in call} == {0x3D}


@checks("bus", "max_transfer")
def test_the_size_of_a_call(machine, run):
    hardware = machine(bus="i2c")
    show(run(hardware, {"max_transfer": 32}), NOISE)
    assert max(sum(len(data) for _, data in call) for call in i2c_calls(hardware)) <= 32
    assert hardware.picture() == NOISE


@checks("bus", "plain_updates")
@pytest.mark.parametrize("plain", [False, True])
def test_plain_updates(machine, run, plain):
    hardware = machine(bus="i2c")
    show(run(hardware, {"plain_updates": plain}), Picture(8, 8, 9))
    assert (max(map(len, i2c_calls(hardware))) == 1) == plain


@checks("care", "refresh_seconds")
def test_the_refresh(machine, run):
    hardware = machine()
    show(run(hardware, care={"refresh_seconds": 0.1}), NOISE)
    hardware.upset("brown_out")
    wait_until(lambda: hardware.picture() == NOISE, "the picture")


@checks("care", "shift_seconds shift_pixels")
def test_the_shift(start):
    daemon = start(config_text(care={"shift_seconds": 0.1, "shift_pixels": 2}))
    daemon.blit(Picture(1, 1, 15), 10, 10)
    wait_until(lambda: {8, 12} & set(daemon.screenshot().bounds()[:2]), "a shift by two pixels")
    assert daemon.get("Scene1", "Margin") == 2


@checks("care", "dim_after_seconds dim_percent")
def test_dimming(machine, run):
    hardware = machine()
    run(hardware, care={"dim_after_seconds": 0.1, "dim_percent": 10}, contrast=200)
    wait_until(lambda: register(hardware, "contrast") == 20, "a tenth of the contrast")


@checks("care", "sleep_after_seconds updates_are_activity")
@pytest.mark.parametrize("activity", [False, True])
def test_sleep(machine, run, activity):
    hardware = machine()
    daemon = run(hardware, care={"sleep_after_seconds": 0.3, "updates_are_activity": activity})
    daemon.ctl("widget", "bar", "bar", 0, 0, 99, 9, "--sync")
    wait_until(lambda: not hardware.module()["lit"], "sleep")
    before = hardware.module()["blackouts"]
    values = itertools.count()

    def woken_by_an_update():
        daemon.ctl("set", "bar", next(values), "--sync")
        module = hardware.module()
        return module["lit"] or module["blackouts"] > before

    # A slow machine may be due to sleep again before it has lit the panel.
    assert wait_until(woken_by_an_update) if activity else not woken_by_an_update()


@checks("care", "night night_percent night_wake_seconds")
def test_the_night(machine, run):
    hardware = machine()
    night = {"night": tonight(), "night_percent": 10}
    daemon = run(hardware, care=night | {"night_wake_seconds": 0.1}, contrast=200)
    assert register(hardware, "contrast") == 20
    wakes = []

    def returned_three_times():
        """With the default of 30 s, that would take longer than a test waits."""
        if register(hardware, "contrast") == 20:
            wakes.append(daemon.ctl("wake", "--sync"))
        return len(wakes) > 3

    wait_until(returned_three_times, "the night")
    daemon.reload(hardware.config(night | {"night_wake_seconds": 600}, contrast=200))
    daemon.ctl("wake", "--sync")
    assert register(hardware, "contrast") == 200
