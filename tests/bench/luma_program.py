# SPDX-License-Identifier: MIT
"""A small program on Debian's luma.oled, to be run on the fake kernel.

    luma_program.py BUS SEGMENTS DC_PIN [DEVICE HEIGHT]

Its input is lines of `text`; `bars`, followed by a line of JSON with labels and values; or `frame`,
followed by a level for each pixel. It shows that, and answers with the CPU time it took, in ns.
"""

import json
import os
import sys
import time

from luma.core.framebuffer import diff_to_previous
from luma.core.interface import serial
from luma.core.render import canvas
from luma.oled import device as devices
from PIL import Image, ImageFont


class Gpio:
    """Stands in for RPi.GPIO, which runs only on a Pi: it records D/C as the fake kernel would."""

    LOW, HIGH, OUT = range(3)

    def __init__(self, dc_pin):
        self.wire = os.open(os.environ["FAKE_BOARD"] + "/wire", os.O_WRONLY | os.O_APPEND)
        self.events = [b" drive %x %x\n" % (dc_pin, high) for high in (0, dc_pin)]

    def setup(self, *_):
        pass

    def output(self, _pin, level):
        os.write(self.wire, b"%d%s" % (time.monotonic_ns(), self.events[level]))


def draw_bars(draw, font, values):
    """The same screen as the daemon's bar widgets give."""
    for row, (label, value) in enumerate(values.items()):
        y = 9 + 30 * row
        draw.text((4, y), label, "#999", font)
        draw.text((124, y), f"{value}%", "white", font, anchor="ra")
        draw.rectangle((4, y + 12, 123, y + 15), "#333")
        draw.rectangle((4, y + 12, 4 + value * 119 // 100, y + 15), "white")


def main(bus, segments, dc_pin, name="ssd1327", height="128"):
    port = (serial.i2c(address=0x3D if name == "ssd1327" else 0x3C) if bus == "i2c"
            else serial.spi(gpio=Gpio(int(dc_pin)), gpio_RST=None,
                            bus_speed_hz=4_000_000 if name == "sh1106" else 8_000_000))
    device = getattr(devices, name)(port, height=int(height),
                                    framebuffer=diff_to_previous(int(segments)))
    small = None
    while request := sys.stdin.buffer.readline():
        if request == b"text\n":
            start = time.process_time_ns()
            with canvas(device) as draw:
                draw.text((0, 0), "Hello, world", "white", ImageFont.truetype("DejaVuSans.ttf", 16))
        elif request == b"bars\n":
            values = json.loads(sys.stdin.buffer.readline())
            small = small or ImageFont.truetype("DejaVuSans.ttf", 10)
            start = time.process_time_ns()
            with canvas(device) as draw:
                draw_bars(draw, small, values)
        else:
            pixels = sys.stdin.buffer.read(device.width * device.height)
            levels = Image.frombytes("L", device.size, pixels)
            image = levels.point(lambda level: 17 * level).convert(device.mode)
            start = time.process_time_ns()
            device.display(image)
        print(time.process_time_ns() - start, flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
