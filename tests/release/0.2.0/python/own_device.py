# SPDX-License-Identifier: MIT
"""A luma program in which the line that makes the device was changed."""

from luma.core.render import canvas

import ssd1327.luma


def check(device, size, mode, lit):
    assert (device.size, device.mode) == (size, mode)
    with canvas(device) as draw:
        draw.rectangle((0, 0, 9, 19), fill="white")
    assert display.screenshot().image().getbbox() == lit
    device.cleanup()
    assert display.layer_properties() == []


with ssd1327.Display() as display:
    check(ssd1327.luma.device(), (128, 128), "RGB", (0, 0, 10, 20))
    check(ssd1327.luma.device(None, 64, 32, 0, "1"), (64, 32), "1", (32, 48, 42, 68))
    check(ssd1327.luma.device(serial_interface=None, width=64, height=32, rotate=1, mode="1",
                              framebuffer="ignored"), (32, 64), "1", (76, 48, 96, 58))
