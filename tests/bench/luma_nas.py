# SPDX-License-Identifier: MIT
"""config/screens/nas.toml as one would write it with luma.oled and psutil."""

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
PLAIN, BOLD = (ImageFont.truetype(f"DejaVuSans{style}.ttf", 10) for style in ("", "-Bold"))
ICONS = ImageFont.truetype("materialdesignicons-webfont.ttf", 12)
SERVER, ETHERNET, CHIP, THERMOMETER = "\uf48b", "\uf200", "\uf61a", "\uf50f"
DISK, CHECK, FLASH, ALERT = "\uf2ca", "\uf5e0", "\uf241", "\uf026"


def line(draw, top, icon, label, value="", font=PLAIN, left=2, right=126):
    draw.text((left, top), icon, "white", ICONS)
    draw.text((left + 14, top), label, "gray" if value else "white", font)
    if value:
        draw.text((right, top), value, "white", PLAIN, anchor="ra")


def bar(draw, top, icon, label, percent):
    line(draw, top, icon, label, f"{percent:.0f}%")
    draw.rectangle((2, top + 12, 125, top + 14), "#333")
    draw.rectangle((2, top + 12, 2 + 1.23 * percent, top + 14), "white")


def arrays():
    for folder in sorted(Path("/sys/block").glob("md*/md")):
        degraded = int((folder / "degraded").read_text())
        state = "degraded" if degraded else (folder / "array_state").read_text().strip()
        yield folder.parent.name, state, not degraded and state not in ("inactive", "broken")


def paint(draw, load, low_voltage, sensors, disks, raid):
    address = next((each.address for name, addresses in psutil.net_if_addrs().items()
                    for each in addresses if name != "lo" and each.family == socket.AF_INET), "")
    line(draw, 0, SERVER, socket.gethostname(), font=BOLD)
    line(draw, 13, *((FLASH, "Low voltage") if low_voltage else (ETHERNET, address)))
    bar(draw, 26, CHIP, "CPU", load)
    for left, (name, celsius) in zip((2, 66), sensors.items()):
        icon = ALERT if celsius > 75 else DISK if name.startswith(("sd", "nvme")) else THERMOMETER
        line(draw, 44, icon, name.removesuffix("_thermal"), f"{celsius:.0f}°", PLAIN, left,
             left + 60)
    for top, (mount, percent) in zip(range(59, 128, 18), disks.items()):
        bar(draw, top, ALERT if percent > 90 else DISK, Path(mount).name or "system", percent)
    for top, (name, state, healthy) in zip(range(59 + 18 * len(disks), 128, 13), raid):
        line(draw, top, CHECK if healthy else ALERT, name, state)


def main():
    device = ssd1327(i2c(address=0x3D))
    supply_alarms = list(Path("/sys/class/hwmon").glob("*/in0_lcrit_alarm"))
    for second in itertools.count(step=EVERY):
        if second % SLOW_EVERY == 0:
            sensors = {name: max(each.current for each in inputs)
                       for name, inputs in psutil.sensors_temperatures().items()}
            disks = {disk.mountpoint: psutil.disk_usage(disk.mountpoint).percent
                     for disk in psutil.disk_partitions() if disk.device.startswith("/dev/")}
            raid = list(arrays())
        low_voltage = any(int(file.read_text()) for file in supply_alarms)
        with canvas(device) as draw:
            paint(draw, psutil.cpu_percent(), low_voltage, sensors, disks, raid)
        time.sleep(EVERY - time.monotonic() % EVERY)


if __name__ == "__main__":
    main()
