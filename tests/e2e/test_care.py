# SPDX-License-Identifier: MIT
"""Burn-in care, with its periods cut to fractions of a second."""

import itertools

import pytest

from harness import ROOT, config_text, wait_until
from picture import Picture
from signals import Pipeline, run_until

BAR = f"{ROOT}/layer/bar"


def power(daemon):
    return daemon.get("Panel1", "Power")


def test_the_picture_wanders_by_a_pixel(start):
    daemon = start(config_text(care={"shift_seconds": 0.1}))
    daemon.call("Canvas1", "FillRect", "iiiii", 10, 10, 4, 4, 15)
    seen = set()

    def saw_all_offsets():
        glass = daemon.screenshot()
        x, y, _, _ = glass.bounds()
        assert glass == Picture(128, 128).fill(x, y, 4, 4, 15)
        seen.add((x - 10, y - 10))
        return len(seen) >= 9

    wait_until(saw_all_offsets)
    assert seen == set(itertools.product((-1, 0, 1), repeat=2))


def test_built_in_screens_leave_room_for_the_shift(start):
    daemon = start(config_text(care={"shift_seconds": 3600, "shift_pixels": 4}))
    for call in ("Canvas1", "ShowText", "s", "W"), ("Scene1", "Notify", "si", "Wide " * 40, 60000):
        daemon.call(*call)
        x, y, width, height = daemon.screenshot().bounds()
        assert min(x, y) >= 4 and max(x + width, y + height) <= 124


def test_an_idle_panel_dims_then_sleeps_and_is_woken(start):
    daemon = start(config_text(care={"dim_after_seconds": 0.5, "sleep_after_seconds": 1.5}))
    wait_until(lambda: power(daemon) == "sleep")
    for call in [("Panel1", "Wake"), ("Scene1", "Notify", "si", "Door", 100),
                 ("Canvas1", "ShowText", "s", "News")]:
        listener = Pipeline(daemon)
        daemon.call(*call)
        run_until(lambda: listener.values("Power") == ["on", "sleep"], call)
        assert listener.values("Dimmed") == [False, True]
        assert daemon.screenshot().dark()
    assert daemon.get("Panel1", "Contrast") == 128


def test_routine_updates_are_not_activity(start):
    daemon = start(config_text(care={"sleep_after_seconds": 2}))
    daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "bar", 0, 0, 99, 9, {"kind": "bar"})
    daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "time", 0, 20, 99, 30, {"kind": "clock"})
    ticks = itertools.count()

    def asleep_after_an_update():
        tick = next(ticks)
        daemon.invoke("Layer1", "SetValue", "s", str(tick % 100), path=BAR)
        daemon.invoke("Canvas1", "SetPixel", "iii", 0, 127, tick % 16)
        return power(daemon) == "sleep"

    wait_until(asleep_after_an_update)


def test_unless_the_config_says_so(start):
    daemon = start(config_text(care={"sleep_after_seconds": 0.5, "updates_are_activity": True}))
    daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "bar", 0, 0, 99, 9, {"kind": "bar"})
    daemon.sync()  # If the new layer woke the panel, Power says so only now.
    wait_until(lambda: power(daemon) == "sleep")
    listener = Pipeline(daemon)
    daemon.invoke("Layer1", "SetValue", "s", "50", path=BAR)
    run_until(lambda: listener.values("Power") == ["on", "sleep"])


def test_quiet_layers_and_pages_in_front_let_the_panel_sleep(start):
    daemon = start(config_text(care={"sleep_after_seconds": 0.2, "updates_are_activity": True}))
    wait_until(lambda: power(daemon) == "sleep")
    listener = Pipeline(daemon)
    daemon.ctl("widget", "text", "row", 0, 0, 99, 20, "Row", "--page", "a", "--quiet")
    daemon.ctl("adjust", "row", "--y", 9)
    daemon.ctl("widget", "text", "hot", 0, 0, 99, 20, "Hot", "--page", "b", "--page-front")
    assert daemon.get("Scene1", "Page") == "b"
    daemon.ctl("remove", "hot", "row")
    daemon.sync()
    assert power(daemon) == "sleep" and "on" not in listener.values("Power")


def test_margin_follows_the_config(start):
    daemon = start(config_text(care={"shift_pixels": 3}))
    assert daemon.get("Scene1", "Margin") == 0
    listener = Pipeline(daemon)
    daemon.reload(config_text(care={"shift_seconds": 3600, "shift_pixels": 3}))
    assert daemon.get("Scene1", "Margin") == 3
    assert run_until(lambda: listener.values("Margin"), "the signal") == [3]


@pytest.mark.parametrize("verb", [["console"], ["sysinfo", "--once"]], ids=lambda verb: verb[0])
def test_the_tools_screens_leave_room_for_the_shift(start, verb):
    daemon = start(config_text(care={"shift_seconds": 3600, "shift_pixels": 4}))
    daemon.ctl(*verb, input="\x1b[7m" + "x" * 230)
    x, y, width, height = daemon.screenshot().bounds()
    assert min(x, y) >= 4 and max(x + width, y + height) <= 124
