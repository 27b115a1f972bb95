# SPDX-License-Identifier: MIT
"""Measures ssd1327ctl run with the server screen, and the time from a key to the glass."""

import contextlib
import os
import statistics
import subprocess
import sys
import time
from pathlib import Path

from hardware import Hardware
from harness import BIN, BUILD, wait_until
from keypad import DOWN, RIGHT, UP, Inputs
from process import cpu_ns, private_mb, runtime_folder
from product import running
from screens import SCREENS, values
from workloads import PROFILE, WrongPicture, check_glass

SETTLE_SECONDS = 3
ROUND_SECONDS = 25  # Both pages of the screen.


@contextlib.contextmanager
def _program(command, env):
    with subprocess.Popen(command, env=env, stdin=subprocess.DEVNULL,
                          start_new_session=True) as process:
        try:
            yield process
            if process.poll() is not None:
                raise RuntimeError(f"{command[:3]} ended with {process.returncode}")
        finally:
            process.kill()


@contextlib.contextmanager
def _ctl(daemon, inputs, *words):
    with _program([BIN / "ssd1327ctl", "--session", *words],
                  daemon.bus.env | (inputs.environment() if inputs else {})) as process:
        wait_until(lambda: values(daemon), "its layers")
        yield process


def _started_a_process(pid):
    """One that has ended has left its page faults with its parent."""
    faults = Path(f"/proc/{pid}/stat").read_text().split()[10]
    children = (file.read_text() for file in Path(f"/proc/{pid}/task").glob("*/children"))
    return faults != "0" or any(children)


class Measured:
    def __init__(self):
        self._cpu_and_memory()
        self.menu_ms = self._key_ms(["choose", *"Radio Albums Songs Alarm Network Power".split()],
                                    5 * [DOWN] + 5 * [UP])
        self.page_ms = self._key_ms(["run", SCREENS / "server.toml"], 10 * [RIGHT])

    def _cpu_and_memory(self):
        """Both at the same time, so that they show the same load."""
        script = [sys.executable, Path(__file__).with_name("luma_server.py")]
        with (running("i2c") as (daemon, hardware), runtime_folder() as folder,
              Hardware(folder, PROFILE, "i2c", build=BUILD, controls="") as other,
              _program(script, os.environ | other.environment()) as luma,
              _ctl(daemon, None, "run", SCREENS / "server.toml") as runner):
            pids = [runner.pid, daemon.process.pid, daemon.bus.process.pid, luma.pid]
            time.sleep(SETTLE_SECONDS)
            before = list(map(cpu_ns, pids))
            time.sleep(ROUND_SECONDS)
            *self.ours_us, self.luma_us = ((cpu_ns(pid) - start) / ROUND_SECONDS / 1000
                                           for pid, start in zip(pids, before))
            self.memory_mb = private_mb(runner.pid)
            self.processes = int(_started_a_process(runner.pid))
            if hardware.picture().dark() or other.picture().dark():
                raise WrongPicture("the server screen is dark")

    @staticmethod
    def _key_ms(words, keys):
        """The median time until the last byte has crossed a bus that takes its real time."""
        times = []
        with (running("i2c", paced=True, i2c_hz=400_000) as (daemon, hardware),
              contextlib.closing(Inputs()) as inputs):
            keypad = inputs.plug(set(keys))
            with _ctl(daemon, inputs, *words):
                for key in keys:
                    time.sleep(0.1)
                    daemon.sync()
                    size = hardware.wire_path.stat().st_size
                    start = time.perf_counter()
                    keypad.press(key)
                    while hardware.wire_path.stat().st_size == size:
                        time.sleep(0.0005)
                    daemon.sync()
                    times.append(time.perf_counter() - start)
                if words[0] == "choose":
                    check_glass(hardware.module(), daemon.screenshot().gray4(), "the menu")
        return 1000 * statistics.median(times)

    def targets(self, target):
        runner, daemon, broker = self.ours_us
        yield target("Gain in CPU time of the server screen over luma and psutil",
                     self.luma_us / sum(self.ours_us), "at least", 3, "×", 1,
                     f"µs a second: runner {runner:.0f}, ssd1327d {daemon:.0f}, "
                     f"dbus-daemon {broker:.0f}; luma {self.luma_us:.0f}")
        yield target("Private memory of its runner", self.memory_mb, "at most", 3, " MB", 1)
        yield target("Processes that it starts", self.processes, "at most", 0)
        yield target("From a key to the glass at 400 kHz, for a step in a menu", self.menu_ms,
                     "at most", 40, " ms", 1, f"a whole new page: {self.page_ms:.0f} ms")
