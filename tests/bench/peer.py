# SPDX-License-Identifier: MIT
"""Measures Debian's luma.oled, on the same fake kernel as the daemon."""

import contextlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path

import luma.oled

from hardware import PINS, Hardware
from harness import BUILD
from process import private_mb, runtime_folder
from workloads import BARS, FRAME_PERIOD, SSD1327, Play, bar_values, check_glass

VERSION = luma.oled.__version__
DEFAULT_SEGMENTS = 4
SEGMENTS = [DEFAULT_SEGMENTS, 16, 64, 256]


@contextlib.contextmanager
def _running(bus, segments, module=SSD1327):
    command = [sys.executable, Path(__file__).with_name("luma_program.py"), bus, str(segments),
               str(PINS["dc"]), module.luma_device, str(module.height)]
    with (runtime_folder() as folder,
          Hardware(folder, module.profile, bus, build=BUILD, controls="") as hardware,
          subprocess.Popen(command, env=os.environ | hardware.environment(),
                           stdin=subprocess.PIPE, stdout=subprocess.PIPE) as program):
        yield program, hardware


def _show(program, request):
    """Returns luma's CPU time in ns."""
    program.stdin.write(request)
    program.stdin.flush()
    if not (answer := program.stdout.readline()):
        raise RuntimeError(f"luma_program.py ended with {program.wait()}")
    return int(answer)


def play(name, frames, bus, segments, module=SSD1327):
    bus_ns, cpu_ns = [], []
    with _running(bus, segments, module) as (program, hardware):
        for number, frame in enumerate(frames):
            if segments == DEFAULT_SEGMENTS:
                time.sleep(FRAME_PERIOD)
            cpu_ns.append(_show(program, b"frame\n" + frame.levels))
            report = hardware.module()
            check_glass(report, frame.gray4(), f"luma with {segments}, {name} {number} on {bus}")
            bus_ns.append(report["bus_ns"])
    updates = len(frames) - 1
    return Play(bus_us=(bus_ns[-1] - bus_ns[0]) / updates / 1000,
                cpu_us=sum(cpu_ns[1:]) / updates / 1000)


def bars_cpu_us(bus):
    """CPU time for drawing four labelled bars with Pillow, and showing them."""
    cpu_ns = []
    with _running(bus, DEFAULT_SEGMENTS) as (program, _):
        for values in bar_values():
            time.sleep(FRAME_PERIOD)
            request = f"bars\n{json.dumps(dict(zip(BARS, values)))}\n"
            cpu_ns.append(_show(program, request.encode()))
    return sum(cpu_ns[1:]) / (len(cpu_ns) - 1) / 1000


def memory_after_text():
    with _running("i2c", DEFAULT_SEGMENTS) as (program, _):
        _show(program, b"text\n")
        return private_mb(program.pid)
