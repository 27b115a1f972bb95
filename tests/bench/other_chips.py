# SPDX-License-Identifier: MIT
"""Bus time on the other families of controllers, against luma.oled on the same chip."""

from statistics import geometric_mean

import peer
import product
from picture import Picture
from workloads import BUSES, SCREENS, SIDE, WORKLOADS, Module, read_frames

BAYER = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]]

SSD1306 = Module("generic-ssd1306", "ssd1306", 64)
SH1106 = Module("generic-sh1106", "sh1106", 64)
SSD1322 = Module("generic-ssd1322", "ssd1322", 64)

# The least mean gain, by module and bus.
BOUNDS = {(SSD1306, "i2c"): 4, (SSD1306, "spi"): 2, (SH1106, "i2c"): 4, (SH1106, "spi"): 2,
          (SSD1322, "spi"): 1.5}


def _stretched(frame):
    """256x64, from every other row, with each column twice."""
    return Picture.of(2 * SIDE, SIDE // 2, lambda x, y: frame[x // 2, 2 * y])


def _squeezed(frame, dithered):
    """128x64 in two levels, from every other row."""
    return Picture.of(SIDE, SIDE // 2, lambda x, y: 15 * (
        frame[x, 2 * y] > (BAYER[y % 4][x % 4] if dithered else 7)))


class Measured:
    """`luma` and `ours` have the µs an update, by (module, bus, workload)."""

    def __init__(self):
        self.luma, self.ours = {}, {}
        for name in WORKLOADS:
            square = read_frames(name)
            wide = [_stretched(frame) for frame in square]
            small = [_squeezed(frame, dithered=name == "video") for frame in square]
            for module, bus in BOUNDS:
                frames = wide if module == SSD1322 else small
                # luma has no such setting for two levels: it always sends the whole frame.
                settings = [1, *peer.SEGMENTS] if module == SSD1322 else [1]
                key = module, bus, name
                self.ours[key] = product.play(name, frames, bus, "OpenFrames", module).bus_us
                self.luma[key] = min(peer.play(name, frames, bus, segments, module).bus_us
                                     for segments in settings)

    def gain(self, *key):
        return self.luma[key] / self.ours[key]

    def targets(self, target):
        for (module, bus), bound in BOUNDS.items():
            yield target(f"Gain in {BUSES[bus]} time on the {module.chip}",
                         geometric_mean(self.gain(module, bus, name) for name in SCREENS),
                         "at least", bound, "×", 2)
        for what, names, bound in ("any one screen", SCREENS, 1), ("video", ["video"], 0.99):
            module, bus, name = min(((*each, name) for each in BOUNDS for name in names),
                                    key=lambda key: self.gain(*key))
            yield target(f"Least gain of these three on {what}", self.gain(module, bus, name),
                         "at least", bound, "×", 3, f"{name}, {module.chip} on {BUSES[bus]}")
