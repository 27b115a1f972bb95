# SPDX-License-Identifier: MIT
"""What the daemon does about a slow, failing or silently upset panel, on the fake kernel."""

import random
import re
import signal
import time
from pathlib import Path

import pytest

from harness import config_text, wait_until
from picture import Picture
from signals import Pipeline, run_until

PANEL_FAULT = "io.ssd1327.Error.PanelFault"


def noise(seed):
    return Picture.noise(128, 128, random.Random(seed))


def test_an_absent_panel_is_logged_once_and_gets_the_newest_picture(machine, start):
    hardware = machine("waveshare-1.5", "i2c", controls="")
    hardware.unplug()
    daemon = start(hardware.config(), env=hardware.environment())
    for seed in range(4):
        daemon.blit(noise(seed))
        name, message = daemon.refusal("Panel1", "Sync")
        assert name == PANEL_FAULT and "0x3d" in message
    assert daemon.get("Panel1", "LastError") == message
    assert daemon.screenshot() == noise(3)
    assert daemon.statistics()["errors"] >= 4

    listener = Pipeline(daemon)
    hardware.plug()
    run_until(lambda: listener.values("Healthy") == [True])
    assert hardware.picture() == noise(3)
    assert daemon.log().count("Panel fault") == daemon.log().count("works again") == 1


@pytest.mark.parametrize("power", ["sleep", "off"])
@pytest.mark.parametrize("missing", ["module", "device node"])
def test_an_absent_panel_is_a_fault_while_it_is_dark_too(machine, start, missing, power):
    hardware = machine("waveshare-1.5", "i2c", controls="")
    hardware.unplug() if missing == "module" else hardware.remove_node("i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    for words in [("power", power), ("wait", "--timeout", 0), ("text", "--sync", "Hi"), ("sync",)]:
        assert daemon.ctl(*words, check=False).returncode == 4, words
    hardware.plug() if missing == "module" else hardware.add_node("i2c")
    daemon.ctl("wait")
    assert not hardware.module()["lit"]


def test_a_missing_device_says_what_to_do(machine, start):
    hardware = machine("waveshare-1.5", "spi")
    hardware.remove_node("spi")
    daemon = start(hardware.config(), env=hardware.environment())
    assert not daemon.get("Panel1", "Healthy")
    assert "dtparam=spi=on" in daemon.get("Panel1", "LastError")
    assert "dtparam=spi=on" in daemon.log()


@pytest.mark.parametrize("folder", ["caf\udce9", "caf\ufffe"], ids=["latin-1", "noncharacter"])
def test_a_fault_is_reported_whatever_bytes_its_text_holds(start, tmp_path, folder):
    daemon = start(config_text(), args=["--trace", tmp_path / folder / "trace"])
    message = daemon.get("Panel1", "LastError")
    assert "caf\ufffd/trace" in message
    assert daemon.refusal("Panel1", "Sync") == (PANEL_FAULT, message)
    (tmp_path / folder).mkdir()
    wait_until(lambda: daemon.get("Panel1", "Healthy"))


@pytest.mark.parametrize("controls", ["", "reset"])
@pytest.mark.parametrize("kind", ["spi", "spi-3wire", "i2c"])
def test_a_cut_transfer_is_made_good_unasked(machine, start, kind, controls):
    hardware = machine("generic-ssd1327", kind, controls=controls)
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    for count, cut in enumerate([1, 2, 5, 700], start=1):
        hardware.cut_after(cut)
        daemon.blit(noise(cut))
        wait_until(lambda: daemon.statistics()["errors"] == count
                   and daemon.get("Panel1", "Healthy"))
        assert hardware.picture() == noise(cut)


@pytest.mark.parametrize("kind", ["spi", "i2c"])
def test_refresh_fixes_what_the_bus_cannot_see(machine, start, kind):
    hardware = machine("waveshare-1.5", kind)
    daemon = start(hardware.config(care={"refresh_seconds": 0.1}, max_fps=1000),
                   env=hardware.environment())
    daemon.blit(noise(1))

    def two_refreshes():
        first = daemon.statistics()["refreshes"]
        wait_until(lambda: daemon.statistics()["refreshes"] >= first + 2)

    two_refreshes()
    healthy = hardware.module()
    assert healthy["blackouts"] == 0 and healthy["violations"] == []
    for upset in ["brown_out", "reset", "lock", "scroll", "flip 1", "flip 2"]:
        hardware.upset(upset)
        two_refreshes()
        wait_until(lambda: hardware.picture() == noise(1), upset)
        assert hardware.module()["segment_current"] == healthy["segment_current"]


def test_drawing_during_a_slow_flush_merges_into_one(machine, start):
    hardware = machine("waveshare-1.5", "i2c")
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    before = daemon.statistics()
    hardware.hang()
    daemon.blit(noise(0))
    wait_until(lambda: hardware.status()["hanging"])
    for seed in range(1, 21):
        daemon.blit(noise(seed))
    hardware.hang(False)
    daemon.sync()
    after = daemon.statistics()
    assert hardware.picture() == noise(20)
    assert after["flushes"] - before["flushes"] == 2
    assert after["merged_frames"] - before["merged_frames"] == 19


def test_dimming_lowers_the_current(machine, start):
    hardware = machine("waveshare-1.5", "spi")
    daemon = start(hardware.config(care={"dim_after_seconds": 0.1, "dim_percent": 10},
                                   contrast=200), env=hardware.environment())
    wait_until(lambda: daemon.get("Panel1", "Dimmed"))
    daemon.sync()
    assert hardware.module()["registers"]["contrast"] == 20


def test_an_idle_daemon_sends_nothing_and_does_not_wake(machine, start):
    hardware = machine("waveshare-1.5", "spi")
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.call("Canvas1", "ShowText", "s", "Idle")
    daemon.sync()
    sent = hardware.module()["calls"]

    # Not a sanitizer's thread, which does wake.
    threads = [task for task in Path(f"/proc/{daemon.process.pid}/task").iterdir()
               if task.name == str(daemon.process.pid)
               or (task / "comm").read_text() == "ssd1327d-io\n"]
    assert len(threads) == 2

    def activity():
        """Each thread's state and its counts of context switches."""
        return [re.findall(r"(?:State|ctxt_switches):\s*(\S+)", (task / "status").read_text())
                for task in threads]

    def asleep_for_a_while():
        before = activity()
        time.sleep(2.5)
        return activity() == before and all(state == "S" for state, *_ in before)

    wait_until(asleep_for_a_while)
    daemon.call("Canvas1", "ShowText", "s", "Idle")
    daemon.sync()
    assert hardware.module()["calls"] == sent


@pytest.mark.parametrize("kind, controls", [("spi", "reset vci vcc"), ("i2c", "")])
def test_power_off_darkens_what_a_crash_left_lit(machine, start, kind, controls):
    hardware = machine("waveshare-1.5", kind, controls=controls)
    daemon = start(hardware.config(), env=hardware.environment())
    daemon.sync()
    daemon.stop(signal.SIGKILL)
    assert hardware.module()["lit"]
    daemon.bus.run("ssd1327d", "--power-off", "--config", daemon.config, env=hardware.environment())
    assert not hardware.module()["lit"] and hardware.module()["violations"] == []
