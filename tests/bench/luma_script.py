# SPDX-License-Identifier: MIT
"""An ordinary luma.oled program. It plays a file of 128x128 gray frames, and leaves the last."""

import sys
import time

from luma.core.interface.serial import i2c
from luma.oled.device import ssd1327
from PIL import Image

device = ssd1327(i2c(port=1, address=0x3D))
device.persist = True
with open(sys.argv[1], "rb") as film:
    while frame := film.read(128 * 128):
        device.display(Image.frombytes("L", device.size, frame).convert(device.mode))
        time.sleep(0.01)
