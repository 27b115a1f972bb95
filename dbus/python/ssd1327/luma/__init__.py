# SPDX-License-Identifier: MIT
"""luma.oled programs on ssd1327d.

`python3 -m ssd1327.luma PROGRAM [ARGS]` runs one unchanged. Or change the line that makes its
device to `device = ssd1327.luma.device()`.
"""

from typing import Any

__all__ = ["device"]


def device(serial_interface: object = None, width: int | None = None, height: int | None = None,
           rotate: int = 0, mode: str = "RGB", **_: object) -> Any:
    """A luma device that draws on a layer, by default as large as the screen.

    It takes the arguments of luma.oled's devices, and ignores those about the hardware.
    """
    from ._device import new_device
    return new_device(width, height, rotate, mode)
