# SPDX-License-Identifier: MIT
"""For tests of ssd1327ctl run."""

import contextlib
import json
import signal
import subprocess
from pathlib import Path

from clients import CTL
from harness import PATIENCE, ROOT, SOURCE, wait_until

SCREENS = SOURCE / "config" / "screens"
DASH = "–"
FAST = "every = 0.05\n"


def replace(path, text):
    """In one step, so that no reader sees it half written."""
    path.with_suffix(".new").write_text(text)
    path.with_suffix(".new").rename(path)


def rows(*tables):
    """The text of one [[page.row]] for each dict."""
    return "".join("[[page.row]]\n" + "".join(f"{key} = {json.dumps(value, ensure_ascii=False)}\n"
                                              for key, value in table.items()) for table in tables)


def values(daemon):
    """The value of each widget, by its row's name. Those of `each` are NAME_1, NAME_2 and so on."""
    objects = daemon.invoke("org.freedesktop.DBus.ObjectManager", "GetManagedObjects", path=ROOT)
    layers = (each.get("io.ssd1327.Layer1") for each in objects.values())
    return {layer["Name"].split(".", 1)[-1].replace(".", "_"): str(layer["Value"])
            for layer in layers if layer and layer["Kind"]}


def wait_for(daemon, **expected):
    seen = {}

    def shown():
        seen.update(dict.fromkeys(expected) | values(daemon))
        return all(seen[name] == value for name, value in expected.items())

    try:
        wait_until(shown)
    except AssertionError:
        raise AssertionError(f"expected {expected}, but it shows {seen}") from None


def panel(daemon, name, interface="Panel1"):
    return daemon.invoke("org.freedesktop.DBus.Properties", "Get", "ss",
                         f"io.ssd1327.{interface}", name)


def page(daemon):
    return panel(daemon, "Page", "Scene1")


def alive(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


class Runner:
    def __init__(self, process, file, log_file):
        self.process, self.file, self.log_file = process, file, log_file

    def log(self):
        return self.log_file.read_text().splitlines()

    def reload(self, text):
        """Returns the line that says how it went."""
        def outcomes():
            return [line for line in self.log() if "reloaded" in line or "keeping the old" in line]

        before = len(outcomes())
        self.file.write_text(text)
        self.process.send_signal(signal.SIGHUP)
        return wait_until(lambda: outcomes()[before:], "the reload")[0]


@contextlib.contextmanager
def screen(daemon, text, env=None, name="test", inside=None):
    """Runs a screen file with this text. It must last, and end cleanly when it is stopped.

    `inside` is a MadeUpMachine to run it on.
    """
    file = daemon.config.parent / f"{name}.toml"
    file.write_text(text)
    log_file = file.with_suffix(".screen-log")
    with log_file.open("w") as log, subprocess.Popen(
            [*(inside.enter if inside else []), CTL, "--session", "run", file],
            env={**daemon.bus.env, "no_proxy": "*", **(env or {})}, stdin=subprocess.DEVNULL,
            stderr=log) as process:
        try:
            yield Runner(process, file, log_file)
            assert process.poll() is None
            process.terminate()
            assert process.wait(PATIENCE) == 0
        finally:
            process.kill()
            print(log_file.read_text())
