#!/usr/bin/python3
# SPDX-License-Identifier: MIT
"""Draws with Pillow and sends the whole frame; the daemon passes on only what changed.

Needs python3-dbus and python3-pil. SSD1327_BUS=session picks the session bus.
"""

import os

import dbus
from PIL import Image, ImageDraw

CANVAS = "io.ssd1327.Canvas1"

bus = dbus.SessionBus() if os.environ.get("SSD1327_BUS") == "session" else dbus.SystemBus()
display = bus.get_object("io.ssd1327.Display1", "/io/ssd1327/Display1")
size = display.GetAll(CANVAS, dbus_interface=dbus.PROPERTIES_IFACE)
width, height = int(size["Width"]), int(size["Height"])

image = Image.new("L", (width, height))
draw = ImageDraw.Draw(image)
for level in range(16):
    draw.rectangle((level * width // 16, height - 16, width, height), fill=17 * level)
draw.ellipse((width // 2 - 16, 4, width // 2 + 16, 36), outline=255, width=3)

display.Blit(0, 0, width, height, "gray8", image.tobytes(), dbus_interface=CANVAS)
display.Sync(dbus_interface="io.ssd1327.Panel1")
