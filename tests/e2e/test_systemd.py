# SPDX-License-Identifier: MIT
"""The daemon's side of systemd's protocols, against stand-ins for systemd and logind."""

import os
import select
import signal
import socket

import dbus.service
import pytest
from dbus.mainloop.glib import DBusGMainLoop

from harness import PATIENCE, config_text, wait_until
from picture import Picture
from signals import run_until

LOG_CONTROL = "org.freedesktop.LogControl1"
MANAGER = "org.freedesktop.login1.Manager"


class Manager:
    """Takes sd_notify() messages."""

    def __init__(self, folder):
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind(f"\0ssd1327d-test-{os.getpid()}-{folder.name}")
        self.socket.settimeout(PATIENCE)
        self.env = {"NOTIFY_SOCKET": "@" + self.socket.getsockname()[1:].decode()}

    def expect(self, start):
        """Returns the next line that starts so."""
        def next_match():
            lines = self.socket.recv(4096).decode().splitlines()
            return next((line for line in lines if line.startswith(start)), None)

        return wait_until(next_match, start)


@pytest.fixture
def manager(tmp_path):
    stand_in = Manager(tmp_path)
    yield stand_in
    stand_in.socket.close()


def test_readiness_status_reload_and_stop(manager, start):
    daemon = start(config_text(), env=manager.env)
    assert manager.expect("STATUS=") == "STATUS=waveshare-1.5 on the simulator, power on"
    manager.expect("READY=1")
    daemon.call("Panel1", "SetPower", "s", "sleep")
    assert manager.expect("STATUS=").endswith("power sleep")
    daemon.reload(config_text())
    manager.expect("RELOADING=1")
    manager.expect("READY=1")
    assert daemon.stop() == 0
    manager.expect("STOPPING=1")


def test_the_watchdog_notices_a_stuck_worker(machine, manager, start):
    hardware = machine("waveshare-1.5", "i2c")
    daemon = start(hardware.config(),
                   env={**hardware.environment(), **manager.env, "WATCHDOG_USEC": "2000000"})
    daemon.sync()
    manager.expect("READY=1")
    manager.expect("WATCHDOG=1")
    hardware.hang()
    daemon.call("Canvas1", "SetPixel", "iii", 1, 1, 1)
    manager.expect("WATCHDOG=trigger")
    assert "stuck" in daemon.log()
    hardware.hang(False)


def test_a_fault_shows_in_the_status_line(machine, manager, start):
    hardware = machine("waveshare-1.5", "i2c")
    hardware.remove_node("i2c")
    start(hardware.config(), env={**hardware.environment(), **manager.env})
    assert "/dev/i2c-1" in manager.expect("STATUS=Panel fault")


def test_log_control(daemon):
    path = "/org/freedesktop/LogControl1"
    assert daemon.get(LOG_CONTROL, "SyslogIdentifier", path=path) == "ssd1327d"
    assert daemon.get(LOG_CONTROL, "LogTarget", path=path) == "console"
    refused = daemon.busctl("set-property", LOG_CONTROL, "LogLevel", "s", "loud", path=path,
                            check=False)
    assert "debug" in refused.stderr
    daemon.set(LOG_CONTROL, "LogLevel", "s", "err", path=path)
    assert daemon.get(LOG_CONTROL, "LogLevel", path=path) == "err"
    daemon.config.write_text(config_text(panel={"contrast": 1}))
    daemon.process.send_signal(signal.SIGHUP)
    wait_until(lambda: daemon.get("Panel1", "Contrast") == 1)
    assert "Reloaded" not in daemon.log()


class Logind(dbus.service.Object):
    """Hands out the write end of a pipe as the lock, and keeps the read end."""

    def __init__(self, bus):
        connection = bus.connect(mainloop=DBusGMainLoop())
        connection.request_name("org.freedesktop.login1")
        super().__init__(connection, "/org/freedesktop/login1")
        self.locks = []

    @dbus.service.method(MANAGER, "ssss", "h")
    def Inhibit(self, what, who, why, mode):
        assert (what, mode) == ("sleep", "delay")
        kept, given = os.pipe()
        self.locks.append(kept)
        lock = dbus.types.UnixFd(given)
        os.close(given)
        return lock

    @dbus.service.signal(MANAGER, "b")
    def PrepareForSleep(self, start):
        pass

    def held(self):
        return not select.select([self.locks[-1]], [], [], 0)[0]


def test_the_panel_sleeps_before_the_system_and_wakes_with_it(machine, bus, start):
    logind = Logind(bus)
    hardware = machine("waveshare-1.5", "spi")
    daemon = start(hardware.config(), env=hardware.environment())
    run_until(lambda: logind.locks)
    daemon.call("Canvas1", "FillRect", "iiiii", 0, 0, 128, 128, 9)
    daemon.sync()
    assert logind.held()

    logind.PrepareForSleep(True)
    run_until(lambda: not logind.held())
    assert not hardware.module()["lit"]

    hardware.upset("brown_out")
    logind.PrepareForSleep(False)
    run_until(lambda: len(logind.locks) == 2)
    daemon.sync()
    assert logind.held() and hardware.picture() == Picture(128, 128, 9)
