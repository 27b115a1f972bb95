# SPDX-License-Identifier: MIT
"""config/screens/nas.toml as one would write it with luma.oled and psutil."""

import socket
import time
from pathlib import Path

import psutil
from luma.core.interface.serial import i2c
from luma.core.render import canvas
from luma.oled.device import ssd1327
from PIL import ImageFont

EVERY = 2
SMALL = ImageFont.truetype("DejaVuSans.ttf", 10)
BOLD = ImageFont.truetype("DejaVuSans-Bold.ttf", 12)
ICONS = ImageFont.truetype("materialdesignicons-webfont.ttf", 12)
SERVER, NETWORK, CHIP, THERMOMETER = "\uf48b", "\uf317", "\uf61a", "\uf50f"
DISK, ARRAY, FLASH, ALERT = "\uf2ca", "\uf1b8", "\uf241", "\uf026"


def line(draw, top, icon, label, value="", alert=False, font=SMALL):
    draw.text((2, top), ALERT if alert else icon, "white" if alert else "gray", ICONS)
    draw.text((16, top), label, "gray" if value else "white", font)
    if value:
        draw.text((126, top), value, "white", SMALL, anchor="ra")
    return top + 12


def bar(draw, top, icon, label, percent, alert=False):
    top = line(draw, top, icon, label, f"{percent:.0f}%", alert)
    draw.rectangle((2, top, 125, top + 2), "#333")
    draw.rectangle((2, top, 2 + 1.23 * percent, top + 2), "white")
    return top + 4


def arrays():
    for folder in sorted(Path("/sys/block").glob("md*/md")):
        degraded = int((folder / "degraded").read_text())
        state = "degraded" if degraded else (folder / "array_state").read_text().strip()
        yield folder.parent.name, state, degraded or state in ("inactive", "broken")


def show(draw, supply_alarms):
    address = next((each.address for name, addresses in psutil.net_if_addrs().items()
                    for each in addresses if name != "lo" and each.family == socket.AF_INET), "")
    top = line(draw, 0, SERVER, socket.gethostname(), font=BOLD)
    top = line(draw, top, NETWORK, address)
    top = bar(draw, top, CHIP, "CPU", psutil.cpu_percent())
    for name, inputs in psutil.sensors_temperatures().items():
        celsius = max(each.current for each in inputs)
        top = line(draw, top, THERMOMETER, name, f"{celsius:.0f}°C", celsius > 80)
    for disk in psutil.disk_partitions():
        if disk.device.startswith("/dev/"):
            percent = psutil.disk_usage(disk.mountpoint).percent
            top = bar(draw, top, DISK, disk.mountpoint, percent, percent > 90)
    for name, state, alert in arrays():
        top = line(draw, top, ARRAY, name, state, alert)
    if any(int(file.read_text()) for file in supply_alarms):
        line(draw, top, FLASH, "Under-voltage", alert=True)


def main():
    device = ssd1327(i2c(address=0x3D))
    supply_alarms = list(Path("/sys/class/hwmon").glob("*/in0_lcrit_alarm"))
    while True:
        with canvas(device) as draw:
            show(draw, supply_alarms)
        time.sleep(EVERY - time.monotonic() % EVERY)


if __name__ == "__main__":
    main()
