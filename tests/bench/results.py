# SPDX-License-Identifier: MIT
"""One run of every measurement, and the targets that it is held to."""

import operator
import sys
from dataclasses import dataclass
from statistics import geometric_mean, median

import false_pixels
import other_chips
import peer
import product
import runner
import screen_runner
import waiting
from workloads import BUSES, SCREENS, WORKLOADS, read_frames


@dataclass
class Target:
    what: str
    measured: float
    relation: str
    bound: float
    unit: str = ""
    digits: int = 0
    remark: str = ""

    def met(self):
        relations = {"at least": operator.ge, "at most": operator.le, "under": operator.lt}
        return relations[self.relation](self.measured, self.bound)


def _progress(text):
    print(f"Measuring {text}", file=sys.stderr, flush=True)


def _medians(measure):
    """Of three runs, as CPU times drift with the host's load."""
    return [median(each) for each in zip(*(measure() for _ in range(3)))]


class Results:
    """`ours` and `blit` have a Play by (workload, bus), and `luma` by (workload, bus, segments)."""

    def __init__(self):
        self.ours = {}
        self.blit = {}
        self.luma = {}
        for name in WORKLOADS:
            _progress(name)
            frames = read_frames(name)
            for bus in BUSES:
                self.ours[name, bus] = product.play(name, frames, bus, "OpenFrames")
                self.blit[name, bus] = product.play(name, frames, bus, "Blit")
                for segments in peer.SEGMENTS:
                    self.luma[name, bus, segments] = peer.play(name, frames, bus, segments)
        _progress("the other chips")
        self.other_chips = other_chips.Measured()
        _progress("four bars")
        self.bars_us = {bus: _medians(lambda: (product.bars_cpu_us(bus, reply=False),
                                               product.bars_cpu_us(bus, reply=True),
                                               peer.bars_cpu_us(bus))) for bus in BUSES}
        _progress("waiting on a slow bus")
        self.small_change_ms = {400: waiting.small_change_ms(400_000, trials=50),
                                100: waiting.small_change_ms(100_000, trials=30)}
        self.longest_row_wait = waiting.longest_row_wait()
        _progress("the glass during updates")
        self.false_pixels, self.watched_updates = false_pixels.measure()
        _progress("a flood of frames")
        self.call_in_a_flood_ms = waiting.call_in_a_flood_ms()
        _progress("planning time")
        self.planning_us = product.planning_us()
        _progress("memory and idling")
        self.luma_mb = peer.memory_after_text()
        self.memory_mb, self.idle_wakeups, self.idle_calls = product.idle_after_text()
        _progress("the bar, the console and ssd1327ctl text")
        self.bar_ms = product.bar_update_ms()
        self.console_ms = product.console_line_ms()
        self.ctl_ms, self.busctl_ms = product.one_line_of_shell_ms()
        _progress("a luma script")
        self.runner_targets = runner.targets(Target)
        _progress("screens and keys")
        self.screen = screen_runner.Measured()

    def luma_default(self, name, bus):
        return self.luma[name, bus, peer.DEFAULT_SEGMENTS]

    def luma_best_us(self, name, bus):
        return min(self.luma[name, bus, segments].bus_us for segments in peer.SEGMENTS)

    def gain(self, name, bus):
        return self.luma_best_us(name, bus) / self.ours[name, bus].bus_us

    def targets(self):
        yield self._bus_time("i2c", 2.0)
        yield self._bus_time("spi", 1.7)
        # Slices may cost video 1%.
        for what, names, bound in ("any one screen", SCREENS, 1), ("video", ["video"], 0.99):
            gain, name, bus = min((self.gain(name, bus), name, bus)
                                  for name in names for bus in BUSES)
            yield Target(f"Least gain on {what}", gain, "at least", bound, "×", 3,
                         f"{name} on {BUSES[bus]}")
        yield from self.other_chips.targets(Target)
        for khz, bound in (400, 30), (100, 60):
            yield Target(f"A small change during a whole frame at {khz} kHz",
                         self.small_change_ms[khz], "at most", bound, " ms", 1)
        yield Target("Longest wait of a row of video under a widget", self.longest_row_wait,
                     "at most", 2.5, " frame times", 2)
        yield Target("Pixels that are neither old nor new, outside real scrolls", self.false_pixels,
                     "at most", 0, remark=f"in {self.watched_updates} updates")
        yield Target("A call in a flood from 32 sockets", self.call_in_a_flood_ms,
                     "under", 50, " ms", 1)

        for bus, bound in ("i2c", 300), ("spi", 50):
            mean = geometric_mean(self.planning_us[name, bus] for name in SCREENS)
            yield Target(f"Planning a frame for {BUSES[bus]}", mean, "at most", bound, " µs")
        name, bus = max((key for key in self.planning_us if key[0] not in WORKLOADS),
                        key=self.planning_us.get)
        yield Target("Planning noise or a checkerboard", self.planning_us[name, bus], "at most",
                     1000, " µs", 0, f"the slowest: {name} for {BUSES[bus]}")

        yield from map(self._cpu_time, BUSES)
        yield from self.runner_targets
        for bus, (ours, answered, luma) in self.bars_us.items():
            yield Target(f"Gain in CPU time for four bars on {BUSES[bus]}", luma / ours, "at least",
                         3, "×", 1, f"{luma / answered:.1f}× if each batch waits for a reply")
        idle = f"in {product.IDLE_SECONDS} idle seconds"
        yield Target(f"Wake-ups {idle}", self.idle_wakeups, "at most", 0)
        yield Target(f"Bus calls {idle}", self.idle_calls, "at most", 0)
        yield Target("Private memory after drawing text", self.memory_mb, "at most", 4, " MB", 1,
                     f"luma: {self.luma_mb:.1f} MB")
        yield Target("I2C time of a bar update", self.bar_ms, "under", 2, " ms", 2)
        yield Target("I2C time of a console line", self.console_ms, "under", 20, " ms", 1)
        yield Target("Run time of `ssd1327ctl text` against busctl", self.ctl_ms / self.busctl_ms,
                     "at most", 2, "×", 2, f"{self.ctl_ms:.1f} ms and {self.busctl_ms:.1f} ms")
        yield from self.screen.targets(Target)

    def _bus_time(self, bus, bound):
        over_default = geometric_mean(
            self.luma_default(name, bus).bus_us / self.ours[name, bus].bus_us for name in SCREENS)
        return Target(f"Gain in {BUSES[bus]} time over luma's best setting",
                      geometric_mean(self.gain(name, bus) for name in SCREENS), "at least", bound,
                      "×", 2, f"{over_default:.1f}× over its default")

    def _cpu_time(self, bus):
        def gain(plays):
            return geometric_mean(self.luma_default(name, bus).cpu_us / plays[name, bus].all_cpu_us
                                  for name in SCREENS)

        return Target(f"Gain in CPU time for whole frames on {BUSES[bus]}", gain(self.ours),
                      "at least", 3, "×", 1, f"{gain(self.blit):.1f}× through `Blit`")
