# SPDX-License-Identifier: MIT
"""Measures ssd1327ctl run with the shipped screens, and the time from a key to the glass."""

import contextlib
import json
import os
import random
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import network_screen
from hardware import Hardware
from harness import BIN, BUILD, Bus, wait_until
from keypad import DOWN, ENTER, RIGHT, UP, Inputs
from made_up_machine import MadeUpMachine, can_make_machines
from previews import served
from process import cpu_ns, family, faults_of_ended_children, name_of, private_mb, runtime_folder
from product import running
from screens import SCREENS, replace, rows, values
from workloads import PROFILE, WrongPicture, check_glass

SETTLE_SECONDS = 3
SECONDS = {"server": 25, "nas": 40}  # Whole rounds of their pages and readings.
EXPRESSIONS = 50
NAS_SENSORS = {"cpu_thermal": 52, "nvme": 41}
MENU = """
[[page.row]]
value = "Settings"
[keys]
KEY_ENTER = { menu = "main" }
[[menu.main]]
label = "Volume"
icon = "volume-high"
number = { step = 5 }
value = 50
unit = "%"
command = 'true "$VALUE"'
""" + "".join(f'[[menu.main]]\nlabel = "{label}"\nicon = "{label.lower()}"\ntoggle = true\n'
              'command = ["true"]\n' for label in ("Shuffle", "Repeat", "Alarm", "Radio"))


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
def _ctl(daemon, inputs, *words, enter=()):
    with _program([*enter, BIN / "ssd1327ctl", "--session", *words],
                  daemon.bus.env | (inputs.environment() if inputs else {})) as process:
        wait_until(lambda: values(daemon), "its layers")
        yield process


@dataclass
class Costs:
    """Of a screen and of its twin in luma. CPU times are in µs a second."""

    runner_us: float  # With all its processes, as memory_mb is.
    daemon_us: float
    broker_us: float
    luma_us: float
    memory_mb: float
    children: list  # The names of those that run at the end.
    faults_at_start: int  # Of children that ended while it settled.
    others_came_or_went: bool  # After that.

    def gain(self, target, screen, bound):
        return target(f"Gain in CPU time of the {screen} screen over luma and psutil",
                      self.luma_us / (self.runner_us + self.daemon_us + self.broker_us),
                      "at least", bound, "×", 1,
                      f"µs a second: runner {self.runner_us:.0f}, ssd1327d {self.daemon_us:.0f}, "
                      f"dbus-daemon {self.broker_us:.0f}; luma {self.luma_us:.0f}")


def _costs(name, enter=(), each_second=lambda: None):
    """Both at the same time, so that they show the same load."""
    script = [*enter, sys.executable, Path(__file__).resolve().with_name(f"luma_{name}.py")]
    with (running("i2c") as (daemon, hardware), runtime_folder() as folder,
          Hardware(folder, PROFILE, "i2c", build=BUILD, controls="") as other,
          _program(script, os.environ | other.environment()) as luma,
          _ctl(daemon, None, "run", SCREENS / f"{name}.toml", enter=enter) as runner):
        def processes():
            return {pid: faults_of_ended_children(pid) for pid in family(runner.pid)}

        time.sleep(SETTLE_SECONDS)
        ours = processes()
        groups = ours, [daemon.process.pid], [daemon.bus.process.pid], [luma.pid]
        before = [sum(map(cpu_ns, pids)) for pids in groups]
        start = time.monotonic()
        for _ in range(SECONDS[name]):
            each_second()
            time.sleep(1)
        seconds = time.monotonic() - start
        cpu_us = [(sum(map(cpu_ns, pids)) - ns) / seconds / 1000
                  for pids, ns in zip(groups, before)]
        if hardware.picture().dark() or other.picture().dark():
            raise WrongPicture(f"the {name} screen is dark")
        last = processes()
        return Costs(*cpu_us, memory_mb=sum(map(private_mb, last)),
                     children=[name_of(pid) for pid in last if pid != runner.pid],
                     faults_at_start=sum(ours.values()), others_came_or_went=last != ours)


def _nas_costs():
    """On a machine with something to show, whose temperatures wander."""
    if not can_make_machines():
        sys.exit("The NAS screen is measured in a mount namespace; run this as root")
    choices = random.Random(1)
    with runtime_folder() as folder, contextlib.closing(MadeUpMachine(Path(folder))) as nas:
        def wander():
            for sensor, celsius in NAS_SENSORS.items():
                nas.sensor(sensor, celsius + choices.uniform(-1, 1))

        wander()
        for name, percent in ("backup", 71), ("data", 38), ("media", 56):
            nas.disk(f"/srv/{name}", percent)
        nas.raid("md0")
        return _costs("nas", nas.enter, wander)


def _expressions_s():
    """The median time of `run --once` until the daemon has sent it all, on SPI."""
    numbers = range(EXPRESSIONS)
    text = '[source.data]\nfile = "data.json"\n' + rows(*(
        {"name": f"r{n}", "jq": f'$data.items[{n}] | "\\(.name): \\(.value * {n} | round)"'}
        for n in numbers))
    times = []
    for _ in range(5):
        with running("spi") as (daemon, _), runtime_folder() as folder:
            Path(folder, "many.toml").write_text(text)
            Path(folder, "data.json").write_text(
                json.dumps({"items": [{"name": f"item {n}", "value": 2} for n in numbers]}))
            start = time.perf_counter()
            daemon.ctl("run", "--once", Path(folder, "many.toml"))
            daemon.sync()
            times.append(time.perf_counter() - start)
            if values(daemon) != {f"r{n}": f"item {n}: {2 * n}" for n in numbers}:
                raise WrongPicture(f"the expressions gave {values(daemon)}")
    return statistics.median(times)


def _preview_s():
    """The median time from a save until the web page can have the new pictures."""
    times = []
    text = (SCREENS / "nas.toml").read_text()
    with runtime_folder() as folder, contextlib.closing(Bus(folder)) as bus:
        file = Path(folder, "nas.toml")
        file.write_text(text)
        with served(bus, "preview", file, "--profile", PROFILE) as page:
            for name in (f"saved-{number}" for number in range(9)):
                time.sleep(0.2)
                start = time.perf_counter()
                header = f'[[page]]\nname = "{name}"\n'
                replace(file, text.replace("[[page.row]]", header + "[[page.row]]", 1))
                wait_until(lambda: page.state()["panels"][0]["pages"][0]["page"] == name)
                times.append(time.perf_counter() - start)
    return statistics.median(times)


class Measured:
    def __init__(self):
        self.server = _costs("server")
        self.nas = _nas_costs()
        self.network = network_screen.Measured()
        self.expressions_s = _expressions_s()
        self.preview_s = _preview_s()
        down_and_up = 5 * [DOWN] + 5 * [UP]
        self.choose_ms = self._key_ms(["choose", *"Radio Albums Songs Alarm Network Power".split()],
                                      down_and_up)
        with runtime_folder() as folder:
            file = Path(folder, "menu.toml")
            file.write_text(MENU)
            self.menu_ms = self._key_ms(["run", file], down_and_up, first=[ENTER])
            self.number_ms = self._key_ms(["run", file], down_and_up, first=[ENTER, ENTER])
        self.page_ms = self._key_ms(["run", SCREENS / "server.toml"], 10 * [RIGHT])

    @staticmethod
    def _key_ms(words, keys, first=()):
        """The median time until the last byte has crossed a bus that takes its real time."""
        times = []
        with (running("i2c", paced=True, i2c_hz=400_000) as (daemon, hardware),
              contextlib.closing(Inputs()) as inputs):
            keypad = inputs.plug({*keys, *first})
            with _ctl(daemon, inputs, *words):
                keypad.press(*first)
                time.sleep(0.5)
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
                if words[0] == "choose" or first:
                    check_glass(hardware.module(), daemon.screenshot().gray4(), "the menu")
        return 1000 * statistics.median(times)

    def targets(self, target):
        server, nas = self.server, self.nas
        yield server.gain(target, "server", 3)
        yield target("Private memory of its runner", server.memory_mb, "at most", 3, " MB", 1)
        yield target("Processes that it starts, for a reading or for jq",
                     len(server.children) or int(server.faults_at_start > 0
                                                 or server.others_came_or_went), "at most", 0)
        yield nas.gain(target, "NAS", 4)
        yield target("Private memory of all its processes", nas.memory_mb, "at most", 6, " MB", 1)
        yield target("Processes that it starts for readings",
                     len(nas.children) - ("ssd1327-jq" in nas.children)
                     or int(nas.others_came_or_went), "at most", 0)
        yield from self.network.targets(target)
        yield target(f"Time to show a file with {EXPRESSIONS} expressions", self.expressions_s,
                     "at most", 0.3, " s", 2)
        yield target("From a save to a new preview of the NAS screen", self.preview_s,
                     "at most", 0.5, " s", 2)
        yield target("From a key to the glass at 400 kHz, for a step in a menu", self.menu_ms,
                     "at most", 30, " ms", 1,
                     f"in choose: {self.choose_ms:.1f} ms; a whole new page: {self.page_ms:.0f} ms")
        yield target("The same for a step of a number", self.number_ms, "at most", 30, " ms", 1)
