# SPDX-License-Identifier: MIT
"""The least luma.oled program that shows text. It then waits, so that its memory can be read."""

import sys

from luma.core.interface.serial import noop
from luma.core.render import canvas
from luma.oled.device import ssd1327
from PIL import ImageFont

with canvas(ssd1327(noop())) as draw:
    draw.text((0, 0), "Hello, world", fill="white", font=ImageFont.truetype("DejaVuSans.ttf", 16))
print("drawn", flush=True)
sys.stdin.read()
