# SPDX-License-Identifier: MIT
"""config/screens/nas.toml as one would write it with luma.oled and psutil."""

import collections
import itertools
import socket
import time
from pathlib import Path

import psutil
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1327
from PIL import ImageFont

EVERY = 2
SLOW_EVERY = 10  # For sensors, disks and arrays.
PAGE_SECONDS = 10
SMALL, PLAIN = (ImageFont.truetype("DejaVuSans.ttf", size) for size in (10, 12))
BOLD = ImageFont.truetype("DejaVuSans-Bold.ttf", 12)
ICONS = ImageFont.truetype("materialdesignicons-webfont.ttf", 14)
SERVER, ETHERNET, CHIP, THERMOMETER = "\uf48b", "\uf200", "\uf61a", "\uf50f"
DISK, CHECK, FLASH, ALERT = "\uf2ca", "\uf5e0", "\uf241", "\uf026"


def line(draw, top, icon, label, value="", font=PLAIN):
    draw.text((2, top), icon, "white", ICONS)
    draw.text((19, top), label, "gray" if value else "white", font)
    if value:
        draw.text((126, top), value, "white", PLAIN, anchor="ra")


def arrays():
    for folder in sorted(Path("/sys/block").glob("md*/md")):
        degraded = int((folder / "degraded").read_text())
        state = "degraded" if degraded else (folder / "array_state").read_text().strip()
        yield folder.parent.name, state, not degraded and state not in ("inactive", "broken")


def first_page(draw, loads, sensors, low_voltage):
    address = next((each.address for name, addresses in psutil.net_if_addrs().items()
                    for each in addresses if name != "lo" and each.family == socket.AF_INET), "")
    line(draw, 0, SERVER, socket.gethostname(), font=BOLD)
    line(draw, 20, *((FLASH, "Low voltage") if low_voltage else (ETHERNET, address)))
    line(draw, 40, CHIP, "CPU", f"{loads[-1]:.0f}%")
    points = list(zip(range(128 - 2 * len(loads), 128, 2), (92 - 0.36 * each for each in loads)))
    draw.polygon([*points, (126, 92), (points[0][0], 92)], "#333")
    draw.line(points, "white")
    for left, (name, celsius) in zip((2, 66), sensors.items()):
        icon = DISK if name.startswith(("sd", "nvme")) else THERMOMETER
        draw.text((left, 98), ALERT if celsius > 75 else icon, "white", ICONS)
        draw.text((left + 15, 99), name.removesuffix("_thermal"), "gray", SMALL)
        draw.text((left, 112), f"{celsius:.0f}°", "white", PLAIN)


def second_page(draw, disks, raid):
    for top, (mount, percent) in zip(range(0, 128, 32), disks.items()):
        line(draw, top, ALERT if percent > 90 else DISK, Path(mount).name or "system",
             f"{percent:.0f}%")
        draw.rectangle((2, top + 18, 125, top + 24), "#333")
        draw.rectangle((2, top + 18, 2 + 1.23 * percent, top + 24), "white")
    for top, (name, state, healthy) in zip(range(32 * len(disks), 128, 16), raid):
        line(draw, top, CHECK if healthy else ALERT, name, state)


def main():
    device = ssd1327(i2c(address=0x3D))
    supply_alarms = list(Path("/sys/class/hwmon").glob("*/in0_lcrit_alarm"))
    loads = collections.deque([0], maxlen=63)
    for second in itertools.count(step=EVERY):
        # What can raise an alert is read whichever page shows.
        loads.append(psutil.cpu_percent())
        if second % SLOW_EVERY == 0:
            sensors = {name: max(each.current for each in inputs)
                       for name, inputs in psutil.sensors_temperatures().items()}
            disks = {disk.mountpoint: psutil.disk_usage(disk.mountpoint).percent
                     for disk in psutil.disk_partitions() if disk.device.startswith("/dev/")}
            raid = list(arrays())
        low_voltage = any(int(file.read_text()) for file in supply_alarms)
        first_alert = low_voltage or any(celsius > 75 for celsius in sensors.values())
        second_alert = (any(percent > 90 for percent in disks.values())
                        or not all(healthy for *_, healthy in raid))
        with canvas(device) as draw:
            if first_alert or (not second_alert and second // PAGE_SECONDS % 2 == 0):
                first_page(draw, loads, sensors, low_voltage)
            else:
                second_page(draw, disks, raid)
        time.sleep(EVERY - time.monotonic() % EVERY)


if __name__ == "__main__":
    main()
