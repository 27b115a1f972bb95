# SPDX-License-Identifier: MIT
"""A luma.oled program for the runner. It uses the package only to look at the panel."""

import sys

from luma.core.interface.serial import i2c, spi
from luma.core.render import canvas
from luma.oled.device import ssd1306, ssd1327

from ssd1327 import Display


def fill(device, colour):
    with canvas(device) as draw:
        draw.rectangle(device.bounding_box, fill=colour)


def glass():
    """The lit area, and the brightest level."""
    with Display() as display:
        image = display.screenshot().image()
    return image.getbbox(), image.getextrema()[1] // 17


assert __name__ == "__main__" and sys.argv[1:] == ["-x", "two words"]
DARK, MIDDLE = (None, 0), (0, 32, 128, 96)

device = ssd1306(i2c(port=1, address=0x3C))
fill(device, "white")
assert glass() == (MIDDLE, 15)
device.hide()
assert glass() == DARK
device.show()
device.contrast(64)
assert glass()[0] == MIDDLE and glass()[1] < 15
device.contrast(255)
device.clear()
assert glass() == DARK
device.command(0xA7)  # Inverse.
assert glass() == (MIDDLE, 15)
device.persist = True

gray = ssd1327(spi(port=0, device=0))
fill(gray, "#888888")
assert glass() == ((0, 0, 128, 128), 8)
gray.cleanup()
assert glass() == (MIDDLE, 15)
