# SPDX-License-Identifier: MIT
"""A status page, a now-playing client and an alert share one panel."""

import sys

import pytest

import mock_player
from clients import EXAMPLES, layers, running
from harness import config_text, wait_until

STATUS_PAGE = """
widget text host 2 2 90 14 kitchen --page status
widget bar cpu 2 18 90 14 42% --label CPU --page status
widget graph load 2 34 90 90 1 5 3 8 2 --page status
"""


@pytest.mark.parametrize("profile", ["waveshare-1.5", "seeed-96x96", "newhaven-2.7"])
def test_each_leaves_the_picture_as_it_found_it(start, profile):
    daemon = start(config_text(profile))
    daemon.ctl("batch", input=STATUS_PAGE)
    status = daemon.screenshot()
    above_strip = (0, 0, status.width, status.height - 44)

    with running(daemon.bus, sys.executable, mock_player.__file__), \
            running(daemon.bus, EXAMPLES / "now_playing.py") as client:
        wait_until(lambda: daemon.screenshot() != status, "the strip")
        both = daemon.screenshot()
        assert both.crop(*above_strip) == status.crop(*above_strip)

        # A long alert cannot run out before we look at it.
        daemon.ctl("notify", "Door open", 600_000)
        alert = daemon.screenshot()
        assert alert != both
        daemon.ctl("notify", "", 0)
        assert daemon.screenshot() == both
        flushes = daemon.statistics()["flushes"]
        daemon.ctl("notify", "Door open", 500)
        wait_until(lambda: daemon.statistics()["flushes"] > flushes, "the alert")
        wait_until(lambda: daemon.screenshot() == both, "the alert to pass")

        client.kill()
        wait_until(lambda: daemon.screenshot() == status, "the strip to go")
    assert set(layers(daemon)) == {"host", "cpu", "load"}


def test_what_changes_under_an_alert_shows_after_it(daemon):
    daemon.ctl("batch", input=STATUS_PAGE.replace("42%", "97%"))
    expected = daemon.screenshot()
    daemon.ctl("set", "cpu", "42%")
    with running(daemon.bus, sys.executable, mock_player.__file__), \
            running(daemon.bus, EXAMPLES / "now_playing.py") as client:
        wait_until(lambda: layers(daemon).get("playing", {}).get("visible"), "the strip")
        daemon.ctl("notify", "Door open", 600_000)
        daemon.ctl("set", "cpu", "97%")
        client.kill()
        wait_until(lambda: "playing" not in layers(daemon), "the strip to go")
    assert daemon.screenshot() != expected
    daemon.ctl("notify", "", 0)
    assert daemon.screenshot() == expected
