# SPDX-License-Identifier: MIT
"""Clients that do not wait for replies. Fairness is judged by order, not by time."""

import os
import resource
import signal

import dbus

from harness import INVALID_ARGS, PATIENCE, PROPERTIES, ROOT, wait_until
from picture import Picture
from scene_calls import create
from signals import Pipeline, run_until

LIMIT_EXCEEDED = "io.ssd1327.Error.LimitExceeded"
SLOW_CALL = ("Canvas1", "ShowText", "s", "The quick brown fox jumps over the lazy dog. " * 20)


def test_a_flood_does_not_starve_another_client(daemon):
    """The flood counts its calls in a layer's X, which a call from behind the flood reads."""
    counter = create(daemon, "counter", 0, 0, 1, 1)
    flooder, other, answers = Pipeline(daemon), Pipeline(daemon), []
    daemon.process.send_signal(signal.SIGSTOP)
    for count in range(10, 10_001, 10):
        for _ in range(10):
            flooder.post(*SLOW_CALL)
        flooder.post("Scene1", "Batch", "a(ssav)", [("counter", "X", [count])])
    # The broker answers in order, so after each of these it has passed that client's calls on.
    assert flooder.connection.name_has_owner(daemon.name)
    other.connection.call_async(daemon.name, counter, PROPERTIES, "Get", "ss",
                                ("io.ssd1327.Layer1", "X"), answers.append, answers.append,
                                timeout=PATIENCE)
    assert other.connection.name_has_owner(daemon.name)
    daemon.process.send_signal(signal.SIGCONT)
    went_first = run_until(lambda: answers, "the other client's reply")[0]
    # Some go first by design: those that the daemon serves before it notices the flood.
    assert went_first <= 200
    wait_until(lambda: daemon.get("Layer1", "X", path=counter) > went_first, "the flood to go on")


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
    assert daemon.log().count(f"Refusing calls from {flooder.connection.get_unique_name()}") == 1
    assert daemon.get("Canvas1", "Width") == 128


def congest(daemon):
    """Returns a connection whose further calls go to the backlog."""
    flooder = Pipeline(daemon)
    daemon.process.send_signal(signal.SIGSTOP)
    for _ in range(10_000):
        flooder.post(*SLOW_CALL)
    assert flooder.connection.name_has_owner(daemon.name)
    daemon.process.send_signal(signal.SIGCONT)
    assert daemon.get("Canvas1", "Width") == 128
    return flooder


def test_long_paths_count_towards_the_backlog(daemon):
    flooder = congest(daemon)
    for _ in range(320):
        flooder.send(PROPERTIES, "GetAll", "s", "", path=f"{ROOT}/{'a' * 60_000}")
    run_until(lambda: flooder.replies)
    assert flooder.replies[0] == ("GetAll", LIMIT_EXCEEDED)


def test_descriptors_do_not_pile_up_in_the_backlog(daemon):
    daemon.sync()
    resource.prlimit(daemon.process.pid, resource.RLIMIT_NOFILE, (64, 64))
    flooder = congest(daemon)
    with open(os.devnull) as file:
        for _ in range(100):
            flooder.send(PROPERTIES, "GetAll", "h", dbus.types.UnixFd(file))
    assert flooder.finish() == [INVALID_ARGS] * 100


def test_a_bad_text_gets_the_same_error_during_a_flood(daemon):
    flooder = congest(daemon)
    flooder.send("Canvas1", "ShowText", "s", "\ufffe")
    assert flooder.finish() == [INVALID_ARGS]


def test_waiting_calls_are_limited_for_each_connection(machine, start):
    hardware = machine("waveshare-1.5", "i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    hardware.hang()
    daemon.call("Canvas1", "SetPixel", "iii", 1, 1, 1)
    wait_until(lambda: hardware.status()["hanging"])
    greedy, modest = Pipeline(daemon), Pipeline(daemon)
    for _ in range(300):
        greedy.send("Panel1", "Sync")
    run_until(lambda: len(greedy.replies) == 300 - 256)
    modest.send("Panel1", "Sync")
    modest.send("Canvas1", "Clear")
    run_until(lambda: modest.replies)
    assert modest.replies == [("Clear", None)]

    hardware.hang(False)
    assert modest.finish() == []
    greedy.send("Panel1", "Reset")
    assert greedy.finish() == [LIMIT_EXCEEDED] * (300 - 256)
