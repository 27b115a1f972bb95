# SPDX-License-Identifier: MIT
"""A client for ssd1327d, the daemon for small OLED panels.

    with Display() as display:
        display.show_text("Oven")
        display.layer("heat", 4, 104, 120, 20, kind="bar").set_value(42)

Each method and property is the D-Bus member of the same name, which the interface XML documents.
Levels are 0 (off) to 15, and keyword arguments are the call's options.
"""

from .display import Changes, Display, Room, Screenshot
from .errors import (AccessDenied, Error, InvalidArgument, LimitExceeded, NoDaemon, NotFound,
                     NotSupported, PanelFault)
from .scene import Batch, Canvas, Layer, Scene

__all__ = ["AccessDenied", "Batch", "Canvas", "Changes", "Display", "Error", "InvalidArgument",
           "Layer", "LimitExceeded", "NoDaemon", "NotFound", "NotSupported", "PanelFault", "Room",
           "Scene", "Screenshot"]
