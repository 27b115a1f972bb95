# SPDX-License-Identifier: MIT
"""The sequences of frames that both drivers play, and what is measured of a play."""

import gzip
import random
from dataclasses import dataclass
from pathlib import Path

from picture import Picture

SIDE = 128
PROFILE = "waveshare-1.5"
BUSES = {"i2c": "I2C", "spi": "SPI"}

# Video changes nearly every byte, so no driver can gain much: it stays out of the means.
SCREENS = ["clock", "status", "log", "sprites", "player", "menu"]
WORKLOADS = [*SCREENS, "video"]

# Both drivers get their updates this far apart, in seconds. A pause lets the caches go cold.
FRAME_PERIOD = 0.01

BARS = ["CPU", "Memory", "Disk", "Swap"]


def bar_values(updates=200):
    """A value for each of BARS, for each update. All four change every time."""
    steps = random.Random(1)
    values = [50] * len(BARS)
    for _ in range(updates):
        values = [(value + steps.choice([-5, -3, -1, 2, 4])) % 101 for value in values]
        yield values


@dataclass(frozen=True)
class Module:
    profile: str
    luma_device: str
    height: int

    @property
    def chip(self):
        return self.luma_device.upper()


SSD1327 = Module(PROFILE, "ssd1327", SIDE)


@dataclass
class Play:
    """Means over the updates of a workload; its first frame is left out."""

    bus_us: float
    cpu_us: float
    broker_cpu_us: float = 0

    @property
    def all_cpu_us(self):
        return self.cpu_us + self.broker_cpu_us


class WrongPicture(Exception):
    pass


def read_frames(name):
    header = f"P5\n{SIDE} {SIDE}\n15\n".encode()
    frames = []
    with gzip.open(Path(__file__).resolve().parents[1] / "workloads" / f"{name}.pgm.gz") as file:
        while found := file.read(len(header)):
            frame = Picture(SIDE, SIDE)
            frame.levels = bytearray(file.read(SIDE * SIDE))
            if found != header or len(frame.levels) != SIDE * SIDE:
                raise ValueError(f"{name}: frame {len(frames)} is not a 16-level 128x128 PGM")
            frames.append(frame)
    return frames


def check_glass(module, gray4, what):
    """`module` is a report of wire_replay."""
    if bytes.fromhex(module["glass"]) != gray4:
        raise WrongPicture(f"{what}: the simulated glass is not the frame")
