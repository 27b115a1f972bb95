# SPDX-License-Identifier: MIT
"""A private bus with the real ssd1327d on it. $SSD1327_BUILD names the build tree."""

import json
import os
import signal
import socket
import subprocess
import time
from pathlib import Path

import dbus

from picture import Picture

SOURCE = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("SSD1327_BUILD", SOURCE / "build" / "test")).resolve()
BIN = BUILD / "bin"
PYTHON_PACKAGE = SOURCE / "dbus" / "python"

NAME = "io.ssd1327.Display1"
ROOT = "/io/ssd1327/Display1"
INVALID_ARGS = "org.freedesktop.DBus.Error.InvalidArgs"
PROPERTIES = "org.freedesktop.DBus.Properties"

# How long anything may take. It only ends a hang: no test measures speed with it.
PATIENCE = 60

BUS_CONFIG = """<busconfig>
  <listen>unix:tmpdir=/tmp</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow user="*"/>
    <allow own="*"/>
    <allow send_destination="*" eavesdrop="true"/>
    <allow eavesdrop="true"/>
  </policy>
  <limit name="max_replies_per_connection">50000</limit>
  <limit name="max_connections_per_user">1000</limit>
</busconfig>
"""


def wait_until(condition, what="the condition"):
    """Returns the first true value of condition()."""
    end = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < end, f"timed out waiting for {what}"
        time.sleep(0.02)
    return value


def config_text(profile="waveshare-1.5", panel=None, bus=None, lines=None, care=None):
    """A config file's text from one dict a table; on the simulator unless `bus` says otherwise."""
    tables = {"panel": {"profile": profile, **(panel or {})}, "bus": bus or {"type": "sim"},
              "lines": lines or {}, "care": care or {}}
    return "".join(
        f"[{table}]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())
        for table, keys in tables.items())


def interface(name):
    return name if "." in name else f"io.ssd1327.{name}"


class Bus:
    """A dbus-daemon of our own. `env` makes it both the session and the system bus of a child."""

    daemon_command = [BIN / "ssd1327d", "--session"]

    def __init__(self, folder):
        self.launch(folder)
        self.env = {name: value for name, value in os.environ.items()
                    if name not in ("NOTIFY_SOCKET", "RUNTIME_DIRECTORY", "STATE_DIRECTORY",
                                    "JOURNAL_STREAM")}
        self.env.update(DBUS_SESSION_BUS_ADDRESS=self.address, DBUS_SYSTEM_BUS_ADDRESS=self.address,
                        PATH=f"{BIN}:{os.environ['PATH']}", LC_ALL="C.UTF-8",
                        PYTHONPATH=str(PYTHON_PACKAGE), PYTHONDONTWRITEBYTECODE="1",
                        XDG_STATE_HOME=f"{folder}/state-home")
        self.connections = []
        self.connection = self.connect()

    def launch(self, folder):
        config = Path(folder) / "bus.conf"
        config.write_text(BUS_CONFIG)
        self.process = subprocess.Popen(
            ["dbus-daemon", "--nofork", "--nosyslog", "--print-address", f"--config-file={config}"],
            stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True)
        self.address = self.process.stdout.readline().strip()
        assert self.address, "dbus-daemon did not start"

    def connect(self, **options):
        connection = dbus.bus.BusConnection(self.address, **options)
        connection.set_exit_on_disconnect(False)
        self.connections.append(connection)
        return connection

    def run(self, *command, check=True, env=None, **options):
        """Runs a program to its end on this bus, with its output captured as text."""
        options.setdefault("text", not isinstance(options.get("input"), bytes))
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        result = subprocess.run([str(word) for word in command], env={**self.env, **(env or {})},
                                capture_output=True, timeout=PATIENCE, **options)
        assert not check or result.returncode == 0, f"{command[:8]} failed: {result.stderr}"
        return result

    def close(self):
        for connection in self.connections:
            connection.close()
        self.process.terminate()
        self.process.communicate()


class Daemon:
    """One ssd1327d. Interfaces may be given in short, as "Canvas1"."""

    def __init__(self, bus, folder, config=None, name=None, args=(), env=None):
        self.bus = bus
        self.name_args = ["--name", name] if name else []
        self.name = f"{NAME}.{name}" if name else NAME
        self.config = Path(folder) / f"{name or 'ssd1327d'}.toml"
        self.config.write_text(config or config_text())
        self.log_file = self.config.with_suffix(".log")
        self.args = [str(word) for word in args]
        self.env = {**bus.env, **(env or {})}
        self.process = None

    def start(self):
        wait_until(lambda: not self.bus.connection.name_has_owner(self.name), "a free name")
        with open(self.log_file, "a") as log:
            self.process = subprocess.Popen(
                [*self.bus.daemon_command, "--config", self.config, *self.name_args,
                 *self.args], env=self.env, stdin=subprocess.DEVNULL, stdout=log, stderr=log)
        wait_until(lambda: self.process.poll() is not None
                   or self.bus.connection.name_has_owner(self.name), "the bus name")
        assert self.process.poll() is None, self.log()
        return self

    def stop(self, how=signal.SIGTERM):
        """Returns the exit status."""
        process, self.process = self.process, None
        process.send_signal(how)
        try:
            return process.wait(PATIENCE)
        finally:
            process.kill()

    def reload(self, config):
        """Returns once the daemon has taken or refused the new text."""
        def outcomes():
            return self.log().count("Reloaded") + self.log().count("Keeping the old config")

        before = outcomes()
        self.config.write_text(config)
        self.process.send_signal(signal.SIGHUP)
        wait_until(lambda: outcomes() > before, "the reload")

    def log(self):
        return self.log_file.read_text(errors="replace")

    # Through the tools that people use.

    def busctl(self, verb, name, *words, path=ROOT, check=True):
        return self.bus.run("busctl", "--user", "--json=short", f"--timeout={PATIENCE}", "--", verb,
                            self.name, path, interface(name), *words, check=check)

    def call(self, name, member, *words, path=ROOT):
        """`words` as busctl takes them, signature first. Returns the list of results."""
        output = self.busctl("call", name, member, *words, path=path).stdout
        return json.loads(output)["data"] if output else []

    def get(self, name, member, path=ROOT):
        return json.loads(self.busctl("get-property", name, member, path=path).stdout)["data"]

    def set(self, name, member, *words, path=ROOT):
        self.busctl("set-property", name, member, *words, path=path)

    def dbus_send(self, name, member, *words, path=ROOT, check=True):
        return self.bus.run("dbus-send", "--session", "--print-reply", f"--dest={self.name}", path,
                            f"{interface(name)}.{member}", *words, check=check)

    def ctl(self, *words, **options):
        return self.bus.run(BIN / "ssd1327ctl", "--session", *self.name_args, *words, **options)

    # Through a connection that stays, which is quicker and has the errors' names.

    def invoke(self, name, member, signature="", *args, path=ROOT, connection=None):
        """Python values in and out. Raises dbus.DBusException."""
        return (connection or self.bus.connection).call_blocking(
            self.name, path, interface(name), member, signature, args, timeout=PATIENCE,
            byte_arrays=True)

    def refusal(self, *call, **options):
        """The (name, message) of the error that invoke() must end in."""
        try:
            self.invoke(*call, **options)
        except dbus.DBusException as error:
            return error.get_dbus_name(), error.get_dbus_message()
        raise AssertionError(f"{call[:2]} was not refused")

    def sync(self):
        self.invoke("Panel1", "Sync")

    def blit(self, picture, x=0, y=0, path=ROOT):
        self.invoke("Canvas1", "Blit", "iiiisay", x, y, picture.width, picture.height, "gray4",
                    picture.gray4(), path=path)

    def open_frames(self, path=ROOT, connection=None):
        fd = self.invoke("Canvas1", "OpenFrames", path=path, connection=connection).take()
        frames = socket.socket(fileno=fd)
        frames.settimeout(PATIENCE)
        return frames

    def screenshot(self):
        """On the simulator, its glass."""
        width, height, gray4 = self.invoke("Panel1", "Screenshot")
        return Picture.from_gray4(int(width), int(height), gray4)

    def statistics(self):
        counters = self.invoke("Panel1", "GetStatistics")
        return {str(name): int(count) for name, count in counters.items()}
