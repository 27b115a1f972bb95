# SPDX-License-Identifier: MIT
"""Watches the simulated glass during an update, and makes the updates that look like scrolls."""

from dataclasses import dataclass

WORDS = "backup cron dhcp done eth0 lease link login mount ntp ok scan sync up usb".split()
LINE = 12  # Pixels from one line of a log to the next.


@dataclass
class Update:
    false_pixels: int  # The most that were neither old nor new at one time.
    scrolled: bool  # Whether the start line moved.


def _a_call_for_each_message(line):
    time, kind, *messages = line.split()
    return "\n".join(f"{time} i2c {message}" for message in messages) if kind == "i2c" else line


def watch(daemon, hardware, change):
    """Calls `change`, which makes one update, and looks at the glass after every transfer."""
    daemon.sync()
    before, old = hardware.module(), hardware.picture()
    change()
    daemon.sync()
    hardware.quirk = _a_call_for_each_message
    seen = [glass for _, glass in hardware.pictures()]
    hardware.quirk = None
    after, new = hardware.module(), hardware.picture()
    return Update(
        max((sum(level != was and level != will
                 for level, was, will in zip(glass.levels, old.levels, new.levels))
             for glass in seen), default=0),
        before["registers"]["start_line"] != after["registers"]["start_line"])


def create_layer(daemon, name, *area, **options):
    return daemon.invoke("Scene1", "CreateLayer", "siiiia{ss}", name, *area, options)


def create_pages(daemon):
    """Pages "a" and "b" of bars, which look as if one had scrolled. Returns their names."""
    bars = [("CPU", 95), ("RAM", 5), ("Disk", 80), ("Temp", 20), ("Swap", 100)]
    for page, shown in ("a", bars[:-1]), ("b", bars[1:]):
        for row, (label, value) in enumerate(shown):
            create_layer(daemon, page + label, 2, 4 + 30 * row, 124, 22, kind="bar", label=label,
                         value=str(value), page=page)
    return ["a", "b"]


class Log:
    """Lines of text that fill a canvas. They begin alike, as those of a real log do."""

    def __init__(self, daemon, choices, height, layer=""):
        self.daemon, self.choices, self.layer = daemon, choices, layer
        self.count = 0
        self.lines = [self._new_line() for _ in range(height // LINE)]
        self.add_line()

    def _new_line(self):
        self.count += 1
        return f"12:{self.count % 60:02} {' '.join(self.choices.sample(WORDS, 3))}"[:20]

    def add_line(self, *more_calls):
        self.lines = [*self.lines[1:], self._new_line()]
        font = {"font": "DejaVu Sans Mono", "size": "10"}
        self.daemon.invoke("Scene1", "Batch", "a(ssav)", [
            (self.layer, "Clear", []),
            *((self.layer, "DrawText", [4, LINE * row, line, font])
              for row, line in enumerate(self.lines)), *more_calls])
