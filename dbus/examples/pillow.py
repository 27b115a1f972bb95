#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Draws with Pillow and sends the whole frame; the daemon passes on only what changed.

Needs python3-ssd1327 and python3-pil.
"""

from PIL import Image, ImageDraw

from ssd1327 import Display

with Display() as display:
    width, height = display.size
    image = Image.new("L", (width, height))
    draw = ImageDraw.Draw(image)
    for level in range(16):
        draw.rectangle((level * width // 16, height - 16, width, height), fill=17 * level)
    draw.ellipse((width // 2 - 16, 4, width // 2 + 16, 36), outline=255, width=3)
    display.show(image)
