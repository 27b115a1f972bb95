# SPDX-License-Identifier: MIT
"""Gives luma's device classes methods that draw on a Window."""

import atexit
import functools
from collections.abc import Callable
from typing import Any

import luma.core.device
from luma.core.interface import serial

from ..display import Display
from ..errors import AccessDenied, Error, NoDaemon
from ._interfaces import wiring_of
from ._messages import complain, say_bytes_are_ignored
from ._window import Window

# The weights of luma's gray devices, rounded down as they do it.
_TO_GRAY = (306 / 1024, 601 / 1024, 117 / 1024, -0.5)


class _Methods:
    """Until a device has its window they do nothing, so luma's own start-up has no effect."""

    _window: Window | None = None
    _persist = _cleaned_up = False

    def display(self: Any, image: Any) -> None:
        assert image.size == self.size
        if self._window:
            if self.mode == "1":
                gray = self.preprocess(image).convert("1").convert("L")
            else:
                rgb = image if image.mode == "RGB" else image.convert("RGB")
                gray = self.preprocess(rgb).convert("L", _TO_GRAY)
            self._window.show(gray)

    def contrast(self, level: int) -> None:
        assert 0 <= level <= 255
        if self._window:
            self._window.set_look(contrast=level)

    def show(self) -> None:
        if self._window:
            self._window.set_layer(visible=True)

    def hide(self) -> None:
        if self._window:
            self._window.set_layer(visible=False)

    def command(self: Any, *command: int, **_: object) -> None:
        """Programs send a few commands by hand, most often to invert the picture."""
        if not self._window:
            return
        names = {getattr(self._const, name, None): name for name in _COMMANDS}
        match [*map(names.get, command[:1]), *command[1:]]:
            case ["DISPLAYON" | "DISPLAYOFF" as name]:
                self._window.set_layer(visible=name == "DISPLAYON")
            case ["INVERTDISPLAY" | "NORMALDISPLAY" as name]:
                self._window.set_look(inverse=name == "INVERTDISPLAY")
            case ["SETCONTRAST", level]:
                self._window.set_look(contrast=level)
            case _:
                say_bytes_are_ignored()

    def data(self, data: object) -> None:
        if self._window:
            say_bytes_are_ignored()

    def cleanup(self) -> None:
        self._cleaned_up = True
        if self._window:
            self._window.close()

    @property
    def persist(self) -> bool:
        return self._persist

    @persist.setter
    def persist(self, persist: bool) -> None:
        """Takes effect at once, because a program that is killed runs no cleanup()."""
        self._persist = persist
        if self._window:
            self._window.set_layer(persist=bool(persist))


_METHODS = {name: each for name, each in vars(_Methods).items() if not name.startswith("__")}
_COMMANDS = "DISPLAYON", "DISPLAYOFF", "INVERTDISPLAY", "NORMALDISPLAY", "SETCONTRAST"


def _keep_picture(device: Any) -> None:
    """At exit, after luma has called cleanup(). Programs replace that to keep their picture."""
    if device._window and not device._cleaned_up:
        device._window.set_layer(persist=True)


def new_device(width: int | None, height: int | None, rotate: int, mode: str) -> Any:
    if width is None or height is None:
        with Display() as display:
            screen = display.size
        width, height = width or screen[0], height or screen[1]
    device: Any = object.__new__(type("device", (luma.core.device.device,), _METHODS))
    atexit.register(_keep_picture, device)
    device.__init__(serial_interface=serial.noop())
    device.capabilities(width, height, rotate, mode)
    device._window = Window((width, height))
    return device


def _then_open_window(construct: Callable[..., None]) -> Callable[..., None]:
    @functools.wraps(construct)
    def wrapper(device: Any, *arguments: object, **options: object) -> None:
        atexit.register(_keep_picture, device)
        construct(device, *arguments, **options)
        try:
            if not device._window:
                device._window = Window((device._w, device._h), wiring_of(device))
        except Error as error:
            # Many programs would catch an exception and blame the wiring, or print their usage.
            complain(error)
            statuses = {NoDaemon: 3, AccessDenied: 5}  # As those of ssd1327ctl.
            raise SystemExit(statuses.get(type(error), 1)) from None

    return wrapper


def take_over(oled: Any) -> None:
    """Changes the classes of luma.oled.device in place, so that all names for them work."""
    for device_name in oled.__all__:
        device = getattr(oled, device_name)
        for method, replacement in _METHODS.items():
            setattr(device, method, replacement)
        device.__init__ = _then_open_window(device.__init__)
