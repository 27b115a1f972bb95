# SPDX-License-Identifier: MIT
"""The results as Markdown, for the terminal and for docs/performance.md."""

import os
import platform
import re
from pathlib import Path

import other_chips
import peer
from workloads import BUSES, WORKLOADS


def _table(head, rows, numbers_from):
    widths = [max(map(len, column)) for column in zip(head, *rows)]

    def line(cells):
        return "| " + " | ".join(
            cell.rjust(width) if column >= numbers_from else cell.ljust(width)
            for column, (cell, width) in enumerate(zip(cells, widths))) + " |"

    rule = ["-" * (width - 1) + (":" if column >= numbers_from else "-")
            for column, width in enumerate(widths)]
    return "\n".join(map(line, [head, rule, *rows]))


def targets_table(targets):
    rows = [[target.what,
             f"{target.measured:.{target.digits}f}{target.unit}"
             + (f" ({target.remark})" if target.remark else ""),
             f"{target.relation} {target.bound:g}{target.unit}",
             "met" if target.met() else "MISSED"] for target in targets]
    return _table(["What", "Measured", "Target", "Result"], rows, numbers_from=4)


def _bus_time(results):
    head = ["Bus", "Workload", *(f"luma, {count}" for count in peer.SEGMENTS), "ssd1327d", "Gain"]
    rows = [[label, name,
             *(f"{results.luma[name, bus, count].bus_us:.0f}" for count in peer.SEGMENTS),
             f"{results.ours[name, bus].bus_us:.0f}", f"{results.gain(name, bus):.2f}×"]
            for bus, label in BUSES.items() for name in WORKLOADS]
    return _table(head, rows, numbers_from=2)


def _other_chips(measured):
    rows = [[f"{module.chip}, {BUSES[bus]}", *(
                f"{measured.luma[module, bus, name]:.0f} / {measured.ours[module, bus, name]:.0f}"
                for name in WORKLOADS)]
            for module, bus in other_chips.BOUNDS]
    return _table(["Chip and bus", *WORKLOADS], rows, numbers_from=1)


def _cpu_time(results):
    head = ["Bus", "Workload", "luma, default", "`OpenFrames`", "`Blit`: ssd1327d",
            "`Blit`: dbus-daemon", "Planning alone"]
    rows = [[label, name, *(f"{time:.0f}" for time in (
                results.luma_default(name, bus).cpu_us, results.ours[name, bus].all_cpu_us,
                results.blit[name, bus].cpu_us, results.blit[name, bus].broker_cpu_us,
                results.planning_us[name, bus]))]
            for bus, label in BUSES.items() for name in WORKLOADS]
    return _table(head, rows, numbers_from=2)


def _machine():
    model = re.search(r"^(?:model name|Model)\s*: (.*)", Path("/proc/cpuinfo").read_text(),
                      re.MULTILINE)
    return (f"Measured on {model[1] if model else platform.machine()} with {os.cpu_count()} CPUs, "
            f"{platform.freedesktop_os_release()['PRETTY_NAME']}, "
            f"against luma.oled {peer.VERSION} on Python {platform.python_version()}.")


def sections(results):
    """By the names that mark their places in the page."""
    return {
        "bus-time": "Modelled bus time, in µs an update. The gain is over luma's best number of "
                    f"segments.\n\n{_bus_time(results)}",
        "other-chips": "Modelled bus time on the other chips, in µs an update: luma at its best "
                       f"setting / ssd1327d.\n\n{_other_chips(results.other_chips)}",
        "cpu-time": f"CPU time, in µs an update.\n\n{_cpu_time(results)}",
        "targets": f"{targets_table(results.targets())}\n\n{_machine()}",
    }


def rewrite(page, texts):
    text = page.read_text(encoding="utf-8")
    for name, body in texts.items():
        head, opening, rest = text.partition(f"<!-- bench: {name} -->\n")
        _, closing, tail = rest.partition("<!-- end -->\n")
        if not closing:
            raise ValueError(f"{page} has no place marked for {name}")
        text = f"{head}{opening}{body}\n{closing}{tail}"
    page.write_text(text, encoding="utf-8")
