# SPDX-License-Identifier: MIT
"""Panel1 on the simulator, through busctl and dbus-send."""

import ctypes
import os
import random
import socket
import time
from pathlib import Path

import pytest

from harness import INVALID_ARGS, PROPERTIES, config_text, wait_until
from picture import Picture
from signals import Pipeline, run_until

PANEL = "io.ssd1327.Panel1"
NOT_SUPPORTED = "io.ssd1327.Error.NotSupported"


def draw_noise(daemon, width=128, height=128, seed=1):
    picture = Picture.noise(width, height, random.Random(seed))
    daemon.blit(picture)
    return picture


def test_busctl_and_dbus_send_put_pixels_on_the_glass(daemon):
    assert daemon.screenshot().dark()
    daemon.call("Canvas1", "FillRect", "iiiii", 3, 5, 7, 9, 12)
    daemon.dbus_send("Canvas1", "SetPixel", "int32:127", "int32:127", "int32:1")
    daemon.dbus_send("Panel1", "Sync")
    expected = Picture(128, 128).fill(3, 5, 7, 9, 12).fill(127, 127, 1, 1, 1)
    assert Picture.from_gray4(*daemon.call("Panel1", "Screenshot")) == expected


def test_facts(start):
    daemon = start(config_text("truly-oel9m1028"))
    facts = daemon.invoke(PROPERTIES, "GetAll", "s", PANEL)
    assert daemon.bus.run("ssd1327d", "--version").stdout.split()[1] == facts.pop("Version")
    assert facts.pop("FrameRate") == pytest.approx(595_000 / (67 * 128), rel=0.04)
    assert facts == {
        "Profile": "truly-oel9m1028", "Controller": "SSD1327", "Bus": "sim", "Round": True,
        "Device": "", "Address": "", "Lines": {}, "Levels": 16,
        "Contrast": 0xDF, "Rotation": 0, "Mode": "normal", "Power": "on", "Healthy": True,
        "LastError": "", "Scrolling": False, "Dimmed": False, "Night": False,
        "GrayTable": [2, 4, 7, 11, 15, 19, 23, 28, 32, 37, 42, 47, 53, 58, 63]}


def test_modes_change_the_glass_and_keep_the_picture(daemon):
    picture = draw_noise(daemon)
    inverse = Picture.of(128, 128, lambda x, y: 15 - picture[x, y])
    for mode, glass in [("inverse", inverse), ("all-on", Picture(128, 128, 15)),
                        ("all-off", Picture(128, 128)), ("normal", picture)]:
        daemon.set("Panel1", "Mode", "s", mode)
        assert daemon.screenshot() == glass
        assert daemon.get("Panel1", "Mode") == mode


def test_rotation_swaps_the_size_of_a_wide_panel(start):
    daemon = start(config_text("newhaven-2.7"))
    listener = Pipeline(daemon)
    daemon.dbus_send(PROPERTIES, "Set", f"string:{PANEL}", "string:Rotation", "variant:int32:270")
    assert (daemon.get("Canvas1", "Width"), daemon.get("Canvas1", "Height")) == (64, 128)
    picture = draw_noise(daemon, 64, 128)
    assert daemon.screenshot() == picture
    run_until(lambda: listener.values("Rotation") == [270] and listener.values("Width") == [64])


@pytest.mark.parametrize("dark", ["sleep", "off"])
def test_drawing_in_the_dark_shows_when_on_again(daemon, dark):
    listener = Pipeline(daemon)
    draw_noise(daemon)
    daemon.call("Panel1", "SetPower", "s", dark)
    assert daemon.get("Panel1", "Power") == dark
    sent = daemon.statistics()["bytes"]
    picture = draw_noise(daemon, seed=2)
    daemon.sync()
    assert daemon.screenshot().dark()
    assert daemon.statistics()["bytes"] == sent
    daemon.call("Panel1", "SetPower", "s", "on")
    assert daemon.screenshot() == picture
    run_until(lambda: listener.values("Power") == [dark, "on"])


@pytest.mark.parametrize("last", ["on", "sleep", "off"])
def test_overlapping_power_requests_end_in_the_last(daemon, last):
    picture = draw_noise(daemon)
    calls = Pipeline(daemon)
    for power in ["off", "on", "sleep", "off", "on", "off", last]:
        calls.send("Panel1", "SetPower", "s", power)
    assert calls.finish() == []
    assert daemon.get("Panel1", "Power") == last
    assert daemon.screenshot() == (picture if last == "on" else Picture(128, 128))


def test_a_power_wait_does_not_hold_up_other_calls(start):
    daemon = start(config_text(panel={"vcc_off_to_vci_off_ms": 2000}))
    daemon.sync()
    calls = Pipeline(daemon)
    calls.send("Panel1", "SetPower", "s", "off")
    calls.send("Canvas1", "Clear")
    assert calls.finish() == []
    assert [member for member, _ in calls.replies] == ["Clear", "SetPower"]


def test_reset_repaints(daemon):
    picture = draw_noise(daemon)
    sent = daemon.statistics()["bytes"]
    daemon.call("Panel1", "Reset")
    assert daemon.statistics()["bytes"] > sent + 8192
    assert daemon.screenshot() == picture


def test_self_test_puts_the_picture_back(daemon):
    picture = draw_noise(daemon)
    daemon.call("Panel1", "SelfTest")
    assert daemon.screenshot() == picture


@pytest.mark.parametrize("profile", ["waveshare-1.5", "generic-ssd1328", "pictiva-128x64"])
def test_gamma_bends_the_gray_table_and_an_empty_one_restores_it(start, profile):
    daemon = start(config_text(profile))
    original = daemon.get("Panel1", "GrayTable")
    daemon.call("Panel1", "SetGamma", "d", 2.2)
    table = daemon.get("Panel1", "GrayTable")
    assert table == sorted(set(table)) and table[14] - table[13] > table[1] - table[0]
    daemon.sync()
    daemon.set("Panel1", "GrayTable", "ai", 15, *range(5, 50, 3))
    assert daemon.get("Panel1", "GrayTable") == list(range(5, 50, 3))
    daemon.sync()
    daemon.set("Panel1", "GrayTable", "ai", 0)
    assert daemon.get("Panel1", "GrayTable") == original


def test_fade_moves_one_way_to_its_end(daemon):
    listener = Pipeline(daemon)
    daemon.call("Panel1", "FadeTo", "ii", 10, 1000)
    run_until(lambda: 10 in listener.values("Contrast"))
    steps = listener.values("Contrast")
    assert len(steps) > 2 and steps == sorted(set(steps), reverse=True)


def test_drawing_stops_a_scroll_and_repaints(daemon):
    picture = draw_noise(daemon)
    daemon.call("Panel1", "StartScroll", "siiiii", "left", 0, 16, 128, 32, 2)
    assert daemon.get("Panel1", "Scrolling")
    wait_until(lambda: daemon.screenshot() != picture, "the glass to move")
    assert daemon.screenshot().crop(0, 48, 128, 80) == picture.crop(0, 48, 128, 80)
    daemon.call("Canvas1", "FillRect", "iiiii", 0, 0, 2, 2, 15)
    assert daemon.screenshot() == picture.fill(0, 0, 2, 2, 15)
    assert not daemon.get("Panel1", "Scrolling")

    daemon.call("Panel1", "StartScroll", "siiiii", "right", 0, 0, 128, 128, 2)
    wait_until(lambda: daemon.screenshot() != picture, "the glass to move")
    daemon.call("Panel1", "StopScroll")
    assert daemon.screenshot() == picture


def test_the_chip_scrolls_along_its_own_rows_only(daemon):
    name, message = daemon.refusal("Panel1", "StartScroll", "siiiii", "up", 0, 0, 8, 8, 2)
    assert name == NOT_SUPPORTED and "left" in message
    daemon.set("Panel1", "Rotation", "i", 90)
    daemon.call("Panel1", "StartScroll", "siiiii", "up", 0, 0, 8, 8, 2)
    assert daemon.get("Panel1", "Scrolling")


def test_a_chip_without_scrolling_says_so(start):
    daemon = start(config_text("newhaven-2.7"))
    name, message = daemon.refusal("Panel1", "StartScroll", "siiiii", "left", 0, 0, 8, 8, 2)
    assert name == NOT_SUPPORTED and "SSD0323" in message


def test_bad_arguments_are_named_and_change_nothing(daemon):
    picture = draw_noise(daemon)
    before = daemon.invoke(PROPERTIES, "GetAll", "s", PANEL)
    for name, value, hint in [("Contrast", 256, "0 to 255"), ("Contrast", -1, "0 to 255"),
                              ("Rotation", 45, "0, 90, 180, 270"), ("Mode", "é%s" * 99, "all-on"),
                              ("Mode", "\ufffe", "noncharacter"),
                              ("GrayTable", [1, 2], "15"), ("GrayTable", [9] * 15, "rise")]:
        error, message = daemon.refusal(PROPERTIES, "Set", "ssv", PANEL, name, value)
        assert error == INVALID_ARGS and hint in message
    for call, hint in [(("SetPower", "s", "standby"), "on, sleep, off"),
                       (("SetPower", "s", "\ufdd0"), "noncharacter"),
                       (("SetGamma", "d", float("nan")), "0.2"),
                       (("FadeTo", "ii", 1, -1), "ms"), (("FadeTo", "ii", 999, 1), "255"),
                       (("StartScroll", "siiiii", "in", 0, 0, 8, 8, 2), "left"),
                       (("StartScroll", "siiiii", "left", 0, 0, -8, 8, 2), "area"),
                       (("StartScroll", "siiiii", "left", 0, 0, 8, 8, 7), "256")]:
        error, message = daemon.refusal("Panel1", *call)
        assert error == INVALID_ARGS and hint in message, call
    assert daemon.invoke(PROPERTIES, "GetAll", "s", PANEL) == before
    assert daemon.screenshot() == picture


def test_flushes_keep_the_frame_interval_and_merge(start):
    daemon = start(config_text(panel={"max_fps": 5}))
    before = daemon.statistics()
    began = time.monotonic()
    expected = Picture(128, 128)
    for x in range(100):
        daemon.invoke("Canvas1", "SetPixel", "iii", x, 0, 15)
        expected[x, 0] = 15
    assert daemon.screenshot() == expected
    after = daemon.statistics()
    flushes = after["flushes"] - before["flushes"]
    assert 1 <= flushes <= 1 + 5 * (time.monotonic() - began)
    assert flushes + after["merged_frames"] - before["merged_frames"] == 100


def shrink_send_buffer(daemon, size):
    """sd-bus asks for 8 MiB, but a kernel with stock settings gives it about 200 kB."""
    pidfd_getfd = 438  # The same on every architecture that we run on.
    process = os.pidfd_open(daemon.process.pid)
    shrunk = 0
    for entry in Path(f"/proc/{daemon.process.pid}/fd").iterdir():
        if os.readlink(entry).startswith("socket:"):
            copy = ctypes.CDLL(None).syscall(pidfd_getfd, process, int(entry.name), 0)
            with socket.socket(fileno=copy) as connection:
                connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, size)
            shrunk += 1
    os.close(process)
    assert shrunk > 0


def test_replies_that_overfill_the_socket_all_arrive(start):
    daemon = start(config_text(panel={"max_fps": 1}))
    daemon.sync()
    shrink_send_buffer(daemon, 20_000)
    client = Pipeline(daemon)
    client.send("Canvas1", "SetPixel", "iii", 1, 1, 1)
    for _ in range(100):
        client.send("Panel1", "Screenshot")
    assert client.finish() == []
