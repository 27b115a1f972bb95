# SPDX-License-Identifier: MIT
"""The real daemon and its real transports, on the fake kernel, judged by the simulated glass."""

import random
import signal

import pytest

from hardware import pins
from harness import BIN, wait_until
from picture import Picture

PANEL_FAULT = "io.ssd1327.Error.PanelFault"


def run_on(start, hardware, **panel):
    return start(hardware.config(**panel), env=hardware.environment())


def draw_and_compare(daemon, hardware, rotation=0, rounds=10):
    """Starts from noise, so that a window that is off by one shows on either side."""
    seeded = random.Random(1327 + rotation)
    width, height = daemon.get("Canvas1", "Width"), daemon.get("Canvas1", "Height")
    expected = Picture.noise(width, height, seeded)
    daemon.blit(expected)
    for turn in range(rounds):
        for _ in range(1 + turn % 3):
            # Every other round is odd throughout; the rest is left to chance.
            odd = 1 - turn % 2
            area = [seeded.randrange(-3, width) | odd, seeded.randrange(-3, height) | odd,
                    seeded.randrange(1, 50) | odd, seeded.randrange(1, 50) | odd]
            level = seeded.randrange(16)
            daemon.call("Canvas1", "FillRect", "iiiii", *area, level)
            expected.fill(*area, level)
        daemon.call("Panel1", "Sync")
        assert hardware.picture() == expected.rotated(rotation)


def stop_and_judge(daemon, hardware):
    assert daemon.stop() == 0
    module = hardware.module()
    assert not module["lit"]
    assert module["violations"] == []


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("profile", ["waveshare-1.5", "visionox-128x96"])
@pytest.mark.parametrize("kind", ["spi", "i2c"])
def test_rectangles_reach_the_glass(machine, start, kind, profile, rotation):
    hardware = machine(profile, kind)
    daemon = run_on(start, hardware, rotation=rotation)
    draw_and_compare(daemon, hardware, rotation)
    stop_and_judge(daemon, hardware)
    assert hardware.status()["refusals"] == 0


@pytest.mark.parametrize("profile, kind, spec", [
    ("generic-ssd1327", "spi-3wire", {}),
    ("generic-ssd1327", "spi", {"spi_max_transfer": 64, "controls": ""}),
    ("generic-ssd1328", "spi", {"controls": "reset vci vcc", "inverted": "vcc"}),
    ("generic-ssd1327", "i2c", {"i2c_adapter": "smbus_block"}),
    ("generic-ssd1327", "i2c", {"i2c_max_messages": 1, "i2c_max_length": 255}),
    ("dep128128d", "8080", {"controls": "reset vci vcc", "on_expander": "d6 d7 vcc"}),
    ("generic-ssd0323", "6800", {"tied": "cs wr"}),
], ids=str)
def test_other_buses_and_hosts(machine, start, profile, kind, spec):
    hardware = machine(profile, kind, **spec)
    daemon = run_on(start, hardware)
    draw_and_compare(daemon, hardware, rounds=4)
    stop_and_judge(daemon, hardware)


@pytest.mark.parametrize("kind", ["8080", "6800"])
def test_self_test_reads_back_and_finds_a_stuck_line(machine, start, kind):
    hardware = machine("generic-ssd1327", kind)
    daemon = run_on(start, hardware)
    picture = Picture.noise(128, 128, random.Random(5))
    daemon.blit(picture)
    daemon.sync()
    daemon.call("Panel1", "SelfTest")
    assert hardware.picture() == picture
    assert hardware.module()["violations"] == []

    hardware.stick(low="d3")
    name, message = daemon.refusal("Panel1", "SelfTest")
    assert name == PANEL_FAULT and "reads" in message
    hardware.stick()
    daemon.call("Panel1", "Reset")
    wait_until(lambda: hardware.picture() == picture, "the picture")


def test_self_test_needs_the_read_line(machine, start):
    daemon = run_on(start, machine("generic-ssd1327", "8080", tied="rd"))
    daemon.sync()
    assert daemon.refusal("Panel1", "SelfTest")[0] == "io.ssd1327.Error.NotSupported"


@pytest.mark.parametrize("kind, node, spec", [
    ("spi", "spi", {}),
    ("i2c", "i2c", {}),
    ("spi", "expander", {"on_expander": "dc reset"}),
], ids=str)
def test_node_that_is_late_or_goes_away(machine, start, kind, node, spec):
    hardware = machine("waveshare-1.5", kind, **spec)
    seeded = random.Random(7)
    hardware.remove_node(node)
    daemon = run_on(start, hardware)
    for _ in range(2):
        picture = Picture.noise(128, 128, seeded)
        daemon.blit(picture)
        assert daemon.refusal("Panel1", "Sync")[0] == PANEL_FAULT
        hardware.add_node(node)
        wait_until(lambda: daemon.get("Panel1", "Healthy"), "recovery")
        daemon.sync()
        assert hardware.picture() == picture
        hardware.remove_node(node)
    hardware.add_node(node)
    daemon.stop()


def test_module_that_is_plugged_in_again(machine, start):
    hardware = machine("waveshare-1.5", "i2c", controls="")
    daemon = run_on(start, hardware)
    daemon.sync()
    hardware.unplug()
    picture = Picture.noise(128, 128, random.Random(9))
    daemon.blit(picture)
    assert "no answer at address 0x3d" in daemon.refusal("Panel1", "Sync")[1]
    hardware.plug()
    wait_until(lambda: hardware.picture() == picture, "the picture")


def test_replies_come_while_a_transfer_hangs(machine, start):
    hardware = machine("waveshare-1.5", "i2c")
    daemon = run_on(start, hardware)
    daemon.sync()
    hardware.hang()
    daemon.call("Canvas1", "FillRect", "iiiii", 0, 0, 9, 9, 15)
    wait_until(lambda: hardware.status()["hanging"], "the transfer")
    daemon.call("Canvas1", "FillRect", "iiiii", 5, 5, 9, 9, 3)
    assert hardware.picture().dark()
    hardware.hang(False)
    daemon.sync()
    assert hardware.picture() == Picture(128, 128).fill(0, 0, 9, 9, 15).fill(5, 5, 9, 9, 3)


def test_supplies_stay_on_from_a_killed_daemon_to_the_next(machine, start):
    hardware = machine("generic-ssd1327", "spi", controls="reset vci vcc")
    daemon = run_on(start, hardware)
    daemon.sync()
    daemon.stop(signal.SIGKILL)
    before = hardware.wire_path.stat().st_size
    daemon.start().sync()
    events = [line.split() for line in hardware.wire_path.read_text()[before:].splitlines()]
    assert ["drive", f"{pins('vci'):x}", "0"] not in [event[1:] for event in events]
    assert hardware.module()["lit"]
    stop_and_judge(daemon, hardware)
    assert hardware.status()["high"] == 0


def diagnose(bus, hardware):
    config = hardware.folder / "diagnose.toml"
    config.write_text(hardware.config())
    before = hardware.module()["calls"]
    result = bus.run(BIN / "ssd1327d", "--diagnose", "--config", config, check=False,
                     env=hardware.environment())
    assert hardware.module()["calls"] == before
    return result.returncode, result.stdout + result.stderr


@pytest.mark.parametrize("kind", ["spi", "i2c", "8080"])
def test_diagnose_accepts_good_wiring_with_the_daemon_down_or_up(machine, start, bus, kind):
    hardware = machine("generic-ssd1327", kind)
    status, text = diagnose(bus, hardware)
    assert status == 0 and "is free" in text
    run_on(start, hardware).sync()
    status, text = diagnose(bus, hardware)
    assert status == 0 and "in use by a running ssd1327d" in text


@pytest.mark.parametrize("kind, spoil, expected_status, words", [
    ("spi", lambda h: h.remove_node("spi"), 1, "dtparam=spi=on"),
    ("i2c", lambda h: h.remove_node("i2c"), 1, "dtparam=i2c_arm=on"),
    ("spi", lambda h: h.deny("spi", 54321), 1, "usermod -aG 54321"),
    ("spi", lambda h: h.deny("gpio"), 1, "group gpio"),
    ("spi", lambda h: h.claim("dc", "fbtft"), 1, 'in use by "fbtft"'),
    ("spi", lambda h: h.wiring["lines"].update(dc="PIN25"), 1, "such as GPIO25"),
    ("i2c", lambda h: h.unplug(), 1, "no answer at address 0x3d"),
    ("i2c", lambda h: h.wiring["bus"].update(address=0x3C), 1, "Set address = 0x3d"),
    ("i2c", lambda h: h.bind_address(), 1, "a kernel driver has address 0x3d"),
    ("i2c", lambda h: h.wiring["bus"].update(address=0x78), 78, "8-bit"),
    ("i2c", lambda h: None, 0, "i2c_arm_baudrate=400000"),
])
def test_diagnose_names_the_cause(machine, bus, kind, spoil, expected_status, words):
    hardware = machine("waveshare-1.5", kind, i2c_hz=100_000)
    spoil(hardware)
    status, text = diagnose(bus, hardware)
    assert status == expected_status and words in text


@pytest.mark.parametrize("known", [True, False])
def test_a_5_khz_bus_gets_its_picture_within_the_kernels_time_limit(machine, start, known):
    hardware = machine(bus="i2c", i2c_hz=5000, i2c_hz_in_device_tree=known)
    daemon = start(hardware.config(), env=hardware.environment())
    wait_until(lambda: hardware.module()["lit"], "the first picture")
    picture = Picture.noise(128, 128, random.Random(5))
    daemon.blit(picture)
    daemon.sync()
    assert hardware.picture() == picture
    assert daemon.statistics()["errors"] == (0 if known else 1)
    assert ("set speed_hz" in daemon.log()) != known and "stuck" not in daemon.log()


@pytest.mark.parametrize("name, expected", [
    ("spi", ["device: /dev/spidev0.0", "lines: dc=GPIO25 reset=GPIO27"]),
    ("i2c", ["device: /dev/i2c-1", "address: 0x3c", "lines: reset=GPIO27"]),
    ("8080", ["d0=GPIO5 d1=GPIO6", "wr=GPIO17"])])
def test_status_names_the_device_and_the_lines(machine, start, name, expected):
    hardware = machine("generic-ssd1327", name)
    daemon = start(hardware.config(width=8, height=16), env=hardware.environment())
    status = " ".join(daemon.ctl("status").stdout.split())
    assert [text for text in expected if text not in status] == []
