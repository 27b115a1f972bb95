# SPDX-License-Identifier: MIT
"""Debian's luma.oled, unchanged, with recorders in place of smbus2, spidev and RPi.GPIO."""

import json
import subprocess
import sys
import time
from pathlib import Path
from unittest import mock

import luma.oled
from luma.core.framebuffer import diff_to_previous
from luma.core.interface import serial
from luma.oled.device import ssd1327
from PIL import Image

from hardware import PINS
from harness import BIN
from process import private_mb
from workloads import PROFILE, SIDE, Play, check_glass

VERSION = luma.oled.__version__
DEFAULT_SEGMENTS = 4
SEGMENTS = [DEFAULT_SEGMENTS, 16, 64, 256]

ADDRESS = 0x3D
FRAME_PERIOD = 0.01


class Recorder:
    """Takes the calls of all three libraries. It only keeps them, so as to cost luma no time."""

    LOW, HIGH, OUT = range(3)

    def __init__(self):
        self.events = []

    def output(self, _pin, level):
        self.events.append(("drive", level))

    def writebytes(self, data):
        self.events.append(("spi", data))

    def write_i2c_block_data(self, _address, control, data):
        self.events.append(("i2c", [control, *data]))

    def i2c_rdwr(self, message):
        self.events.append(("i2c", message))

    def mark(self):
        self.events.append(("mark", None))

    def _ignore(self, *_):
        pass

    setup = open = close = _ignore

    def lines(self):
        """As the event lines of a trace."""
        for kind, value in self.events:
            if kind == "drive":
                yield f"0 drive {PINS['dc']:x} {PINS['dc'] * value:x}\n"
            elif kind == "spi":
                yield f"0 spi 10000000 0 {bytes(value).hex()}\n"
            elif kind == "i2c":
                yield f"0 i2c {ADDRESS:x}:{bytes(value).hex()}\n"
            else:
                yield "mark frame\n"


def _open_device(bus, segments, recorder):
    if bus == "spi":
        port = serial.spi(spi=recorder, gpio=recorder, gpio_RST=None)
    else:
        # luma sends 4 kB a message on a bus that it opens itself, and 32 bytes on one it is given.
        with mock.patch("smbus2.SMBus", return_value=recorder):
            port = serial.i2c(address=ADDRESS)
    return ssd1327(port, framebuffer=diff_to_previous(segments))


def play(name, frames, bus, segments):
    images = [Image.frombytes("L", (SIDE, SIDE), bytes(frame.levels))
              .point(lambda level: 17 * level).convert("RGB") for frame in frames]
    recorder = Recorder()
    device = _open_device(bus, segments, recorder)
    cpu_ns = []
    for image in images:
        if segments == DEFAULT_SEGMENTS:
            time.sleep(FRAME_PERIOD)  # As the daemon does, since a pause lets the caches go cold.
        start = time.thread_time_ns()
        device.display(image)
        cpu_ns.append(time.thread_time_ns() - start)
        recorder.mark()

    replay = subprocess.run(
        [BIN / "wire_replay", "--profile", PROFILE, "--bus", bus, "--address", f"{ADDRESS:x}"],
        input="".join(recorder.lines()), stdout=subprocess.PIPE, text=True, check=True)
    *modules, _end = map(json.loads, replay.stdout.splitlines())
    for number, (module, frame) in enumerate(zip(modules, frames, strict=True)):
        check_glass(module, frame.gray4(), f"luma with {segments} on {bus}, {name} frame {number}")
    updates = len(frames) - 1
    return Play(bus_us=(modules[-1]["bus_ns"] - modules[0]["bus_ns"]) / updates / 1000,
                cpu_us=sum(cpu_ns[1:]) / updates / 1000)


def memory_after_text():
    with subprocess.Popen([sys.executable, Path(__file__).with_name("peer_text.py")],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE) as script:
        if not script.stdout.readline():
            raise RuntimeError("luma could not draw text")
        return private_mb(script.pid)
