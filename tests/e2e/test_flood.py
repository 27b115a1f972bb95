# SPDX-License-Identifier: MIT
"""Clients that do not wait for replies. Fairness is judged by order, not by time."""

from harness import config_text
from picture import Picture
from signals import Pipeline, run_until

LIMIT_EXCEEDED = "io.ssd1327.Error.LimitExceeded"
SLOW_CALL = ("Canvas1", "ShowText", "s", "The quick brown fox jumps over the lazy dog. " * 20)


def test_a_flood_does_not_starve_another_client(daemon):
    flooder = Pipeline(daemon)
    for _ in range(10_000):
        flooder.send(*SLOW_CALL)
    # The broker answers in order, so by now it has passed the whole flood on.
    assert flooder.connection.name_has_owner(daemon.name)
    assert daemon.get("Canvas1", "Width") == 128
    assert flooder.connection.name_has_owner(daemon.name)
    run_until(lambda: True)
    assert len(flooder.replies) < 9_000


def test_a_long_burst_loses_nothing_and_keeps_its_order(daemon):
    burst = Pipeline(daemon)
    expected = Picture(128, 128)
    for _ in range(40):
        burst.post(*SLOW_CALL)
    burst.post("Canvas1", "FillRect", "iiiii", 0, 0, 128, 128, 0)
    for index in range(6000):
        x, y, level = index % 128, index // 128 % 32, index % 13
        burst.post("Canvas1", "SetPixel", "iii", x, y, level)
        expected[x, y] = level
    burst.send("Panel1", "Sync")
    assert burst.finish() == []
    assert daemon.screenshot() == expected


def test_past_the_backlog_a_flooder_is_refused(daemon):
    flooder = Pipeline(daemon)
    for _ in range(5000):
        flooder.post(*SLOW_CALL)
    for _ in range(3000):
        flooder.send("Canvas1", "Blit", "iiiisay", 0, 0, 128, 128, "gray8", bytes(128 * 128))
    run_until(lambda: ("Blit", LIMIT_EXCEEDED) in flooder.replies)
    assert daemon.get("Canvas1", "Width") == 128


def test_waiting_calls_are_limited_for_each_connection(start):
    daemon = start(config_text(panel={"vci_to_command_ms": 4000}))
    greedy, modest = Pipeline(daemon), Pipeline(daemon)
    for _ in range(300):
        greedy.send("Panel1", "Sync")
    greedy.connection.flush()
    modest.send("Panel1", "Sync")
    assert greedy.finish() == [LIMIT_EXCEEDED] * (300 - 256)
    assert modest.finish() == []
    greedy.send("Panel1", "Reset")
    assert len(greedy.finish()) == 300 - 256
