# SPDX-License-Identifier: MIT
"""Measures the real ssd1327d and ssd1327ctl, on a private bus and on the fake kernel."""

import contextlib
import json
import random
import statistics
import subprocess
import time

from dbus.lowlevel import MethodCallMessage
from hardware import Hardware
from harness import BIN, BUILD, NAME, ROOT, Bus, Daemon, wait_until
from process import context_switches, cpu_ns, private_mb, runtime_folder
from workloads import BARS, FRAME_PERIOD, SIDE, SSD1327, Play, WrongPicture, bar_values, check_glass

IDLE_SECONDS = 5
SETTLE_SECONDS = 3


@contextlib.contextmanager
def running(bus_type, module=SSD1327, **board):
    """Gives a daemon with [care] off and its panel lit, and the machine that it runs on."""
    with (runtime_folder() as folder,
          contextlib.closing(Bus(folder)) as bus,
          Hardware(folder, module.profile, bus_type, build=BUILD, **board) as hardware):
        daemon = Daemon(bus, folder, hardware.config(), args=["--state-dir", folder],
                        env=hardware.environment()).start()
        try:
            daemon.sync()
            yield daemon, hardware
        finally:
            daemon.stop()


def _checked_bus_ns(hardware, gray4, what):
    """The bus time so far, if the glass is right and the datasheet has been kept."""
    module = hardware.module()
    check_glass(module, gray4, what)
    if module["violations"]:
        raise WrongPicture(f"{what}: {module['violations'][0]}")
    return module["bus_ns"]


def _synced_bus_ns(daemon, hardware, what):
    daemon.sync()
    return _checked_bus_ns(hardware, daemon.screenshot().gray4(), what)


def play(name, frames, bus_type, path, module=SSD1327):
    """As a naive client would: every frame whole, by the path "Blit" or "OpenFrames"."""
    totals = []
    with running(bus_type, module) as (daemon, hardware), daemon.open_frames() as socket:
        for number, frame in enumerate(frames):
            gray4 = frame.gray4()
            time.sleep(FRAME_PERIOD)
            if path == "Blit":
                daemon.invoke("Canvas1", "Blit", "iiiisay", 0, 0, SIDE, SIDE, "gray4", gray4)
                daemon.sync()
            else:
                socket.send(gray4)
                socket.recv(1)
            bus_ns = _checked_bus_ns(hardware, gray4, f"{name} frame {number} on {bus_type}")
            totals.append((bus_ns, cpu_ns(daemon.process.pid), cpu_ns(daemon.bus.process.pid)))
    return Play(*((last - first) / (len(frames) - 1) / 1000
                  for first, last in zip(totals[0], totals[-1])))


def bars_cpu_us(bus_type, reply):
    """CPU time of this client, the broker and the daemon for an update of four labelled bars."""
    totals = []
    with running(bus_type) as (daemon, hardware):
        for row, label in enumerate(BARS):
            daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", label, 2, 6 + 30 * row, 124, 22,
                          {"kind": "bar", "label": label})
        client_ns = 0
        for values in bar_values():
            start = time.thread_time_ns()
            calls = [(label, "SetValue", [str(value)]) for label, value in zip(BARS, values)]
            if reply:
                daemon.invoke("Scene1", "Batch", "a(ssav)", calls)
            else:
                message = MethodCallMessage(NAME, ROOT, "io.ssd1327.Scene1", "Batch")
                message.append(calls, signature="a(ssav)")
                message.set_no_reply(True)
                daemon.bus.connection.send_message(message)
            client_ns += time.thread_time_ns() - start
            time.sleep(FRAME_PERIOD)
            totals.append(client_ns + cpu_ns(daemon.process.pid) + cpu_ns(daemon.bus.process.pid))
        _synced_bus_ns(daemon, hardware, "four bars")
        if daemon.statistics()["flushes"] < 0.95 * len(totals):
            raise WrongPicture("updates of the bars were merged")
    return (totals[-1] - totals[0]) / (len(totals) - 1) / 1000


def idle_after_text():
    """Private memory in MB; and the wake-ups and the calls on the wire in IDLE_SECONDS."""
    with running("i2c") as (daemon, hardware):
        daemon.invoke("Canvas1", "ShowText", "s", "Hello, world")
        _synced_bus_ns(daemon, hardware, "text")
        time.sleep(SETTLE_SECONDS)
        pid = daemon.process.pid
        memory = private_mb(pid)
        switches, calls = context_switches(pid), hardware.module()["calls"]
        time.sleep(IDLE_SECONDS)
        return memory, context_switches(pid) - switches, hardware.module()["calls"] - calls


def bar_update_ms():
    """Mean I2C time for a bar of 120x12 that fills in steps of 1 to 5 percent."""
    steps = random.Random(1)
    with running("i2c") as (daemon, hardware):
        path = daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", "bar", 4, 58, 120, 12,
                             {"kind": "bar"})
        totals = []
        value = 0
        while value <= 100:
            daemon.invoke("Layer1", "SetValue", "s", str(value), path=path)
            totals.append(_synced_bus_ns(daemon, hardware, f"the bar at {value}"))
            value += steps.randint(1, 5)
    if len(set(totals)) < len(totals):
        raise WrongPicture("an update of the bar changed nothing")
    return (totals[-1] - totals[0]) / (len(totals) - 1) / 1e6


def console_line_ms(lines_to_fill=30, lines=40):
    """Mean I2C time for a line of 12 to 20 characters on a console that is full and scrolls."""
    choices = random.Random(1)
    words = "backup cron dhcp done eth0 lease link login mount ntp ok scan sync up usb".split()
    totals = []
    with running("i2c") as (daemon, hardware), subprocess.Popen(
            [BIN / "ssd1327ctl", "--session", "console"], env=daemon.bus.env,
            stdin=subprocess.PIPE, text=True) as console:
        for number in range(lines_to_fill + lines):
            before = daemon.screenshot()
            line = f"{number:03} {' '.join(choices.sample(words, 6))}"[:choices.randint(12, 20)]
            print(line, file=console.stdin, flush=True)
            wait_until(lambda: daemon.screenshot() != before, "the console's line")
            time.sleep(0.05)  # In case the line comes in more than one update.
            totals.append(_synced_bus_ns(daemon, hardware, f"console line {number}"))
    return (totals[-1] - totals[lines_to_fill - 1]) / lines / 1e6


def one_line_of_shell_ms(runs=100):
    """Median time from start to exit of `ssd1327ctl text`, and of busctl making the same call."""
    commands = ([BIN / "ssd1327ctl", "--session", "text"],
                ["busctl", "--user", "call", NAME, ROOT, "io.ssd1327.Canvas1", "ShowText", "s"])
    times = ([], [])
    with running("spi") as (daemon, _):
        for run in range(runs):
            for which, command in enumerate(commands):
                start = time.perf_counter()
                subprocess.run([*command, f"Hello {run}.{which}"], env=daemon.bus.env, check=True)
                times[which].append(time.perf_counter() - start)
                daemon.sync()
    return [1000 * statistics.median(each) for each in times]


def planning_us():
    """CPU time a frame by bench_planner, by (workload, bus)."""
    output = subprocess.run([BIN / "bench_planner", "--benchmark_format=json"],
                            stdout=subprocess.PIPE, check=True).stdout
    return {tuple(run["name"].split("/")[:2]): run["cpu_time"]
            for run in json.loads(output)["benchmarks"]}
