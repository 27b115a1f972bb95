# SPDX-License-Identifier: MIT
"""Bus time as an SVG bar chart: a panel for each bus, and three bars for each workload."""

from workloads import BUSES, WORKLOADS

SERIES = {"luma.oled, default": "#c9ced4", "luma.oled, best setting": "#7d8793",
          "ssd1327d": "#0b6bcb"}
CLOCKS = {"i2c": "400 kHz", "spi": "10 MHz"}

MARGIN = 20
LABEL_WIDTH = 64
LONGEST_BAR = 270
PANEL_WIDTH = 410
BAR_PITCH = 13
GROUP_PITCH = 50
TOP = 96


def _text(x, y, text, size=12, weight="normal"):
    return f'<text x="{x:.1f}" y="{y}" font-size="{size}" font-weight="{weight}">{text}</text>'


def _box(x, y, width, height, colour):
    return f'<rect x="{x}" y="{y}" width="{width:.1f}" height="{height}" fill="{colour}"/>'


def _panel(results, bus, left):
    times = {name: (results.luma_default(name, bus).bus_us, results.luma_best_us(name, bus),
                    results.ours[name, bus].bus_us) for name in WORKLOADS}
    scale = LONGEST_BAR / max(map(max, times.values()))
    digits = 1 if bus == "i2c" else 2
    yield _text(left, TOP - 12, f"{BUSES[bus]} at {CLOCKS[bus]}", 13, "bold")
    for group, name in enumerate(WORKLOADS):
        top = TOP + group * GROUP_PITCH
        yield _text(left, top + 23, name)
        for bar, (time, colour) in enumerate(zip(times[name], SERIES.values())):
            x, y = left + LABEL_WIDTH, top + bar * BAR_PITCH
            yield _box(x, y, time * scale, BAR_PITCH - 2, colour)
            yield _text(x + time * scale + 4, y + 9, f"{time / 1000:.{digits}f}", 10,
                        "bold" if bar == len(SERIES) - 1 else "normal")


def svg(results):
    width = MARGIN + PANEL_WIDTH * len(BUSES)
    height = TOP + GROUP_PITCH * len(WORKLOADS) + 6
    parts = [_box(0, 0, width, height, "#fff"),
             _text(MARGIN, 28, "Modelled bus time of one update, in ms (shorter is better)", 15,
                   "bold")]
    for place, (label, colour) in enumerate(SERIES.items()):
        x = MARGIN + 190 * place
        parts += [_box(x, 43, 11, 11, colour), _text(x + 16, 53, label)]
    for place, bus in enumerate(BUSES):
        parts += _panel(results, bus, MARGIN + PANEL_WIDTH * place)
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
                      'font-family="sans-serif" fill="#1f2328">', *parts, "</svg>\n"])
