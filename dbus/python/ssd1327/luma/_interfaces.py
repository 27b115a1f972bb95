# SPDX-License-Identifier: MIT
"""Makes luma's interfaces, such as i2c and spi, open nothing."""

import contextlib
import sys
from typing import Any

from ._messages import say_bytes_are_ignored


def _construct(interface: Any, *arguments: object, **options: object) -> None:
    interface._wiring = repr((type(interface), arguments, sorted(options.items())))
    if hasattr(interface, "__rpi_gpio__"):
        position = 1 if hasattr(interface, "__spidev__") else 0
        gpio = arguments[position] if position < len(arguments) else options.get("gpio")
        # luma's own function picks the BCM numbers, which programs rely on for their buttons.
        # It touches no pin. We need no RPi.GPIO ourselves, so its failure does not matter.
        with contextlib.suppress(Exception):
            interface._gpio = gpio or interface.__rpi_gpio__()


def _ignore_bytes(*_: object, **__: object) -> None:
    say_bytes_are_ignored()


def _do_nothing(*_: object, **__: object) -> None:
    pass


def _instead_of_factory(*arguments: object, **options: object) -> Any:
    return sys.modules["luma.core.interface.serial"].i2c(*arguments, **options)


def wiring_of(device: Any) -> str:
    """Is the same for two devices whose interfaces were made with the same arguments."""
    return str(getattr(device._serial_interface, "__dict__", {}).get("_wiring", ""))


def take_over(module: Any) -> None:
    """Changes the classes of a module in luma.core.interface."""
    for name in set(module.__all__) - {"noop"}:
        interface = getattr(module, name)
        if isinstance(interface, type):
            for method, function in (("__init__", _construct), ("cleanup", _do_nothing),
                                     ("command", _ignore_bytes), ("data", _ignore_bytes)):
                setattr(interface, method, function)
        else:
            setattr(module, name, _instead_of_factory)
