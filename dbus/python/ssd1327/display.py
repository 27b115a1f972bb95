# SPDX-License-Identifier: MIT
"""The connection to the daemon, with the panel's controls and all queries."""

from typing import Any, NamedTuple

from ._bus import Bus, values
from ._calls import Sender
from ._members import CANVAS, LAYER, PANEL, SCENE
from .errors import PanelFault
from .scene import Batch, Option, Property, Scene


class Room(NamedTuple):
    """One answer of Display.measure_widget(). The sizes are a width and a height."""

    form: str
    least: tuple[int, int]
    most: tuple[int, int]
    options: dict[str, str]


class Screenshot(NamedTuple):
    width: int
    height: int
    gray4: bytes
    """The left pixel is in the high nibble, and rows are padded to whole bytes."""

    def image(self) -> Any:
        """As a Pillow image in mode L."""
        from PIL import Image
        return Image.frombytes("L", (self.width, self.height), self.gray4, "raw", "L;4")


class Changes(NamedTuple):
    restarted: bool
    """The daemon has stopped or started, so its layers with lifetime="client" are gone."""
    properties: dict[str, Any]
    """The new values of the root object's properties that changed, by their D-Bus names."""


class Display(Scene):
    """The daemon's panel. Threads may share a Display, and after fork() it connects anew.

    It goes on working when the daemon restarts. A layer that it made and that the restart has
    lost is made again when it is next used.
    """

    contrast = Property[int](PANEL, "Contrast")
    rotation = Property[int](PANEL, "Rotation")
    mode = Property[str](PANEL, "Mode")
    gray_table = Property[list[int]](PANEL, "GrayTable")
    power = Property[str](PANEL, "Power")
    frame_rate = Property[float](PANEL, "FrameRate")
    scrolling = Property[bool](PANEL, "Scrolling")
    dimmed = Property[bool](PANEL, "Dimmed")
    night = Property[bool](PANEL, "Night")
    healthy = Property[bool](PANEL, "Healthy")
    last_error = Property[str](PANEL, "LastError")
    profile = Property[str](PANEL, "Profile")
    controller = Property[str](PANEL, "Controller")
    bus = Property[str](PANEL, "Bus")
    device = Property[str](PANEL, "Device")
    address = Property[str](PANEL, "Address")
    lines = Property[dict[str, str]](PANEL, "Lines")
    round = Property[bool](PANEL, "Round")
    levels = Property[int](PANEL, "Levels")
    version = Property[str](PANEL, "Version")
    page = Property[str](SCENE, "Page")
    pages = Property[list[str]](SCENE, "Pages")
    skipped_pages = Property[list[str]](SCENE, "SkippedPages")
    margin = Property[int](SCENE, "Margin")

    def __init__(self, *, bus: str | None = None, name: str | None = None,
                 activate: bool = True) -> None:
        """Whether the daemon is there shows at the first call.

        `bus` is "system" or "session", and `name` is the daemon's --name; by default they come
        from SSD1327_BUS and SSD1327_NAME. `activate` lets a call make the bus start the daemon.
        """
        super().__init__(Sender(Bus(bus, name, activate)))

    def __enter__(self) -> "Display":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Leaves the bus. What was drawn stays, except layers with lifetime="client"."""
        self._sender.close()

    def batch(self, wait: bool = True) -> Batch:
        """Without `wait` there is no reply, which is cheaper, but a refusal goes unnoticed."""
        return Batch(self._sender, wait)

    def fade_to(self, contrast: int, seconds: float) -> None:
        self._send("FadeTo", contrast, round(seconds * 1000))

    def set_gamma(self, gamma: float) -> None:
        self._send("SetGamma", gamma)

    def set_power(self, state: str) -> None:
        self._send("SetPower", state)

    def start_scroll(self, direction: str, x: int, y: int, width: int, height: int,
                     frames_per_step: int) -> None:
        self._send("StartScroll", direction, x, y, width, height, frames_per_step)

    def stop_scroll(self) -> None:
        self._send("StopScroll")

    def wake(self) -> None:
        self._send("Wake")

    def reset(self) -> None:
        self._send("Reset")

    def self_test(self) -> None:
        self._send("SelfTest")

    def sync(self) -> None:
        """Waits until all that was drawn has reached the panel."""
        self._send("Sync")

    def check_health(self) -> None:
        """Raises PanelFault if the daemon knows of one. Unlike sync(), it waits for no transfer."""
        panel = self.panel_properties()
        if not panel["Healthy"]:
            raise PanelFault(panel["LastError"])

    def measure_widget(self, step: int, width: int, **options: Option) -> list[Room]:
        """The forms that a widget with these options can have, in a layer of at most this width."""
        (rooms,) = self._ask("MeasureWidget", options, step, width)
        return [Room(form, (sizes[0], sizes[1]), (sizes[2], sizes[3]), dict(more))
                for form, *sizes, more in rooms]

    def take_warnings(self) -> list[str]:
        """Why the user may not see what was drawn since this was last called."""
        return list(self._ask("TakeWarnings")[0])

    def watch(self) -> int:
        """Starts to collect changes, and returns a descriptor that is readable when some arrive.

        The descriptor is closed in the child of a fork(), which calls this again for its own.
        """
        return self._sender.bus.watch()

    def take_changes(self) -> Changes:
        """Does not wait. Raises NoDaemon if the bus is lost; then call watch() again."""
        return Changes(*self._sender.bus.take_changes())

    def take_layer_removal(self) -> bool:
        """Whether take_changes() has seen any layer go since this was last called."""
        bus = self._sender.bus
        removed, bus.layer_removed = bus.layer_removed, False
        return removed

    def screenshot(self) -> Screenshot:
        return Screenshot(*self._ask("Screenshot"))

    def statistics(self) -> dict[str, int]:
        return dict(self._ask("GetStatistics")[0])

    def hardware(self) -> dict[str, str]:
        return dict(self._ask("GetHardware")[0])

    def panel_properties(self) -> dict[str, Any]:
        """By their D-Bus names, such as "Contrast"."""
        return self._sender.properties("", PANEL)

    def scene_properties(self) -> dict[str, Any]:
        return self._sender.properties("", SCENE)

    def layer_properties(self) -> list[dict[str, Any]]:
        """The Canvas1 and Layer1 properties of every layer."""
        (objects,) = self._sender.bus.call("", "org.freedesktop.DBus.ObjectManager",
                                           "GetManagedObjects")
        return [values(each[CANVAS] | each[LAYER]) for each in objects.values() if LAYER in each]
