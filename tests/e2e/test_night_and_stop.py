# SPDX-License-Identifier: MIT
"""The config keys night, splash and on_stop."""

import random
import signal
import time

import pytest

from harness import config_text, wait_until
from picture import Picture


def hours(start, end):
    """From `start` to `end` hours after now, in UTC."""
    return "-".join(time.strftime("%H:%M", time.gmtime(time.time() + 3600 * offset))
                    for offset in (start, end))


def test_the_panel_sleeps_at_night_and_only_a_wake_or_a_message_lights_it(start):
    night = {"night": hours(-1, 1), "night_wake_seconds": 0.2}
    daemon = start(config_text(care=night), env={"TZ": "UTC"})
    daemon.sync()
    assert "night" in daemon.ctl("text", "Hello").stderr
    assert daemon.screenshot().dark() and daemon.get("Panel1", "Night")
    daemon.invoke("Scene1", "Notify", "si", "Door", 2000)
    assert not daemon.screenshot().dark()
    wait_until(lambda: daemon.get("Panel1", "Power") == "sleep", "the night to return")

    daemon.reload(config_text(care=night | {"night_wake_seconds": 600}))
    daemon.invoke("Panel1", "Wake")
    assert not daemon.screenshot().dark() and not daemon.get("Panel1", "Night")


def test_night_dims_in_local_hours_and_leaves_contrast_alone(machine, start):
    hardware = machine()
    config = hardware.config({"night": hours(5, 7), "night_percent": 10}, contrast=200)
    for zone, contrast in ("UTC", 200), ("EAST-6", 20):
        daemon = start(config, env=hardware.environment() | {"TZ": zone})
        daemon.sync()
        assert hardware.module()["registers"]["contrast"] == contrast
        assert daemon.get("Panel1", "Contrast") == 200
        daemon.stop()


@pytest.mark.parametrize("night, good", [
    ("23:00-07:00", True), (" 22 - 7 ", True), ("9:30–24:00", True), ("23:00", False),
    ("11pm-7am", False), ("23:60-7:00", False), ("7:00-07:00", False), ("23:0-7:00", False),
    ("24:30-7:00", False), (23, False)])
def test_the_hours_are_checked(bus, tmp_path, night, good):
    config = tmp_path / "night.toml"
    config.write_text(config_text(care={"night": night}))
    result = bus.run("ssd1327d", "--check", "--config", config, check=False)
    assert (result.returncode == 0) == good
    assert good or "[care] night: " in result.stderr and '"23:00-07:00"' in result.stderr


def test_the_splash_shows_until_something_is_drawn_and_not_over_a_saved_picture(start, tmp_path):
    daemon = start(config_text(panel={"splash": "<b>100%s"}), args=["--state-dir", tmp_path])
    splash = daemon.screenshot()
    daemon.stop()
    assert daemon.start().screenshot() == splash
    daemon.invoke("Canvas1", "SetPixel", "iii", 1, 1, 9)
    drawn = Picture(128, 128).fill(1, 1, 1, 1, 9)
    assert daemon.screenshot() == drawn
    daemon.stop()
    assert daemon.start().screenshot() == drawn
    daemon.invoke("Canvas1", "ShowText", "s", "<b>100%s")
    assert daemon.screenshot() == splash


def test_keep_sends_what_is_waiting_and_only_a_crash_darkens(machine, start, bus):
    hardware = machine(bus="i2c")
    daemon = start(hardware.config(on_stop="keep", max_fps=1), env=hardware.environment())

    def after_the_stop(result):
        bus.run("ssd1327d", "--power-off", "--config", daemon.config,
                env=hardware.environment() | {"SERVICE_RESULT": result})

    daemon.sync()
    last = Picture.noise(128, 128, random.Random(1))
    daemon.blit(last)
    assert daemon.stop() == 0
    after_the_stop("success")
    assert hardware.picture() == last and not hardware.module()["violations"]

    daemon.start().sync()
    daemon.stop(signal.SIGKILL)
    after_the_stop("signal")
    assert not hardware.module()["lit"]
