# SPDX-License-Identifier: MIT
"""config/screens/server.toml as one would write it with luma.oled and psutil."""

import collections
import itertools
import socket
import time

import psutil
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1327
from PIL import ImageFont

SMALL, PLAIN = (ImageFont.truetype("DejaVuSans.ttf", size) for size in (10, 12))
BOLD = ImageFont.truetype("DejaVuSans-Bold.ttf", 12)


def heading(draw, top, label, value):
    draw.text((2, top), label, "gray", SMALL)
    draw.text((126, top), value, "white", SMALL, anchor="ra")


def graph(draw, top, height, samples, most):
    heights = [top + height - height * sample / most for sample in samples]
    points = list(zip(range(128 - 2 * len(samples), 128, 2), heights))
    draw.polygon([*points, (126, top + height), (points[0][0], top + height)], "#333")
    draw.line(points, "white")


def first_page(draw, loads):
    address = next((each.address for name, addresses in psutil.net_if_addrs().items()
                    for each in addresses if name != "lo" and each.family == socket.AF_INET), "")
    draw.text((2, 0), socket.gethostname(), "white", BOLD)
    draw.text((126, 0), time.strftime("%H:%M"), "white", PLAIN, anchor="ra")
    draw.text((2, 16), address, "gray", PLAIN)
    heading(draw, 32, "CPU", f"{loads[-1]:.0f}%")
    graph(draw, 46, 22, loads, 100)
    bars = [("RAM", psutil.virtual_memory().percent, "%"),
            ("Disk", psutil.disk_usage("/").percent, "%")]
    chips = psutil.sensors_temperatures().values()
    if sensors := [each.current for chip in chips for each in chip]:
        bars.append(("Temp", max(sensors), "°C"))
    for top, (label, value, unit) in zip(range(72, 128, 18), bars):
        heading(draw, top, label, f"{value:.0f}{unit}")
        draw.rectangle((2, top + 12, 125, top + 15), "#333")
        draw.rectangle((2, top + 12, 2 + 1.23 * value, top + 15), "white")


def second_page(draw, rates):
    for top, label, samples in zip((0, 54), ("In", "Out"), rates):
        heading(draw, top, label, f"{samples[-1] / 1000:.1f} kB/s")
        graph(draw, top + 14, 36, samples, max(*samples, 1))
    heading(draw, 112, "Up", f"{(time.time() - psutil.boot_time()) // 60:.0f}m")


def main():
    device = ssd1327(i2c(address=0x3D))
    loads, *rates = (collections.deque([0], maxlen=63) for _ in range(3))
    counted = psutil.net_io_counters()
    for second in itertools.count():
        before, counted = counted, psutil.net_io_counters()
        loads.append(psutil.cpu_percent())
        rates[0].append(counted.bytes_recv - before.bytes_recv)
        rates[1].append(counted.bytes_sent - before.bytes_sent)
        with canvas(device) as draw:
            if second % 25 < 20:
                first_page(draw, loads)
            else:
                second_page(draw, rates)
        time.sleep(1 - time.monotonic() % 1)


if __name__ == "__main__":
    main()
